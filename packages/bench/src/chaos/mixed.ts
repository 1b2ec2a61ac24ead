// A seeded run with everything on, in which every reply is checked byte for byte.
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { createFeign, FeignError, withOptions, type Feign, type Interceptor } from 'feign-ts';
import { Child } from '../harness/child';
import { figure } from '../harness/numbers';
import type { MixedServer } from '../servers/mixed-server';
import { originOf } from '../servers/raw-http';
import { bodyOf, drawsOf, pick, piecesOf } from '../servers/seeded';
import { awkward, MADE_UP, THROWN, TRICKS } from './awkward';
import type { Finding, Scenario } from './finding';
import { heapInMegabytes, liveTimers } from './leaks';
import { holds } from './traffic';

const CALLERS = 64;
const CALLS_PER_RUNTIME = 2500;
const TOTAL_TIMEOUT = 1000;
/** The servers share the machine, and a pause of this process is no lateness of the library. */
const SLACK = 500;
const ABORTED = new Error('the caller left');

class Tally {
  calls = 0;
  checked = 0;
  wrong = 0;
  strangeErrors: unknown[] = [];
  slowest = 0;
  attempts = 0;
  reports = 0;
  busyAfterwards = 0;
  openUploads = new Set<Readable>();
  unsentPosts: number[] = [];
}

function runtimeOn(ports: readonly number[][], seed: number, tally: Tally): Feign {
  const numbering: Interceptor = (request, next) => (
    tally.attempts++,
    next(request.withHeader('x-attempt', request.attempt))
  );
  const serversOn = (protocol: number): string[] => ports.map((pair) => originOf(pair[protocol]!));
  const feign = createFeign({
    logIncidents: false,
    random: drawsOf(seed, tally.calls),
    defaults: {
      readTimeout: 300,
      totalTimeout: TOTAL_TIMEOUT,
      hedge: { after: 30 },
      retry: { nextInstance: 2, budget: { ratio: 1 } },
      circuitBreaker: { resetTimeout: 20 },
      maxConnections: 8,
      interceptors: [awkward('call')],
      attemptInterceptors: [numbering, awkward('attempt')],
    },
    services: { http1: { servers: serversOn(0) }, http2: { servers: serversOn(1), http2: 'prior-knowledge' } },
  });
  feign.on('attempt', () => tally.reports++);
  return feign;
}

async function call(feign: Feign, seed: number, id: number, tally: Tally): Promise<void> {
  const draw = drawsOf(seed, id);
  const url = `http://${pick(draw(), { http1: 1, http2: 1 })}/{id}/0`;
  const upload = pick(draw(), { none: 6, bytes: 2, stream: 2 });
  const reading = pick(draw(), { whole: 12, stream: 4, slowly: 2, partly: 1 });
  const controller = new AbortController();
  const abort = draw() < 0.05 ? setTimeout(() => controller.abort(ABORTED), draw() * 40) : undefined;
  const attributes = { call: pick(draw(), TRICKS), attempt: pick(draw(), TRICKS) };
  const rest = withOptions(feign.restTemplate, { signal: controller.signal, attributes });
  const sent = upload === 'none' ? undefined : bodyOf(seed, id, -1);
  const stream = upload === 'stream' ? Readable.from(piecesOf(sent!)) : undefined;
  if (stream) tally.openUploads.add(stream.once('close', () => tally.openUploads.delete(stream)));

  const startedAt = performance.now();
  try {
    const { status, headers, body } = await rest
      .exchange(url, sent ? 'POST' : 'GET', { body: stream ?? sent }, reading === 'whole' ? 'bytes' : 'stream', id)
      .finally(() => (tally.slowest = Math.max(tally.slowest, performance.now() - startedAt)));
    const chunks: Buffer[] = [];
    for await (const chunk of Buffer.isBuffer(body) ? [body] : body) {
      if (reading === 'partly') return;
      chunks.push(chunk as Buffer);
      if (reading === 'slowly') await sleep(1);
    }
    if (status === MADE_UP) return;
    tally.checked++;
    if (!Buffer.concat(chunks).equals(bodyOf(seed, id, Number(headers['x-server'])))) tally.wrong++;
  } catch (error) {
    if (!(error instanceof FeignError) && error !== ABORTED && error !== THROWN) tally.strangeErrors.push(error);
    if (sent && error instanceof FeignError && !error.sent) tally.unsentPosts.push(id);
    // A refusal needs no I/O, so without a pause the callers would starve the event loop.
    await nextTurn();
  } finally {
    clearTimeout(abort);
  }
}

function isIdle(feign: Feign): boolean {
  const { services, methods } = feign.snapshot();
  return [...methods, ...Object.values(services).flatMap(({ instances }) => instances)].every(
    ({ active }) => active === 0,
  );
}

/** Every other runtime is closed under its running calls. The others must first fall idle by themselves. */
async function useRuntime(feign: Feign, seed: number, tally: Tally): Promise<void> {
  const end = tally.calls + CALLS_PER_RUNTIME;
  const isClosedEarly = (end / CALLS_PER_RUNTIME) % 2 === 0;
  const keepCalling = async (): Promise<void> => {
    while (tally.calls < end) {
      const id = ++tally.calls;
      if (isClosedEarly && id === end - CALLERS) void feign.close({ timeout: drawsOf(seed, end)() * 20 });
      await call(feign, seed, id, tally);
    }
  };
  await Promise.all(Array.from({ length: CALLERS }, keepCalling));
  if (!(await holds(() => isIdle(feign), 5 * TOTAL_TIMEOUT))) tally.busyAfterwards++;
  await feign.close();
}

export const mixed: Scenario = async (short, seed) => {
  const total = short ? 10_000 : 200_000;
  const servers = [0, 1, 2].map(() => new Child<MixedServer>(join(__dirname, '..', 'servers', 'mixed-server.js')));
  const ports = await Promise.all(servers.map((server, number) => server.call('start', seed, number)));
  const tally = new Tally();
  let early: number | undefined;
  while (tally.calls < total) {
    await useRuntime(runtimeOn(ports, seed, tally), seed, tally);
    if (tally.calls >= total / 10) early ??= heapInMegabytes();
  }
  const growth = heapInMegabytes() - early!;
  const sockets = async (): Promise<number> =>
    (await Promise.all(servers.map((server) => server.call('connections')))).reduce((sum, count) => sum + count);
  await holds(async () => (await sockets()) + liveTimers() === 0, 3000);
  const left = { sockets: await sockets(), timers: liveTimers(), uploads: tally.openUploads.size };
  return [
    ...findingsOf(tally, await Promise.all(servers.map((server) => server.call('posts'))), short),
    {
      promise: 'no socket, timer or open upload is left, and the heap stays within 10 MB',
      measured: `${left.sockets}, ${left.timers} and ${left.uploads}; ${growth < 0 ? '' : '+'}${growth.toFixed(2)} MB`,
      isKept: left.sockets + left.timers + left.uploads === 0 && Math.abs(growth) <= 10,
    },
  ];
};

function findingsOf(tally: Tally, posts: readonly ReturnType<MixedServer['posts']>[], short: boolean): Finding[] {
  const executed = posts.flatMap((each) => each.executed);
  const distinct = new Set(executed);
  const wrongUploads = posts.reduce((sum, each) => sum + each.wrongUploads, 0);
  const falselyUnsent = tally.unsentPosts.filter((id) => distinct.has(id)).length;
  if (tally.strangeErrors.length > 0) console.error(tally.strangeErrors[0]);
  return [
    {
      promise: 'no wrong or short body is a success, in either direction',
      measured: `${tally.wrong} of ${figure(tally.checked)} replies, in ${figure(tally.calls)} calls; ${wrongUploads} uploads`,
      isKept: tally.wrong + wrongUploads === 0 && tally.checked > tally.calls / 2,
    },
    {
      promise: 'every call settles with a known error or a reply, and every attempt is reported once',
      measured: `${tally.strangeErrors.length} other errors; ${figure(tally.reports)} reports of ${figure(tally.attempts)} attempts`,
      isKept: tally.strangeErrors.length === 0 && tally.reports === tally.attempts,
    },
    ...(short
      ? []
      : [
          {
            promise: `every call settles within its ${TOTAL_TIMEOUT} ms and ${SLACK} more`,
            measured: `at most ${figure(tally.slowest)} ms`,
            isKept: tally.slowest <= TOTAL_TIMEOUT + SLACK,
          },
        ]),
    {
      promise: 'no POST runs twice, and none that ran says sent: false',
      measured: `${executed.length - distinct.size} and ${falselyUnsent} of ${figure(distinct.size)}`,
      isKept: executed.length === distinct.size && falselyUnsent === 0 && distinct.size > 0,
    },
    {
      promise: 'the counts of running calls return to zero',
      measured: `in all but ${tally.busyAfterwards} of ${tally.calls / CALLS_PER_RUNTIME} runtimes`,
      isKept: tally.busyAfterwards === 0,
    },
  ];
}
