import { date, defineClient, describeClient, filePart, linksOf, optional, route, withOptions } from 'feign-ts';
import { createStubs } from 'feign-ts/testing';
import { reply, serve, testFeign } from '../../../test/support';
import { compile } from '../../../test/support/compile';

class User {
  id!: number;
  name!: string;
}

const UserClient = defineClient(
  {
    name: 'user-service',
    path: '${prefix:/users}',
    fallback: { find: ({ id }) => ({ id: Number(id), name: 'guest' }) },
  },
  {
    find: route('GET /{id:\\d+}?expand={expand}', { returns: optional(User), readTimeout: 500 }),
    save: route('POST /', { body: User, returns: User, args: { key: { in: 'header', name: 'Idempotency-Key' } } }),
    born: route('GET /born/{day}', {
      args: { day: { type: date('yyyy-MM-dd') }, tags: { in: 'query', format: 'csv' } },
      timeZone: 'UTC',
    }),
    logIn: route('POST /session', { args: { user: 'field', session: 'cookie' } }),
    upload: route('PUT /photo', { args: { photo: { in: 'part', filename: 'me.png' } } }),
    ping: route('HEAD'),
  },
);

test('routes fill every place of a request', async () => {
  const server = await serve(reply(200, { id: 7, name: 'Ada' }));
  const users = testFeign({ defaults: { servers: [server.address] } }).client(UserClient);
  expect(await users.find({ id: 7, expand: 'a b' })).toBeInstanceOf(User);
  await withOptions(users, { headers: { 'x-a': 'b' } }).save({ body: { id: 1, name: 'A' }, key: 'k' });
  await users.born({ day: new Date(0), tags: ['a', 'b'] });
  await users.logIn({ user: 'ada', session: 's' });
  await users.upload({ photo: Buffer.from('png') });
  await users.ping();
  expect(server.requests.map((each) => ({ ...each, body: String(each.body) }))).toMatchObject([
    { method: 'GET', url: '/users/7?expand=a%20b' },
    { method: 'POST', url: '/users/', headers: { 'idempotency-key': 'k', 'x-a': 'b' }, body: '{"id":1,"name":"A"}' },
    { url: '/users/born/1970-01-01?tags=a,b' },
    { headers: { cookie: 'session=s' }, body: 'user=ada' },
    { body: expect.stringContaining('filename="me.png"') },
    { method: 'HEAD', url: '/users' },
  ]);
});

test('it is a client like any other: it falls back, is explained, stubbed and extended', async () => {
  class Named extends UserClient {
    async nameOf(id: number) {
      return (await this.find({ id }))?.name;
    }
  }
  const stubs = createStubs();
  const feign = testFeign(stubs.options({ clients: { UserServiceClient: { retry: false } } }));
  stubs.method(UserClient, 'find').replies(500);
  stubs.method(Named, 'find').when({ id: 2 }).returns({ id: 2, name: 'Bo' });
  expect([await feign.client(UserClient).find({ id: 1 }), await feign.client(Named).nameOf(2)]).toEqual([
    { id: 1, name: 'guest' },
    'Bo',
  ]);
  expect(feign.explain(UserClient).find).toMatchObject({
    request: 'GET /users/{id}',
    settings: { readTimeout: { value: 500 }, retry: { value: false } },
  });
  expect(describeClient(UserClient).methods[0].parameters).toMatchObject([
    { kind: 'path', property: 'id' },
    { kind: 'query', property: 'expand' },
  ]);
});

test("a factory gets the cause, and the client's path may have variables", async () => {
  const Client = defineClient(
    {
      name: 'none',
      path: '/{tenant}',
      fallbackFactory: { create: (cause) => ({ get: ({ tenant }) => `${tenant}: ${cause.name}` }) },
    },
    { get: route('GET /') },
  );
  expect(await testFeign().client(Client).get({ tenant: 't' })).toBe('t: NoInstancesError');
});

test.each<[unknown, string]>([
  [route('/users' as never), "[AClient#call] expected a route such as route('GET /users/{id}')"],
  ['GET /', 'expected a route'],
  [route('GET /users/:id'), 'is written as {id}'],
  [route('GET /{id'), "[AClient#call] the URL template has a '{' that is never closed"],
  [
    route('GET /', { args: { a: 'heder' as never } }),
    "the property 'a' needs one of the places path, query, header, cookie, body, queryMap, headerMap, field, part, url. Did you mean 'header'?",
  ],
  [route('GET /', { args: { a: { in: 'header', format: 'csv' } } }), "the property 'a' has no option 'format'"],
  [route('GET /', { args: { a: 'path' } }), "the property 'a' (path) has no place in '/'"],
  [route('POST /', { body: undefined }), "'body' is undefined"],
  [route('GET /', { retuns: User } as never), "retuns is not a setting. Did you mean 'returns'?"],
])('a wrong route %# is refused', (call, message) => {
  expect(() => testFeign().client(defineClient('a', { call } as never))).toThrow(message);
});

test('wrong arguments are compile errors that name the property', () => {
  const using = (code: string) => `
    import { createFeign, defineClient, Get, isHttpError, remote, RequestObject, route } from 'feign-ts';
    class User { id!: number; name!: string; nick?: string; greet() { return this.name; } }
    const users = createFeign().client(defineClient('users', {
      find: route('GET /{id}/{*rest}?expand={expand}', { returns: User, args: { id: { type: Number } } }),
      save: route('POST /', { body: User, args: { key: { in: 'header', required: true } } }),
      list: route('GET /?page={page}', { returns: [User] }),
    }));
    export async function use(error: unknown) { ${code} }`;
  const errors = compile({
    'right.ts': using(`
      const user: User = await users.find({ id: 1, rest: 'a', expand: undefined });
      await users.save({ body: { id: 1, name: '' }, key: 'k' });
      await users.save({ body: user, key: 'k' });
      const all: User[] = await users.list();
      if (isHttpError(error, 404, User)) error.body.greet();
      else if (isHttpError(error, 400)) error.status.toFixed();
      abstract class C { @Get('/{id}') get(@RequestObject({ id: 'path', q: 'query' }) args: { id: number; q?: string }): Promise<void> { return remote(args); } }`),
    'lacking.ts': using("users.find({ rest: 'a' });"),
    'misspelt.ts': using('users.list({ pgae: 1 });'),
    'type.ts': using("users.find({ id: '1', rest: 'a' });"),
    'body.ts': using("users.save({ body: { id: 1 }, key: 'k' });"),
    'result.ts': using('const name: string = await users.list();'),
    'fallback.ts': using(
      "defineClient({ name: 'a', fallback: { get: () => 1 } }, { get: route('GET /', { returns: 'text' }) });",
    ),
    'object.ts': using(
      "abstract class C { @Get() get(@RequestObject({ q: 'query' }) args: { q: string; page: number }): Promise<void> { return remote(args); } }",
    ),
  });
  expect(errors).toEqual({
    'right.ts': [],
    'lacking.ts': [
      expect.stringMatching(
        /Property 'id' is missing in type '{ rest: string; }' but required in type '{ .*id: number;/,
      ),
    ],
    'misspelt.ts': [expect.stringContaining("'pgae' does not exist in type '{ page?:")],
    'type.ts': [expect.stringContaining("Type 'string' is not assignable to type 'number'")],
    'body.ts': [expect.stringContaining("Property 'name' is missing")],
    'result.ts': [expect.stringContaining("Type 'User[]' is not assignable to type 'string'")],
    'fallback.ts': [expect.stringContaining("Type 'number' is not assignable to type 'string | Promise<string>'")],
    'object.ts': [expect.stringContaining('these properties have no place')],
  });
}, 120_000);

test('an argument that would lose its values is refused', async () => {
  const users: any = testFeign().client(UserClient);
  await expect(users.logIn(Promise.resolve({ user: 'a' }))).rejects.toThrow('is a promise or a collection');
  await expect(users.logIn(new Map([['user', 'a']]))).rejects.toThrow('is a promise or a collection');
  await expect(users.save({ id: 1, name: 'A' })).rejects.toThrow("the property 'body' is required");
  const file = filePart('text', {});
  await expect(users.upload({ photo: { file } })).rejects.toThrow('can only be a part');
  await expect(users.save({ body: file })).rejects.toThrow('can only be a part');
  expect(() => linksOf({ headers: {} } as never)).toThrow('linksOf(reply.headers)');
});

test("errors narrow one status at a time, and a schema's body is its input", () => {
  const source = `
    import { createFeign, defineClient, isHttpError, route } from 'feign-ts';
    import { z } from 'zod';
    export function statusOf(error: unknown) {
      if (!isHttpError(error) || isHttpError(error, 404) || isHttpError(error, '5xx')) return 0;
      return error.status;
    }
    const Client = defineClient('a', { put: route('PUT /', { body: z.string().transform((text) => text.length) }) });
    void createFeign().client(Client).put({ body: 'text' });`;
  expect(compile({ 'narrowing.ts': source })).toEqual({ 'narrowing.ts': [] });
});
