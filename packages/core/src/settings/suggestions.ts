import { distance as editDistance } from 'fastest-levenshtein';

/** The candidate that `text` was most likely meant to be. With `maxEdits`, only one that is so close. */
export function nearest(text: string, candidates: readonly string[], maxEdits?: number): string | undefined {
  const given = text.slice(0, 64).toLowerCase();
  let best: { candidate: string; distance: number } | undefined;
  for (const candidate of candidates) {
    const name = candidate.toLowerCase();
    const edits = editDistance(given, name);
    if (maxEdits !== undefined && edits > maxEdits) continue;
    // `timout` is nearer to `readTimeout` than the count of edits says, because nearly all of it stands in that name.
    const isPart =
      given.length > 3 &&
      (editDistance(given, name.slice(-given.length - 1)) < 2 || name.includes(given) || given.includes(name));
    const distance = isPart ? edits / 4 : edits;
    if (!best || distance < best.distance) best = { candidate, distance };
  }
  return best?.candidate;
}
