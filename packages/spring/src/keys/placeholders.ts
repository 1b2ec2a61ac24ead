import { placeholderAt, type Placeholder } from '@feign-ts/settings';
import { errorAt, type Entry } from './entry';
import { generatedValue } from './generated';
import { isVariable, type KeyTree } from './key-tree';
import { MAX_DEPTH, MAX_KEY_LENGTH, MAX_VALUE_LENGTH } from './limits';

class Unfillable extends Error {}

/** Fills `${key}` and `${key:default}`. Each entry is filled once, so its random values stay the same. */
export class Placeholders {
  private readonly outcomes = new Map<Entry, string | Unfillable>();
  /** The entries being filled, outermost first. */
  private readonly open: Entry[] = [];

  /**
   * `onUse` is called with each entry that a placeholder refers to. `generated` keeps random values between readings.
   */
  constructor(
    private readonly tree: KeyTree,
    private readonly onUse: (entry: Entry) => void,
    private readonly generated = new Map<string, string | undefined>(),
  ) {}

  valueOf(entry: Entry): string {
    const outcome = this.outcomeOf(entry, 0);
    if (typeof outcome === 'string') return outcome;
    throw errorAt(entry, outcome.message);
  }

  canFill(entry: Entry): boolean {
    return typeof this.outcomeOf(entry, 0) === 'string';
  }

  /** The entry that `${key}` refers to. */
  find(key: string): Entry | undefined {
    if (key.trim() === '' || key.length > MAX_KEY_LENGTH) return undefined;
    // In `region: ${REGION:eu}` the placeholder means the variable, not the key that holds it.
    const isVariableName = key === key.toUpperCase();
    const candidates = this.tree
      .at(key)
      .own.filter(
        ({ entry }) => entry.key === key || isVariable(entry) || !(isVariableName || this.open.includes(entry)),
      );
    const top = candidates.filter(({ rank }) => rank === candidates.at(-1)!.rank);
    return (top.findLast(({ entry }) => entry.key === key) ?? top.at(-1))?.entry;
  }

  private outcomeOf(entry: Entry, depth: number): string | Unfillable {
    let outcome = this.outcomes.get(entry);
    if (outcome !== undefined) return outcome;
    this.open.push(entry);
    try {
      if (entry.fault) throw new Unfillable(depth > 0 ? `refers to ${entry.key}, which ${entry.fault}` : entry.fault);
      outcome = this.fill(entry.text, depth);
    } catch (error) {
      if (!(error instanceof Unfillable)) throw error;
      outcome = error;
    } finally {
      this.open.pop();
    }
    this.outcomes.set(entry, outcome);
    return outcome;
  }

  private fill(text: string, depth: number): string {
    if (depth > MAX_DEPTH) throw new Unfillable(`nests placeholders deeper than the limit of ${MAX_DEPTH} levels`);
    let filled = '';
    let done = 0;
    for (let start = text.indexOf('${'); start >= 0; start = text.indexOf('${', done)) {
      const placeholder = placeholderAt(text, start);
      // As in Spring, a placeholder that is never closed is plain text.
      if (!placeholder) break;
      filled +=
        text[start - 1] === '\\'
          ? text.slice(done, start - 1) + text.slice(start, placeholder.end)
          : text.slice(done, start) + this.evaluate(placeholder, depth + 1);
      if (filled.length > MAX_VALUE_LENGTH)
        throw new Unfillable(`has placeholders that expand past the limit of ${MAX_VALUE_LENGTH} characters`);
      done = placeholder.end;
    }
    return filled + text.slice(done);
  }

  private evaluate({ key: written, fallback, end }: Placeholder, depth: number): string {
    const key = this.fill(written, depth).trim();
    const entry = this.find(key);
    if (!entry) {
      const holder = this.open.at(-1)!;
      const id = `${holder.file} ${holder.key} ${key} ${end}`;
      if (!this.generated.has(id)) this.generated.set(id, generatedValue(key));
      const value = this.generated.get(id) ?? (fallback === undefined ? undefined : this.fill(fallback, depth));
      if (value !== undefined) return value;
      // A nested default is a value, and so may be a secret.
      const name = written.replace(/:.*/s, ':...}').slice(0, 200);
      throw new Unfillable(
        `needs \${${name}}. Set it in a file or the environment, or give it a default after a colon`,
      );
    }
    if (this.open.includes(entry)) {
      const cycle = [...this.open.slice(this.open.indexOf(entry)), entry];
      throw new Unfillable(`has a placeholder cycle: ${cycle.map((each) => each.key).join(' -> ')}`);
    }
    this.onUse(entry);
    const outcome = this.outcomeOf(entry, depth);
    if (typeof outcome !== 'string') throw outcome;
    return outcome;
  }
}

/** Escapes `${` in a value that is already filled, so that the runtime does not take it for a placeholder again. */
export function asLiteral(text: string): string {
  return text.replaceAll('${', '\\${');
}
