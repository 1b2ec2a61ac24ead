import { errorAt, type Found } from '../keys/entry';
import { MAX_DEPTH } from '../keys/limits';

/** Evaluates a name, or an expression such as `prod & (eu | !us)`. */
export function matchesProfiles({ value, entry }: Found<string>, active: readonly string[]): boolean {
  const tokens = (value.match(/[()&|!]|[^()&|!]+/g) ?? []).map((token) => token.trim()).filter(Boolean);
  const malformed = (): Error =>
    errorAt(entry, "must be a profile or an expression such as 'a & (b | !c)'; mixing & and | needs parentheses");
  let at = 0;

  function operand(depth: number): boolean {
    const token = tokens[at++];
    if (token === undefined || /^[)&|]$/.test(token) || depth > MAX_DEPTH) throw malformed();
    if (token === '!') return !operand(depth + 1);
    if (token !== '(') return active.includes(token);
    const result = expression(depth + 1);
    if (tokens[at++] !== ')') throw malformed();
    return result;
  }

  function expression(depth: number): boolean {
    const operands = [operand(depth)];
    const operator = tokens[at];
    while ((operator === '&' || operator === '|') && tokens[at] === operator) {
      at++;
      operands.push(operand(depth));
    }
    return operator === '&' ? operands.every(Boolean) : operands.some(Boolean);
  }

  const result = expression(0);
  if (at < tokens.length) throw malformed();
  return result;
}
