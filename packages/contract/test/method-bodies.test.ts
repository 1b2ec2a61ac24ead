// The code around `remote()` runs as it is written.
import { build } from 'esbuild';
import { FeignClient, Get, PathVariable, Post, remote, RequestBody, RequestParam, withOptions } from 'feign-ts';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { json, rejection, reply, serve, testFeign } from '../../../test/support';
import { ROOT } from '../../../test/support/doc-samples';
import { suiteFolder } from '../../../test/support/real-servers';

const doubled: MethodDecorator = (_target, _name, descriptor: PropertyDescriptor) => {
  const inner = descriptor.value;
  descriptor.value = function (this: unknown, id: string) {
    return inner.call(this, id + id);
  };
};

@FeignClient({ name: 'users', fallback: () => Fallback })
abstract class Users {
  @Post('/{id}')
  save(@PathVariable('id') id: string, @RequestBody() user: { name: string; hash?: string }): Promise<any> {
    if (id === 'root') throw new Error('never change root');
    const { hash: _hash, ...safe } = user;
    return remote(id, safe);
  }
  @Get('/{id}')
  async late(@PathVariable('id') id: string): Promise<string> {
    await new Promise(setImmediate);
    const { url, user } = await remote<{ url: string; user: string }>(id);
    return `${url} ${user}`;
  }
  @Get()
  list(@RequestParam('page') page = 1): Promise<any> {
    return remote(page);
  }
  @Get('/{id}')
  @doubled
  wrapped(@PathVariable('id') id: string): Promise<any> {
    return remote(id);
  }
  @Get('/{a}/{b}')
  partial(@PathVariable('a') a: string, @PathVariable('b') b: string): Promise<any> {
    return remote(a + b);
  }
}

class Fallback {
  late(): Promise<string> {
    return remote();
  }
}

async function setUp() {
  const server = await serve(({ url, body, headers }, response) =>
    json(response, { url, body: String(body), user: headers.user }),
  );
  return { server, users: testFeign({ services: { users: { servers: [server.address] } } }).client(Users) };
}

test('a guard refuses, and what is passed to remote() is sent', async () => {
  const { users, server } = await setUp();
  expect((await rejection(users.save('root', { name: 'Ada' }))).message).toBe('never change root');
  expect(server.requests).toEqual([]);
  expect(await users.save('7', { name: 'Ada', hash: 'x' })).toEqual({ url: '/7', body: '{"name":"Ada"}' });
});

test('bodies that wait keep their own view, also side by side', async () => {
  const { users } = await setUp();
  const calls = ['ada', 'bob'].map((user) => withOptions(users, { headers: { user } }).late(user));
  expect(await Promise.all(calls)).toEqual(['/ada ada', '/bob bob']);
});

test("a default value and an inner decorator's wrapper take effect", async () => {
  const { users } = await setUp();
  expect([(await users.list()).url, (await users.wrapped('a')).url]).toEqual(['/?page=1', '/aa']);
});

test("a fallback's own remote() does not make the call again", async () => {
  const { users, server } = await setUp();
  server.handler = reply(500);
  expect([(await rejection(users.late('7'))).status, server.requests.length]).toEqual([500, 1]);
});

test('too few values for remote() are an error', async () => {
  const { users } = await setUp();
  expect((await rejection(users.partial('a', 'b'))).message).toContain(
    "[Users#partial] remote() got 1 of the method's 2 parameters",
  );
});

test('a body that makes no call is refused when the client is made', () => {
  @FeignClient('users')
  abstract class Empty {
    @Get()
    get(): Promise<unknown> {
      return undefined as never;
    }
  }
  expect(() => testFeign().client(Empty)).toThrow("[Empty#get] the method's body never calls remote()");
});

describe('a queue may run a callback in the context of another call', () => {
  const queue = { add: (task: () => any): any => task() };
  const queued: MethodDecorator = (_target, _name, descriptor: PropertyDescriptor) => {
    const inner = descriptor.value;
    descriptor.value = function (this: unknown, ...args: unknown[]) {
      return queue.add(() => inner.apply(this, args));
    };
  };
  function clientWith(method: (id: string) => Promise<any>, below?: MethodDecorator, above?: MethodDecorator) {
    class Api {
      declare find: typeof method;
    }
    Object.defineProperty(Api.prototype, 'find', { value: method, configurable: true, writable: true });
    PathVariable('id')(Api.prototype, 'find', 0);
    const decorators: any = [above, Get('/{id}'), below].filter(Boolean);
    const found = Object.getOwnPropertyDescriptor(Api.prototype, 'find');
    Object.defineProperty(Api.prototype, 'find', Reflect.decorate(decorators, Api.prototype, 'find', found)!);
    FeignClient('api')(Api);
    return async () => {
      const server = await serve(({ url }, response) => json(response, url));
      return testFeign({ defaults: { servers: [server.address] } }).client(Api);
    };
  }

  test.each<[string, (id: string) => Promise<any>, MethodDecorator?]>([
    ['an arrow', (id) => queue.add(() => remote(id))],
    ['a later arrow', async (id) => (await queue.add(() => [1, ')']), queue.add(async () => [await remote(id)]))],
    [
      'a function',
      (id) =>
        queue.add(function () {
          return remote(id);
        }),
    ],
    ['a decorator below the mapping', (id) => remote(id), queued],
  ])('so remote() in %s is refused when the client is made', async (_name, method, below = undefined) => {
    await expect(clientWith(method, below)()).rejects.toThrow('[Api#find] remote() is reached from a callback');
  });

  test('other callbacks, and a decorator above the mapping, are fine', async () => {
    const api = await clientWith(
      async (id) => {
        const upper = (text: string) => text.toUpperCase();
        await queue.add(() => ({ note: 'before remote()' }));
        return remote([...id].map((letter) => upper(letter)).join(''));
      },
      undefined,
      queued,
    )();
    expect(await api.find('ab')).toBe('/AB');
  });

  test('a callback that the source does not show is never sent as another call', async () => {
    let last: Promise<unknown> = Promise.resolve();
    const inTurn = (id: string) => (last = last.catch(() => {}).then(() => remote(id)));
    const api = await clientWith((id) => inTurn(id.trim()))();
    expect((await rejection(api.find('a'))).message).toContain('remote() ran in a callback');
  });
});

test("a helper that keeps the client as its `this` is refused in a view, and is not sent as the client's call", async () => {
  @FeignClient('api')
  abstract class Api {
    readonly prefix = '#';
    readonly arrow = () => this.me();
    readonly bound = this.helper.bind(this);
    readonly label = (id: number) => this.prefix + id;
    @Get('/')
    me(): Promise<unknown> {
      return remote();
    }
    helper() {
      return this.arrow();
    }
  }
  const server = await serve(reply(200, ['me']));
  const api = testFeign({ defaults: { servers: [server.address] } }).client(Api);
  const view = withOptions(api, { headers: { user: 'ada' } });
  for (const name of ['arrow', 'bound', 'helper'] as const) expect(() => view[name]()).toThrow('write it as a method');
  expect([view.label(1), server.requests.length, await api.bound()]).toEqual(['#1', 0, ['me']]);
});

describe('tools that rewrite a body do not change what it means', () => {
  const folder = suiteFolder();
  const source = `
    import { createFeign, FeignClient, Get, PathVariable, remote, RequestObject } from 'feign-ts';
    const other = (a: string) => remote(a + '!');
    @FeignClient('api')
    class Api {
      @Get('/{a}/{b}') swapped(@PathVariable('a') a: string, @PathVariable('b') b: string) { return remote(b, a); }
      @Get('/{a}') async none(@PathVariable('a') _a: string) { return remote(); }
      @Get('/{a}') apart(@RequestObject({ a: 'path' }) { a }: any) { return remote(a); }
      @Get('/{a}') helped(@PathVariable('a') a: string) { return other(a); }
      @Get('/{a}') guarded(@PathVariable('a') a: string) { if (a === 'x') throw 'no'; return remote(a); }
    }
    const transport = async ({ path }) => ({ status: 200, headers: { 'content-type': 'text/plain' }, body: path });
    const api = createFeign({ defaults: { servers: ['a.test'], transport } }).client(Api);
    Promise.all([api.swapped('1', '2'), api.none('3'), api.apart({ a: 4 }), api.helped('5'), api.guarded('x').catch(String)])
      .then((all) => console.log(all.join(' ')));
  `;
  const COUNTER = 'cov_2kq0().f[3]++;cov_2kq0().s[7]++;';

  test.each([
    ['nothing', source, {}],
    ['a minifier', source, { minify: true }],
    ['a target without async', source, { supported: { 'async-await': false } }],
    [
      'coverage counters',
      `const cov_2kq0 = () => ({ f: [], s: [] });${source.replaceAll(') { return remote', `) { ${COUNTER} return remote`)}`,
      {},
    ],
  ])('%s', async (name, contents, options) => {
    const outfile = join(folder.path, `${name}.js`);
    const stdin = { contents, resolveDir: ROOT, loader: 'ts' as const };
    await build({ stdin, outfile, bundle: true, platform: 'node', tsconfig: join(ROOT, 'tsconfig.json'), ...options });
    expect(execFileSync(process.execPath, [outfile], { encoding: 'utf8' })).toBe('/1/2 /3 /4 /5%21 no\n');
  });
});
