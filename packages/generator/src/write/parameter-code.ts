import { DECORATOR_NAMES } from '@feign-ts/contract';
import type { Parameter } from '../model/contract';
import { behind, type Type } from '../model/types';
import { callOf, flatOf, membersBlock, objectOf, parameterList, type Code } from './layout';
import { parameterName } from './names';
import type { ShapeWriter } from './shape-code';
import type { SourceFile } from './source-file';
import { keyOf, quoted } from './text';
import type { TypeWriter } from './type-code';
import { alternativesOf } from './unions';

export interface Writers {
  readonly file: SourceFile;
  readonly types: TypeWriter;
  readonly shapes: ShapeWriter;
}

/** A method's parameters in parentheses, and the names that its body passes on. */
export interface Signature {
  readonly code: Code;
  readonly names: readonly string[];
}

export function inOrder(parameters: readonly Parameter[], writers: Writers): Signature {
  const { file, types } = writers;
  const taken = new Set<string>();
  const names = parameters.map(({ name }) => parameterName(name, taken));
  const lastRequired = parameters.findLastIndex(({ isOptional }) => !isOptional);
  const items = parameters.map((parameter, index) => {
    const { place, wireName, isOptional } = parameter;
    const options = optionsOf(parameter, writers);
    const args = [
      ...(wireName === undefined ? [] : [quoted(wireName)]),
      ...(options.length > 0 ? [objectOf(options)] : []),
    ];
    const decorator = callOf(`@${file.runtime(DECORATOR_NAMES[place])}`, ...args);
    const more = isOptional && index < lastRequired ? ['undefined'] : [];
    return [decorator, ` ${names[index]}${index > lastRequired ? '?' : ''}: `, argumentType(parameter, types, more)];
  });
  return { code: parameterList(items, false), names };
}

export function asObject(parameters: readonly Parameter[], writers: Writers): Signature {
  if (parameters.length === 0) return { code: '()', names: [] };
  const { file, types } = writers;
  const members = parameters.map((parameter) => {
    return types.member(parameter, argumentType(parameter, types, parameter.isOptional ? ['undefined'] : []));
  });
  const decorator = callOf(`@${file.runtime('RequestObject')}`, placesOf(parameters, writers));
  const argument: Code = [
    parameters.every(({ isOptional }) => isOptional) ? 'args?: ' : 'args: ',
    membersBlock(members),
  ];
  const isShort = (flatOf([decorator, argument])?.length ?? Infinity) < 110;
  return {
    code: isShort
      ? parameterList([[decorator, ' ', argument]], false)
      : parameterList([{ lead: decorator, code: argument }], true),
    names: ['args'],
  };
}

function placesOf(parameters: readonly Parameter[], writers: Writers, isNested = false): Code {
  const places = parameters.map((parameter): Code => {
    const { name, place, wireName, isOptional, fields } = parameter;
    const options = fields
      ? [['fields: ', placesOf(fields, writers, true)]]
      : [
          ...(wireName === undefined || wireName === name ? [] : [`name: ${quoted(wireName)}`]),
          ...optionsOf(parameter, writers),
          // The runtime always requires a path variable, so `required` need not be written for it.
          ...(isOptional || isNested || place === 'path' ? [] : ['required: true']),
        ];
    return [keyOf(name), ': ', options.length > 0 ? objectOf([`in: ${quoted(place)}`, ...options]) : quoted(place)];
  });
  return objectOf(places);
}

function optionsOf({ place, type, options = {}, isJson }: Parameter, { file, shapes }: Writers): Code[] {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const items: Code[] = given.map(([name, value]) => `${name}: ${typeof value === 'string' ? quoted(value) : value}`);
  // Without `nullable`, a string would be sent as plain text instead of JSON, and null would not be sent at all.
  const needsMarking =
    isJson && (place === 'part' || alternativesOf(type).some((each) => isText(each) || each.kind === 'null'));
  const shape = shapes.converts(type) ? shapes.outermost(type) : undefined;
  if (needsMarking) items.push(['type: ', callOf(file.runtime('nullable'), shape ?? callOf(file.runtime('anyOf')))]);
  else if (shape) items.push(['type: ', shape]);
  return items;
}

function isText(type: Type): boolean {
  const inner = behind(type);
  return inner.kind === 'literal' ? typeof inner.value === 'string' : inner.kind === 'string';
}

/** A file that is a whole body has no name of its own. */
function argumentType({ place, type }: Parameter, types: TypeWriter, more: string[]): Code {
  return type.kind === 'file' && place === 'body' ? types.content(...more) : types.of(type, ...more);
}
