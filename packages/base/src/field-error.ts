import { kindOf, messageOf } from './values';

/**
 * An error at a field deep inside a value. Each level adds its key as the error passes, so a value without errors pays
 * nothing for paths.
 */
export class FieldError extends Error {
  private readonly keys: PropertyKey[];
  /** The positions in `keys` of those that are data, such as the keys of a map. */
  private dataKeys: readonly number[] = [];

  constructor(message: string, keys: readonly PropertyKey[] = [], cause?: unknown) {
    super(message, { cause });
    this.keys = keys.toReversed();
  }

  static under(key: PropertyKey, error: unknown, isData = false): FieldError {
    const fault = FieldError.from(error);
    if (isData) fault.dataKeys = [...fault.dataKeys, fault.keys.length];
    fault.keys.push(key);
    return fault;
  }

  static from(error: unknown): FieldError {
    return error instanceof FieldError ? error : new FieldError(messageOf(error), [], error);
  }

  /** Gives a copy whose path does not change when keys are added to this error. */
  copy(): FieldError {
    const copy = new FieldError(this.message, this.keys.toReversed(), this.cause);
    copy.dataKeys = this.dataKeys;
    return copy;
  }

  /** The path to the field, such as `content[2].email`. */
  get path(): string {
    return pathOf(this.keys);
  }

  /** The path with `*` for each key that is data. */
  get declaredPath(): string {
    return pathOf(this.keys.map((key, index) => (this.dataKeys.includes(index) ? '*' : key)));
  }
}

function pathOf(innermostFirst: readonly PropertyKey[]): string {
  const steps = innermostFirst.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  return steps.reverse().join('').replace(/^\./, '');
}

/** `Array.map` that names the item at fault. */
export function mapItems<T>(items: readonly unknown[], map: (item: unknown, index: number) => T): T[] {
  const mapped: T[] = [];
  try {
    for (const item of items) mapped.push(map(item, mapped.length));
  } catch (error) {
    throw FieldError.under(mapped.length, error);
  }
  return mapped;
}

/** Maps the values of an object, and names the key at fault in an error. */
export function mapValues(object: object, map: (value: unknown, key: string) => unknown): Record<string, unknown> {
  const mapped: Record<string, unknown> = { ...object };
  for (const key of Object.keys(mapped)) {
    try {
      mapped[key] = map(mapped[key], key);
    } catch (error) {
      throw FieldError.under(key, error, true);
    }
  }
  return mapped;
}

export function mismatch(expected: string, data: unknown, mend = ''): FieldError {
  const found = data === undefined ? 'nothing' : kindOf(data);
  const isOfRightKind = typeof data === 'number' && expected.endsWith('number');
  return new FieldError(`expected ${expected}, but found ${isOfRightKind ? 'another number' : found}${mend}`);
}
