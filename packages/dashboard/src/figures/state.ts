import type { MethodState } from '@feign-ts/call';
import { hostname } from 'node:os';
import type { Totals } from './meter';
import { methodRowOf, rankMethods, requestOf, sorted, type MethodRow, type Raise, type Sorting } from './method-rows';
import { problemsOf, type Problem } from './problems';
import type { NotedIncident, Recorder } from './recorder';
import { rankServices, serviceRowOf, type ServiceRow } from './service-rows';
import { settingRowsOf, type SettingRow } from './setting-rows';
import { shownId } from './shown';

/** Says which problems, methods, services and instances the page wants, and how many of each. */
export interface Selection {
  /** Part of the name of a method, service or instance, or of a path. */
  readonly text: string;
  readonly sorting: Sorting;
  readonly problems: number;
  readonly methods: number;
  readonly services: number;
  /** The most instances to show for each service. */
  readonly instances: number;
  /** The id of a method whose settings are wanted. */
  readonly detail: string | undefined;
}

export interface Summary extends Totals {
  readonly rate: number;
  readonly methods: number;
  /** The calls that wait for their answer. */
  readonly running: number;
  readonly hangingCalls: number;
  readonly openCircuits: number;
  readonly failingMethods: number;
  readonly driftingMethods: number;
  readonly instances: number;
  readonly instancesOut: number;
  readonly emptyServices: number;
  readonly failedLookups: number;
  readonly overrides: number;
}

/** All that the page shows. Figures are of the last minute, and times in ms. */
export interface State {
  readonly process: string;
  readonly isClosed: boolean;
  readonly summary: Summary;
  /** The worst comes first. */
  readonly problems: readonly Problem[];
  readonly moreProblems: number;
  readonly sorting: Sorting;
  readonly methods: readonly MethodRow[];
  readonly moreMethods: number;
  readonly services: readonly ServiceRow[];
  readonly moreServices: number;
  readonly incidents: readonly (Omit<NotedIncident, 'at'> & { readonly age: number })[];
  readonly detail: (MethodRow & { readonly settings: readonly SettingRow[] }) | undefined;
}

export function processName(): string {
  return `${hostname()}, pid ${process.pid}`;
}

export function stateOf(
  recorder: Recorder,
  raiseOf: (method: MethodState) => Raise | undefined,
  selection: Selection,
): State {
  const { runtime } = recorder;
  const now = runtime.clock.now();
  const text = selection.text.trim().toLowerCase();
  const fits = (name = ''): boolean => text === '' || name.toLowerCase().includes(text);
  const [methods, services] = [rankMethods(recorder, raiseOf, now), rankServices(recorder)];
  const problems = problemsOf(methods, services, recorder, now);
  const shown = problems.slice(0, selection.problems);

  const wantedMethods = sorted(
    methods.filter(({ id, method }) => fits(id) || fits(requestOf(method))),
    selection.sorting,
    recorder,
    now,
  );
  const called = new Set(wantedMethods.map(({ method }) => method.site.service));
  const isWhollyWanted = (name: string): boolean => fits(name) || called.has(name);
  const wantedServices = services.filter(
    ({ name, members }) => isWhollyWanted(name) || members.some(({ instance }) => fits(shownId(instance))),
  );
  // Each problem that is shown leads to its row, wherever that is sorted.
  const [linkedMethods, linkedServices] = [
    new Set(shown.map(({ method }) => method)),
    new Set(shown.map(({ service }) => service)),
  ];
  const methodRows = wantedMethods.filter(({ id }, index) => index < selection.methods || linkedMethods.has(id));
  const serviceRows = wantedServices.filter(
    ({ name }, index) => index < selection.services || linkedServices.has(name),
  );

  const detail = methods.find(({ id }) => id === selection.detail);
  const sum = (key: keyof Totals): number => methods.reduce((total, { totals }) => total + totals[key], 0);
  const countOf = (wanted: Problem['kind']): number =>
    problems.reduce((total, { kind, count }) => total + (kind === wanted ? count : 0), 0);
  return {
    process: processName(),
    isClosed: runtime.isClosed,
    summary: {
      calls: sum('calls'),
      errors: sum('errors'),
      fallbacks: sum('fallbacks'),
      slow: sum('slow'),
      rate: sum('calls') / recorder.seconds(now),
      methods: methods.length,
      running: runtime.waiting.length,
      hangingCalls: countOf('hanging'),
      openCircuits: countOf('open'),
      failingMethods: countOf('failing'),
      driftingMethods: countOf('drift'),
      instances: services.reduce((total, { members }) => total + members.length, 0),
      instancesOut: countOf('out'),
      emptyServices: countOf('empty'),
      failedLookups: countOf('lookup'),
      overrides: countOf('override'),
    },
    problems: shown,
    moreProblems: problems.length - shown.length,
    sorting: selection.sorting,
    methods: methodRows.map((each) => methodRowOf(each, recorder, now)),
    moreMethods: wantedMethods.length - methodRows.length,
    services: serviceRows.map((each) =>
      serviceRowOf(each, isWhollyWanted(each.name) ? () => true : fits, selection.instances, recorder, now),
    ),
    moreServices: wantedServices.length - serviceRows.length,
    incidents: recorder.incidents.map(({ at, ...incident }) => ({ ...incident, age: now - at })),
    detail: detail && { ...methodRowOf(detail, recorder, now), settings: settingRowsOf(detail.method) },
  };
}
