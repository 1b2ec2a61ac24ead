// What a source offers, as endpoints that can be found by their route.
import { ANY, parseMethodOutline, type Outline } from '@feign-ts/values';
import { distance } from 'fastest-levenshtein';
import { typesOfMethod, type ApiModel, type ClientModel, type MethodModel, type ReplyModel } from '../model/contract';
import { declaredParameters, OutlineWriter } from '../model/outline-writer';
import { reachedFrom, walk, type Definition, type SourcePosition } from '../model/types';
import { assignNames } from '../write/names';
import type { ClientMethod } from './client-side';
import { endpointOf, mediaOf, type Endpoint, type Reply } from './endpoint';

export interface Offer {
  readonly method: MethodModel;
  readonly route: string;
  readonly client: ClientModel;
}

const NO_REPLY: Reply = { kind: 'void', outline: ANY, mayBeMissing: false, payload: undefined };
const VARIABLE = /\{[^}]*\}/g;

export class Provider {
  private readonly definitions = new Map<string, Definition>();
  private readonly texts = new Map<MethodModel, string | undefined>();
  private readonly table: Record<string, string>;
  private readonly offers: readonly Offer[];
  private readonly interfaces: Map<string, Offer[]>;
  private readonly byService = new Map<string, Map<string, Offer[]>>();

  constructor(model: ApiModel) {
    const clients = model.clients.map((client) => ({
      ...client,
      methods: client.methods.flatMap((method) => [
        method,
        ...(method.otherRoutes ?? []).map((route) => ({ ...method, ...route })),
      ]),
    }));
    const methods = clients.flatMap((client) => client.methods);
    const definitions = [...reachedFrom(methods.flatMap(typesOfMethod))];
    const names = assignNames([], definitions, []);
    for (const each of definitions) this.definitions.set(names.get(each)!, each);
    const writer = new OutlineWriter((definition) => names.get(definition)!, model.marksRequired);
    for (const method of methods) this.texts.set(method, writer.ofMethod(method));
    this.table = Object.fromEntries(writer.table());
    const bare = { parameters: [], consumes: undefined, headers: {}, reply: NO_REPLY };
    this.offers = clients.flatMap((client) =>
      client.methods.map((method) => ({ client, method, route: endpointOf({ ...method, ...bare }).route })),
    );
    this.interfaces = byKey(this.offers.filter(({ client }) => !client.controller));
  }

  /** The methods that would answer this one's calls. */
  find(method: ClientMethod): readonly Offer[] {
    const {
      service,
      endpoint: { verb },
      routes,
      isExact,
    } = method;
    const byRoute = this.routesOf(service);
    const same = routes.map((route) => byRoute.get(keyOf(verb, route))).find(Boolean);
    if (same) return same;
    const declared = this.interfacesOf(method);
    const fits = (offer: Offer, route: string): boolean =>
      // A client that was written by hand may have a fixed text where the provider has a variable.
      (!isExact && covers(offer.route, route)) ||
      // Where the context path comes from a server, only the service's own interface shows it.
      (offer.client.controller?.mayHavePrefix === true &&
        declared.length > 0 &&
        covers(offer.route, route.replace(/^\/[^/{]+/, '') || '/'));
    return [...byRoute.values()]
      .flat()
      .filter((offer) => offer.method.verb === verb && routes.some((route) => fits(offer, route)));
  }

  /** The methods on this one's route by which Java calls the service. */
  interfacesOf({ endpoint: { verb }, routes }: ClientMethod): readonly Offer[] {
    return routes.flatMap((route) => this.interfaces.get(keyOf(verb, route)) ?? []);
  }

  nearest({ service, endpoint: { verb, route }, name }: ClientMethod): Offer | undefined {
    let best: { offer: Offer; score: number } | undefined;
    for (const [key, [offer]] of this.routesOf(service)) {
      const isKin = offer!.method.name === name || key.endsWith(route.replace(VARIABLE, '{}'));
      const score = distance(key, keyOf(verb, route)) / (isKin ? 10 : 1);
      if (!best || score < best.score) best = { offer: offer!, score };
    }
    return best?.offer;
  }

  /** A date without a format of its own has the client's, so that only the source's own changes show. */
  endpointOf({ method }: Offer, { settings: { dateFormat, timeZone } }: ClientMethod): Endpoint {
    const outlines = parseMethodOutline(this.table, this.texts.get(method) ?? '()', { dateFormat, timeZone });
    const { verb, path, consumes, takes = [], headers = {}, envelope } = method;
    const parameters = declaredParameters(method).map(({ place, wireName, name, options }, index) => ({
      ...options,
      ...outlines.parameters[index]!,
      kind: place,
      name: wireName ?? name,
    }));
    const reply = { ...replyOf(method.reply, outlines.reply ?? ANY), payload: envelope?.data };
    const endpoint = endpointOf({ verb, path, parameters, consumes, headers, reply });
    const others = mediaOf(takes);
    return {
      ...endpoint,
      media: takes.length > 0 && others.length === 0 ? [] : [...new Set([...endpoint.media, ...others])],
    };
  }

  /** Where a type stands in the source, or one of its fields. */
  originOf(owner: string | undefined, name: string | undefined): SourcePosition | undefined {
    const definition = owner === undefined ? undefined : this.definitions.get(owner);
    if (!definition) return undefined;
    const fields = [...walk(definition.type)].flatMap((part) => (part.kind === 'object' ? part.fields : []));
    return fields.find((field) => field.name === name)?.origin ?? definition.origin;
  }

  private routesOf(service: string): Map<string, Offer[]> {
    const { byService } = this;
    return (
      byService.get(service) ??
      byService.set(service, byKey(offersFor(service.toLowerCase(), this.offers))).get(service)!
    );
  }
}

function byKey(offers: readonly Offer[]): Map<string, Offer[]> {
  const found = new Map<string, Offer[]>();
  for (const offer of offers) {
    const key = keyOfOffer(offer);
    (found.get(key) ?? found.set(key, []).get(key)!).push(offer);
  }
  return found;
}

/**
 * A repository may hold several services, and the interfaces by which they call others. A controller says what is really
 * served, so an interface counts only for a service whose controllers are not there.
 */
function offersFor(service: string, all: readonly Offer[]): Offer[] {
  const serviceOf = ({ client }: Offer): string => client.service.toLowerCase();
  const served = all.filter(({ client }) => client.controller);
  const named = new Set(served.filter(({ client }) => client.controller!.isNamed).map(serviceOf));
  if (named.has(service)) return served.filter((offer) => serviceOf(offer) === service);
  const unnamed = served.filter(({ client }) => !client.controller!.isNamed);
  const unnamedRoutes = new Set(unnamed.map(keyOfOffer));
  // For each service: how many more of its interfaces' routes the controllers without a name have than lack.
  const surplus = new Map<string, number>();
  const declared = all.filter(({ client }) => !client.controller);
  for (const offer of declared)
    surplus.set(
      serviceOf(offer),
      (surplus.get(serviceOf(offer)) ?? 0) + (unnamedRoutes.has(keyOfOffer(offer)) ? 1 : -1),
    );
  const counting = declared.filter((offer) => !named.has(serviceOf(offer)) && surplus.get(serviceOf(offer))! < 0);
  if (!surplus.has(service)) return [...served, ...counting];
  return surplus.get(service)! < 0 ? counting.filter((offer) => serviceOf(offer) === service) : unnamed;
}

function keyOf(verb: string, route: string): string {
  return `${verb} ${route.replace(VARIABLE, '{}')}`;
}

function keyOfOffer({ method, route }: Offer): string {
  return keyOf(method.verb, route);
}

function covers(wide: string, route: string): boolean {
  const [theirs, ours] = [wide, route].map((each) => each.replace(VARIABLE, '{}').split('/')) as [string[], string[]];
  return theirs.length === ours.length && theirs.every((step, index) => step === '{}' || step === ours[index]);
}

function replyOf(reply: ReplyModel, outline: Outline): Reply {
  if (!('inner' in reply)) return { ...NO_REPLY, kind: reply.kind, outline };
  const inner = replyOf(reply.inner, outline);
  return reply.kind === 'optional' ? { ...inner, mayBeMissing: true } : inner;
}
