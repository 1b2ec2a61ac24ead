import type { CallSite } from '@feign-ts/api';
import { MASK } from '@feign-ts/base';
import { nameOf, type MethodState } from '@feign-ts/call';
import type { CircuitState } from 'feign-ts';
import type { Chart, Percentiles, Totals } from './meter';
import type { Recorder } from './recorder';

const IDLE: Totals = { calls: 0, errors: 0, fallbacks: 0, rate: 0 };
const CIRCUIT_RANK = { open: 3, 'half-open': 2, closed: 0, off: 0 };

/** The figures that are needed to sort the methods and to add up their totals. */
export interface Ranked {
  readonly id: string;
  readonly method: MethodState;
  readonly circuit: CircuitState | 'off';
  readonly totals: Totals;
  /** Higher is worse. It moves in steps, so that rows do not swap places with every call. */
  readonly rank: number;
}

export interface MethodRow extends CallSite, Totals {
  readonly id: string;
  readonly request: string | undefined;
  readonly circuit: Ranked['circuit'];
  readonly isForced: boolean;
  readonly openKeys: number;
  readonly active: number;
  readonly latency: Percentiles | undefined;
  readonly chart: Chart | undefined;
}

export interface SettingRow {
  readonly key: string;
  readonly value: unknown;
  readonly source: string;
  /** The file and line. */
  readonly place: string | undefined;
}

/** The id is made of names, so that it means the same method in every process of the same program. */
export function idOf({ site }: MethodState): string {
  return `${nameOf(site)}@${site.service}`;
}

/** Sorts the methods: the worst first, then those in use, then the idle ones. Equal ranks are sorted by name. */
export function rankMethods(recorder: Recorder, now: number): Ranked[] {
  const ranked = recorder.runtime.methods.map((method): Ranked => {
    const circuit = method.circuitState ?? 'off';
    const totals = recorder.meterOf(method)?.totals(now) ?? IDLE;
    const ofCircuit = CIRCUIT_RANK[circuit] || Number(method.openKeys > 0 || method.forced !== undefined);
    const ofErrors = totals.errors && Math.ceil((10 * totals.errors) / totals.calls);
    return {
      id: idOf(method),
      method,
      circuit,
      totals,
      rank: 100 * ofCircuit + 2 * ofErrors + Number(totals.calls + method.active > 0),
    };
  });
  return ranked.sort((a, b) => b.rank - a.rank || (a.id < b.id ? -1 : 1));
}

export function methodRowOf({ id, method, circuit, totals }: Ranked, recorder: Recorder, now: number): MethodRow {
  const { site, request, forced, openKeys, active } = method;
  const meter = totals.calls > 0 ? recorder.meterOf(method) : undefined;
  const figures = { ...totals, latency: meter?.percentiles(now), chart: meter?.chart(now) };
  return { id, ...site, request, circuit, isForced: forced !== undefined, openKeys, active, ...figures };
}

/**
 * Lists a method's settings, with built-in defaults last. Header and query values are masked, since any may be a
 * secret.
 */
export function settingRowsOf(method: MethodState): SettingRow[] {
  const rows = Object.entries(method.explain()).map(([key, { value, source, file, line }]) => ({
    key,
    value:
      /^(?:headers|query)\./.test(key) && source !== 'built-in' && value !== null
        ? MASK
        : key === 'servers'
          ? countOf(value)
          : value,
    source,
    place: file && (line === undefined ? file : `${file}:${line}`),
  }));
  return rows.sort((a, b) => Number(a.source === 'built-in') - Number(b.source === 'built-in'));
}

/** Shows only the number of servers, because the page lists the instances elsewhere. */
function countOf(servers: unknown): string {
  return `(${(servers as unknown[]).length} listed)`;
}
