// OpenAPI's parameter styles, most of which are RFC 6570's expansions.
import { ArgumentError, type ParameterDeclaration, type ParameterStyle } from '@feign-ts/api';
import { unicodeEscape } from '@feign-ts/base';
import { stringifyJson, type Dialect } from '@feign-ts/values';
import { percentEncode, textOf, textsOf } from './encoding';
import { encodeObject, entriesOf, isNested } from './query';

const IN_QUERY = ['form', 'spaceDelimited', 'pipeDelimited', 'deepObject', 'json'] as const;

export const STYLES: Partial<Record<ParameterDeclaration['kind'], readonly ParameterStyle[]>> = {
  path: ['simple', 'label', 'matrix', 'json'],
  query: IN_QUERY,
  field: IN_QUERY,
  header: ['simple', 'json'],
  cookie: ['form', 'json'],
};

/** For each style: the prefix, the separator of items without and with `explode`, and whether the name is written. */
const FORMS = {
  simple: { first: '', joint: ',', exploded: ',', isNamed: false },
  label: { first: '.', joint: ',', exploded: '.', isNamed: false },
  matrix: { first: ';', joint: ',', exploded: ';', isNamed: true },
  form: { first: '', joint: ',', exploded: '&', isNamed: true },
  spaceDelimited: { first: '', joint: '%20', exploded: '&', isNamed: true },
  pipeDelimited: { first: '', joint: '%7C', exploded: '&', isNamed: true },
};

/** The encoded text of a value, which is empty for one that is absent or has no items. */
export function styled(parameter: ParameterDeclaration, value: unknown, what: string, dialect: Dialect): string {
  const { kind, name = '', style = 'simple', explode = style === 'form' } = parameter;
  if (value === undefined || value === null) return '';
  if (style === 'deepObject') return encodeObject(new Map([[name, value]]), what, dialect, undefined, 'brackets');
  if (style === 'json') {
    const text = stringifyJson(value, what, dialect);
    // A header holds only Latin-1, and JSON can spell any character in ASCII.
    if (kind === 'header') return text.replace(/[^\x20-\x7e]/g, unicodeEscape);
    return (kind === 'path' ? '' : `${percentEncode(name, what)}=`) + percentEncode(text, what);
  }
  const form = FORMS[style];
  const separator = !explode ? form.joint : kind === 'cookie' ? '; ' : form.exploded;
  const isSeveral = isNested(value);
  const encode = (text: string): string => {
    const encoded = kind === 'header' ? text : percentEncode(text, what);
    // Servers decode before they split the list, so even an escaped separator would split the item.
    if (isSeveral && !/^[&;]/.test(separator) && text.includes(decodeURIComponent(separator))) {
      throw new ArgumentError(
        `${what} has an item that holds the separator of the style '${style}'; the server would split that item`,
      );
    }
    return encoded;
  };
  const encodedName = percentEncode(name, what);
  const pair = (key: string, text: string): string => (style === 'matrix' && text === '' ? key : `${key}=${text}`);
  const named = (text: string): string => (form.isNamed ? pair(encodedName, text) : text);

  const isObject = isSeveral && !Array.isArray(value) && !(value instanceof Set);
  const entries = isObject
    ? entriesOf(value, what, dialect).filter(([, item]) => item !== undefined && item !== null)
    : [];
  const pairs = entries.map(
    ([key, item]) => [encode(key), encode(textOf(item, `the field '${key}' of ${what}`))] as const,
  );
  const items = isObject ? pairs.flat() : textsOf(value, what).map(encode);
  if (items.length === 0) return '';
  if (!explode) return form.first + named(items.join(separator));
  return form.first + (isObject ? pairs.map(([key, text]) => pair(key, text)) : items.map(named)).join(separator);
}
