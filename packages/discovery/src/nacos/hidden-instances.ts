// Nacos leaves a disabled instance out of its lists, but shows it to one who asks for it by its address.
import type { Fields } from '@feign-ts/base';
import { fieldsOf, textOf, type RegistryReply } from '@feign-ts/registry';
import { DEFAULT_CLUSTER, type Ask } from './instances';

const MAX_QUESTIONS = 16;

export interface Verdict {
  /** The records that Nacos still has. */
  readonly hidden: readonly Fields[];
  /** `false` if the server does not offer the question. Nacos 3 counts it to its admin API, which is off by default. */
  readonly canTell: boolean;
}

/** Never rejects. A record that could not be asked after counts as forgotten. */
export async function askAfter(
  ask: Ask,
  service: Record<string, string>,
  missing: readonly Fields[],
): Promise<Verdict> {
  const hidden: Fields[] = [];
  for (const record of missing.slice(0, MAX_QUESTIONS)) {
    const clusterName = textOf(record.clusterName) ?? DEFAULT_CLUSTER;
    const query = new URLSearchParams({ ...service, clusterName, ip: String(record.ip), port: String(record.port) });
    const answer = await ask([{ path: `/v1/ns/instance?${query}`, isAnswer: async () => true, read }]).catch(
      () => 'failed',
    );
    if (answer === 'known') hidden.push(record);
    else if (answer !== 'unknown') return { hidden, canTell: answer !== 'not offered' };
  }
  return { hidden, canTell: true };
}

async function read(reply: RegistryReply): Promise<'known' | 'unknown' | 'none at all' | 'not offered'> {
  if (reply.status < 300) return textOf(fieldsOf(await reply.json()).ip) ? 'known' : 'unknown';
  const text = await reply.errorText(64 * 1024);
  return text.includes('no ips found') ? 'none at all' : text.includes('no matched ip') ? 'unknown' : 'not offered';
}
