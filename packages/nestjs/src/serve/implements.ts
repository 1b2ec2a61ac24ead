import { ConfigError, type Class } from 'feign-ts';
import { ServedContract } from './served-contract';

/** What `@Implements` takes. */
export interface ImplementsOptions<Name = string> {
  /**
   * Methods of the contract that get no route here: its helpers, and those that are served elsewhere or by hand.
   * Default: none.
   */
  except?: readonly Name[];
  /** The largest body, in bytes, that is read into memory where Nest's parsers left it unread. Default: 10 MiB. */
  maxBodySize?: number;
}

const MAX_BODY_SIZE = 10 * 1024 * 1024;

/** The name of any method of `Contract` that returns a promise. */
export type AsyncMethodName<Contract> = {
  [Name in keyof Contract]: Contract[Name] extends (...args: never[]) => Promise<unknown> ? Name : never;
}[keyof Contract];

/** Matches an rxjs Observable. The type of its values is taken from `toPromise`. */
type Emitting<Value> = { toPromise(): Promise<Value | undefined>; subscribe: unknown };

// The compiler lets a method take fewer or narrower parameters than its interface. That would hide a changed contract.
// prettier-ignore
type Follows<Written, Declared> =
  Declared extends (...args: infer Args) => Promise<infer Result>
    ? Written extends (...args: Args) => Result | PromiseLike<Result> | Emitting<Result>
      ? Written extends (...args: infer Taken) => unknown
        ? keyof Args extends keyof Taken ? true : false
        : false
      : false
    : false;

/**
 * Those of `Names` for which the controller `Written` has no method, or one whose parameters or result do not fit
 * `Contract`.
 */
export type MismatchedMethodName<Written, Contract, Names extends keyof Contract> = {
  [Name in Names]: Name extends keyof Written
    ? Follows<Written[Name], Contract[Name]> extends true
      ? never
      : Name
    : Name;
}[Names];

/**
 * The compiler's check of `@Implements`. It is `unknown` if there are no `Names`. Otherwise it is a type that causes a
 * compile error, and names those methods.
 */
export type ContractCheck<Names> = [Names] extends [never]
  ? unknown
  : { 'these methods do not follow the contract': Names };

/**
 * Makes a class the controller of a contract. Routes and parameter bindings come from the contract, and values are
 * converted by the `{ type }` option of its parameter decorators. A method that does not follow it is a compile error.
 */
export function Implements<Contract extends object, const Except extends keyof Contract = never>(
  contract: Class<Contract>,
  options: ImplementsOptions<Except> = {},
): <Written extends Class>(
  controller: Written &
    ContractCheck<
      MismatchedMethodName<InstanceType<Written>, Contract, Exclude<AsyncMethodName<Contract>, Except | undefined>>
    >,
) => void {
  const { except = [], maxBodySize = MAX_BODY_SIZE, ...others } = options;
  const [unknownKey] = Object.keys(others);
  if (unknownKey !== undefined) {
    throw new ConfigError(`@Implements has no option '${unknownKey}'; it takes except and maxBodySize`);
  }
  if (!(maxBodySize >= 0)) throw new ConfigError('maxBodySize must be a number of bytes', { key: 'maxBodySize' });
  return (controller: Class) => new ServedContract(contract, controller, except, maxBodySize).decorate();
}
