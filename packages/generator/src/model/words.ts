/** A type's name is also the name of its file, and file names are limited in length. */
const MAX_NAME_LENGTH = 70;

/** The runs of characters that an identifier may hold. An underscore separates too. */
function wordsOf(text: string): string[] {
  return (
    text
      .normalize('NFC')
      .match(/(?:(?![_\u00b7\u30fb\uff65\u{10000}-\u{10ffff}]|\p{Join_Control})\p{ID_Continue})+/gu) ?? []
  );
}

export function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function pascalCase(text: string, otherwise = 'Unnamed'): string {
  return startingWell(wordsOf(text).map(capitalized).join('') || otherwise);
}

export function camelCase(text: string, otherwise = 'unnamed'): string {
  const joined = wordsOf(text).map(capitalized).join('') || otherwise;
  // In `DNSRecords` the S is the last letter of the first word.
  return startingWell(joined.replace(/^\p{Lu}+?(?=\p{Lu}\p{Ll}|\P{Lu}|$)/u, (start) => start.toLowerCase()));
}

export function kebabCase(text: string): string {
  return wordsOf(text.replace(/(?<=[\p{Ll}\d])\p{Lu}/gu, '-$&'))
    .join('-')
    .toLowerCase();
}

/** Gives `name`, with a number after it if it is already taken. It adds the result to `taken`. */
export function unique(name: string, taken: Set<string>, keyOf = (text: string): string => text): string {
  let result = name;
  for (let count = 2; taken.has(keyOf(result)); count++) result = `${name}${count}`;
  taken.add(keyOf(result));
  return result;
}

function startingWell(name: string): string {
  return (/^\p{ID_Start}/u.test(name) ? name : `_${name}`).slice(0, MAX_NAME_LENGTH);
}
