import { hostname } from 'node:os';
import type { Totals } from './meter';
import { methodRowOf, rankMethods, settingRowsOf, type MethodRow, type Ranked, type SettingRow } from './method-rows';
import type { NotedIncident, Recorder } from './recorder';
import { rankServices, serviceRowOf, type ServiceRow } from './service-rows';

/** From this share of errors on, a method counts as failing. */
export const FAILING = 0.05;

/** Says which methods, services and instances the page wants, and how many of each. */
export interface Selection {
  /** Part of the name of a method, service or instance. */
  readonly text: string;
  readonly methods: number;
  readonly services: number;
  /** The most instances to show for each service. */
  readonly instances: number;
  /** The id of a method whose settings are wanted. */
  readonly detail: string | undefined;
}

export interface Summary extends Totals {
  readonly methods: number;
  readonly openCircuits: number;
  readonly failingMethods: number;
  readonly instances: number;
  readonly instancesOut: number;
  readonly emptyServices: number;
}

/** All that the page shows. Figures are of the last minute, and times in ms. */
export interface State {
  readonly process: string;
  readonly isClosed: boolean;
  readonly summary: Summary;
  readonly methods: readonly MethodRow[];
  readonly moreMethods: number;
  readonly services: readonly ServiceRow[];
  readonly moreServices: number;
  readonly incidents: readonly (Omit<NotedIncident, 'at'> & { readonly age: number })[];
  readonly detail: (MethodRow & { readonly settings: readonly SettingRow[] }) | undefined;
}

export function stateOf(recorder: Recorder, selection: Selection): State {
  const now = recorder.runtime.clock.now();
  const text = selection.text.trim().toLowerCase();
  const fits = (name: string): boolean => text === '' || name.toLowerCase().includes(text);
  const [methods, services] = [rankMethods(recorder, now), rankServices(recorder)];
  const wantedMethods = methods.filter(({ id }) => fits(id));
  const called = new Set(wantedMethods.map(({ method }) => method.site.service));
  const isWhollyWanted = (name: string): boolean => fits(name) || called.has(name);
  const wantedServices = services.filter(
    ({ name, members }) => isWhollyWanted(name) || members.some(({ instance }) => fits(instance.id)),
  );
  const detail = methods.find(({ id }) => id === selection.detail);
  const sum = (key: keyof Totals): number => methods.reduce((total, { totals }) => total + totals[key], 0);
  return {
    process: `${hostname()}, pid ${process.pid}`,
    isClosed: recorder.runtime.isClosed,
    summary: {
      calls: sum('calls'),
      errors: sum('errors'),
      fallbacks: sum('fallbacks'),
      rate: sum('rate'),
      methods: methods.length,
      openCircuits: methods.reduce((total, each) => total + Number(isOpen(each)) + each.method.openKeys, 0),
      failingMethods: methods.filter(
        (each) => !isOpen(each) && each.totals.errors > 0 && each.totals.errors >= FAILING * each.totals.calls,
      ).length,
      instances: services.reduce((total, { members }) => total + members.length, 0),
      instancesOut: services.reduce((total, { out }) => total + out, 0),
      emptyServices: services.filter(({ members }) => members.length === 0).length,
    },
    methods: wantedMethods.slice(0, selection.methods).map((each) => methodRowOf(each, recorder, now)),
    moreMethods: Math.max(0, wantedMethods.length - selection.methods),
    services: wantedServices
      .slice(0, selection.services)
      .map((each) =>
        serviceRowOf(each, isWhollyWanted(each.name) ? () => true : fits, selection.instances, recorder, now),
      ),
    moreServices: Math.max(0, wantedServices.length - selection.services),
    incidents: recorder.incidents.map(({ at, ...incident }) => ({ ...incident, age: now - at })),
    detail: detail && { ...methodRowOf(detail, recorder, now), settings: settingRowsOf(detail.method) },
  };
}

function isOpen({ circuit }: Ranked): boolean {
  return circuit === 'open' || circuit === 'half-open';
}
