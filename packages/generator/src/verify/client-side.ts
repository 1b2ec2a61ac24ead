// What a client's class declares, as endpoints.
import type { Class, Filled, MethodDeclaration, Settings } from '@feign-ts/api';
import { describeClient } from '@feign-ts/contract';
import { joinPaths, parseQuery } from '@feign-ts/request';
import { filledValue, METHOD_SETTINGS, placeholderFiller } from '@feign-ts/settings';
import {
  ANY,
  Dialect,
  isComposed,
  mayBeAbsent,
  outlineOf,
  parseMethodOutline,
  resolveShape,
  type Outline,
  type OutlineUse,
} from '@feign-ts/values';
import { endpointOf, type Endpoint, type OutlinedParameter, type Reply } from './endpoint';
import { outlineOfSchema } from './json-schema';

type WireSettings = Pick<Filled<Settings>, 'dateFormat' | 'timeZone' | 'naming' | 'envelope' | 'unwrap'> & {
  readonly headers?: Readonly<Record<string, unknown>>;
  readonly query?: string | Readonly<Record<string, unknown>>;
};

/** A class, and what a runtime has added to it, if the user gave one of its clients. */
export interface VerifiedClient {
  readonly type: Class;
  readonly live?: {
    readonly service: string;
    /** The URL at which it is called. */
    readonly address: string | undefined;
    readonly methods: ReadonlyMap<
      string,
      { readonly declaration: MethodDeclaration; readonly route: string; readonly settings: WireSettings }
    >;
  };
}

export interface ClientMethod {
  readonly name: string;
  readonly service: string;
  readonly endpoint: Endpoint;
  /** The routes under which the provider may have it. */
  readonly routes: readonly string[];
  /** Whether it was generated, so that its outline is all that the source said. */
  readonly isExact: boolean;
  /** Whether it calls an address that an argument gives. */
  readonly hasNoRoute: boolean;
  readonly settings: WireSettings;
}

const READ: OutlineUse = { ofSchema: outlineOfSchema };
const SENT: OutlineUse = { ...READ, isSent: true };

export function methodsOf({ type, live }: VerifiedClient): ClientMethod[] {
  const client = describeClient(type);
  const owner = Reflect.construct(type, []) as object;
  const declared = live
    ? Array.from(live.methods.values(), ({ declaration }) => declaration)
    : (client.settings.contract?.(client.methods, type) ?? client.methods);
  const [, base = ''] = /^\w+:\/\/[^/?]*([^?]*)/.exec(live?.address ?? client.settings.url ?? '') ?? [];
  return declared.map((method) => {
    const { name, parameters, outline, consumes } = method;
    const known = live?.methods.get(name);
    const settings = known?.settings ?? merged(client.settings, method.settings);
    const dialect = Dialect.of(settings);
    const parsed =
      outline && parseMethodOutline(...outline, { dateFormat: settings.dateFormat, timeZone: settings.timeZone });
    const exact = parsed?.parameters.length === parameters.length ? parsed : undefined;
    const outlined = parameters.map((parameter, index): OutlinedParameter => {
      if (exact) return { ...parameter, ...exact.parameters[index]! };
      const shape = resolveShape(parameter.type, owner);
      const isJson = parameter.kind === 'body' || parameter.kind === 'part';
      const presence = parameter.required ? 'required' : isComposed(shape, 'optional') ? 'optional' : 'unknown';
      return { ...parameter, outline: outlineOf(shape, isJson ? dialect : dialect.forText(), SENT), presence };
    });
    const { unwrap, envelope } = settings;
    const payload = unwrap || (envelope ? envelope.data : undefined);
    const outlineOfReply = (shape: unknown): Outline =>
      typeof payload === 'function'
        ? { kind: 'opaque', why: "a function in 'unwrap' takes it out" }
        : (exact?.reply ?? outlineOf(shape, dialect, READ));
    const reply = replyOf(
      resolveShape(method.returns, owner),
      outlineOfReply,
      typeof payload === 'string' ? payload : undefined,
    );
    const endpoint = endpointOf({
      verb: method.method,
      path: joinPaths(client.path, method.path),
      parameters: outlined,
      consumes,
      headers: settings.headers ?? {},
      query: typeof settings.query === 'string' ? parseQuery(settings.query) : (settings.query ?? {}),
      reply,
    });
    const routes = [endpoint.route, ...(known ? [known.route] : [])];
    return {
      name,
      service: live?.service ?? client.name,
      endpoint,
      routes: [...new Set([...routes.map((route) => joinPaths(base, route)), ...routes])],
      isExact: exact !== undefined,
      hasNoRoute: method.path === '' && parameters.some(({ kind }) => kind === 'url'),
      settings,
    };
  });
}

function merged(outer: Settings, inner: Settings = {}): WireSettings {
  const all = { ...outer, ...inner };
  // A class alone has no `properties`, so these come from the environment.
  const filled = (['dateFormat', 'timeZone', 'naming', 'unwrap'] as const).map(
    (key) => [key, filledValue(METHOD_SETTINGS[key].check, all[key], key, placeholderFiller())] as const,
  );
  return {
    envelope: all.envelope,
    ...Object.fromEntries(filled),
    headers: { ...outer.headers, ...inner.headers },
    query: { ...outer.query, ...inner.query },
  };
}

function replyOf(returns: unknown, outlineOfReply: (shape: unknown) => Outline, payload: string | undefined): Reply {
  if (isComposed(returns, 'entity')) return replyOf(returns.inner, outlineOfReply, payload);
  if (isComposed(returns, 'optional'))
    return { ...replyOf(returns.inner, outlineOfReply, payload), mayBeMissing: true };
  const raw = { outline: ANY, mayBeMissing: false, payload: undefined };
  if (typeof returns === 'string') return { ...raw, kind: returns as 'text' };
  if (isComposed(returns, 'sse') || isComposed(returns, 'ndjson')) {
    const isTyped = returns.inner !== 'text' && returns.inner !== undefined;
    return {
      ...raw,
      kind: returns.kind === 'sse' ? 'events' : 'lines',
      outline: isTyped ? outlineOfReply(returns.inner) : ANY,
    };
  }
  return {
    kind: 'json',
    outline: returns === undefined ? ANY : outlineOfReply(returns),
    mayBeMissing: mayBeAbsent(returns),
    payload,
  };
}
