/** One line about anything that was thrown. */
export function messageOf(error: unknown): string {
  if (typeof error !== 'object' || error === null) return String(error);
  const { message, code, errors } = error as { message?: unknown; code?: unknown; errors?: unknown };
  // A failed dual-stack connect is an AggregateError with an empty message.
  if (!message && Array.isArray(errors)) return errors.map(messageOf).join(', ');
  return String(message || code || 'unknown error');
}

/** Says what a value is, without quoting it: it may be a secret. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** An object with fields, as parsed JSON has them. */
export function isRecord(data: unknown): data is Record<string, unknown> {
  return typeof data === 'object' && data !== null && !Array.isArray(data);
}

export function isPending(value: unknown): value is Promise<unknown> {
  // Not instanceof: under Jest, the promises of Node's own modules come from another realm.
  return typeof (value as Partial<Promise<unknown>> | null | undefined)?.then === 'function';
}
