// A boolean `stream` in a request chooses the form of the reply. Each of the two methods allows only its own value.
import type { Parameter } from '../model/contract';
import { behind, literal, type Field, type Type } from '../model/types';
import { alternativesOf, objectsOf } from '../write/unions';
import type { Node } from './document';
import type { Operation } from './operation';

const SWITCH = 'stream';

/** Gives the parameters of the method that streams, or of the one that does not. `body` is the body's schema. */
export function withStreamSwitch(
  parameters: readonly Parameter[],
  streams: boolean,
  body: Node | undefined,
  { parameters: nodes, schemas: { graph } }: Operation,
): Parameter[] {
  const defaultOf = (schemas: readonly Node[]): boolean =>
    schemas.flatMap((each) => graph.formsOf(each)).some((each) => each.get('default') === true);
  return parameters.map((parameter) => {
    const { place, wireName, type, isOptional } = parameter;
    if (place === 'query' && wireName === SWITCH && isBoolean(type)) {
      const node = nodes.find((each) => each.get('in') === 'query' && each.get('name') === SWITCH)!;
      const isDefault = defaultOf([node, node.at('schema')]) === streams;
      return { ...parameter, type: literal(streams), isOptional: isOptional && isDefault };
    }
    const fields = place === 'body' ? (objectsOf(type) ?? []).flat().filter(({ name }) => name === SWITCH) : [];
    if (fields.length === 0 || !fields.every((field) => isBoolean(field.type) && !field.isHidden)) return parameter;
    const written = body
      ? graph.formsOf(body).map((each) => each.at('properties').at(SWITCH))
      : nodes.filter((each) => each.get('in') === 'formData' && each.get('name') === SWITCH);
    const isDefault = defaultOf(written) === streams;
    const field: Field = { name: SWITCH, type: literal(streams), isOptional: isDefault };
    const narrowed: Type = { kind: 'intersection', members: [type, { kind: 'object', fields: [field] }] };
    return { ...parameter, type: narrowed, isOptional: isOptional && isDefault };
  });
}

function isBoolean(type: Type): boolean {
  const kinds = alternativesOf(type).map((each) => behind(each).kind);
  return kinds.includes('boolean') && kinds.every((kind) => kind === 'boolean' || kind === 'null');
}
