import { fillPlaceholders, type Placeholder, type PlaceholderSource } from '@feign-ts/settings';
import { CIPHER, decrypting, type Decrypt } from './ciphers';
import { errorAt, type Entry } from './entry';
import { generatedValue } from './generated';
import { isVariable, type KeyTree } from './key-tree';
import { unquoted } from './kinds';
import { MAX_KEY_LENGTH } from './limits';
import { entriesFor } from './lookup';

class Unfillable extends Error {}

/** Fills `${key}` and `${key:default}`. Each entry is filled once, so its random values stay the same. */
export class Placeholders {
  private readonly outcomes = new Map<Entry, string | Unfillable>();
  /** The entries being filled, outermost first. */
  private readonly open: Entry[] = [];
  private decrypt: Decrypt | undefined;
  private readonly source: PlaceholderSource = {
    isLenient: true,
    valueOf: (key, depth, placeholder) => this.valueOfKey(key.trim(), depth, placeholder),
    missing: (_key, { key: written }) => {
      // What looks like a placeholder in a variable may be a part of a password.
      if (isVariable(this.open.at(-1)!))
        return new Unfillable(
          `holds a placeholder that nothing fills, in ${this.open.at(-1)!.key}. Write \\\${ for the plain text`,
        );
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
    // Spring takes `myKey: ${my-key:a}` for a cycle, but nobody means it so.
    return entriesFor(key, this.tree).findLast((entry) => entry.key === key || !this.open.includes(entry));
  }

  private outcomeOf(entry: Entry, depth: number): string | Unfillable {
    let outcome = this.outcomes.get(entry);
    if (outcome !== undefined) return outcome;
    this.open.push(entry);
    try {
      if (entry.fault) throw new Unfillable(depth > 0 ? `refers to ${entry.key}, which ${entry.fault}` : entry.fault);
      outcome = entry.isLiteral ? entry.text : fillPlaceholders(entry.text, this.source, depth);
      if (unquoted(outcome).startsWith(CIPHER)) outcome = this.decrypted(outcome, entry, depth);
    } catch (error) {
      if (!(error instanceof Unfillable)) throw error;
      outcome = error;
    } finally {
      this.open.pop();
    }
    this.outcomes.set(entry, outcome);
    return outcome;
  }

  private decrypted(text: string, entry: Entry, depth: number): string {
    const setting = (key: string): string | undefined => this.valueOfKey(key, depth + 1, { fallback: '', end: 0 });
    const key = setting('encrypt.key');
    const plain = key ? (this.decrypt ??= decrypting(key, setting('encrypt.salt')))(text) : undefined;
    if (plain !== undefined) return plain;
    const problem = !text.startsWith(CIPHER)
      ? 'is encrypted, and the quotes or spaces around it are a part of the value. Remove them'
      : key
        ? 'is encrypted, and encrypt.key does not open it. RSA keys are not read here'
        : 'is encrypted. Set the shared key as ENCRYPT_KEY, or have Config Server decrypt the value';
    throw new Unfillable(depth > 0 ? `refers to ${entry.key}, which ${problem}` : problem);
  }

  /** Where Spring would not start for want of a value, a key in another spelling will do. */
  private findMisspelt(key: string): Entry | undefined {
    if (key === key.toUpperCase() || key.length > MAX_KEY_LENGTH) return undefined;
    return this.tree.at(key).own.findLast(({ entry }) => !isVariable(entry) && !this.open.includes(entry))?.entry;
  }

  private valueOfKey(key: string, depth: number, { fallback, end }: Omit<Placeholder, 'key'>): string | undefined {
    const entry = this.find(key) ?? (fallback === undefined ? this.findMisspelt(key) : undefined);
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
