import { messageOf } from './values';

/** A fault deep inside a value. Each level adds its key on the way out, so finding the path costs nothing until then. */
export class FieldError extends Error {
  private readonly keys: PropertyKey[];

  constructor(message: string, keys: readonly PropertyKey[] = [], cause?: unknown) {
    super(message, { cause });
    this.keys = keys.toReversed();
  }

  static under(key: PropertyKey, error: unknown): FieldError {
    const fault = FieldError.from(error);
    fault.keys.push(key);
    return fault;
  }

  static from(error: unknown): FieldError {
    return error instanceof FieldError ? error : new FieldError(messageOf(error), [], error);
  }

  /** Such as `content[2].email`. */
  get path(): string {
    const steps = this.keys.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
    return steps.reverse().join('').replace(/^\./, '');
  }
}

/** `Array.map` that names the item at fault. */
export function mapItems<T>(items: readonly unknown[], map: (item: unknown) => T): T[] {
  const mapped: T[] = [];
  try {
    for (const item of items) mapped.push(map(item));
  } catch (error) {
    throw FieldError.under(mapped.length, error);
  }
  return mapped;
}
