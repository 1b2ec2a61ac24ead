import { messageOf, NO_BYTES, systemClock } from '@feign-ts/base';
import type { Call, OutgoingRequest } from '@feign-ts/call';
import { Dialect, isComposed, resolveShape, withoutOptional } from '@feign-ts/values';
import {
  ConfigError,
  ContractError,
  describeClient,
  type Class,
  type Clock,
  type Feign,
  type FeignOptions,
  type FeignResponse,
  type RequestTemplate,
} from 'feign-ts';
import { inspect, isDeepStrictEqual } from 'node:util';
import { offline } from './offline';
import { Replay } from './recordings/replay';
import { responseOf, type ReplyForm } from './replies';
import { bodyOf, see, type SeenRequest } from './seen-request';
import { InjectedFailure, stubOf, type Stub, type StubAnswer } from './stub';

const MAX_LISTED = 20;

/** The name of any method of `Client` that returns a promise, as remote methods do. */
export type RemoteMethodName<Client> = {
  [Name in keyof Client]: Client[Name] extends (...args: never[]) => Promise<unknown> ? Name : never;
}[keyof Client] &
  string;

/** The {@link Stub} of a method, with the types of its arguments and its result. */
export type StubFor<Method> = Method extends (...args: infer Args) => Promise<infer Result>
  ? Stub<Args, Result>
  : never;

/** Answers the calls of real clients, in place of the network. */
export interface Stubs {
  /**
   * Gives options for `createFeign` or `FeignModule` under which the stubs answer every call. They are the given
   * options without discovery and health checks.
   */
  options(options?: FeignOptions): FeignOptions;
  /** Gives the stub of a client's method. */
  method<Client extends object, Name extends RemoteMethodName<Client>>(
    type: Class<Client>,
    name: Name,
  ): StubFor<Client[Name]>;
  /** Gives the stub of a URL whose host is a service's name or an address. A URL without a query fits any query. */
  url(method: string, url: string): Stub;
  /**
   * Answers from a HAR file, by method, path, query and body, wherever no other answer fits. Equal requests get their
   * replies in the recorded order.
   */
  replay(file: string): void;
  /** Every attempt so far, in order. */
  readonly requests: readonly SeenRequest[];
  /** Forgets all answers, recordings and requests. */
  reset(): void;
}

/** Makes stubs for one test. They need no test runner. */
export function createStubs(): Stubs {
  const requests: SeenRequest[] = [];
  const answers: StubAnswer[] = [];
  const add = (answer: StubAnswer): void => void answers.push(answer);
  const replay = new Replay();
  let runtime: Feign;

  async function respond(request: RequestTemplate, clock: Clock): Promise<FeignResponse> {
    const head = see(request, NO_BYTES);
    const fitting = answers.filter((each) => each.left > 0 && each.fits(head));
    const answer = fitting.find(({ left }) => left < Infinity) ?? fitting.at(-1);
    if (answer) answer.left--;
    // A refused connection reads nothing, which leaves a streamed body whole for the next instance.
    const seen = answer?.isRefusal && !request.replayable ? head : see(request, await bodyOf(request));
    requests.push(seen);
    if (!answer) return recorded(request as OutgoingRequest, seen.body);
    if (answer.delay > 0) await wait(answer.delay, clock, request.signal);
    try {
      const { call } = request as OutgoingRequest;

      return responseOf(await answer.give(seen, call), Dialect.of(call.settings));
    } catch (cause) {
      if (cause instanceof InjectedFailure) throw cause.error;
      throw new ContractError(`the stub failed: ${messageOf(cause)}`, { cause });
    }
  }

  function recorded(request: OutgoingRequest, body: Buffer): FeignResponse {
    const response = replay.answer(request, body);
    if (response) return response;
    const nearest = replay.nearest(request, body);
    // This is a ContractError so that no retry, circuit breaker or fallback can hide the missing stub.
    throw new ContractError(
      `no stub ${nearest ? 'or recording ' : ''}answers ${describe(request)}${nearest ? `\n${nearest}` : ''}${listOf(answers, request)}`,
    );
  }

  return {
    options: (options = {}) =>
      offline(options, (feign) => {
        runtime = feign;
        return { transport: (request) => respond(request, options.clock ?? systemClock) };
      }),
    method(type, name) {
      const { methods, settings } = describeClient(type);
      if (!settings.contract && methods.length > 0 && !methods.some((method) => method.name === name)) {
        const names = methods.map((method) => method.name).join(', ');
        throw new ContractError(`only remote methods can be stubbed: ${names}`, {
          client: type.name,
          methodName: name,
        });
      }
      const fits = ({ client, methodName }: SeenRequest): boolean => client === type.name && methodName === name;
      return stubOf({
        name: `${type.name}#${name}`,
        requests,
        add,
        fits,
        reading: (call) => readingOf(call, runtime.client(type)),
      }) as never;
    },
    url: (method, url) =>
      stubOf({ name: `${method} ${url}`, requests, add, fits: matcherOf(method, url), reading: readingOfUrl }),
    replay: (file) => replay.load(file),
    requests,
    reset() {
      replay.clear();
      requests.length = answers.length = 0;
    },
  };
}

function readingOf({ plan, settings }: Call, client: object): ReplyForm {
  const { unwrap, envelope } = settings;
  return { returns: resolveShape(plan.returns, client), unwrap, envelope, dialect: Dialect.of(settings) };
}

/**
 * A URL's stub is given only the body's data, even if the caller reads an entity, a text or a stream. `unwrap` does not
 * wrap that data.
 */
function readingOfUrl({ plan, settings }: Call): ReplyForm {
  const inner = isComposed(plan.returns, 'entity') ? plan.returns.inner : plan.returns;
  const isData =
    !settings.unwrap &&
    plan.traits.delivery === 'whole' &&
    !['text', 'bytes'].includes(withoutOptional(inner) as string);
  return {
    returns: isData && typeof inner === 'object' ? inner : undefined,
    unwrap: undefined,
    envelope: isData && settings.envelope,
    dialect: Dialect.of(settings),
  };
}

function matcherOf(method: string, url: string): (request: SeenRequest) => boolean {
  if (!/^\w+:\/\//.test(url) || !URL.canParse(url)) {
    throw new ConfigError("a stub's URL needs a scheme and a host, as in http://user-service/users/7");
  }
  const wanted = new URL(url);
  const pairsOf = ({ searchParams }: URL): unknown => (searchParams.sort(), [...searchParams]);
  return (request) => {
    const sent = new URL(request.url);
    const isService = wanted.host === request.service.toLowerCase() && wanted.pathname === request.path;
    const isAddress = wanted.host === sent.host && wanted.pathname === sent.pathname;
    const hasQuery = !wanted.search || isDeepStrictEqual(pairsOf(wanted), pairsOf(sent));
    return request.method === method.toUpperCase() && (isService || isAddress) && hasQuery;
  };
}

function describe(request: RequestTemplate): string {
  const { method, url, headers, body } = request.toJSON();
  const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}`);
  return [`${method} ${url} of the service '${request.service}'`, ...lines, ...(body ? [body] : [])].join('\n  ');
}

/** The stubs of the request's own method come first. */
function listOf(answers: readonly StubAnswer[], { client, methodName, call }: OutgoingRequest): string {
  const { redact } = call.settings;
  const isOwn = ({ name }: StubAnswer): number => Number(name === `${client}#${methodName}`);
  const lines = answers
    .toSorted((a, b) => isOwn(b) - isOwn(a))
    .map(({ name, args, left }) => {
      const shown = args.map((arg) => inspect(redact.value(arg), { depth: 4, breakLength: Infinity, compact: true }));
      return `${redact.url(name)}${args.length > 0 ? ` when(${shown.join(', ')})` : ''}${left > 0 ? '' : ', used up'}`;
    });
  const listed = [...new Set(lines)];
  if (listed.length > MAX_LISTED) listed.splice(MAX_LISTED, Infinity, `and ${listed.length - MAX_LISTED} more`);
  return listed.length > 0 ? ['\nThe stubs are:', ...listed].join('\n  ') : '';
}

function wait(delay: number, clock: Clock, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const timer = clock.setTimer(resolve, delay);
    signal.addEventListener('abort', () => (clock.clearTimer(timer), reject(signal.reason)));
  });
}
