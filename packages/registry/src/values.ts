import { isRecord, type Fields } from '@feign-ts/base';

// A registry's reply may hold anything anywhere. These read a wrong type as a missing value.

export function fieldsOf(value: unknown): Fields {
  return isRecord(value) ? value : {};
}

export function itemsOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** The scalar fields, as text. */
export function metadataOf(value: unknown): Record<string, string> {
  return Object.fromEntries(
    Object.entries(fieldsOf(value))
      .filter(([, each]) => each !== undefined && typeof each !== 'object')
      .map(([name, each]) => [name, String(each)]),
  );
}

/** Why a JSON reply refuses. Beside a code, Nacos has only the kind of fault in `message`, and the reason in `data`. */
export function reasonIn(body: unknown): string {
  const { code, data, message, error } = fieldsOf(body);
  return (typeof code === 'number' ? textOf(data) : undefined) ?? textOf(message) ?? textOf(error) ?? '';
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message is not used, because it quotes the text, which may hold secrets.
    throw new Error('the reply is not JSON');
  }
}
