import {
  ConfigError,
  ContractError,
  describeClient,
  FeignClient,
  FormField,
  Get,
  GetMapping,
  Head,
  PathVariable,
  Post,
  RequestBody,
  RequestHeader,
  RequestMapping,
  RequestParam,
  remote,
} from 'feign-ts';
import { inspect } from 'node:util';
import { afterTest, serve, testFeign } from '../../../test/support';
import { Api } from '../../../test/support/fleet';

/** Declares `Bad#find` with the given decorators, and creates its client. */
function create(mapping: any, parameters: (ParameterDecorator | undefined)[], options: any = 'svc') {
  class Bad {}
  const find = Object.defineProperty(() => remote(), 'length', { value: parameters.length });
  const descriptor = { value: find, configurable: true, writable: true };
  parameters.forEach((decorate, index) => decorate?.(Bad.prototype, 'find', index));
  mapping?.(Bad.prototype, 'find', descriptor);
  Object.defineProperty(Bad.prototype, 'find', descriptor);
  FeignClient(options)(Bad);
  return testFeign().client(Bad);
}

describe('a wrong declaration names class, method, parameter and the mend', () => {
  test.each<[string, () => unknown, string]>([
    [
      'a variable with no parameter',
      () => create(Get('/{id}'), []),
      "{id} has no parameter; add one with @PathVariable('id')",
    ],
    [
      'a path variable given as a query parameter',
      () => create(Get('/{id}'), [RequestParam('id')]),
      "{id} has no parameter; add one with @PathVariable('id')",
    ],
    [
      'a path variable with no place',
      () => create(Get('/users'), [PathVariable('id')]),
      "parameter 1 (@PathVariable('id')) has no place in '/users'; add {id} to the path",
    ],
    [
      'an undecorated parameter',
      () => create(Get(), [RequestParam('q'), undefined]),
      'parameter 2 has no place in the request; add @PathVariable, @RequestParam, @RequestBody or another',
    ],
    [
      'two bodies',
      () => create(Post(), [RequestBody(), RequestBody()]),
      'parameter 1 (@RequestBody()) and parameter 2 (@RequestBody()) fill the same place; keep one',
    ],
    [
      'a body beside a form',
      () => create(Post(), [RequestBody(), FormField('a')]),
      "parameter 1 (@RequestBody()) and parameter 2 (@FormField('a')) are two bodies; send the object as a @RequestPart",
    ],
    [
      'a body on HEAD',
      () => create(Head(), [RequestBody()]),
      'parameter 1 (@RequestBody()) is a body, which HEAD cannot have; use @QueryMap',
    ],
    [
      'no mapping',
      () => create(undefined, [RequestParam('q')]),
      'parameter 1 has a decorator, but the method has no mapping; add @Get, @Post or another',
    ],
    [
      'no name',
      () => create(Get(), [(RequestParam as any)()]),
      'parameter 1 (@RequestParam()) needs a name, because parameter names do not exist at run time',
    ],
    [
      'a bad header name',
      () => create(Get(), [RequestHeader('X Y')]),
      "parameter 1 (@RequestHeader('X Y')) has no valid header name",
    ],
    [
      'an unknown format',
      () => create(Get(), [RequestParam('q', { format: 'commas' as any })]),
      "parameter 1 (@RequestParam('q')) has the unknown format 'commas'; use exploded, csv, ssv, tsv, pipes",
    ],
    [
      'an unknown parameter option',
      () => create(Get(), [RequestParam('q', { required: false } as any)]),
      "@RequestParam on parameter 1 has no option 'required'; it takes format, style, explode, type",
    ],
    ['an open brace', () => create(Get('/{id'), []), "the URL template has a '{' that is never closed"],
    [
      'a whole URL as path',
      () => create(Get('http://a.test/x'), []),
      "the path is a whole URL; put the address in the client's 'url'",
    ],
    [
      'options in place of the path',
      () => create(Get({} as any), []),
      "@Get takes the path first: write @Get('', { ... })",
    ],
    [
      'a class that is not loaded yet',
      () => create(Get('', { returns: undefined }), []),
      "'returns' is undefined. Declare its class before the client, and look for a circular import",
    ],
    [
      'an unknown returns',
      () => create(Get('', { returns: 'json' as any }), []),
      "'returns' has 'json' where a class, [class], schema or fields() belongs.",
    ],
  ])('%s', (_title, declare, problem) => {
    expect(declare).toThrow(ContractError);
    expect(declare).toThrow(new Error(`[Bad#find] ${problem}`));
  });

  test('a misspelt option of a decorator', () => {
    expect(() => create(Get('', { retuns: 'text' } as any), [])).toThrow(
      "[Bad#find] retuns is not a setting. Did you mean 'returns'?",
    );
    expect(() => create(Get(), [], { name: 'svc', fallbak: 1 })).toThrow(
      "[Bad] @FeignClient.fallbak is not a setting. Did you mean 'fallback'?",
    );
  });

  test('a missing compiler flag', () => {
    const message = /needs the compiler flag experimentalDecorators/;
    expect(() => (Get('/') as any)(() => {}, { kind: 'method', name: 'find' })).toThrow(message);
    expect(() => (FeignClient('svc') as any)(class {}, { kind: 'class', name: 'Users' })).toThrow(message);
  });

  test('a class that is no client, or has no name', () => {
    expect(() => testFeign().client(class Plain {})).toThrow(
      "[Plain] the class is not a client; add @FeignClient('service-name')",
    );
    expect(() => create(Get(), [], {})).toThrow("[Bad] @FeignClient needs the service's name, or a url");
  });

  test('a fallback given without its thunk', () => {
    expect(() => create(Get(), [], { name: 'svc', fallback: class Spare {} })).toThrow(
      /write fallback: \(\) => YourClass/,
    );
  });
});

test('a plain instance says how to get a client', () => {
  expect(() => new (Api as any)().get()).toThrow(/createFeign\(\.\.\.\)\.client\(YourClient\)/);
});

test('a client is cached, an instance of its class, and safe to await, inspect and destructure', async () => {
  const server = await serve();
  const feign = testFeign({ services: { api: { servers: [server.address] } } });
  const api = feign.client(Api);
  expect(feign.client(Api)).toBe(api);
  expect(api).toBeInstanceOf(Api);
  expect(await api).toBe(api);
  expect(inspect(api)).toBe('Api {}');
  const { get } = api;
  expect(await get()).toEqual({});
  expect(server.requests).toHaveLength(1);
});

test("Spring's spellings map methods, and paths join with one slash", async () => {
  const server = await serve();
  @FeignClient({ url: `${server.url}/base/`, path: 'v1/' })
  abstract class Spellings {
    @GetMapping('a') a(): Promise<unknown> {
      return remote();
    }
    @RequestMapping('/b') b(): Promise<unknown> {
      return remote();
    }
    @RequestMapping({ path: '/c', method: 'propfind' }) c(): Promise<unknown> {
      return remote();
    }
    @RequestMapping('', { method: 'DELETE' }) d(): Promise<unknown> {
      return remote();
    }
  }
  const client = testFeign().client(Spellings);
  for (const name of ['a', 'b', 'c', 'd'] as const) await client[name]();
  expect(server.requests.map(({ method, url }) => `${method} ${url}`)).toEqual([
    'GET /base/v1/a',
    'GET /base/v1/b',
    'PROPFIND /base/v1/c',
    'DELETE /base/v1/',
  ]);
  expect(describeClient(Spellings).methods.map(({ name, path }) => `${name} ${path}`)).toEqual([
    'a a',
    'b /b',
    'c /c',
    'd ',
  ]);
});

describe('placeholders', () => {
  @FeignClient({
    name: '${svc.name:users}',
    url: '${svc.url:}',
    path: '${svc.base-path:${fallback.path:/v1}}',
    headers: { 'X-Key': 'k-${FEIGN_TEST_KEY:none}', 'X-Raw': '\\${kept}' },
  })
  abstract class Placed {
    @Get('/${leaf:things}/{id}') find(@PathVariable('id') id: string): Promise<unknown> {
      return remote(id);
    }
  }

  test('take properties first, then the environment, and never scan an argument', async () => {
    const server = await serve();
    Object.assign(process.env, { FEIGN_TEST_KEY: 'env', SVC_BASE_PATH: '/ignored', SVC_URL: server.url });
    afterTest(() => ['FEIGN_TEST_KEY', 'SVC_BASE_PATH', 'SVC_URL'].forEach((name) => delete process.env[name]));
    await testFeign({ properties: { 'svc.basePath': '/${version}', version: 'v2' } })
      .client(Placed)
      .find('${leaf}{id}');
    expect(server.last()).toMatchObject({
      url: '/v2/things/%24%7Bleaf%7D%7Bid%7D',
      headers: { 'x-key': 'k-env', 'x-raw': '${kept}' },
    });
  });

  test('fall to their defaults, and an empty url leaves the service to its servers', async () => {
    const server = await serve();
    await testFeign({ properties: { svc: { name: 'People' } }, services: { people: { servers: [server.address] } } })
      .client(Placed)
      .find('1');
    expect(server.last().url).toBe('/v1/things/1');
  });

  test('that are unresolved or circular are a ConfigError', () => {
    expect(() => create(Get(), [], '${no.such}')).toThrow(ConfigError);
    expect(() => create(Get(), [], '${no.such}')).toThrow("[Bad] the client's name needs ${no.such}.");
    expect(() => testFeign({ properties: { leaf: '${a}', a: '${leaf}' } }).client(Placed)).toThrow(
      'cycle: leaf -> a -> leaf',
    );
  });
});
