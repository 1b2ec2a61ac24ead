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

/** Marks a `{cipher}` value as unusable. It cannot be decrypted here, and must not be sent in place of the secret. */
export function refusingCiphers(entry: Entry): Entry {
  return entry.text.startsWith('{cipher}') ? { ...entry, fault: 'is encrypted. Have the server decrypt it' } : entry;
}
