// What a description's security schemes ask of an operation.
import type { Node } from './document';
import type { SchemaGraph } from './schema-graph';

export interface Credential {
  readonly name: string;
  /** The scheme's definition. It is `undefined` if the description lacks it. */
  readonly scheme: Node | undefined;
  readonly scopes: readonly string[];
}

/** The ways to be let in, each with all that it takes. An empty one says that credentials are optional. */
export type Requirement = readonly (readonly Credential[])[];

export function schemesOf(root: Node): Node {
  return root.get('swagger') === undefined
    ? root.at('components').at('securitySchemes')
    : root.at('securityDefinitions');
}

/** An operation's own `security` takes the place of the description's, even if it is empty. */
export function requirementOf(operation: Node, root: Node, graph: SchemaGraph): Requirement {
  return (operation.at('security').exists ? operation : root).parts('security').map((way) =>
    way.parts().map((entry) => {
      const written = schemesOf(root).at(entry.key);
      const scopes = entry.parts().map(({ value }) => String(value));
      return { name: entry.key, scheme: written.exists ? graph.follow(written) : undefined, scopes };
    }),
  );
}

/** Whether a parameter only repeats an API key, which the runtime's options usually give. */
export function covers(requirement: Requirement, place: string, name: string): boolean {
  return requirement.flat().some(({ scheme }) => {
    if (scheme?.get('type') !== 'apiKey') return false;
    const key = scheme.text('name') ?? '';
    if (place === 'header' && scheme.get('in') === 'cookie') return name.toLowerCase() === 'cookie';
    return scheme.get('in') === place && (place === 'header' ? key.toLowerCase() === name.toLowerCase() : key === name);
  });
}
