// The shapes `String`, `Number` and `Boolean`.
import { FieldError, mismatch } from '@feign-ts/base';
import { DECIMAL_TEXT, read } from '../outlines/outline';
import { isNonFinite } from '../shapes/coercions';
import { singleText } from '../shapes/shape-basics';
import type { DataMapper, ShapeKind } from '../shapes/shape-kind';

const INTEGER_TEXT = /^[+-]?\d+$/;

export const STRING: ShapeKind = {
  form: 'scalar',
  reader: () => readerOf('string'),
  outline: () => ({ kind: 'string' }),
  parse: singleText,
};

export const BOOLEAN: ShapeKind = {
  form: 'scalar',
  reader: () => readerOf('boolean'),
  outline: () => ({ kind: 'boolean' }),
  parse(given) {
    const text = singleText(given);
    if (text !== 'true' && text !== 'false') throw new FieldError('expected true or false');
    return text === 'true';
  },
};

export const NUMBER: ShapeKind = {
  form: 'scalar',
  reader: (_shape, scope) => (data) => {
    if (typeof data === 'number') return data;
    // In a union, such a text is more likely meant for another member.
    if (!scope.isInUnion && isNonFinite(data)) return Number(data);
    throw mismatch('a number', data, typeof data === 'bigint' ? '; declare it as long() or BigInt' : '');
  },
  outline: () => read('number'),
  parse(given) {
    const text = singleText(given);
    const number = Number(text);
    if (!DECIMAL_TEXT.test(text) || !Number.isFinite(number)) throw new FieldError('expected a number');
    // A large integer is accepted if JavaScript writes the number back as the same text, since then no digit is lost.
    const isRounded = INTEGER_TEXT.test(text) && !Number.isSafeInteger(number) && String(number) !== text;
    if (isRounded) throw new FieldError('the integer has more digits than a number holds');
    return number;
  },
};

function readerOf(type: 'string' | 'boolean'): DataMapper {
  return (data) => {
    if (typeof data === type) return data;
    throw mismatch(`a ${type}`, data);
  };
}
