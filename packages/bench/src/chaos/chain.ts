// This process calls through three services to a fourth, and each of those is a process of its own.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createFeign, withOptions, type ServiceSettings } from 'feign-ts';
import { Child } from '../harness/child';
import { figure, moment } from '../harness/numbers';
import type { HopSetUp, HopWorker } from './hop';
import type { Finding, Scenario } from './finding';
import { drive, holds, ItemClient, offer } from './traffic';

type Hop = Child<HopWorker> & { readonly origin: string };

const LAST = 3;
const NO_BREAKER: ServiceSettings = { circuitBreaker: false };
/** The retries that the default budget allows whatever the traffic: `minPerSecond` for its window of 10 s. */
const FREE_RETRIES = 100;
const [WORKERS, SERVICE_TIME] = [4, 100];

async function startHop(): Promise<Hop> {
  const child = new Child<HopWorker>(join(__dirname, 'hop.js'));
  return Object.assign(child, { origin: await child.call('listen') });
}

class Chain {
  constructor(
    readonly hops: readonly Hop[],
    readonly short: boolean,
  ) {}

  /** Gives every hop a new runtime, and gives the first caller's client. `own` has what single hops do differently. */
  async setUp(hasScopes: boolean, settings: ServiceSettings, own: Record<number, HopSetUp>): Promise<ItemClient> {
    for (const [index, hop] of this.hops.entries()) {
      const next = index < LAST ? [this.hops[index + 1]!.origin] : undefined;
      await hop.call('setUp', { next, hasScopes, ...own[index], settings: { ...settings, ...own[index]?.settings } });
    }
    const items = { servers: [this.hops[0]!.origin], propagateDeadline: hasScopes, ...settings, ...NO_BREAKER };
    return createFeign({ logIncidents: false, services: { items } }).client(ItemClient);
  }

  counts(): Promise<ReturnType<HopWorker['counts']>[]> {
    return Promise.all(this.hops.map((hop) => hop.call('counts')));
  }

  last(): Promise<ReturnType<HopWorker['counts']>> {
    return this.hops[LAST]!.call('counts');
  }
}

async function retries(chain: Chain): Promise<Finding[]> {
  const failing = { [LAST]: { status: 503 } };
  const forOneCall = async (hasScopes: boolean): Promise<number> => {
    await (await chain.setUp(hasScopes, {}, failing)).find(1).catch(() => {});
    return (await chain.last()).requests;
  };
  const [one, without] = [await forOneCall(true), await forOneCall(false)];
  const { find } = await chain.setUp(true, NO_BREAKER, failing);
  const { calls } = await offer(200, chain.short ? 3000 : 9000, find);
  const share = ((await chain.last()).requests - FREE_RETRIES) / calls;
  const lost: number[] = [];
  for (let hop = 0; hop <= LAST; hop++)
    lost.push(
      (await drive(40, 20, (await chain.setUp(true, NO_BREAKER, { [hop]: { failsOnce: true } })).find)).failures,
    );
  return [
    {
      promise: 'a failing last hop gets at most 2 attempts for one call',
      measured: `${one}, and ${without} without scopes`,
      isKept: one <= 2,
    },
    {
      promise: 'under load it gets at most 1.2 for each, beside `minPerSecond`',
      measured: `${figure(share)}, for ${calls} calls`,
      isKept: share <= 1.2 + 1e-9,
    },
    {
      promise: 'a single 503 is mended at each of the four hops',
      measured: `${lost.join(', ')} of 40 calls lost`,
      isKept: lost.every((count) => count === 0),
    },
  ];
}

async function leaving(chain: Chain): Promise<Finding[]> {
  const rounds = chain.short ? 5 : 50;
  /** Gives when the caller left, which is as soon as the last hop has its request. */
  async function leave(items: ItemClient, call: (view: ItemClient) => Promise<unknown>): Promise<number> {
    const stop = new AbortController();
    const ended = call(withOptions(items, { signal: stop.signal })).catch(() => {});
    await holds(async () => (await chain.last()).open > 0, 5000);
    const leftAt = moment();
    stop.abort();
    await ended;
    await holds(async () => (await chain.counts()).every(({ open }) => open === 0), 5000);
    return leftAt;
  }
  const thrice = { reads: 3 };
  const reader = await chain.setUp(true, {}, { 0: thrice, 1: thrice, 2: thrice, [LAST]: { delay: 'never' } });
  let longest = 0;
  for (let id = 0; id < rounds; id++) {
    const leftAt = await leave(reader, (view) => view.find(id));
    longest = Math.max(longest, ...(await chain.counts()).map(({ lastCut }) => lastCut - leftAt));
  }
  await sleep(200);
  const reads = await chain.counts();
  const further = reads.reduce((sum, { requests }) => sum + requests - rounds, 0);
  const writer = await chain.setUp(true, {}, { [LAST]: { delay: 100 } });
  for (let id = 0; id < rounds; id++) await leave(writer, (view) => view.save(id, { id }));
  const cutOff = (await chain.counts()).slice(1).reduce((sum, hop) => sum + hop.cutOff, 0);
  return [
    {
      promise: 'within 50 ms after the first caller leaves, every read is cancelled, and none starts',
      measured: `${figure(longest)} ms at most in ${rounds} runs, and ${further} new reads`,
      isKept: (chain.short || longest <= 50) && further === 0 && reads.every((hop) => hop.cutOff === rounds),
    },
    { promise: 'no write is cut off', measured: `${cutOff} in ${rounds} runs`, isKept: cutOff === 0 },
  ];
}

async function overload(chain: Chain): Promise<Finding[]> {
  async function usefulShare(hasScopes: boolean): Promise<number> {
    const limited = { settings: { maxConcurrent: { limit: WORKERS, maxWait: 5000 } } };
    const items = await chain.setUp(hasScopes, NO_BREAKER, { 2: limited, [LAST]: { delay: SERVICE_TIME } });
    const { find } = withOptions(items, { totalTimeout: 600 });
    const { successes } = await offer((2 * 1000 * WORKERS) / SERVICE_TIME, chain.short ? 3000 : 30_000, find);
    return (100 * successes) / (await chain.last()).requests;
  }
  const [share, without] = [await usefulShare(true), await usefulShare(false)];
  const promise = "at twice its capacity, at least 90% of the last hop's work is for callers who still wait";
  return [
    {
      promise,
      measured: `${figure(share)}%, and ${figure(without)}% without scopes`,
      isKept: share >= (chain.short ? 60 : 90),
    },
  ];
}

async function blame(chain: Chain): Promise<Finding[]> {
  const spare = await startHop();
  const next = [chain.hops[LAST]!.origin, spare.origin];
  await spare.call('setUp', { delay: 20 });
  const items = await chain.setUp(true, {}, { 2: { next }, [LAST]: { delay: 20 } });
  await drive(60, 4, items.find);
  await drive(chain.short ? 300 : 3000, 8, (id) => withOptions(items, { totalTimeout: 1 + (id % 30) }).find(id));
  const blamed = (await chain.counts()).reduce((sum, { ejections, openings }) => sum + ejections + openings, 0);
  await spare.call('setUp', { delay: 'never' });
  const { failures } = await drive(200, 4, withOptions(items, { totalTimeout: 600 }).find);
  const { ejections } = (await chain.counts())[2]!;
  return [
    {
      promise: 'deadlines of 1 to 30 ms eject nobody and open no circuit',
      measured: `${blamed} did`,
      isKept: blamed === 0,
    },
    {
      promise: 'an instance that hangs is ejected all the same',
      measured: `after ${failures} of 200 calls were lost`,
      isKept: ejections > 0 && failures < 40,
    },
  ];
}

async function memory(chain: Chain): Promise<Finding[]> {
  const [middle, requests] = [chain.hops[2]!, chain.short ? 5000 : 100_000];
  await chain.setUp(true, {}, {});
  const { find } = createFeign({
    services: { items: { servers: [middle.origin], maxConnections: 1, propagateDeadline: true } },
  }).client(ItemClient);
  await drive(5000, 1, find);
  const before = await middle.call('heap');
  const { failures } = await drive(requests, 1, find);
  const growth = (await middle.call('heap')) - before;
  const promise = `${requests.toLocaleString('en-US')} requests on one connection leave under 1 MB behind`;
  return [{ promise, measured: `${figure(growth)} MB`, isKept: growth < 1 && failures === 0 }];
}

export const chain: Scenario = async (short) => {
  const hops = new Chain(await Promise.all(Array.from({ length: LAST + 1 }, startHop)), short);
  const findings: Finding[] = [];
  for (const part of [retries, leaving, blame, memory, overload]) findings.push(...(await part(hops)));
  return findings;
};
