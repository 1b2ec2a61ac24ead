import type { Choices } from '../model/choices';
import type { Report } from '../model/report';
import type { Node } from './document';
import type { Documents } from './documents';
import type { Schemas } from './schemas';
import type { Requirement } from './security';

/** One operation, and all that reading it needs. */
export interface Operation {
  readonly node: Node;
  readonly verb: string;
  /** The name of the generated method. */
  readonly name: string;
  /** Its own parameters and those of its path, with their `$ref`s followed. */
  readonly parameters: readonly Node[];
  /** The media types of the request. This and `produces` are set only for Swagger 2. */
  readonly consumes: readonly string[] | undefined;
  readonly produces: readonly string[] | undefined;
  readonly security: Requirement;
  /** Notes what this operation's method lacks, and what to do about it. The text does not name the method. */
  readonly omit: (origin: Node, text: string) => void;
  readonly documents: Documents;
  readonly schemas: Schemas;
  readonly choices: Choices;
  readonly report: Report;
}
