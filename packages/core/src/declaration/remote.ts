import { ContractError } from '../api/errors';

/** On a generated client: makes the remote call of a declared method, by name. */
export const INVOKE = Symbol.for('feign-ts:invoke');

export interface Invoker {
  /** `undefined` if a contract has dropped the method. */
  [INVOKE](methodName: string, args: unknown[]): Promise<unknown> | undefined;
}

type Method = (this: unknown, ...args: unknown[]) => unknown;

const declaredMethods = new WeakSet<object>();
const remoteErrors = new WeakSet<object>();

/**
 * The body of a declared method: `return remote(id)`. A generated client never runs it.
 * Passing the parameters only tells the compiler that they are used.
 */
export function remote(..._args: unknown[]): never {
  const error = new ContractError(
    'remote() ran, so this is not a declared method of a generated client. ' +
      'Get the client from createFeign(...).client(YourClient), not from `new`, and give the method a mapping such as @Get',
  );
  remoteErrors.add(error);
  throw error;
}

/** Replaces a declared method's body, so that `super.find()` and other decorators' wrappers reach the service. */
export function declaredMethod(name: string, body: Method): Method {
  function declared(this: unknown, ...args: unknown[]): unknown {
    return (this as Partial<Invoker> | undefined)?.[INVOKE]?.(name, args) ?? body.apply(this, args);
  }
  declaredMethods.add(declared);
  return Object.defineProperties(declared, { name: { value: name }, length: { value: body.length } });
}

export function isDeclaredMethod(method: unknown): boolean {
  return declaredMethods.has(method as object);
}

export function cameFromRemote(error: unknown): boolean {
  return remoteErrors.has(error as object);
}
