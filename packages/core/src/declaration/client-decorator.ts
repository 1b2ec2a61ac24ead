import type { Class } from '../api/declarations';
import { ContractError } from '../api/errors';
import type { ClientSettings } from '../api/settings';
import { requireLegacyDecorators } from './decorator-target';
import { recordClient } from './metadata';

/** Any subset of a client's methods. Each gets the call's arguments, and may answer with or without a promise. */
export type Fallback<Client> = {
  [Name in keyof Client]?: Client[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Result | Awaited<Result>
    : Client[Name];
};

/** Makes a fallback for each failed call. `cause` is the error that the caller would have got. */
export interface FallbackFactory<Client> {
  create(cause: Error): Fallback<Client>;
}

/** What `@FeignClient` takes. `name`, `url`, `path` and header values take `${key:default}` placeholders. */
export interface FeignClientOptions<F = unknown, Factory = unknown> extends ClientSettings {
  /** The service to call. It may be left out where there is a `url`. */
  name?: string;
  /** Put before every method's path. */
  path?: string;
  /** Its key under `clients`. It tells two clients of one service apart, and unlike the class's name it survives minifying. */
  contextId?: string;
  /** Answers when a call fails. It is a function because the class is usually declared later. */
  fallback?: () => Class<F>;
  /** The same, with the cause at hand. */
  fallbackFactory?: () => Class<Factory>;
}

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
