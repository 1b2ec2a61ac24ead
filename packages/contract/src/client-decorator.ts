import { ContractError, type Class, type ClientSettings } from '@feign-ts/api';
import { requireLegacyDecorators } from './decorator-target';
import { recordClient } from './metadata';

/**
 * What answers in place of a client when a call fails. It has some or all of the client's methods. Each gets the call's
 * arguments, and may answer with or without a promise.
 */
export type Fallback<Client> = {
  [Name in keyof Client]?: Client[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Result | Awaited<Result>
    : Client[Name];
};

/** Makes a fallback for each failed call, for a fallback that needs to know the error. */
export interface FallbackFactory<Client> {
  /** Gives the fallback for one call. `cause` is the error that the caller would have got. */
  create(cause: Error): Fallback<Client>;
}

/** What `@FeignClient` takes. `name`, `url`, `path` and header values take `${key:default}` placeholders. */
export interface FeignClientOptions<F = unknown, Factory = unknown> extends ClientSettings {
  /** The name of the service to call. Default: none, which is allowed only where there is a `url`. */
  name?: string;
  /** A path that goes before every method's path. Default: none. */
  path?: string;
  /**
   * The client's key in the option `clients`. It tells two clients of one service apart, and unlike the class's name it
   * survives minifying. Default: `name`.
   */
  contextId?: string;
  /**
   * Gives the class whose methods answer when a call fails. It is a function because that class is usually declared
   * later. Default: none.
   */
  fallback?: () => Class<F>;
  /** Gives the class of a {@link FallbackFactory}, in place of `fallback`. Default: none. */
  fallbackFactory?: () => Class<Factory>;
}

/**
 * The compiler's check of a fallback or its factory. It is `unknown` if `Given` fits `Wanted`. Otherwise it is a type
 * that causes a compile error with `Message` in it.
 */
export type FallbackCheck<Given, Wanted, Message extends string> = unknown extends Given
  ? unknown
  : [Given] extends [Wanted]
    ? unknown
    : { [Key in Message]: Wanted };

/** Declares a class as the client of a service. */
export function FeignClient<F = unknown, Factory = unknown>(
  nameOrOptions: string | FeignClientOptions<F, Factory>,
): <Client extends Class>(
  target: Client &
    FallbackCheck<F, Fallback<InstanceType<Client>>, "the fallback's methods do not fit the client's"> &
    FallbackCheck<
      Factory,
      FallbackFactory<InstanceType<Client>>,
      'what the fallbackFactory creates does not fit the client'
    >,
) => void {
  return (target: Class, context?: unknown) => {
    requireLegacyDecorators('FeignClient', context);
    const options = typeof nameOrOptions === 'string' ? { name: nameOrOptions } : (nameOrOptions ?? {});
    const { name = '', path = '', contextId, fallback, fallbackFactory, ...settings } = options;
    const refuse = (problem: string): never => {
      throw new ContractError(problem, { client: target.name });
    };
    if (!name && !('url' in settings)) refuse("@FeignClient needs the service's name, or a url");
    if ([name, path, contextId ?? ''].some((text) => typeof text !== 'string')) {
      refuse("'name', 'path' and 'contextId' of @FeignClient must be strings");
    }
    if (fallback && fallbackFactory) refuse("@FeignClient takes 'fallback' or 'fallbackFactory', not both");
    const classes = { fallback, fallbackFactory } as { fallback?: () => Class; fallbackFactory?: () => Class };
    recordClient(target, { name, path, contextId, ...classes, settings });
  };
}
