// What the client and the servers of the mixed fault run both work out from its seed.
import { createHash } from 'node:crypto';

const LARGEST = 400_000;
const NOISE = createHash('shake256', { outputLength: 2 * LARGEST })
  .update('feign-ts')
  .digest();

/** Numbers in [0, 1) that depend only on `keys`. */
export function drawsOf(...keys: readonly number[]): () => number {
  let state = 0;
  const next = (): number => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const twice = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((twice ^ (twice >>> 16)) >>> 0) / 2 ** 32;
  };
  for (const key of keys) state = (next() * 2 ** 32) ^ key;
  return next;
}

/** One of the names, each as often as its weight says. */
export function pick<Name extends string>(draw: number, weights: Readonly<Record<Name, number>>): Name {
  const entries = Object.entries(weights) as [Name, number][];
  let left = draw * entries.reduce((sum, [, weight]) => sum + weight, 0);
  return (entries.find(([, weight]) => (left -= weight) < 0) ?? entries[0]!)[0];
}

/** The body that `sender` sends in a call: a server's number, or -1 for the client. No two are alike. */
export function bodyOf(seed: number, id: number, sender: number): Buffer {
  const draw = drawsOf(seed, id, sender, 1);
  const size = Math.floor(
    draw() * { small: 600, medium: 40_000, large: LARGEST }[pick(draw(), { small: 90, medium: 9, large: 1 })],
  );
  const start = Math.floor(draw() * LARGEST);
  return Buffer.concat([Buffer.from(`${id}/${sender}:`), NOISE.subarray(start, start + size)]);
}

export function piecesOf(body: Buffer): Buffer[] {
  const third = Math.ceil(body.length / 3);
  return [0, 1, 2].map((index) => body.subarray(index * third, (index + 1) * third));
}
