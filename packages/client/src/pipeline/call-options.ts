import {
  ArgumentError,
  hasFields,
  type CallExtras,
  type CallPlan,
  type OutgoingRequest,
  type ParameterValue,
  type Settings,
  type SettingsStack,
} from '@feign-ts/core';
import { CALL_LEVEL } from '../settings/levels';
import type { CallOptions } from '../settings/options';
import { timeoutsOf } from '../settings/timeouts';
import { PER_CALL, validate } from '../settings/validate';

/** The key of the method by which `withOptions` gets a view of a client or of the RestTemplate. */
export const VIEW = Symbol('view');

export interface Viewable<T> {
  [VIEW](options: CallOptions): T;
}

/**
 * Gives a view of a client, or of `feign.restTemplate`, whose calls have these options. The original is unchanged, and
 * both share their breakers and limits. A view of a view adds to its options. A view of a client reads your `headers`
 * and `query` objects at each call, so give every view objects of its own.
 */
export function withOptions<Client extends object>(client: Client, options: CallOptions): Client {
  const viewable = client as Partial<Viewable<Client>> | undefined;
  if (!viewable?.[VIEW])
    throw new ArgumentError('withOptions needs a client from feign.client(), or feign.restTemplate');
  validate('call', options, CALL_LEVEL.name);
  return viewable[VIEW](options);
}

/** The merged result of all the `withOptions` calls that made one view. */
export interface MergedOptions extends CallExtras, Pick<CallOptions, 'headers' | 'query' | 'url'> {
  /** `undefined` if they change no setting. */
  readonly settings: Settings | undefined;
}

/** The options of a view. They are merged at its first call, so that a view of a view costs no more than any other. */
export class ViewOptions {
  private own: CallOptions | undefined;
  private result: MergedOptions | undefined;

  constructor(
    private earlier: ViewOptions | undefined,
    options: CallOptions,
  ) {
    const { headers, query, attributes, url } = options;
    // A view of a client keeps the caller's objects, because programs change a header of a long-lived view through them.
    this.own = earlier
      ? {
          ...options,
          headers: headers && { ...headers },
          query: query && { ...query },
          attributes: attributes && { ...attributes },
        }
      : { ...options };
    if (url instanceof URL) this.own.url = url.href;
  }

  get merged(): MergedOptions {
    if (this.result) return this.result;
    if (!this.earlier) return (this.result = mergedOf(this.own!));
    const layers = [this.own!];
    let base: ViewOptions | undefined = this.earlier;
    for (; base && !base.result; base = base.earlier) layers.push(base.own!);
    this.own = this.earlier = undefined;
    return (this.result = merge(base?.result, layers.reverse()));
  }
}

function mergedOf(options: CallOptions): MergedOptions {
  const { signal, key, url, onProgress, headers, query, attributes } = options;
  const settings = withSettingsOf(undefined, options);
  return { signals: signal && [signal], key, url, onProgress, headers, query, attributes, settings };
}

/** Merges options field by field, where the later one wins. All signals are kept, and any of them cancels the call. */
function merge(base: MergedOptions | undefined, layers: readonly CallOptions[]): MergedOptions {
  const all = base ? [base, ...layers] : layers;
  const signals = new Set(base?.signals);
  for (const { signal } of layers) if (signal) signals.add(signal);
  return {
    signals: signals.size > 0 ? [...signals] : undefined,
    key: all.findLast(({ key }) => key !== undefined)?.key,
    url: all.findLast(({ url }) => url !== undefined)?.url,
    onProgress: all.findLast(({ onProgress }) => onProgress !== undefined)?.onProgress,
    headers: mergeFields(
      all.map(({ headers }) => headers),
      (name) => name.toLowerCase(),
    ),
    query: mergeFields(all.map(({ query }) => query)),
    attributes: mergeFields(all.map(({ attributes }) => attributes)),
    settings: layers.reduce(withSettingsOf, base?.settings),
  };
}

function mergeFields<Fields extends object>(
  objects: readonly (Fields | undefined)[],
  keyOf = (name: string): string => name,
): Fields | undefined {
  const given = objects.filter((each) => each !== undefined);
  if (given.length < 2) return given[0];
  const entries = given.flatMap((each) => Object.entries(each)).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.map(([name, value]) => [keyOf(name), value])) as Fields;
}

function withSettingsOf(earlier: Settings | undefined, options: Settings): Settings | undefined {
  let settings = earlier;
  for (const name in options) {
    const value = PER_CALL.has(name) ? options[name as keyof Settings] : undefined;
    if (value === undefined) continue;
    const before = settings?.[name as keyof Settings];
    const own = hasFields(before) && hasFields(value) ? mergeFields([before, value]) : value;
    settings = Object.assign({}, settings, { [name]: own });
  }
  return settings;
}

export function planUnder(options: MergedOptions | undefined, plan: CallPlan, below: SettingsStack): CallPlan {
  if (!options?.settings) return plan;
  const stack = below.with(CALL_LEVEL, options.settings);
  return Object.assign({ ...plan }, timeoutsOf(stack, plan.traits.delivery), { settings: stack.methodSettings });
}

export function requestUnder(options: MergedOptions | undefined, original: OutgoingRequest): OutgoingRequest {
  let request = original;
  if (options?.headers) request = request.withHeaders(definedEntries(options.headers));
  if (options?.query) request = request.withQueries(definedEntries(options.query));
  return request;
}

function definedEntries(values: Readonly<Record<string, ParameterValue>>): [string, ParameterValue][] {
  const entries: [string, ParameterValue][] = [];
  for (const name in values) if (values[name] !== undefined) entries.push([name, values[name]]);
  return entries;
}
