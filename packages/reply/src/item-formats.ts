// The inverse of reading a reply, for code that plays the server's part.
import type { ServerSentEvent } from '@feign-ts/api';
import { asArgument } from '@feign-ts/request';
import { isComposed, stringifyJson, type Dialect } from '@feign-ts/values';

const WHAT = 'the result';

export interface ItemFormat {
  readonly contentType: string;
  write(item: unknown): string;
}

/** How the items of `sse()` or `ndjson()` are written; `undefined` for any other `returns`. */
export function itemFormatOf(returns: unknown, dialect: Dialect): ItemFormat | undefined {
  if (isComposed(returns, 'sse')) {
    return {
      contentType: 'text/event-stream',
      write: (event) => eventOf(event as ServerSentEvent, returns.inner, dialect),
    };
  }
  if (!isComposed(returns, 'ndjson')) return undefined;
  return {
    contentType: 'application/x-ndjson',
    write: (item) => `${jsonAs(item, returns.inner, dialect)}\n`,
  };
}

function eventOf({ event, id, retry, data }: ServerSentEvent<unknown>, shape: unknown, dialect: Dialect): string {
  if (/[\r\n]/.test(`${event}${id}`)) throw new Error("an event's name and id cannot hold a line break");
  const text = shape === 'text' ? String(data) : jsonAs(data, shape, dialect);
  const lines = [
    event && event !== 'message' && `event: ${event}`,
    id && `id: ${id}`,
    retry !== undefined && `retry: ${Number(retry)}`,
    ...text.split(/\r\n?|\n/).map((line) => `data: ${line}`),
  ];
  return `${lines.filter(Boolean).join('\n')}\n\n`;
}

function jsonAs(value: unknown, shape: unknown, dialect: Dialect): string {
  return stringifyJson(asArgument(value, shape, dialect, WHAT), WHAT, dialect);
}
