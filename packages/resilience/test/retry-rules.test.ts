import { withOptions, type RetrySettings } from 'feign-ts';
import { hang, rejection, reply, until } from '../../../test/support';
import { fleet, heard, refused, simulated } from '../../../test/support/fleet';
import { finish, sleep } from '../../../test/support/load';

/** One instance that gives these statuses in turn. */
function answering(statuses: number[], retry: RetrySettings, totalTimeout?: number) {
  const setup = simulated(['a'], { retry: { nextInstance: 5, ...retry }, totalTimeout });
  const sentAt: number[] = [];
  setup.behaviours.a = () => statuses[sentAt.push(setup.clock.now()) - 1] ?? 200;
  return { ...setup, sentAt };
}

test('when is asked once for each attempt, also for a success', async () => {
  const asked: unknown[] = [];
  const { api } = answering([409, 503, 202], {
    when: ({ response }, usual) => (asked.push([response!.status, usual]), response!.status !== 200),
  });
  await api.get();
  expect(asked).toEqual([
    [409, false],
    [503, true],
    [202, false],
    [200, false],
  ]);
});

test('when can forbid a retry, and cannot repeat a POST or outrun the attempts', async () => {
  const [never, always] = [answering([503], { when: () => false }), answering([503], { when: () => true })];
  await rejection(never.api.get());
  await rejection(always.api.post());
  expect([never.sentAt.length, always.sentAt.length]).toEqual([1, 1]);
  await always.api.get();
  expect(always.sentAt.length).toBe(7);
});

test('when sees the error of an attempt without a reply', async () => {
  const when = jest.fn((_outcome, usual) => usual);
  const { api, behaviours } = simulated(['a', 'b'], { retry: { when } });
  behaviours.a = refused;
  expect(await api.post()).toBe('b');
  expect(when.mock.calls[0]).toEqual([{ error: expect.objectContaining({ code: 'FEIGN_TRANSPORT' }) }, true]);
});

test('a streamed reply that is retried frees its connection', async () => {
  const { feign, servers } = await fleet(
    [(_request, response) => ((servers[0].handler = reply(200, 'done')), response.writeHead(202).write('wait'))],
    {
      maxConnections: 1,
      retry: { when: ({ response }) => response?.status === 202 },
    },
  );
  expect(await (await feign.fetch('http://api/x')).text()).toBe('done');
});

test('delay sets the wait, knowing the usual one, and cannot outlast the deadline', async () => {
  const { api, clock, sentAt } = answering(
    [503, 503, 503],
    { backoff: { jitter: 0 }, delay: (_outcome, usual) => 3 * usual },
    1000,
  );
  expect((await rejection(finish(clock, api.get()))).status).toBe(503);
  expect(sentAt).toEqual([0, 300, 900]);
});

test.each<[string, any]>([
  ['when', () => JSON.parse('')],
  ['when', async () => false],
  ['when', async () => JSON.parse('')],
  ['delay', () => NaN],
  ['delay', () => undefined],
])('a %s that fails gives way to the usual rule, with one warning', async (name, rule) => {
  const { api, feign, sentAt } = answering([503, 503], { [name]: rule });
  await api.get();
  expect([sentAt, feign.warnings]).toEqual([[0, 0, 0], [expect.stringContaining(`retry.${name} threw`)]]);
});

test('no retry is sent with less time than the fastest reply takes', async () => {
  const { api, clock, behaviours, feign } = simulated(['a', 'b'], { totalTimeout: 150 });
  const retries = heard(feign, 'retry');
  let status = 200;
  behaviours.a = behaviours.b = async () => (await sleep(clock, 100), status);
  await finish(clock, Promise.all([api.get(), api.get()]));
  status = 503;
  expect([(await rejection(finish(clock, api.get()))).status, retries]).toEqual([503, []]);
});

test('remainingTime is what is left of the deadline as each attempt starts', async () => {
  const { api, clock, servers } = await fleet([hang, reply(200)], {
    readTimeout: 300,
    attemptInterceptors: [(request, next) => next(request.withHeader('x-left', String(request.remainingTime)))],
  });
  const call = withOptions(api, { totalTimeout: 1000 }).get();
  await until(() => servers[0].requests.length);
  await clock.advance(300);
  await call;
  expect(servers.map((server) => server.last().headers['x-left'])).toEqual(['1000', '700']);
  servers[0].handler = reply(200);
  await withOptions(api, { totalTimeout: false }).get();
  expect(servers[0].last().headers['x-left']).toBe('Infinity');
});

test('a call finds the one instance that answers among hundreds, trying each once and the backups last', async () => {
  const ids = Array.from({ length: 300 }, (_, index) => `i${index}`);
  const { api, behaviours } = simulated(ids.map((id, index) => ({ id, priority: index < 200 ? 0 : 1 })));
  const tried: string[] = [];
  for (const id of ids.slice(0, -1)) behaviours[id] = () => (tried.push(id), refused());
  expect([await api.get(), new Set(tried).size]).toEqual(['i299', tried.length]);
  expect(tried.slice(0, 200).sort()).toEqual(ids.slice(0, 200).sort());
});
