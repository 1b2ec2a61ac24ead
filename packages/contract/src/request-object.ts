import { ContractError, type ParameterDeclaration } from '@feign-ts/api';
import { isRecord } from '@feign-ts/base';
import { didYouMean } from '@feign-ts/settings';
import { requireMethod } from './decorator-target';
import { recordOf } from './metadata';
import { OWN_OPTIONS, type ParameterTypeAt } from './parameter-decorators';

/** The part of a request that a value can go to, such as `'path'`, `'query'` or `'body'`. */
export type ParameterKind = ParameterDeclaration['kind'];

/**
 * Where one property of an object argument goes. Its `name` in the request is the property's own, unless one is given.
 */
export type Place =
  | ParameterKind
  | ({
      /** The part of the request that the property goes to. */
      readonly in: ParameterKind;
    } & Omit<ParameterDeclaration, 'index' | 'kind' | 'property' | 'within'>);

/** The place of a property that holds a form, where each field of the form is written in its own way. */
export interface FormPlace {
  /** A form always goes in the body. */
  readonly in: 'body';
  /** The place of each property of the form's object, such as `'field'` or `'part'`. */
  readonly fields: Readonly<Record<string, Place>>;
}

export const UNNAMED: ReadonlySet<ParameterKind> = new Set(['body', 'queryMap', 'headerMap', 'url']);

type Unmatched<Message extends string, Keys> = [Keys] extends [never] ? unknown : Record<Message, Keys>;

/**
 * The compiler's check of `@RequestObject`. It is `unknown` if `Places` names exactly the properties of the argument
 * `Given`. Otherwise it is a type that causes a compile error, and names the properties at fault.
 */
// prettier-ignore
export type PlacesCheck<Places, Given> =
  unknown extends Given ? unknown
  : Unmatched<'these properties have no place', Exclude<keyof NonNullable<Given>, keyof Places>> &
    Unmatched<'the argument lacks these properties', Exclude<keyof Places, keyof NonNullable<Given>>>;

/** Sends each property of an object argument to its own place, as in `{ id: 'path', page: 'query', order: 'body' }`. */
export function RequestObject<const Places extends Readonly<Record<string, Place | FormPlace>>>(
  places: Places,
): <Target extends object, Key extends string | symbol | undefined, Index extends number>(
  target: Target & PlacesCheck<Places, ParameterTypeAt<Target, Key, Index>>,
  key: Key,
  index: Index,
) => void {
  return (target, key, index) => {
    const methodName = requireMethod('RequestObject', target, key);
    recordOf(target, methodName).parameters.push(
      ...parametersOf(places, index, { client: target.constructor.name, methodName }),
    );
  };
}

export function parametersOf(
  places: Readonly<Record<string, Place | FormPlace>>,
  index: number,
  origin: { client: string; methodName: string },
): ParameterDeclaration[] {
  if (!isRecord(places)) throw new ContractError("expected the place of each property, as in { id: 'path' }", origin);
  return Object.entries(places).flatMap(([property, place]): ParameterDeclaration | ParameterDeclaration[] => {
    if (typeof place === 'object' && place !== null && 'fields' in place)
      return parametersOf(place.fields, index, origin).map((field) => Object.freeze({ ...field, within: property }));
    const refuse = (problem: string): never => {
      throw new ContractError(`the property '${property}' ${problem}`, origin);
    };
    const { in: kind, ...options } = typeof place === 'string' ? { in: place } : { ...place };
    const kinds = Object.keys(OWN_OPTIONS);
    if (!kinds.includes(kind)) refuse(`needs one of the places ${kinds.join(', ')}.${didYouMean(String(kind), kinds)}`);
    const known = [...OWN_OPTIONS[kind], 'type', 'required', ...(UNNAMED.has(kind) ? [] : ['name'])];
    const unknown = Object.keys(options).find((option) => !known.includes(option));
    if (unknown !== undefined) refuse(`has no option '${unknown}'; it takes ${known.join(', ')}`);
    return Object.freeze({ name: UNNAMED.has(kind) ? undefined : property, ...options, index, kind, property });
  });
}
