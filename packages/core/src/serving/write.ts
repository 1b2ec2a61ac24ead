// The inverse of reading a reply, for code that plays the server's part.
import type { ServerSentEvent } from '../api/returns';
import { isRecord } from '../base/values';
import { asClass, ownFieldsOf } from '../classes/to-plain';
import { stringifyJson } from '../json/stringify';
import { isComposed } from '../reply/shape-kinds';
import { isDataClass, withoutOptional } from './shape-queries';

const WHAT = 'the result';

/** Holds a value to the rules of the declared class, also where it is a literal or an instance of another. */
export function asDeclared(value: unknown, declared: unknown): unknown {
  const shape = withoutOptional(declared);
  if (Array.isArray(shape)) return Array.isArray(value) ? value.map((item) => asDeclared(item, shape[0])) : value;
  if (!isRecord(value)) return value;
  const ownFields = (): Record<string, unknown> =>
    typeof value.toJSON === 'function' ? (value.toJSON() as Record<string, unknown>) : ownFieldsOf(value);
  if (isDataClass(shape)) return value instanceof shape ? asClass(value, shape) : ownFieldsOf(ownFields(), shape);
  if (!isComposed(shape, 'fields')) return value;
  const fields = { ...ownFields() };
  for (const [name, field] of Object.entries(shape.inner as object)) fields[name] = asDeclared(fields[name], field);
  return fields;
}

export interface ItemFormat {
  readonly contentType: string;
  write(item: unknown): string;
}

/** How the items of `sse()` or `ndjson()` are written; `undefined` for any other `returns`. */
export function itemFormatOf(returns: unknown): ItemFormat | undefined {
  if (isComposed(returns, 'sse')) {
    return { contentType: 'text/event-stream', write: (event) => eventOf(event as ServerSentEvent, returns.inner) };
  }
  if (!isComposed(returns, 'ndjson')) return undefined;
  return {
    contentType: 'application/x-ndjson',
    write: (item) => `${stringifyJson(asDeclared(item, returns.inner), WHAT)}\n`,
  };
}

function eventOf({ event, id, retry, data }: ServerSentEvent<unknown>, shape: unknown): string {
  if (/[\r\n]/.test(`${event}${id}`)) throw new Error("an event's name and id cannot hold a line break");
  const text = shape === 'text' ? String(data) : stringifyJson(asDeclared(data, shape), WHAT);
  const lines = [
    event && event !== 'message' && `event: ${event}`,
    id && `id: ${id}`,
    retry !== undefined && `retry: ${Number(retry)}`,
    ...text.split(/\r\n?|\n/).map((line) => `data: ${line}`),
  ];
  return `${lines.filter(Boolean).join('\n')}\n\n`;
}
