import { MAX_JSON_DEPTH } from '../base/json-limits';
import { checkDepth, checkDepthOfText } from './depth';
import { markLargeIntegers, parseWithLargeIntegers, type LargeIntegers } from './large-integers';

export type { LargeIntegers };

/** Parses UTF-8 JSON. Throws a SyntaxError or a LimitError. */
export function parseJson(bytes: Buffer, largeIntegers: LargeIntegers): unknown {
  const isShallow = bytes.length <= 2 * MAX_JSON_DEPTH || checkDepthOfText(bytes);
  const marked = largeIntegers === 'number' ? undefined : markLargeIntegers(bytes);
  if (marked) return parseWithLargeIntegers(bytes, marked, largeIntegers);
  const value: unknown = JSON.parse(bytes.toString());
  if (!isShallow) checkDepth(value);
  return value;
}
