import { relaxed } from '@feign-ts/settings';
import { randomBytes, randomUUID } from 'node:crypto';
import { homedir, hostname, networkInterfaces } from 'node:os';

const RANDOM_NUMBER = /^random\.(int|long)(?:[([]\s*(?:(-?\d{1,19})\s*,\s*)?(-?\d{1,19})\s*[)\]])?$/;

/** The values that Spring makes up at run time: `random.*`, this machine's name and address, and two folders. */
export function generatedValue(key: string): string | undefined {
  if (relaxed(key) === 'spring.cloud.client.hostname') return hostname();
  if (relaxed(key) === 'spring.cloud.client.ipaddress') return ownAddress();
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

function ownAddress(): string {
  const addresses = Object.values(networkInterfaces()).flatMap((each) => each ?? []);
  return addresses.find(({ family, internal }) => family === 'IPv4' && !internal)?.address ?? '127.0.0.1';
}
