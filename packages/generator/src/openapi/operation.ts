import type { Choices } from '../model/choices';
import type { Report } from '../model/report';
import type { Node } from './document';
import type { Documents } from './documents';
import type { Schemas } from './schemas';

/** One operation, and all that reading it needs. */
export interface Operation {
  readonly node: Node;
  readonly verb: string;
  /** Of its method. */
  readonly name: string;
  /** With those of its path, and with their `$ref`s followed. */
  readonly parameters: readonly Node[];
  /** Set for Swagger 2 alone. */
  readonly consumes: readonly string[] | undefined;
  readonly produces: readonly string[] | undefined;
  readonly documents: Documents;
  readonly schemas: Schemas;
  readonly choices: Choices;
  readonly report: Report;
}
