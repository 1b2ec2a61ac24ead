import { isRecord } from '@feign-ts/base';
import type { Call } from '@feign-ts/call';
import { Dialect } from '@feign-ts/values';
import { ConfigError, TimeoutError, type ResponseEntity, type ServerSentEvent } from 'feign-ts';
import type { Readable } from 'node:stream';
import { isDeepStrictEqual } from 'node:util';
import { replyGiving, responseOf, type ReplyForm, type StubbedReply } from './replies';
import type { SeenRequest } from './seen-request';

/**
 * What a stub takes in place of a method's `Result`: its data without methods. A list may stand for a stream of items,
 * and text or bytes for a Readable.
 */
// prettier-ignore
export type StubbedValue<Result> =
  Result extends Date | Uint8Array | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> ? Result
  : Result extends Readable ? Readable | Uint8Array | string
  : Result extends AsyncIterable<infer Item> ? Iterable<StubbedValue<Item>> | AsyncIterable<StubbedValue<Item>>
  : Result extends ResponseEntity<infer Body> ? Omit<StubbedReply, 'body'> & { body: StubbedValue<Body> }
  : Result extends ServerSentEvent<infer Data> ? Partial<Omit<Result, 'data'>> & { data: StubbedValue<Data> }
  : Result extends readonly (infer Item)[] ? readonly StubbedValue<Item>[]
  : Result extends object ? { [Key in keyof Result as Result[Key] extends (...args: never[]) => unknown ? never : Key]: StubbedValue<Result[Key]> }
  : Result;

/** A value of which any field may be left out. */
export type PartOf<Value> = Value extends Date | Uint8Array | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
  ? Value
  : Value extends readonly (infer Item)[]
    ? readonly PartOf<Item>[]
    : Value extends object
      ? { [Key in keyof Value]?: PartOf<Value[Key]> }
      : Value;

/**
 * Says how one method or URL is answered. `when`, `times`, `once` and `after` narrow the answer that follows them.
 * Each answer gives back the stub without those, for the next.
 */
export interface Stub<Args extends readonly unknown[] = readonly unknown[], Result = unknown> {
  /**
   * Limits the next answer to calls whose first arguments fit these. An object literal fits any object that has its
   * fields, at any depth. All else must be equal.
   */
  when(...args: { [Index in keyof Args]?: PartOf<Args[Index]> }): Stub<Args, Result>;
  /**
   * Limits the next answer to this many attempts. Limited answers are used first, in the order in which they were
   * given. After them, the last unlimited answer that fits is used.
   */
  times(count: number): Stub<Args, Result>;
  /** Limits the next answer to one attempt, as `times(1)` does. */
  once(): Stub<Args, Result>;
  /** Delays the next answer by `delay` ms of the runtime's clock. The client's timeouts apply. */
  after(delay: number): Stub<Args, Result>;

  /** Replies so that the method gives this value. The reply goes through the real decoder. */
  returns(value: StubbedValue<Result>): Stub<Args, Result>;
  /** Replies as `returns` does, with a value that a function makes from the call's arguments. */
  answers(answer: (...args: Args) => StubbedValue<Result> | Promise<StubbedValue<Result>>): Stub<Args, Result>;
  /** Replies with a status, or with exactly this reply. */
  replies(
    reply: number | StubbedReply | ((request: SeenRequest) => StubbedReply | Promise<StubbedReply>),
  ): Stub<Args, Result>;
  /** Gives no reply: the connection is `'refused'` with nothing sent, is `'reset'`, or meets its read `'timeout'` at once. */
  fails(how: 'refused' | 'reset' | 'timeout'): Stub<Args, Result>;
  /** Never answers, so that the call ends by a timeout or a signal. */
  hangs(): Stub<Args, Result>;

  /** The attempts so far at this method or URL, whatever answered them. */
  readonly requests: readonly SeenRequest[];
}

/** One answer, and the requests that it is for. */
export interface StubAnswer {
  /** Its method or URL. */
  readonly name: string;
  /** What `when` has asked for. */
  readonly args: readonly unknown[];
  fits(request: SeenRequest): boolean;
  /** How many more attempts it answers. This is `Infinity` unless `times` or `once` limited it. */
  left: number;
  readonly delay: number;
  readonly isRefusal: boolean;
  give(request: SeenRequest, call: Call): StubbedReply | Promise<StubbedReply>;
}

/** What a stub is for, and where its answers go. */
export interface StubTarget {
  readonly name: string;
  readonly requests: readonly SeenRequest[];
  fits(request: SeenRequest): boolean;
  reading(call: Call): ReplyForm;
  add(answer: StubAnswer): void;
}

const FAILURES = {
  refused: (): Error => Object.assign(new Error('the stub refused the connection'), { code: 'ECONNREFUSED' }),
  reset: (): Error => Object.assign(new Error('the stub reset the connection'), { code: 'ECONNRESET' }),
  timeout: (): Error => new TimeoutError('the stub let readTimeout run out', { phase: 'read' }),
};

export function stubOf(
  target: StubTarget,
  narrowing = { args: [] as readonly unknown[], left: Infinity, delay: 0 },
): Stub {
  const { args, left, delay } = narrowing;
  const fits = (request: SeenRequest): boolean =>
    target.fits(request) && args.every((arg, index) => isPartOf(arg, request.args[index]));
  const add = (give: StubAnswer['give'], isRefusal = false): Stub => (
    target.add({ name: target.name, args, fits, left, delay, isRefusal, give }),
    stubOf(target)
  );

  const stub: Stub = {
    when: (...first) => stubOf(target, { ...narrowing, args: first }),
    times: (count) => stubOf(target, { ...narrowing, left: atLeast(1, count, 'times') }),
    once: () => stub.times(1),
    after: (time) => stubOf(target, { ...narrowing, delay: atLeast(0, time, 'after') }),
    returns: (value) => stub.answers(() => value),
    answers: (answer) =>
      add(async (request, call) => {
        const reply = replyGiving(await answer(...request.args), target.reading(call));
        // We cannot know what `envelope.ok` looks for, so it is not asked.
        call.envelopes.noteOk(responseOf(reply, Dialect.of(call.settings)));
        return reply;
      }),
    replies: (reply) =>
      add((request) =>
        typeof reply === 'function' ? reply(request) : typeof reply === 'number' ? { status: reply } : reply,
      ),
    fails(how) {
      if (!Object.hasOwn(FAILURES, how))
        throw new ConfigError(`fails() takes one of ${Object.keys(FAILURES).join(', ')}`);
      return add(() => Promise.reject(new InjectedFailure(FAILURES[how]())), how === 'refused');
    },
    hangs: () => add(() => new Promise(() => {})),
    get requests() {
      return target.requests.filter((request) => target.fits(request));
    },
  };
  return stub;
}

function isPartOf(part: unknown, whole: unknown): boolean {
  if (Array.isArray(part))
    return Array.isArray(whole) && whole.length === part.length && part.every((item, at) => isPartOf(item, whole[at]));
  // Jest's objects come from another realm, and so have another `Object.prototype`.
  const isLiteral = isRecord(part) && !Object.getPrototypeOf(Object.getPrototypeOf(part) ?? part);
  if (!isLiteral) return isDeepStrictEqual(part, whole);
  return isRecord(whole) && Object.entries(part).every(([key, value]) => isPartOf(value, whole[key]));
}

/** Tells a failure that a test asked for from a fault in the test's own code. */
export class InjectedFailure {
  constructor(readonly error: Error) {}
}

function atLeast(least: number, value: number, name: string): number {
  if (!Number.isInteger(value) || value < least) throw new ConfigError(`${name}() takes a whole number from ${least}`);
  return value;
}
