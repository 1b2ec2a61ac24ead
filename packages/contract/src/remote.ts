import { ContractError } from '@feign-ts/api';
import { attempted } from '@feign-ts/base';
import { AsyncLocalStorage } from 'node:async_hooks';
import { readSource, type MethodSource } from './method-source';

/** On a generated client: makes the call of a declared method, by name. */
export const INVOKE = Symbol.for('feign-ts:invoke');

export type Method = (this: unknown, ...args: unknown[]) => unknown;
/** Sends a method's request. */
type Sender = (args: readonly unknown[]) => Promise<unknown>;
/** Runs a method as it was written, with `send` in the place of `remote()`. `count` is the number of its parameters. */
export type Body = (self: unknown, args: readonly unknown[], count: number, send: Sender) => Promise<unknown>;

export interface Invoker {
  /** `undefined` if a contract has dropped the method. */
  [INVOKE](methodName: string, args: unknown[], body: Body | undefined): Promise<unknown> | undefined;
}

/** The body of each declared method, unless it only forwards its parameters. */
const declaredBodies = new WeakMap<object, { readonly body: Body | undefined } & MethodSource>();
const remoteErrors = new WeakSet<object>();

/** What `remote()` does while a body runs. */
let current: Sender | undefined;
/** The same after that body's `await`. Node slows every promise once this is used, so simple bodies do without it. */
const later = new AsyncLocalStorage<Sender | undefined>();

/**
 * Sends the request of the declared method whose body calls it: `return remote(id)`. Pass one value for each parameter,
 * in their order. Code before and after it runs as you wrote it.
 */
export function remote(...args: unknown[]): never;
/** Gives the result a type, for a body that goes on with it: `const user = await remote<User>(id)`. */
export function remote<Result>(...args: unknown[]): Promise<Result>;
export function remote(...args: unknown[]): Promise<unknown> {
  const send = current ?? later.getStore();
  if (send) return inBody(undefined, () => send(args));
  const error = new ContractError(
    'remote() ran in a callback, or this is not a declared method of a generated client. ' +
      'Get the client from createFeign(...).client(YourClient), not from `new`, and give the method a mapping such as @Get',
  );
  remoteErrors.add(error);
  throw error;
}

/** Gives `undefined` for a method that does nothing but `return remote(...)`, which need not be run. */
export function bodyOf(method: Method): Body | undefined {
  const { forwards, namesRemote, hasDefaults, destructures, mayWait } = readSource(method);
  if (forwards && namesRemote && !hasDefaults) return undefined;
  return (self, given, count, send) => {
    let call: Promise<unknown> | undefined;
    const sendPassed: Sender = (passed) => {
      // A minifier or a coverage tool has changed such a body, which must still mean what it meant.
      const isUnchanged = forwards && !hasDefaults && (destructures || passed.every((each) => given.includes(each)));
      if (isUnchanged || passed.length === 0) return (call = send(given));
      if (passed.length >= Math.min(count, given.length)) return (call = send(passed));
      throw new ContractError(
        `remote() got ${passed.length} of the method's ${count} parameters; pass them all, in their order`,
      );
    };
    const run = (): unknown => method.apply(self, given as unknown[]) ?? call;
    return attempted(inBody, sendPassed, forwards || !mayWait ? run : () => later.run(sendPassed, run));
  };
}

/** Calls that start in a body, and the fallbacks that they reach, must not take its `remote()` for their own. */
function inBody<Result>(send: Sender | undefined, work: () => Result): Result {
  const outer = current;
  current = send;
  try {
    return later.getStore() ? later.run(undefined, work) : work();
  } finally {
    current = outer;
  }
}

/** Wraps a declared method, so that `super.find()` and other decorators' wrappers reach the service. */
export function declaredMethod(name: string, method: Method): Method {
  const body = bodyOf(method);
  function declared(this: unknown, ...args: unknown[]): unknown {
    const result = (this as Partial<Invoker> | undefined)?.[INVOKE]?.(name, args, body);
    return result ?? inBody(undefined, () => method.apply(this, args));
  }
  declaredBodies.set(declared, { body, ...readSource(method) });
  return Object.defineProperties(declared, { name: { value: name }, length: { value: method.length } });
}

export function isDeclaredMethod(method: unknown): boolean {
  return declaredBodies.has(method as object);
}

/** Gives the body to run for a remote method. It throws if that could never send the request. */
export function bodyToRun(method: Method): Body | undefined {
  const { body, makesNoCall, callsBack } = declaredBodies.get(method) ?? {
    body: bodyOf(method),
    ...readSource(method),
  };
  if (makesNoCall)
    throw new ContractError("the method's body never calls remote(); write 'return remote(...)' with its parameters");
  // A queue runs one caller's callback in another's async context, where it would be sent as that other call.
  if (callsBack)
    throw new ContractError(
      'remote() is reached from a callback, where it cannot tell whose call it is. Let a helper method without a ' +
        'mapping pass the callback, and call this method in it. A decorator that does so goes above the mapping',
    );
  return body;
}

export function cameFromRemote(error: unknown): boolean {
  return remoteErrors.has(error as object);
}
