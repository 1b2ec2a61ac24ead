import { ArgumentError, ContractError } from '@feign-ts/api';
import { FieldError, type JsonNumber } from '@feign-ts/base';
import { randomUUID } from 'node:crypto';
import { USUAL_DIALECT } from '../shapes/dialect';
import { toPlain } from '../conversion/to-plain';

/** JSON with the rules of classes applied, and every digit of an exact number. */
export function stringifyJson(value: unknown, what: string, dialect = USUAL_DIALECT): string {
  try {
    // JSON.stringify cannot write exact digits, so they go into a string with a random marker, and are unquoted below.
    let marker: string | undefined;
    const writeExact = (number: bigint | JsonNumber): string =>
      `${(marker ??= randomUUID())}${typeof number === 'bigint' ? number : number.text}`;
    const json = JSON.stringify(toPlain(value, { dialect, writeExact })) as string | undefined;
    if (json === undefined) throw new FieldError(`a ${typeof value} has no JSON form`);
    return marker ? json.replace(new RegExp(`"${marker}([^"]+)"`, 'g'), '$1') : json;
  } catch (error) {
    throw unwritable(error, `${what} cannot be written as JSON`);
  }
}

/** Makes the ArgumentError for a value that could not be written. A ContractError is passed on unchanged. */
export function unwritable(error: unknown, problem: string): Error {
  const { path, message, cause } = FieldError.from(error);
  if (cause instanceof ContractError) return cause;
  return new ArgumentError(`${problem}${path && ` at '${path.slice(0, 200)}'`}: ${message}`, { cause });
}
