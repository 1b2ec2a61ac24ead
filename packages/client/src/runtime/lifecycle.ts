import { MAX_DELAY, reasonOf, type Clock } from '@feign-ts/base';
import { closedError } from '@feign-ts/call';
import { declaredClientKeys } from '@feign-ts/contract';
import type { Runtime } from './runtime';

const CLOSE_TIMEOUT = 5000;

export async function ready(runtime: Runtime): Promise<void> {
  const { levels, services } = runtime;
  if (runtime.running.isClosed) throw closedError();
  levels.checkClientKeys(declaredClientKeys);
  for (const name of levels.serviceNames) {
    const stack = levels.ofService(name);
    if (stack.get('eager') && !services.named(name).isWanted) services.named(name).want([stack]);
  }
  const wanted = [...services].filter(({ isWanted }) => isWanted);
  const work = [...wanted.map((service) => service.ready()), ...runtime.discoveries.startAll()];
  const errors = await settleWithin(runtime.clock, MAX_DELAY, work);
  if (errors.length > 0) throw errors[0];
}

export async function close(
  runtime: Runtime,
  pipelines: () => Iterable<{ close(): void }>,
  timeout = CLOSE_TIMEOUT,
): Promise<void> {
  const { clock, logger } = runtime;
  await runtime.running.close(clock, timeout);
  runtime.incidents?.close();
  for (const pipeline of pipelines()) pipeline.close();
  const errors = await settleWithin(clock, CLOSE_TIMEOUT, [
    ...Array.from(runtime.services, (service) => service.close()),
    ...runtime.discoveries.closeAll(),
    ...(runtime.configuration.plugins ?? []).map(async (plugin) => plugin.close?.()),
  ]);
  for (const error of errors) logger.warn(`Closing was not clean: ${reasonOf(error)}`);
}

/** Gives the errors of `work`. Its timer also holds the process open, which background work does not. */
async function settleWithin(clock: Clock, timeout: number, work: readonly Promise<void>[]): Promise<unknown[]> {
  let timer: unknown;
  const errors = await Promise.race([
    Promise.allSettled(work).then((results) =>
      results.flatMap((result): unknown[] => (result.status === 'rejected' ? [result.reason] : [])),
    ),
    new Promise<unknown[]>((resolve) => {
      timer = clock.setTimer(() => resolve([new Error(`it took longer than ${timeout} ms`)]), timeout);
    }),
  ]);
  clock.clearTimer(timer);
  return errors;
}
