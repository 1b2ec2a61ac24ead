import type { LookUp } from './relay';
import type { Service } from './service';
import type { Traffic } from './traffic';
import { until } from './until';
import { seconds, type Verdict } from './verdict';

/** The relay knows when it sent a reply, and not when the caller had read it. */
const READING_TIME = 500;

/** An operator takes the last instance out of service. */
export async function operator(service: Service): Promise<Verdict> {
  const { name, estate, ours, spring } = service;
  const relay = estate.relay!;
  const [provider] = await service.begin(1, 'http', [relay.urlFor(name)]);
  const lookUps: { caller: string; isDelta: boolean; showsIt: boolean; at: number }[] = [];
  const note = ({ caller, isDelta, reply }: LookUp): void =>
    void lookUps.push({ caller, isDelta, showsIt: reply.includes('"status":"OUT_OF_SERVICE"'), at: performance.now() });
  // A delta that does not add up is followed by the whole registry, and only that ends the refresh.
  const refreshOf = (caller: string): number | undefined =>
    lookUps
      .filter((each) => each.caller === caller)
      .find(({ showsIt, isDelta }, index, all) => showsIt && (!isDelta || all[index + 1]?.isDelta))?.at;

  relay.on('lookUp', note);
  const path = `apps/${name.toUpperCase()}/127.0.0.1:${name}:${provider!.port}/status?value=OUT_OF_SERVICE`;
  const reply = await fetch(estate.urls[0] + path, { method: 'PUT' });
  if (!reply.ok) throw new Error(`Eureka answered the operator with ${reply.status}`);
  const orderedAt = performance.now();
  await until('both sides have refreshed', () => [name, 'spring'].every(refreshOf));
  await service.endAfter(estate.timers.aftermath);
  relay.off('lookUp', note);

  const arrivals = new Set(service.arrivals);
  const judge = ({ calls }: Traffic, caller: string): { late: number; text: string } => {
    const starts = calls.filter(({ id }) => arrivals.has(id)).map(({ startedAt }) => startedAt);
    const late = starts.filter((at) => at > refreshOf(caller)! + READING_TIME).length;
    const last = seconds(Math.max(orderedAt, ...starts) - orderedAt);
    return { late, text: `${late} calls after it; the last ${last} after the order` };
  };
  const { late, text } = judge(ours, name);
  return { ours: text, spring: judge(spring, 'spring').text, isKept: late === 0 };
}
