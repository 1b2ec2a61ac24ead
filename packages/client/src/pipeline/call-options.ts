import { ArgumentError, type ParameterValue, type Settings } from '@feign-ts/api';
import { hasToJSON, isCollection, ownTextOf } from '@feign-ts/base';
import type { CallExtras, CallPlan, OutgoingRequest } from '@feign-ts/call';
import { refuseEmptyFilter } from '@feign-ts/request';
import {
  CALL_LEVEL,
  hasFields,
  PER_CALL,
  timeoutsOf,
  validate,
  type CallOptions,
  type SettingsStack,
} from '@feign-ts/settings';
import { copyOfDate } from '@feign-ts/values';
import { types } from 'node:util';

/** The key of the method by which `withOptions` gets a view of a client or of the RestTemplate. */
export const VIEW = Symbol('view');

/** The options of a view, with those that only `withResponse` and `paginate` give. */
export interface ViewLayer extends CallOptions, Pick<CallExtras, 'onReply'> {
  /** The path and query to which one method goes in place of its own. */
  readonly page?:
    { readonly methodName: string; readonly route: string | undefined; readonly link: string } | undefined;
}

export interface Viewable<T> {
  [VIEW](options: ViewLayer): T;
}

/**
 * Gives a view of a client, or of `feign.restTemplate`, whose calls have these options. The original is unchanged, and
 * both share their breakers and limits. A view of a view adds to its options. The options are copied, so a
 * later change to your objects does not reach the view.
 */
export function withOptions<Client extends object>(client: Client, options: CallOptions): Client {
  const viewable = viewableOf(client, 'withOptions');
  validate('call', options, CALL_LEVEL.name);
  return viewable[VIEW](options);
}

export function viewableOf<Client>(client: Client, user: string): Viewable<Client> {
  if ((client as Partial<Viewable<Client>> | undefined)?.[VIEW]) return client as Viewable<Client>;
  throw new ArgumentError(`${user} needs a client from feign.client(), or feign.restTemplate`);
}

/** The merged result of all the `withOptions` calls that made one view. */
export interface MergedOptions extends CallExtras, Pick<ViewLayer, 'headers' | 'query' | 'url' | 'page'> {
  /** `undefined` if they change no setting. */
  readonly settings: Settings | undefined;
}

const NO_OPTIONS: MergedOptions = { settings: undefined };

/** The options of a view. They are merged at its first call, so that a view of a view costs no more than any other. */
export class ViewOptions {
  private own: ViewLayer | undefined;
  private result: MergedOptions | undefined;

  constructor(
    private earlier: ViewOptions | undefined,
    options: ViewLayer,
  ) {
    const { headers, query, attributes, retry, url } = options;
    const own: ViewLayer = (this.own = { ...options });
    // The caller may use the same objects for another user.
    if (headers) own.headers = snapshotOf(headers);
    if (query) own.query = snapshotOf(query);
    if (retry) own.retry = snapshotOf(retry);
    if (attributes) own.attributes = { ...attributes };
    if (url instanceof URL) own.url = url.href;
  }

  get merged(): MergedOptions {
    if (this.result) return this.result;

    const layers = [this.own!];
    let base: ViewOptions | undefined = this.earlier;
    for (; base && !base.result; base = base.earlier) layers.push(base.own!);
    this.own = this.earlier = undefined;
    return (this.result = merge(base?.result, layers.reverse()));
  }
}

/** Copies the fields of an option, and the lists, Dates and objects in them. */
function snapshotOf<Value>(value: Value, depth = 0): Value {
  // No valid option is nested this deeply, and the call refuses one that is.
  if (typeof value !== 'object' || value === null || depth > 3) return value;
  if (types.isDate(value)) return copyOfDate(value) as Value;
  if (isCollection(value)) return Array.from(value, (item) => snapshotOf(item, depth + 1)) as Value;
  if (depth > 0 && (hasToJSON(value) || !hasFields(value))) return (ownTextOf(value) ?? value) as Value;
  const copy = { ...value };
  for (const name in copy) if (typeof copy[name] === 'object') copy[name] = snapshotOf(copy[name], depth + 1);
  return copy;
}

/** Merges options field by field, where the later one wins. All signals are kept, and any of them cancels the call. */
function merge(base: MergedOptions | undefined, layers: readonly ViewLayer[]): MergedOptions {
  let { key, url, onProgress, onReply, page, settings } = base ?? NO_OPTIONS;
  const signals = [...(base?.signals ?? [])];
  for (const layer of layers) {
    ({ key = key, url = url, onProgress = onProgress, page = page } = layer);
    if (layer.onReply) onReply = both(onReply, layer.onReply);
    if (layer.signal) signals.push(layer.signal);
    settings = withSettingsOf(settings, layer);
  }
  const all = base ? [base, ...layers] : layers;
  return {
    signals: signals.length > 0 ? signals : undefined,
    key,
    url,
    onProgress,
    onReply,
    page,
    headers: mergeFields(
      all.map(({ headers }) => headers),
      (name) => name.toLowerCase(),
    ),
    query: mergeFields(all.map(({ query }) => query)),
    attributes: mergeFields(all.map(({ attributes }) => attributes)),
    settings,
  };
}

function both(first: CallExtras['onReply'], second: NonNullable<CallExtras['onReply']>): CallExtras['onReply'] {
  return first ? (...args) => (first(...args), second(...args)) : second;
}

function mergeFields<Fields extends object>(
  objects: readonly (Fields | undefined)[],
  keyOf?: (name: string) => string,
): Fields | undefined {
  if (objects.length === 1) return objects[0];
  const given = objects.filter((each) => each !== undefined);
  if (given.length < 2) return given[0];
  const entries = given.flatMap((each) => Object.entries(each)).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.map(([name, value]) => [keyOf?.(name) ?? name, value])) as Fields;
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

/** A call site mostly gives the same timeout again and again, so each method remembers the plan of its last view. */
const lastViews = new WeakMap<CallPlan, { readonly settings: Settings; readonly plan: CallPlan }>();

export function planUnder(options: MergedOptions | undefined, plan: CallPlan, below: SettingsStack): CallPlan {
  const settings = options?.settings;
  if (!settings) return plan;
  const last = lastViews.get(plan);
  if (last && isSame(last.settings, settings)) return last.plan;
  const stack = below.with(CALL_LEVEL, settings);
  const own = Object.assign({ ...plan }, timeoutsOf(stack, plan.traits.delivery === 'endless'), {
    settings: stack.methodSettings,
  });
  // An object may hold functions of one user, which must not outlive the call.
  if (typeof settings.retry !== 'object') lastViews.set(plan, { settings, plan: own });
  return own;
}

function isSame(one: Settings, other: Settings): boolean {
  for (const name of PER_CALL as ReadonlySet<keyof Settings>) if (one[name] !== other[name]) return false;
  return true;
}

export function requestUnder(options: MergedOptions | undefined, original: OutgoingRequest): OutgoingRequest {
  let request = original;
  if (options?.headers) request = request.withOwnHeaders(definedEntries(options.headers));
  return options?.query ? withViewQuery(request, options.query) : request;
}

export function withViewQuery(request: OutgoingRequest, query: NonNullable<MergedOptions['query']>): OutgoingRequest {
  const entries = definedEntries(query);
  if (request.method === 'DELETE')
    for (const [name, value] of entries) refuseEmptyFilter(value, `the query parameter '${name}'`);
  return request.withQueries(entries);
}

function definedEntries(values: Readonly<Record<string, ParameterValue>>): [string, ParameterValue][] {
  const entries: [string, ParameterValue][] = [];
  for (const name in values) if (values[name] !== undefined) entries.push([name, values[name]]);
  return entries;
}
