import { fillPlaceholders, type Placeholder, type PlaceholderSource } from '@feign-ts/settings';
import { errorAt, type Entry } from './entry';
import { generatedValue } from './generated';
import { isVariable, type KeyTree } from './key-tree';
import { MAX_KEY_LENGTH } from './limits';

class Unfillable extends Error {}

/** Fills `${key}` and `${key:default}`. Each entry is filled once, so its random values stay the same. */
export class Placeholders {
  private readonly outcomes = new Map<Entry, string | Unfillable>();
  /** The entries being filled, outermost first. */
  private readonly open: Entry[] = [];
  private readonly source: PlaceholderSource = {
    isLenient: true,
    valueOf: (key, depth, placeholder) => this.valueOfKey(key.trim(), depth, placeholder),
    missing(_key, { key: written }) {
      // A nested default is a value, and so may be a secret.
      const name = written.replace(/:.*/s, ':...}').slice(0, 200);
      return new Unfillable(
        `needs \${${name}}. Set it in a file or the environment, or give it a default after a colon`,
      );
    },
    invalid: (problem) => new Unfillable(problem),
  };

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
      outcome = entry.isLiteral ? entry.text : fillPlaceholders(entry.text, this.source, depth);
    } catch (error) {
      if (!(error instanceof Unfillable)) throw error;
      outcome = error;
    } finally {
      this.open.pop();
    }
    this.outcomes.set(entry, outcome);
    return outcome;
  }

  private valueOfKey(key: string, depth: number, { end }: Placeholder): string | undefined {
    const entry = this.find(key);
    if (!entry) {
      const holder = this.open.at(-1)!;
      const id = `${holder.file} ${holder.key} ${key} ${end}`;
      if (!this.generated.has(id))
        this.generated.set(
          id,
          generatedValue(key, this.tree, (each) => this.outcomeOf(each, depth)),
        );
      return this.generated.get(id);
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
