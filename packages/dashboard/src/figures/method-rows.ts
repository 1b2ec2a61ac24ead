import type { CallSite } from '@feign-ts/api';
import type { DriftRecord, MethodState } from '@feign-ts/call';
import type { CircuitState, LogLevel } from 'feign-ts';
import { MINUTE, type Chart, type Failing, type Percentiles, type Totals } from './meter';
import type { Recorder } from './recorder';
import { shownId, shownPath } from './shown';

const IDLE: Totals = { calls: 0, errors: 0, fallbacks: 0, slow: 0 };
/** A call that has run for longer than this hangs, if no other has ended in that time. */
const HANG_TIME = 2000;
/** Drift counts for this long after its last reply, since a method may be called seldom. */
const DRIFT_TIME = 10 * MINUTE;

export const SORTINGS = ['worst', 'name', 'rate', 'errors', 'fallbacks', 'p50', 'p90', 'p99'] as const;
export type Sorting = (typeof SORTINGS)[number];

export interface Raise {
  readonly level: LogLevel;
  readonly since: number;
  readonly until: number;
}

/** What is needed to sort the methods, to add up their totals and to find their problems. */
export interface Ranked {
  readonly id: string;
  readonly method: MethodState;
  readonly circuit: CircuitState | 'off';
  readonly totals: Totals;
  readonly failing: Failing | undefined;
  readonly hanging: { readonly calls: number; readonly since: number } | undefined;
  readonly drifts: readonly DriftRecord[];
  readonly raise: Raise | undefined;
  /** Higher is worse. It moves in steps, so that rows do not swap places with every call. */
  readonly rank: number;
}

export interface MethodRow extends CallSite, Totals {
  readonly id: string;
  readonly request: string | undefined;
  /** Calls a second. */
  readonly rate: number;
  readonly circuit: Ranked['circuit'];
  readonly isForced: boolean;
  readonly isFailing: boolean;
  readonly openKeys: number;
  readonly active: number;
  readonly hanging: number;
  /** The level to which its log is raised, and for how long yet. */
  readonly raised: { readonly level: LogLevel; readonly left: number } | undefined;
  readonly latency: Percentiles | undefined;
  readonly chart: Chart | undefined;
  readonly latestErrors: readonly {
    readonly kind: string;
    readonly count: number;
    readonly instance: string | undefined;
    readonly age: number;
  }[];
  readonly drifts: readonly (Pick<DriftRecord, 'path' | 'expected' | 'got' | 'count'> & {
    readonly instance: string | undefined;
    readonly age: number;
  })[];
}

/** Sorts the methods: the worst first, then those in use, then the idle ones. Equal ranks are sorted by name. */
export function rankMethods(
  recorder: Recorder,
  raiseOf: (method: MethodState) => Raise | undefined,
  now: number,
): Ranked[] {
  const overdue = new Map<unknown, { calls: number; since: number }>();
  for (const { pace, startedAt } of recorder.runtime.waiting) {
    const { calls = 0, since = startedAt } = overdue.get(pace) ?? {};
    if (now - startedAt > HANG_TIME) overdue.set(pace, { calls: calls + 1, since: Math.min(since, startedAt) });
  }
  const ranked = Array.from(recorder.methods(), ([id, method]): Ranked => {
    const circuit = method.circuitState ?? 'off';
    const meter = recorder.meterOf(method);
    const failing = meter?.failing(now);
    const totals = meter?.totals(now, failing) ?? IDLE;
    const hanging = now - (meter?.endedAt ?? -Infinity) > HANG_TIME ? overdue.get(method.pace) : undefined;
    const drifts = [...method.drifts.records].filter(({ lastAt }) => now - lastAt < DRIFT_TIME);
    const raise = raiseOf(method);
    const marks = [
      circuit === 'open' || circuit === 'half-open',
      hanging,
      failing && failing.share >= 0.5,
      failing ?? method.openKeys,
      drifts.length,
      method.forced ?? raise,
      totals.slow >= Math.max(1, totals.calls / 10),
      totals.slow,
      totals.errors,
      totals.calls + method.active,
    ];
    const rank = marks.reduce<number>((sum, mark) => 2 * sum + (mark ? 1 : 0), 0);
    return { id, method, circuit, totals, failing, hanging, drifts, raise, rank };
  });
  return ranked.sort((a, b) => b.rank - a.rank || (a.id < b.id ? -1 : 1));
}

/** Figures are sorted from the largest down. */
export function sorted(
  methods: readonly Ranked[],
  sorting: Sorting,
  recorder: Recorder,
  now: number,
): readonly Ranked[] {
  if (sorting === 'worst') return methods;
  if (sorting === 'name') return methods.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const figureOf = ({ method, totals }: Ranked): number => {
    if (totals.calls === 0) return -1;
    if (sorting === 'rate') return totals.calls;
    if (sorting === 'errors' || sorting === 'fallbacks') return totals[sorting] / totals.calls;
    return recorder.meterOf(method)?.percentiles(now)?.[sorting] ?? 0;
  };
  const figures = new Map(methods.map((each) => [each, figureOf(each)]));
  return methods.toSorted((a, b) => figures.get(b)! - figures.get(a)!);
}

export function requestOf({ written }: MethodState): string | undefined {
  return written && shownPath(written);
}

export function methodRowOf(ranked: Ranked, recorder: Recorder, now: number): MethodRow {
  const { id, method, circuit, totals, failing, hanging, drifts, raise } = ranked;
  const { site, forced, openKeys, active } = method;
  const meter = recorder.meterOf(method);
  const used = totals.calls > 0 ? meter : undefined;
  return {
    id,
    ...site,
    request: requestOf(method),
    circuit,
    isForced: forced !== undefined,
    isFailing: failing !== undefined,
    openKeys,
    active,
    hanging: hanging?.calls ?? 0,
    raised: raise && { level: raise.level, left: raise.until - now },
    ...totals,
    rate: totals.calls / recorder.seconds(now),
    latency: used?.percentiles(now),
    chart: used?.chart(now, failing),
    latestErrors: (meter?.errorKinds ?? []).map(({ kind, count, instance, at }) => ({
      kind,
      count,
      instance: instance && shownId(instance),
      age: now - at,
    })),
    drifts: drifts.map(({ path, expected, got, count, instance, lastAt }) => ({
      path,
      expected,
      got,
      count,
      instance: instance && shownId(instance),
      age: now - lastAt,
    })),
  };
}
