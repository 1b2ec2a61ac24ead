import { MAX_JSON_DEPTH } from '@feign-ts/base';
import { isAscii } from 'node:buffer';
import { checkDepth, checkDepthOfText } from './depth';
import { parseWithLargeIntegers, type LargeIntegers } from './large-integers';

export type { LargeIntegers };

/** From this size on, Node keeps a Latin-1 text outside the heap, where the garbage collector need not handle it. */
const LARGE = 1024 * 1024;

/** Parses UTF-8 JSON. Throws a SyntaxError or a LimitError. */
export function parseJson(bytes: Buffer, largeIntegers: LargeIntegers): unknown {
  const isShallow = bytes.length <= 2 * MAX_JSON_DEPTH || checkDepthOfText(bytes);
  const exact = largeIntegers === 'number' ? undefined : parseWithLargeIntegers(bytes, largeIntegers);
  if (exact !== undefined) return exact;
  const value: unknown = JSON.parse(bytes.toString(bytes.length > LARGE && isAscii(bytes) ? 'latin1' : 'utf8'));
  if (!isShallow) checkDepth(value);
  return value;
}
