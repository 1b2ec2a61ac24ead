import type { Outside } from '../keys/outside';
import type { Section } from '../keys/section';

export interface RemoteContext {
  readonly outside: Outside;
  /** The keys of the local files and the environment, which say where the servers are. */
  readonly root: Section;
}
