import { messageOf, oneLine } from '@feign-ts/base';
import type { Updates } from '@feign-ts/call';
import { repeat } from '@feign-ts/registry';
import type { FeignOptions } from 'feign-ts';
import { isDeepStrictEqual } from 'node:util';
import { fetchOptions, type Answers, type Asking, type Fetched } from './fetching';
import type { Loader } from './loader';
import { copyOf, withOwnChanges } from './own-changes';

/** Has each runtime that is made from `first` ask the servers again at an interval, and take up what has changed. */
export function refreshing(
  loader: Loader,
  first: Fetched,
  interval: number,
  onWarning: (message: string) => void,
): Updates<FeignOptions> {
  // Users may change the options in place.
  const base = copyOf(first.options);
  return (given, apply, context) => {
    const { clock, logger } = context;
    const own = copyOf(given);
    let { warnings } = first;
    /** The latest answers, even if they could not be turned into options. */
    let seen = first.answers;
    let isDown = first.failures.length > 0;
    let lastFault: string | undefined;
    let fixed = base;

    async function refresh(asking: Asking): Promise<void> {
      const { latest, failure } = await askAgain(seen, asking);
      if (asking.signal.aborted) return;
      if (failure && !isDown)
        logger.warn(oneLine(`Remote settings could not be refreshed: ${failure}. The last good settings stay in use`));
      if (!failure && isDown) logger.info('Remote settings can be refreshed again');
      isDown = failure !== undefined;
      const hasNews = [...latest].some(([id, { value }]) => !isDeepStrictEqual(value, seen.get(id)?.value));
      seen = latest;
      // A change may have failed only because another server was down, so it is tried again at each refresh.
      if (!hasNews && lastFault === undefined) return;
      const next = await fetchOptions(loader, latest, asking);
      if (asking.signal.aborted) return;
      apply(withOwnChanges(base, own, next.options));
      const wanted = next.options;
      for (const name of ['discovery', 'zone'] as const) {
        if (wanted[name] !== fixed[name] && wanted[name] !== base[name])
          logger.warn(`Remote settings have changed the ${name}, which takes a restart`);
      }
      for (const message of [...next.failures, ...next.warnings]) if (!warnings.includes(message)) onWarning(message);
      [seen, warnings, fixed, lastFault] = [next.answers, next.warnings, wanted, undefined];
    }

    let hasWaited = false;
    const step = async (signal: AbortSignal): Promise<number> => {
      try {
        if (hasWaited) await refresh({ clock, signal, retries: false });
      } catch (error) {
        const fault = messageOf(error);
        if (fault !== lastFault && !signal.aborted)
          logger.warn(
            oneLine(`A change of the remote settings is refused: ${fault}. The last good settings stay in use`),
          );
        lastFault = fault;
      }
      hasWaited = true;
      return interval;
    };
    return repeat(context, step, () => {}).stop;
  };
}

/** A question that fails keeps the answer that it had. */
async function askAgain(
  seen: Answers,
  { clock, signal }: Asking,
): Promise<{ latest: Answers; failure: string | undefined }> {
  const latest = new Map(seen);
  let failure: string | undefined;
  const due = [...seen.values()].filter(({ question, value }) => question.isRefreshed || value === undefined);
  await Promise.all(
    due.map(({ question }) =>
      question.ask(clock, signal).then(
        (value) => latest.set(question.id, { question, value }),
        (error: unknown) => (failure ??= messageOf(error)),
      ),
    ),
  );
  return { latest, failure };
}
