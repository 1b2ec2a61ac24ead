import { Properties } from 'properties-file/parser';
import { errorAt, type Entry, type Layer } from '../keys/entry';
import { MAX_KEY_LENGTH, MAX_NODES } from '../keys/limits';

/** The documents of a .properties file, which a line `#---` divides. */
export function parseProperties(text: string, file: string): Layer[] {
  const layers: Entry[][] = [[]];
  let listed = 0;
  for (const node of new Properties(keepStrayEscapes(text)).nodes) {
    if (node.type === 'comment' && /^[#!]---\s*$/.test(node.rawLine)) layers.push([]);
    if (node.type !== 'property') continue;
    const { key, value, startingLineNumber: line } = node;
    if (key.length > MAX_KEY_LENGTH)
      throw errorAt({ file, line }, `a key is longer than the limit of ${MAX_KEY_LENGTH} characters`);
    const isList = key.endsWith('[]');
    const items = isList ? value.split(/,\s*/) : [value];
    if (isList && (listed += items.length) > MAX_NODES)
      throw errorAt({ file, line }, `its lists pass the limit of ${MAX_NODES} keys`);
    for (const [at, text] of items.entries())
      layers.at(-1)!.push({ key: isList ? `${key.slice(0, -2)}[${at}]` : key, text, file, line });
  }
  return layers;
}

/** Escapes a `\u` that starts no Unicode escape, as in `C:\users`. It would otherwise make the whole file fail. */
function keepStrayEscapes(text: string): string {
  return text.replace(/\\(?:u[\da-fA-F]{4}|.)/g, (escape) => (escape === '\\u' ? '\\\\u' : escape));
}
