// Which entry `${name}` means. Spring relaxes a name only if it is written in lower case with dashes.
import type { Entry } from './entry';
import { isVariable, type Branch, type KeyTree } from './key-tree';

const CANONICAL = /^(?:[a-z\d][a-z\d-]*|\[[^[\]]+])(?:\.[a-z\d][a-z\d-]*|\[[^[\]]+])*$/;

/** Gives the entries that a name means, the winner last. */
export function entriesFor(name: string, tree: KeyTree): Entry[] {
  const isCanonical = CANONICAL.test(name);
  const spellings = isCanonical ? canonicalVariables(name) : plainVariables(name);
  /** A lower number wins within one layer, and -1 is no match. */
  function placeOf({ entry }: Branch): number {
    const { key } = entry;
    if (!isVariable(entry)) return key === name ? 0 : isCanonical ? 1 : -1;
    if (spellings.includes(key)) return spellings.indexOf(key);
    return isCanonical && wordsOf(key) === wordsOf(name) ? spellings.length : -1;
  }
  return tree
    .at(name)
    .own.filter((branch) => placeOf(branch) >= 0)
    .sort((a, b) => a.rank - b.rank || placeOf(b) - placeOf(a))
    .map(({ entry }) => entry);
}

/** Gives `my.base-url` for `my.baseUrl`. */
export function canonicalOf(key: string): string {
  return key.includes('[') ? key : key.replace(/(?<=[a-z\d])(?=[A-Z])|_/g, '-').toLowerCase();
}

function canonicalVariables(name: string): string[] {
  const words = name.replaceAll(']', '').replace(/[.[]/g, '_');
  const forms = [words.replaceAll('-', ''), words.replaceAll('-', '_')];
  return [...forms.flatMap((form) => [form.toUpperCase(), form]), name];
}

function plainVariables(name: string): string[] {
  return [name, name.toUpperCase()].flatMap((form) => [
    form,
    form.replaceAll('.', '_'),
    form.replaceAll('-', '_'),
    form.replace(/[.-]/g, '_'),
  ]);
}

/** Underscores divide a name only if it has no dots. */
function wordsOf(text: string): string {
  const words = text.toLowerCase().split(text.includes('.') ? /[.[]/ : /[_[]/);
  return words
    .map((word) => word.replace(/[^a-z\d]/g, ''))
    .filter(Boolean)
    .join('.');
}
