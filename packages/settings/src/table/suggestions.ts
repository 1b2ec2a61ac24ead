import { distance as editDistance } from 'fastest-levenshtein';

/** ` Did you mean 'x'?`, or nothing if no candidate is close. */
export function didYouMean(text: string, candidates: readonly string[]): string {
  const meant = nearest(text, candidates);
  return meant === undefined ? '' : ` Did you mean '${meant}'?`;
}

/** The candidate that `text` was most likely meant to be, if any is close. `maxEdits` may ask for closer still. */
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
      (editDistance(given, name.slice(-given.length - 1)) < 2 ||
        name.includes(given) ||
        (given.includes(name) && 2 * name.length >= given.length - 1));
    if (!isPart && !isSlip(given, name, edits)) continue;
    const distance = isPart ? edits / 4 : edits;
    if (!best || distance < best.distance) best = { candidate, distance };
  }
  return best?.candidate;
}

/** Whether `given` is a typo of `name`: a few wrong letters, two swapped ones, or another ending, as in `retries`. */
function isSlip(given: string, name: string, edits: number): boolean {
  const sorted = (word: string): string => [...word].sort().join('');
  if (edits <= Math.max(given.length > 2 ? 1 : 0, Math.min(3, given.length / 4))) return true;
  return (edits === 2 && sorted(given) === sorted(name)) || (edits <= 3 && given.slice(0, 4) === name.slice(0, 4));
}
