import { parse } from 'node:path';
import { standInType, type Choices } from '../model/choices';
import { InputError } from '../model/report';
import { named, UNKNOWN, type Definition, type Documented, type Type } from '../model/types';
import { pascalCase } from '../model/words';
import type { Node } from './document';
import type { SchemaGraph } from './schema-graph';

/** `readOnly` fields are only received, and `writeOnly` ones only sent. */
export type SentOrReceived = 'sent' | 'received';

/** Parts of a JSON pointer that are only structure, and so make no good name for a type. */
const STRUCTURE =
  /^(?:components|schemas|definitions|\$defs|properties|schema|content|items|allOf|oneOf|anyOf|paths|\d+|\w+\/[\w+.*-]+)$/;

export function documentationOf(node: Node): Documented {
  const texts = [node.text('summary'), node.text('description')].flatMap((text) => text?.trim() || []);
  return { doc: [...new Set(texts)].join('\n\n') || undefined, isDeprecated: node.get('deprecated') === true };
}

/**
 * Makes one definition for each schema that a `$ref` names, or two if the schema is sent and received in different
 * forms.
 */
export class Definitions {
  private readonly made = { sent: new Map<unknown, Definition>(), received: new Map<unknown, Definition>() };
  /** The names under which the first file lists schemas of other files. */
  private readonly listedNames = new Map<unknown, string>();
  /**
   * The definitions that are still to be read. They wait in a queue, so that a long chain cannot overflow the stack.
   */
  private readonly unfilled: (() => void)[] = [];

  constructor(
    private readonly graph: SchemaGraph,
    private readonly choices: Choices,
    private readonly read: (schema: Node, direction: SentOrReceived) => Type,
  ) {
    for (const component of graph.components) {
      const target = graph.follow(component);
      if (target && target.document !== component.document) this.listedNames.set(target.value, component.key);
    }
  }

  /** Gives the name of a schema, as the description spells it. */
  nameOf(schema: Node): string {
    return (
      this.listedNames.get(schema.value) ??
      schema.path.findLast((step) => !STRUCTURE.test(step)) ??
      (schema.key || parse(schema.document.label).name)
    );
  }

  has(schema: Node): boolean {
    return this.made.sent.has(schema.value) || this.made.received.has(schema.value);
  }

  /** Gives a named type for a schema. `ownName` names an inline schema that is too large to be written inline. */
  typeOf(schema: Node, direction: SentOrReceived, ownName?: string): Type {
    if (typeof schema.value !== 'object') return UNKNOWN;
    const name =
      ownName ??
      (/^(?:schemas|definitions)$/.test(schema.parent?.key ?? '') && !this.listedNames.has(schema.value)
        ? schema.key
        : this.nameOf(schema));
    const standIn = this.choices.standIn('types', name, pascalCase(name));
    if (standIn !== undefined) return standInType(standIn) ?? refuseStandIn(name);
    const isSecondForm = direction === 'sent' && this.graph.differsByDirection(schema);
    const made = this.made[isSecondForm ? 'sent' : 'received'];
    if (!made.has(schema.value)) {
      const first = pascalCase(name);
      const longer = pascalCase(`${parse(schema.document.label).name} ${name}`);
      const isInFirstFile = this.graph.components[0]?.document === schema.document;
      const names = isSecondForm ? [first, `${first}Input`] : isInFirstFile || ownName ? [first] : [first, longer];
      const definition: Definition = {
        names,
        yields: isSecondForm || ownName !== undefined,
        variables: [],
        origin: schema,
        type: UNKNOWN,
        ...documentationOf(schema),
      };
      made.set(schema.value, definition);
      this.unfilled.push(() => (definition.type = this.read(schema, isSecondForm ? 'sent' : 'received')));
    }
    return named(made.get(schema.value)!);
  }

  /** Reads the types of all waiting definitions, and of any further definitions that those refer to. */
  fill(): void {
    for (const fill of this.unfilled) fill();
    this.unfilled.length = 0;
  }
}

function refuseStandIn(name: string): never {
  throw new InputError(
    `--type ${name} must be string, number, boolean, unknown, Date, decimal or ./file.js#Name, with or without []`,
  );
}
