// The keys of Spring Cloud LoadBalancer's hints, sticky sessions and subsets.
import { BOOLEAN, derived, TEXT, whole, type Found, type Kind, type Outside, type Section } from '@feign-ts/boot';
import { relaxed } from '@feign-ts/settings';
import { hostname } from 'node:os';
import type { LevelBuilder } from './level';
import { hintFilter, instanceCookie, stickyFilter, subsetFilter } from './routing';

export const ROUTING_KEYS = [
  'hint.*',
  'hint-header-name',
  'sticky-session.instance-id-cookie-name',
  'sticky-session.add-service-instance-cookie',
  'subset.size',
  'subset.instance-id',
];
/** The values of `configurations` that are read here, in their relaxed form. */
export const ROUTING_CHOICES = ['requestbasedstickysession', 'subset'];

/**
 * Adds the sticky session and hint filters before the level's zone filter, and the subset filter after it. `blocks` are
 * a service's own keys, if it has any, and the global keys. A filter's keys are enough to turn it on, because Java
 * teams do that in code.
 */
export function readRouting(
  blocks: readonly Section[],
  level: LevelBuilder,
  zoneFilters: readonly unknown[],
  { keep }: Outside,
): void {
  const get = <T>(key: string, kind: Kind<T>): Found<T> | undefined =>
    blocks.map((block) => block.get(key, kind)).find(Boolean);
  const choices = blocks.map((block) => block.at('configurations').items(TEXT)).find((items) => items.length > 0);
  const chosen = (name: string): Found<string> | undefined => choices?.find(({ value }) => relaxed(value) === name);

  const cookie = get('sticky-session.instance-id-cookie-name', TEXT);
  const addsCookie = get('sticky-session.add-service-instance-cookie', BOOLEAN);
  const cookieName = cookie?.value ?? 'sc-lb-instance-id';
  const sticky = derived<unknown, unknown>(
    chosen('requestbasedstickysession') ?? cookie ?? (addsCookie?.value ? addsCookie : undefined),
    () => keep(['sticky', cookieName], () => stickyFilter(cookieName)),
  );
  const isInherited = level.effective('attemptInterceptors') && !blocks[0]!.at('sticky-session').firstEntry();
  if (addsCookie?.value && !isInherited)
    level.set(
      'attemptInterceptors',
      derived(addsCookie, () => [keep(['cookie', cookieName], () => instanceCookie(cookieName))]),
    );

  const header = get('hint-header-name', TEXT);
  const hints = Object.assign({}, ...blocks.toReversed().map((block) => block.record('hint'))) as Record<
    string,
    string
  >;
  const hintEntry = header?.entry ?? blocks.map((block) => block.at('hint').firstEntry()).find(Boolean);
  const headerName = (header?.value ?? 'X-SC-LB-Hint').toLowerCase();
  const hint = hintEntry && {
    entry: hintEntry,
    value: keep(['hint', headerName, hints], () => hintFilter(headerName, hints)),
  };

  const [size, id] = [get('subset.size', whole(1)), get('subset.instance-id', TEXT)];
  const subset = derived<unknown, unknown>(chosen('subset') ?? size ?? id, () =>
    keep(['subset', size?.value, id?.value], () =>
      subsetFilter(size?.value ?? 100, id?.value ?? `${hostname()}:${process.pid}`),
    ),
  );

  const entry = (sticky ?? hint ?? subset)?.entry;
  const filters = [sticky?.value, hint?.value, ...zoneFilters, subset?.value].filter(Boolean);
  // If a service's own `configurations` leave out a filter of the defaults, the service must not inherit that filter.
  const own = level.own('filters') ?? (entry ? { entry } : level.effective('filters'));
  if (own && (entry || level.effective<unknown[]>('filters')!.value.length !== filters.length))
    level.replace('filters', { value: filters, entry: own.entry });
}
