import { randomUUID } from 'node:crypto';
import { ArgumentError, ContractError } from '../api/errors';
import { FieldError } from '../base/field-error';
import { toPlain } from '../classes/to-plain';

/** JSON with class-transformer's rules applied, and every digit of a bigint. */
export function stringifyJson(value: unknown, what: string): string {
  try {
    // JSON.stringify cannot write bare digits, so a bigint travels as a string that no data could hold.
    let marker: string | undefined;
    const plain = toPlain(value, (integer) => `${(marker ??= randomUUID())}${integer}`);
    const json = JSON.stringify(plain) as string | undefined;
    if (json === undefined) throw new FieldError(`a ${typeof value} has no JSON form`);
    return marker ? json.replace(new RegExp(`"${marker}(-?\\d+)"`, 'g'), '$1') : json;
  } catch (error) {
    const { path, message, cause } = FieldError.from(error);
    if (cause instanceof ContractError) throw cause;
    const place = path && ` at '${path.slice(0, 200)}'`;
    throw new ArgumentError(`${what} cannot be written as JSON${place}: ${message}`, { cause });
  }
}
