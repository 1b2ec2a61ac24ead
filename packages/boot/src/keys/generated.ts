import { relaxed } from '@feign-ts/settings';
import { randomBytes, randomUUID } from 'node:crypto';
import { homedir, hostname } from 'node:os';
import type { Entry, Found } from './entry';
import type { KeyTree } from './key-tree';
import { chosenAddress, INETUTILS } from './own-address';

const RANDOM_NUMBER = /^random\.(int|long)(?:[([]\s*(?:(-?\d{1,19})\s*,\s*)?(-?\d{1,19})\s*[)\]])?$/;

/** Gives an entry's text with its placeholders filled, or why that cannot be done. */
type Fill = (entry: Entry) => string | Error;

/** The values that Spring makes up at run time: `random.*`, this machine's name and address, and two folders. */
export function generatedValue(key: string, root: KeyTree, fill: Fill): string | undefined {
  if (relaxed(key) === 'spring.cloud.client.hostname') return hostname();
  if (relaxed(key) === 'spring.cloud.client.ipaddress') return ownAddress(root.at(INETUTILS), fill);
  if (key === 'user.home') return homedir();
  if (key === 'user.dir') return process.cwd();
  if (key === 'random.uuid') return randomUUID();
  if (!/^random\.(?:int|long)/.test(key))
    return key.startsWith('random.') ? randomBytes(16).toString('hex') : undefined;

  const [, type, from = '0', to] = RANDOM_NUMBER.exec(key) ?? [];
  if (type === undefined) return undefined;
  const bits = randomBytes(8).readBigUInt64BE();
  if (to === undefined) return String(BigInt.asIntN(type === 'int' ? 32 : 64, bits));
  const range = BigInt(to) - BigInt(from);
  return range > 0n ? String(BigInt(from) + (bits % range)) : undefined;
}

function ownAddress(inetutils: KeyTree, fill: Fill): string {
  function itemsOf(key: string): Found<string>[] {
    const list = inetutils.at(key);
    const items = list.items();
    return (items.length > 0 ? items : [list]).flatMap(({ own }) =>
      own.slice(-1).flatMap(({ entry }) => {
        const text = fill(entry);
        if (typeof text !== 'string') throw text;
        const parts = items.length > 0 ? [text] : text.split(',');
        return parts.map((part) => ({ value: part.trim(), entry })).filter(({ value }) => value !== '');
      }),
    );
  }
  return chosenAddress(itemsOf) ?? chosenAddress(() => []) ?? '127.0.0.1';
}
