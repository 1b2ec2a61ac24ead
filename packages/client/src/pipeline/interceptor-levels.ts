// Which interceptors a method has, and how the built-in ones rank against each other and against `headers`.
import { ConfigError, type Interceptor, type InterceptorClass } from '@feign-ts/api';
import { attempted, named } from '@feign-ts/base';
import { OutgoingRequest, type Stage, type Standing } from '@feign-ts/call';
import type { SettingsStack } from '@feign-ts/settings';

/** What the chain knows of a built-in interceptor that sets headers. */
export interface HeaderSource {
  /** Whether it does nothing but fetch and set an Authorization header, which is wasted if another replaces that. */
  readonly onlyAuthorizes: boolean;
  /** Whether it is certain to decide this call's Authorization header. */
  willAuthorize(request: OutgoingRequest): boolean;
  /** Reads what it needs of the caller, when the call starts. */
  onCallStart?(request: OutgoingRequest): void;
}

export interface PlacedInterceptor {
  readonly entry: Interceptor | InterceptorClass;
  readonly standing: Standing;
  readonly source: HeaderSource | undefined;
}

const sources = new WeakMap<object, HeaderSource>();

/** Makes a built-in interceptor. It needs the runtime's own requests, which know who has decided each header. */
export function headerSource(
  name: string,
  source: HeaderSource,
  intercept: (request: OutgoingRequest, next: Parameters<Interceptor>[1]) => ReturnType<Interceptor>,
): Interceptor {
  const interceptor = named<Interceptor>(name, (request, next) => {
    if (request instanceof OutgoingRequest) return attempted(intercept, request, next);
    return Promise.reject(
      new ConfigError(`${name} works only on the requests of a runtime; put it in the setting 'interceptors'`),
    );
  });
  sources.set(interceptor, source);
  return interceptor;
}

/** Gives the interceptors of one kind in order. Those of plugins stand before every level. */
export function interceptorsOf(
  stack: SettingsStack,
  key: 'interceptors' | 'attemptInterceptors',
  ofPlugins: readonly Interceptor[],
): PlacedInterceptor[] {
  const headers = stack.ranked('headers');
  return [{ value: ofPlugins, rank: 0 }, ...stack.ranked(key)].flatMap(({ value: entries, rank }) => {
    const later = headers.flatMap((level) => (level.rank > rank ? Object.entries(level.value) : []));
    const laterHeaders = new Set(later.flatMap(([name, value]) => (value === undefined ? [] : name.toLowerCase())));
    const standing = { rank, laterHeaders };
    return entries.map((entry) => ({ entry, standing, source: sources.get(entry) }));
  });
}

/** Lets the built-in interceptors see whose call it is, before anything can wait. */
export function callStartStage(interceptors: readonly PlacedInterceptor[]): Stage<OutgoingRequest, unknown> | false {
  const readers = interceptors.flatMap(({ source }) => source?.onCallStart ?? []);
  if (readers.length === 0) return false;
  return (request, next) => {
    for (const read of readers) read(request);
    return next(request);
  };
}
