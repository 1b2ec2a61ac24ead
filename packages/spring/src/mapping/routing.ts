// Spring Cloud LoadBalancer's ways to narrow the instances, as filters, a rule and an interceptor.
import type { InstanceFilter, Interceptor, RequestTemplate, Rule, ServiceInstance } from 'feign-ts';
import { createHash } from 'node:crypto';

/** Prefers the instances whose metadata has the hint of the request's header, or else of the service. */
export function hintFilter(header: string, hints: Readonly<Record<string, string>>): InstanceFilter {
  const byService = new Map(Object.entries(hints).map(([service, hint]) => [service.toLowerCase(), hint]));
  return function hints(instances, { request, service }) {
    const [given] = [request?.headers[header] ?? []].flat();
    const hint = given?.trim() || (byService.get(service.toLowerCase()) ?? byService.get('default'));
    return hint ? preferring(instances, ({ metadata }) => metadata.hint === hint) : instances;
  };
}

/** Prefers the instance whose id is in the request's cookie. */
export function stickyFilter(cookie: string): InstanceFilter {
  return function stickySession(instances, { request }) {
    const wanted =
      request &&
      cookiesOf(request)
        .find((pair) => pair.startsWith(`${cookie}=`))
        ?.slice(cookie.length + 1);
    return wanted ? preferring(instances, ({ id }) => id === wanted.replace(/^"(.*)"$/, '$1')) : instances;
  };
}

/** Adds a cookie with the chosen instance's id to the request. */
export function instanceCookie(cookie: string): Interceptor {
  return function instanceCookie(request, next) {
    const others = cookiesOf(request).filter((pair) => !pair.startsWith(`${cookie}=`));
    const id = request.instance!.id.toWellFormed().replace(/[^!-:<-~]/gu, encodeURIComponent);
    return next(request.withHeader('cookie', [...others, `${cookie}=${id}`].join('; ')));
  };
}

/** Keeps the `size` instances that rank highest for this process. When one comes or goes, the others stay. */
export function subsetFilter(size: number, processId: string): InstanceFilter {
  const ranks = new WeakMap<ServiceInstance, number>();
  const subsets = new WeakMap<readonly ServiceInstance[], readonly ServiceInstance[]>();
  function rankOf(instance: ServiceInstance): number {
    if (!ranks.has(instance))
      ranks.set(instance, createHash('sha256').update(`${processId} ${instance.id}`).digest().readUIntBE(0, 6));
    return ranks.get(instance)!;
  }
  return function subset(instances) {
    if (instances.length <= size) return instances;
    if (!subsets.has(instances))
      subsets.set(instances, instances.toSorted((a, b) => rankOf(b) - rankOf(a)).slice(0, size));
    return subsets.get(instances)!;
  };
}

/** Keeps calling the same instance of each service for as long as that instance is available. */
export function sameInstanceRule(): Rule {
  const lastIds = new Map<string, string>();
  let turn = process.pid;
  return {
    choose(instances, { service }) {
      const chosen = instances.find(({ id }) => id === lastIds.get(service)) ?? instances[turn++ % instances.length]!;
      lastIds.set(service, chosen.id);
      return chosen;
    },
  };
}

function preferring(
  instances: readonly ServiceInstance[],
  fits: (instance: ServiceInstance) => boolean,
): readonly ServiceInstance[] {
  const fitting = instances.filter(fits);
  return fitting.length > 0 ? fitting : instances;
}

function cookiesOf({ headers }: RequestTemplate): string[] {
  return [headers.cookie ?? []]
    .flat()
    .flatMap((line) => line.split(/;\s*/))
    .filter(Boolean);
}
