// Instances that are only partly broken, and fleets that only look so.
import { createFeign, type Feign } from 'feign-ts';
import { figure, quantile } from '../harness/numbers';
import type { Behaviour } from '../servers/faulty-server';
import type { Finding, Scenario } from './finding';
import { requestsTo, startInstances, type Instance } from './instance';
import { PROXIES, through } from './proxies';
import { drive, ItemClient, offer, runtimeOn, watchBlame } from './traffic';

const SOUND: Behaviour = { delay: 2 };
const SLOW: Behaviour = { delay: 52 };
const FLAKY: Behaviour = { delay: 2, failing: 0.3 };

/** `lost` and `share`, which is the first instance's, are in percent. */
type Figures = Record<'lost' | 'share' | 'p99', number>;

async function measure(feign: Feign, [first]: readonly Instance[], total: number, atOnce: number): Promise<Figures> {
  const { save } = feign.client(ItemClient);
  const before = await requestsTo(first!);
  const { failures, latencies } = await drive(total, atOnce, (id) => save(id, { id }));
  await feign.close();
  const share = (100 * ((await requestsTo(first!)) - before)) / total;
  return { lost: (100 * failures) / total, share, p99: quantile(latencies, 0.99) };
}

/** The same POSTs on our default settings, and through each proxy that is installed with our own help switched off. */
async function compare(
  instances: readonly Instance[],
  total: number,
  atOnce: number,
  short: boolean,
): Promise<{ ours: Figures; theirs: Figures[]; shown(name: keyof Figures, unit: string): string }> {
  const ours = await measure(runtimeOn(instances), instances, total, atOnce);
  const others: [string, Figures][] = [];
  for (const [name, proxy] of short ? [] : Object.entries(PROXIES)) {
    const figures = await through(proxy, instances, (url) =>
      measure(createFeign({ defaults: { url, retry: false, circuitBreaker: false } }), instances, total, atOnce),
    );
    if (figures) others.push([name, figures]);
  }
  return {
    ours,
    theirs: others.map(([, figures]) => figures),
    shown: (name, unit) =>
      [figure(ours[name]) + unit, ...others.map(([proxy, figures]) => `${proxy} ${figure(figures[name])}${unit}`)].join(
        '; ',
      ),
  };
}

export const flaky: Scenario = async (short) => {
  const { ours, shown } = await compare(await startInstances(FLAKY, SOUND, SOUND), 10_000, 8, short);
  return [{ promise: 'under 1% of 10,000 POSTs are lost', measured: shown('lost', '%'), isKept: ours.lost < 1 }];
};

export const sluggish: Scenario = async (short) => {
  const instances = await startInstances(SLOW, SOUND, SOUND);
  const single = await compare(instances, 1000, 1, short);
  const findings = [
    {
      promise: 'one at a time, it gets under 5% of 1,000',
      measured: single.shown('share', '%'),
      isKept: single.ours.share < 5,
    },
  ];
  if (short) return findings;
  const { ours, theirs, shown } = await compare(instances, 10_000, 8, short);
  // Without a proxy to compare with, the slow instance's latency stands for theirs.
  const bar = Math.min(...theirs.map(({ p99 }) => p99), ...(theirs.length > 0 ? [] : [SLOW.delay!])) / 5;
  return [
    ...findings,
    { promise: '8 at a time, it gets under 1% of 10,000', measured: shown('share', '%'), isKept: ours.share < 1 },
    { promise: "and p99 is at most a fifth of a proxy's", measured: shown('p99', ' ms'), isKept: ours.p99 <= bar },
  ];
};

const ALIKE: [title: string, behaviour: Behaviour][] = [
  ['with a long latency tail', { delay: 2, tail: 200 }],
  ['with 2% errors', { delay: 2, errorChance: 0.02 }],
  ['with cheap and dear methods mixed', { delay: 2, postDelay: 50 }],
  ['with a slow first call', { delay: 2, firstDelay: 500 }],
];

export const alike: Scenario = async (short) => {
  const total = short ? 1000 : 10_000;
  const instances = await startInstances({}, {}, {});
  const behave = (behaviour: Behaviour): Promise<unknown> =>
    Promise.all(instances.map((each) => each.call('behave', behaviour)));
  const callsOf =
    ({ find, save }: ItemClient) =>
    (id: number): Promise<unknown> =>
      id % 3 ? find(id) : save(id, { id });
  const findings: Finding[] = [];
  for (const [title, behaviour] of ALIKE) {
    await behave(behaviour);
    await using feign = runtimeOn(instances);
    const blame = watchBlame(feign);
    await drive(total, 24, callsOf(feign.client(ItemClient)));
    findings.push({
      promise: `nobody is ejected ${title}`,
      measured: `${blame.ejections} in ${figure(total)} calls`,
      isKept: blame.ejections === 0,
    });
  }

  await behave(SOUND);
  const call = callsOf(runtimeOn(instances).client(ItemClient));
  await drive(total, 24, call);
  await behave({ delay: 40, errorChance: 0.25 });
  const before = await Promise.all(instances.map((each) => requestsTo(each)));
  await drive(total / 2, 24, call);
  const counts = await Promise.all(instances.map(async (each, index) => (await requestsTo(each)) - before[index]!));
  const least = (100 * Math.min(...counts)) / (total / 2);
  const promise = 'when all become slow and fail a quarter of their calls, each keeps over 25%';
  return [...findings, { promise, measured: `at least ${figure(least)}%`, isKept: least > (short ? 0 : 25) }];
};

export const recovery: Scenario = (short) =>
  Promise.all(
    Object.entries({ slow: SLOW, flaky: FLAKY }).map(async ([name, fault]) => {
      const instances = await startInstances(fault, SOUND, SOUND);
      const { save } = runtimeOn(instances).client(ItemClient);
      const run = (duration: number): Promise<{ calls: number }> => offer(200, duration, (id) => save(id, { id }));
      // Long enough for its time out to reach the longest.
      await run(short ? 1000 : 35_000);
      await instances[0]!.call('behave', SOUND);
      let seconds = 0;
      for (let share = 0; share < 0.3 && seconds <= 30; seconds++) {
        const before = await requestsTo(instances[0]!);
        const { calls } = await run(1000);
        share = ((await requestsTo(instances[0]!)) - before) / calls;
      }
      return {
        promise: `a ${name} one that recovers has its share back within 30 s`,
        measured: `${seconds} s`,
        isKept: seconds <= 30,
      };
    }),
  );

export const cascade: Scenario = async (short) => {
  const limited: Behaviour = { delay: 20, workers: 2 };
  const feign = runtimeOn(await startInstances({ delay: 120 }, limited, limited), { totalTimeout: 1000 });
  const blame = watchBlame(feign);
  const { save } = feign.client(ItemClient);
  await offer(80, 2000, (id) => save(id, { id }));
  const { calls, successes } = await offer(230, short ? 3000 : 20_000, (id) => save(id, { id }));
  const measured = `${calls - successes} of ${figure(calls)}, after ${blame.ejections} ejections`;
  return [
    {
      promise: 'no call is lost when traffic outgrows the two',
      measured,
      isKept: blame.ejections > 0 && (short || successes === calls),
    },
  ];
};
