import type { Entry, Layer } from '../keys/entry';
import type { Outside } from '../keys/outside';

export interface RemoteContext {
  readonly outside: Outside;
  /** The named files. */
  readonly files: readonly string[];
  readonly profiles: readonly string[];
  applies(document: Layer): boolean;
}

export interface RemoteSource {
  readonly layer: Layer;
  /** Whether it beats the local files of a profile. */
  readonly isLate: boolean;
  readonly choosesProfiles: boolean;
}

/** Java may hold a key for such a value. As it stands it would be sent for the secret itself. */
export function refusingCiphers(entry: Entry): Entry {
  return entry.text.startsWith('{cipher}') ? { ...entry, fault: 'is encrypted. Have the server decrypt it' } : entry;
}
