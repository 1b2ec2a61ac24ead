const byClass = new WeakMap<object, Map<string, unknown>>();

export function recordFieldShape(type: object, property: string, shape: unknown): void {
  byClass.set(type, (byClass.get(type) ?? new Map<string, unknown>()).set(property, shape));
}

/** What `@Shape` says of a class's fields, inherited ones too. */
export function fieldShapesOf(type: unknown): Map<string, unknown> {
  if (typeof type !== 'function') return new Map();
  return new Map([...fieldShapesOf(Object.getPrototypeOf(type)), ...(byClass.get(type) ?? [])]);
}
