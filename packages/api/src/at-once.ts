import { isPromise, unawaited } from '@feign-ts/base';
import { ConfigError } from './errors';

/** Gives the result of a user's function that cannot be awaited. It throws if that function is async. */
export function atOnce<Result>(result: Result, who: string): Result {
  if (isPromise(unawaited(result))) throw new ConfigError(`${who} must answer at once, but gave a promise`);
  return result;
}
