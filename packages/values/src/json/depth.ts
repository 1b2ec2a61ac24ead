// Checks how deeply JSON is nested. Walking the parsed value costs a tenth of scanning the text, so the text is scanned
// only where parsing it first could take much memory.
import { LimitError } from '@feign-ts/api';
import { MAX_JSON_DEPTH } from '@feign-ts/base';
import { endOfString } from './bytes';

const QUOTE = 0x22;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
/** Setting this bit turns a square bracket into a brace. */
const BRACKET_TO_BRACE = 0x20;
/** This many nested arrays and objects take about 50 MB. */
const MANY_CONTAINERS = 500_000;
const BYTES_PER_SAMPLE = 2000;

export function tooDeep(): LimitError {
  return new LimitError(`the reply's JSON is nested deeper than ${MAX_JSON_DEPTH} levels`);
}

/** Says whether it checked the text. If not, the parsed value needs `checkDepth`. */
export function checkDepthOfText(bytes: Buffer): boolean {
  if (bytes.length < MANY_CONTAINERS || estimateContainers(bytes) < MANY_CONTAINERS) return false;
  for (let at = 0, depth = 0; at < bytes.length; at++) {
    const byte = bytes[at]!;
    if (byte === QUOTE) at = endOfString(bytes, at);
    else if ((byte | BRACKET_TO_BRACE) === CLOSE_BRACE) depth--;
    else if ((byte | BRACKET_TO_BRACE) === OPEN_BRACE && ++depth > MAX_JSON_DEPTH) throw tooDeep();
  }
  return true;
}

/**
 * Estimates the number of arrays and objects from random samples, which a crafted text cannot avoid. A wrong estimate
 * only means that a deep text is refused after parsing, and not before.
 */
function estimateContainers(bytes: Buffer): number {
  let found = 0;
  for (let start = 0; start < bytes.length; start += BYTES_PER_SAMPLE) {
    const byte = bytes[start + Math.floor(Math.random() * BYTES_PER_SAMPLE)] ?? 0;
    if ((byte | BRACKET_TO_BRACE) === OPEN_BRACE) found++;
  }
  return found * BYTES_PER_SAMPLE;
}

export function checkDepth(value: unknown): void {
  if (typeof value === 'object' && value !== null) walk(value, 1);
}

function walk(container: object, depth: number): void {
  if (depth > MAX_JSON_DEPTH) throw tooDeep();
  if (Array.isArray(container)) {
    for (const item of container as unknown[]) if (typeof item === 'object' && item !== null) walk(item, depth + 1);
    return;
  }
  for (const key in container) {
    const field = (container as Record<string, unknown>)[key];
    if (typeof field === 'object' && field !== null) walk(field, depth + 1);
  }
}
