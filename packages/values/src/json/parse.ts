import { MAX_JSON_DEPTH } from '@feign-ts/base';
import { checkDepth, checkDepthOfText } from './depth';
import { parseWithLargeIntegers, type LargeIntegers } from './large-integers';

export type { LargeIntegers };

/** Parses UTF-8 JSON. Throws a SyntaxError or a LimitError. */
export function parseJson(bytes: Buffer, largeIntegers: LargeIntegers): unknown {
  const isShallow = bytes.length <= 2 * MAX_JSON_DEPTH || checkDepthOfText(bytes);
  const exact = largeIntegers === 'number' ? undefined : parseWithLargeIntegers(bytes, largeIntegers);
  if (exact !== undefined) return exact;
  const value: unknown = JSON.parse(bytes.toString());
  if (!isShallow) checkDepth(value);
  return value;
}
