// The shapes `Buffer` and `Uint8Array`.
import { isRecord, mismatch } from '@feign-ts/base';
import { read } from '../outlines/outline';
import type { ShapeKind } from '../shapes/shape-kind';

const BASE64 = /^[\w+/\r\n-]*={0,2}\s*$/;

export const BYTES: ShapeKind = { reader: () => toBytes, outline: () => read('bytes') };

export function isByteList(value: unknown): boolean {
  return Array.isArray(value) && typeof value[0] === 'number';
}

/** From base64, which is how Jackson writes bytes, or from a list of them as Gson and Node write it. */
export function toBytes(value: unknown): Buffer {
  if (typeof value === 'string') {
    const bytes = BASE64.test(value) ? Buffer.from(value, 'base64') : undefined;
    const digits = (text: string): string => text.replace(/[\s=]/g, '').replaceAll('+', '-').replaceAll('/', '_');
    // Buffer skips invalid characters, so the bytes are encoded again to check that the text was base64.
    if (bytes?.toString('base64url') === digits(value)) return bytes;
  }
  if (value instanceof Uint8Array) return Buffer.from(value);
  const list = isRecord(value) && value.type === 'Buffer' ? value.data : value;
  const isByte = (item: number): boolean => Number.isInteger(item) && item >= -128 && item < 256;
  if (Array.isArray(list) && list.every(isByte)) return Buffer.from(list);
  throw mismatch('bytes in base64', value);
}
