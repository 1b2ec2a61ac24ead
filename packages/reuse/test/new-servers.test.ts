import { Get } from 'feign-ts';
import { serve, until, type Handler } from '../../../test/support';
import { callOn } from '../../../test/support/endpoint';

const answer =
  (account: string): Handler =>
  (_request, response) =>
    response.writeHead(200, { 'cache-control': 'max-age=600' }).end(account);

test.each([{ cache: true }, { coalesce: true }])('under %j, other servers give other replies', async (settings) => {
  const held: Parameters<Handler>[] = [];
  const [old, other] = [await serve((...args) => held.push(args)), await serve(answer('bob'))];
  const { feign, call } = callOn({ servers: [old.address], ...settings }, Get('', { returns: 'text' }));
  const running = call();
  await until(() => held.length);
  const undo = feign.configure({ services: { api: { servers: [other.address] } } });
  expect(await call()).toBe('bob');
  (old.handler = answer('ada'))(...held[0]!);
  expect([await running, await call()]).toEqual(['ada', 'bob']);
  undo();
  expect(await call()).toBe('ada');
});

test('a change of another setting keeps the cache', async () => {
  const server = await serve(answer('ada'));
  const { feign, call } = callOn({ servers: [server.address], cache: true }, Get('', { returns: 'text' }));
  await call();
  feign.configure({ services: { api: { servers: [server.address], readTimeout: 5000 } } });
  expect([await call(), server.requests.length]).toEqual(['ada', 1]);
});
