import { Expose, Type } from 'class-transformer';
import {
  bearerAuth,
  entity,
  FeignClient,
  Get,
  oauth2ClientCredentials,
  optional,
  PathVariable,
  Post,
  remote,
  RequestBody,
  sse,
} from 'feign-ts';
import type { FeignOptions, ResponseEntity, ServerSentEvent } from 'feign-ts';
import { createStubs } from 'feign-ts/testing';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { ManualClock, rejection, serve, testFeign, until } from '../../../test/support';
import { compile } from '../../../test/support/compile';
import { runSample } from '../../../test/support/doc-samples';
import { listOf } from '../../../test/support/endpoint';

class User {
  @Expose({ name: 'user_name' }) name!: string;
  @Type(() => Date) born?: Date;
  greet() {
    return `Hello, ${this.name}`;
  }
}

// prettier-ignore
@FeignClient({ name: 'users', fallback: () => UserFallback })
abstract class Users {
  @Get('/users/{id}', { returns: User }) find(@PathVariable('id') id: number): Promise<User> { return remote(id); }
  @Get('/maybe', { returns: optional(User) }) maybe(): Promise<User | undefined> { return remote(); }
  @Post('/users', { returns: entity(User) }) save(@RequestBody() user: object): Promise<ResponseEntity<User>> { return remote(user); }
  @Get('/events', { returns: sse(User) }) events(): Promise<AsyncIterable<ServerSentEvent<User>>> { return remote(); }
  @Get('/export', { returns: 'stream' }) export(): Promise<Readable> { return remote(); }
  @Get('/count') count(): Promise<bigint> { return remote(); }
  async first() { return this.find(1); }
}

class UserFallback {
  find = () => Object.assign(new User(), { name: 'fallback' });
}

function start(options: FeignOptions = {}) {
  const stubs = createStubs();
  const clock = new ManualClock();
  const feign = testFeign(stubs.options({ clock, ...options }));
  return { stubs, clock, feign, users: feign.client(Users), find: stubs.method(Users, 'find') };
}

test('a stubbed value passes the real decoder, in every form of returns', async () => {
  const { stubs, users, find } = start();
  const ada = { name: 'Ada', born: new Date(0) };
  find.returns(ada);
  stubs.method(Users, 'maybe').returns(undefined);
  stubs.method(Users, 'save').returns({ status: 201, headers: { Location: '/users/1' }, body: ada });
  stubs.method(Users, 'events').returns([{ id: '1', data: ada }]);
  stubs.method(Users, 'export').returns('a,b');
  stubs.method(Users, 'count').returns(2n ** 60n);

  expect([await users.find(1), (await users.first()).greet(), await users.maybe()]).toEqual([
    ada,
    'Hello, Ada',
    undefined,
  ]);
  expect(await users.save({})).toMatchObject({ status: 201, headers: { location: '/users/1' }, body: ada });
  expect(await listOf(await users.events())).toMatchObject([{ event: 'message', id: '1', data: ada }]);
  expect([await text(await users.export()), await users.count()]).toEqual(['a,b', 2n ** 60n]);
});

test('an envelope is made where unwrap names its field, and asked for where it is a function', async () => {
  const named = start({ defaults: { unwrap: 'data' } });
  named.find.returns({ name: 'Ada' });
  expect((await named.users.find(1)).name).toBe('Ada');

  const { find, users } = start({ defaults: { unwrap: ({ result }) => result } });
  find.returns({ name: 'Ada' });
  expect((await rejection(users.find(1))).message).toContain('stub this method with replies()');
  find.replies({ body: { result: { user_name: 'Ada' } } });
  expect((await users.find(1)).name).toBe('Ada');
});

test('limited answers come first and in order, and then the last that fits', async () => {
  const { users, find } = start();
  find.returns({ name: 'replaced' }).answers((id) => ({ name: `user ${id}` }));
  find.when(7).returns({ name: 'seven' }).once().returns({ name: 'first' }).times(2).returns({ name: 'next' });
  const names = [];
  for (const id of [7, 7, 7, 7, 8]) names.push((await users.find(id)).name);
  expect(names).toEqual(['first', 'next', 'next', 'seven', 'user 8']);
});

test.each([
  ['refused', { code: 'FEIGN_TRANSPORT', sent: false }],
  ['reset', { code: 'FEIGN_TRANSPORT', sent: true }],
  ['timeout', { code: 'FEIGN_TIMEOUT', phase: 'read', sent: true, client: 'Users' }],
] as const)('the failure %s meets the real retries and fallback', async (how, error) => {
  const { stubs, users, find } = start();
  find.once().fails(how).once().returns({ name: 'retried' }).fails(how);
  expect([(await users.find(1)).name, (await users.find(1)).name]).toEqual(['retried', 'fallback']);
  stubs.method(Users, 'save').fails(how);
  expect(await rejection(users.save({}))).toMatchObject(error);
});

test("a delay runs on the runtime's clock, under the client's timeouts", async () => {
  const { users, find, clock } = start({ defaults: { readTimeout: 100, retry: false } });
  find.once().after(99).returns({ name: 'slow' }).once().after(500).returns({ name: 'late' }).hangs();
  const calls = [users.find(1), users.find(2), users.find(3)];
  await until(() => find.requests.length === 3);
  await clock.advance(100);
  expect([(await Promise.all(calls)).map(({ name }) => name), clock.timers.size]).toEqual([
    ['slow', 'fallback', 'fallback'],
    0,
  ]);
});

test('requests can be inspected as they would have gone out, until a reset', async () => {
  const { stubs, users } = start({ defaults: { interceptors: [bearerAuth('t')] } });
  const save = stubs.method(Users, 'save').replies(409);
  expect((await rejection(users.save({ id: 2n ** 60n }))).status).toBe(409);
  expect(save.requests).toMatchObject([
    { method: 'POST', path: '/users', attempt: 1, headers: { authorization: 'Bearer t' } },
  ]);
  expect([save.requests[0]!.json(), stubs.method(Users, 'find').requests]).toEqual([{ id: 2n ** 60n }, []]);
  stubs.reset();
  expect([stubs.requests.length, (await rejection(users.save({}))).code]).toEqual([0, 'FEIGN_CONTRACT']);
});

test('an unstubbed call, or a stub that throws, fails past retries and fallback', async () => {
  const { users, find } = start({ defaults: { headers: { authorization: 'hunter2' }, fallbackOn: () => true } });
  expect((await rejection(users.find(7))).message).toMatch(
    /^\[Users#find] no stub answers GET http:\/\/instance-1.test\/users\/7 of the service 'users'\n.*authorization: \*\*\*/s,
  );
  const cause = new Error('an assertion failed');
  find.answers(() => Promise.reject(cause));
  expect(await rejection(users.find(7))).toMatchObject({ code: 'FEIGN_CONTRACT', cause });
  expect(find.requests).toHaveLength(2);
});

test('a URL stubs RestTemplate, fetch and a token endpoint', async () => {
  const oauth2 = oauth2ClientCredentials({ tokenUrl: 'https://auth.test/token', clientId: 'a', clientSecret: 'b' });
  const { stubs, feign } = start({ services: { users: { interceptors: [oauth2] } } });
  stubs.url('POST', 'https://auth.test/token').returns({ access_token: 't', token_type: 'Bearer' });
  stubs.url('GET', 'http://users/a').returns([1]);
  stubs.url('get', 'http://Users/a?x=1&y=2').replies(({ headers }) => ({ body: headers.authorization }));
  expect(await feign.restTemplate.getForObject('http://users/a?x=2', [Number])).toEqual([1]);
  expect(await (await feign.fetch('http://users/a?y=2&x=1')).text()).toBe('Bearer t');
});

test("an application's own servers, discovery and health checks are never reached", async () => {
  const server = await serve();
  const discovery = { instances: jest.fn(), start: jest.fn() };
  const services = {
    users: { servers: [server.address], healthCheck: { path: '/' } },
    other: { discovery, eager: true },
  };
  const { feign, users, find, stubs } = start({ discovery, services });
  find.returns({ name: 'Ada' });
  await feign.ready();
  await users.find(1);
  expect([server.connections, discovery.start.mock.calls, stubs.requests.length]).toEqual([0, [], 1]);
});

test('a helper method cannot be stubbed', () => {
  expect(() => createStubs().method(Users, 'first')).toThrow(
    '[Users#first] only remote methods can be stubbed: find, ',
  );
});

test('a wrong method, argument or value is a compile error', () => {
  const uses = [
    "'find').when(1).returns({ name: 'a' })",
    "'fnid')",
    "'find').when('1')",
    "'find').returns({ name: 1 })",
  ];
  const programOf = (use: string) => `
    import { createStubs } from 'feign-ts/testing';
    declare class Users { find(id: number): Promise<{ name: string; greet(): string }> }
    createStubs().method(Users, ${use};`;
  const errors = compile(Object.fromEntries(uses.map((use, index) => [`${index}.ts`, programOf(use)])));
  expect(Object.values(errors).map(({ length }) => length)).toEqual([0, 1, 1, 1]);
}, 120_000);

test('the sample in the docs runs', async () => {
  expect(await runSample('docs/testing.md', 'stubs').survivesAnOutage()).toEqual(['1 /users/7', '2 /users/7']);
});

test('`when` fits a part of an object, and a miss lists the stubs that exist, masked', async () => {
  const stubs = createStubs();
  const users = testFeign(stubs.options()).client(Users);
  stubs.url('GET', 'http://users/other').replies(200);
  const save = stubs.method(Users, 'save');
  save.when({ address: { city: 'Rome' }, tags: [{ id: 1 }], born: new Date(5) }).replies({ status: 201, body: {} });
  save.when({ password: 'hunter2' }).once().replies({ status: 202, body: {} });
  const user = { name: 'Ada', address: { city: 'Rome', zip: '1' }, tags: [{ id: 1, text: 'a' }], born: new Date(5) };
  expect([(await users.save(user)).status, (await users.save({ password: 'hunter2' })).status]).toEqual([201, 202]);
  for (const other of [{ tags: [] }, { born: new Date(6) }, { address: undefined }]) {
    const { message } = await rejection(users.save({ ...user, ...other }));
    expect(message.split('The stubs are:\n  ')[1].split('\n  ')).toEqual([
      expect.stringContaining("Users#save when({ address: { city: 'Rome' }"),
      "Users#save when({ password: '***' }), used up",
      'GET http://users/other',
    ]);
  }
});
