import type { Outside, Section } from '@feign-ts/boot';

export interface RemoteContext {
  readonly outside: Outside;
  /** The keys of the local files and the environment, which say where the servers are. */
  readonly root: Section;
}
