// `--naming`, for a description that has the names of the service's code, and not those of its JSON.
import { NAMINGS } from '@feign-ts/values';
import type { GeneratorSettings } from '../model/settings';
import type { Type } from '../model/types';
import { retyper, withItems, withValues, type Change } from './retyping';

/** A name with an underscore or the like was given by hand, and so is already the one in the JSON. */
const OF_CODE = /^[\p{L}\d]+$/u;

export function jsonNameOf(name: string, { naming }: GeneratorSettings): string {
  return (naming && OF_CODE.test(name) ? NAMINGS[naming]?.toWire(name) : undefined) ?? name;
}

function withOwnNames(type: Type): Type {
  if (type.kind !== 'object' || type.fields.every(({ ownName }) => ownName === undefined)) return type;
  return { ...type, fields: type.fields.map(({ ownName, ...field }) => ({ ...field, name: ownName ?? field.name })) };
}

/** A query and a form are not written by the strategy. Neither are a multipart body's parts, but a part may hold JSON. */
export const inQuery: Change = retyper('Query', (type) =>
  withValues(withItems(withOwnNames(type), inQuery), (value) => inQuery(value)),
);
export const inParts: Change = retyper('Upload', withOwnNames);
