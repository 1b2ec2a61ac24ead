// Instrumentation adds its trace headers to every request that undici makes, even beside those that are there already.
// A server that gets two values of `traceparent` accepts neither.
import { channel } from 'node:diagnostics_channel';

const CREATED = channel('undici:request:create');
const ONE_VALUE = /^(?:traceparent|tracestate|b3|x-b3-.*|uber-trace-id)$/i;

/** How many requests that are about to be made have each value of a trace header. */
const guarded = new Map<unknown, number>();

/**
 * Keeps this request's own trace headers the only ones, until the function that it gives is called. It gives
 * `undefined` if there is nothing to do. `headers` is a flat list of names and values.
 */
export function guardTrace(headers: readonly unknown[]): (() => void) | undefined {
  if (!CREATED.hasSubscribers) return undefined;
  const own = headers.find((_value, at) => at % 2 === 1 && ONE_VALUE.test(String(headers[at - 1])));
  if (own === undefined) return undefined;
  // Subscribers are called in order, so one that comes this late sees what the others have added.
  if (guarded.size === 0) CREATED.subscribe(dropRepeats);
  guarded.set(own, (guarded.get(own) ?? 0) + 1);
  return () => {
    const count = guarded.get(own)! - 1;
    if (count > 0) guarded.set(own, count);
    else if (guarded.delete(own) && guarded.size === 0) CREATED.unsubscribe(dropRepeats);
  };
}

function dropRepeats(message: unknown): void {
  const { headers } = (message as { request: { headers: unknown } }).request;
  if (!Array.isArray(headers) || !headers.some((each) => guarded.has(each))) return;
  const seen = new Set<string>();
  for (let at = 0; at < headers.length; at += 2) {
    const name = String(headers[at]).toLowerCase();
    if (name !== 'baggage' && !ONE_VALUE.test(name)) continue;
    // Several `baggage` headers are valid, so only an equal one is dropped.
    const key = name === 'baggage' ? `baggage ${String(headers[at + 1])}` : name;
    if (seen.has(key)) headers.splice((at -= 2) + 2, 2);
    seen.add(key);
  }
}
