import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { deadAddress, json, rejection, reply, serve } from '../../../test/support';
import { ROOT } from '../../../test/support/doc-samples';
import { difference } from '../../../test/support/differences';
import { NACOS_VERSIONS, NacosStandIn } from '../../discovery/test/stand-ins/nacos';
import { ConfigServerStandIn } from './config-server';
import { fetchFiles, fetchLines, writeFiles } from './support';

const NAME = 'spring.application.name=shop';
const valuesOf = (properties: any, keys: string) => [...keys].map((key) => properties[key]);

describe('Config Server', () => {
  async function start(files: ConfigServerStandIn['files'] = { shop: { a: 'remote' } }) {
    const config = new ConfigServerStandIn(files);
    const server = await serve(config.handle);
    return { config, server, url: server.url, paths: () => server.requests.map(({ url }) => url) };
  }

  const FILES = {
    application: { a: 'shared', b: 'shared', c: 'shared' },
    shop: { b: 'shop', c: 'shop', d: 'shop', 'ribbon.ReadTimeout': '${t}' },
    'shop-prod': { d: 'shop-prod', e: 'shop-prod' },
  };
  const fetchUnder = (asking: string) =>
    fetchFiles(
      {
        'application.properties': `${NAME}\n${asking}\na=local\nt=7`,
        'application-prod.properties': 'c=local-prod\nd=local-prod',
      },
      { profiles: 'prod', env: { E: 'env' } },
    );

  test("an import stands in Spring's order, and names its source without the repository's password", async () => {
    const { url, paths } = await start(FILES);
    const { properties, sources, defaults, warnings } = await fetchUnder(`spring.config.import=configserver:${url}`);
    expect(valuesOf(properties, 'abcde')).toEqual(['shared', 'shop', 'local-prod', 'shop-prod', 'env']);
    expect([defaults, paths(), warnings]).toEqual([{ readTimeout: 7 }, ['/shop/default', '/shop/prod'], []]);
    expect(sources['defaults.readTimeout'].file).toBe('configserver:https://***@git.test/config.git/shop.yml');
  });

  test.each([
    [{}, ['shared', 'shop', 'shop-prod']],
    [{ 'spring.cloud.config.override-system-properties': false }, ['shared', 'shop', 'env']],
    [{ 'spring.cloud.config.override-none': true }, ['local', 'local-prod', 'env']],
  ])('under the bootstrap keys it beats all, unless it says %j', async (keys, expected) => {
    const { url } = await start({ ...FILES, application: { ...FILES.application, ...keys } });
    expect(valuesOf((await fetchUnder(`spring.cloud.config.uri=${url}`)).properties, 'ace')).toEqual(expected);
  });

  test.each([
    ['configserver:<url>,configtree:<here>secrets/', 'secret'],
    ['configserver:<url>,optional:file:<here>.env[.properties]', 'env file'],
    ['configtree:<here>secrets/,configserver:<url>', 'remote'],
  ])('of the imports %s, the later wins', async (imports, a) => {
    const lines = `${NAME}\nspring.config.import=${imports.replace('<url>', (await start()).url)}`;
    const files = { 'application.properties': lines, 'secrets/a': 'secret', '.env': 'a=env file' };
    expect((await fetchFiles(files, { profiles: 'prod' })).properties.a).toBe(a);
  });

  test('what it also gives without a profile keeps the lower place, whatever it is called', async () => {
    const { server, url } = await start();
    const [own, shared] = [
      { name: 'config-prod/shop.yml', source: { a: 'own', b: 'own' } },
      { name: 'application.yml', source: {} },
    ];
    const ofProfile = { name: 'application.yml (document #1)', source: { a: 'document' } };
    server.handler = ({ url }, response) =>
      json(response, { propertySources: url.endsWith('prod') ? [own, ofProfile, shared] : [own, shared] });
    const files = {
      'application.properties': `spring.config.import=configserver:${url}`,
      'application-prod.properties': 'b=local',
    };
    expect(valuesOf((await fetchFiles(files, { profiles: 'prod' })).properties, 'ab')).toEqual(['document', 'local']);
  });

  test("neither the default profile nor the default label leaks into a profile's", async () => {
    const { config, url } = await start({ shop: { a: 'main' }, 'shop-default': { b: 'default' } });
    config.labels.next = { ...config.files, shop: { a: 'next' } };
    const files = {
      'a.properties': `${NAME}\nspring.config.import=configserver:${url}`,
      'a-prod.yml': 'spring.cloud.config.label: next',
    };
    expect(valuesOf((await fetchFiles(files, { profiles: 'prod' })).properties, 'ab')).toEqual(['next', undefined]);
  });

  describe('beside a bootstrap file', () => {
    async function fetchBoth(
      asking: string,
      application: string,
      files: ConfigServerStandIn['files'] = FILES,
      profiles?: string,
    ) {
      const { url, paths } = await start(files);
      const both = { 'bootstrap.properties': `${NAME}\nt=7\n${asking}${url}`, 'application.properties': application };
      return { ...(await fetchFiles(both, { env: { A: 'env' }, profiles }, Object.keys(both))), paths: paths() };
    }
    const URI = 'spring.cloud.config.uri=';

    test('an import there wins over the other files and the environment', async () => {
      const { properties } = await fetchBoth('spring.config.import=configserver:', 'b=local', FILES, 'prod');
      expect(valuesOf(properties, 'abd')).toEqual(['shared', 'shop', 'shop-prod']);
    });

    test.each([`${URI}http://127.0.0.1:1`, 'spring.profiles.active=prod'])('%s comes too late', async (line) => {
      const { paths, warnings } = await fetchBoth(URI, line);
      expect([paths, warnings]).toEqual([
        ['/shop/default'],
        [expect.stringMatching(/^application.*move it to the bootstrap file/)],
      ]);
    });

    test('the other files may still say what to ask for', async () => {
      expect(await fetchBoth(URI, 'spring.cloud.config.profile=prod')).toMatchObject({
        paths: ['/shop/prod'],
        warnings: [],
      });
    });

    test('a profile that the server includes, and has not added, is asked for', async () => {
      difference('a profile that Config Server includes');
      const files = { ...FILES, shop: { 'spring.profiles.include': 'eu' }, 'shop-eu': { d: 'eu' } };
      const { properties, paths } = await fetchBoth(URI, '', files, 'prod');
      expect([properties.d, paths]).toEqual(['eu', ['/shop/prod', '/shop/prod,eu']]);
    });
  });

  test('it may choose a profile, and is then asked for that', async () => {
    const { url, paths } = await start({ shop: { 'spring.profiles.active': 'eu' }, 'shop-eu': { a: 'eu' } });
    const { properties } = await fetchLines([NAME, `spring.config.import=configserver:${url}`]);
    expect([properties.a, paths()]).toEqual(['eu', ['/shop/default', '/shop/eu']]);
  });

  test('tries labels and URIs in turn, each with its credentials', async () => {
    const [{ config, server, paths }, down] = [await start(), await serve(reply(500))];
    Object.assign(config, { login: 'user:p@ss%' }).labels['feature/x'] = { 'a-b': { a: 'label' } };
    const { properties, warnings } = await fetchLines([
      `spring.config.import=configserver:${down.url},${server.url}`,
      ...['name=a', 'profile=b', 'label=gone,feature/x', 'password=p@ss%', 'token=t', 'headers.x-a=1', 'labell=x'].map(
        (key) => `spring.cloud.config.${key}`,
      ),
    ]);
    expect([properties.a, paths()]).toEqual(['label', ['/a/b/gone', '/a/b/feature(_)x']]);
    expect(server.last().headers).toMatchObject({ 'x-config-token': 't', 'x-a': '1' });
    expect(warnings).toEqual([expect.stringContaining("Did you mean 'label'")]);
  });

  test('a server that is down fails the load, unless it is optional and not fail-fast', async () => {
    const url = `http://u:hunter2@${await deadAddress()}`;
    const error = await rejection(fetchLines([`spring.config.import=configserver:${url}`]));
    expect(error).toMatchObject({ code: 'FEIGN_CONFIG', line: 1, message: expect.stringContaining('ECONNREFUSED') });
    const { warnings } = await fetchLines([`spring.config.import=optional:configserver:${url}`]);
    expect(warnings).toEqual([expect.stringContaining('an optional source')]);
    expect(error.message + warnings).not.toContain('hunter2');
    await rejection(fetchLines([`spring.config.import=optional:configserver:${url}?fail-fast=true&max-attempts=1`]));
  });

  test('fail-fast retries', async () => {
    const { config, server, url } = await start();
    server.handler = (request, response) =>
      (server.requests.length < 3 ? reply(503) : config.handle)(request, response);
    const keys = [`uri=${url}`, 'fail-fast=true', 'retry.initial-interval=1'].map(
      (key) => `spring.cloud.config.${key}`,
    );
    expect([(await fetchLines([NAME, ...keys])).properties.a, server.requests.length]).toEqual(['remote', 3]);
  });

  test('keeps every digit, and reads values with their origin', async () => {
    const { server, url } = await start();
    server.handler = reply(
      200,
      '{"propertySources":[{"name":"x","source":{"a":9007199254740993,"b":{"value":1.10,"origin":"1:2"},"c":"\\" 5"}}]}',
    );
    expect(valuesOf((await fetchLines([`spring.config.import=configserver:${url}`])).properties, 'abc')).toEqual([
      '9007199254740993',
      '1.10',
      '" 5',
    ]);
  });

  const sourceOf = (source: object) => reply(200, { propertySources: [{ name: 'x', source }] });
  const HEADER = 'feign.client.config.a.defaultRequestHeaders.key';
  test.each([
    [reply(200, '<html>hunter2'), 'not JSON'],
    [reply(200, { status: 'UP' }), 'not a list of property sources'],
    [reply(500, { message: 'cannot parse password: hunter2' }), 'answered 500'],
    [sourceOf({ a: 'x'.repeat(2 ** 20) }), 'larger than 1048576 bytes'],
    [sourceOf({ ['k'.repeat(2000)]: 1 }), 'limit of 1024'],
    [sourceOf({ 'ribbon.ReadTimeout': 'hunter2' }), 'configserver:x: ribbon.ReadTimeout must be a time'],
    [sourceOf({ [`invalid.${HEADER}`]: '<n/a>' }), 'could not be decrypted'],
    [sourceOf({ [HEADER]: '{cipher}hunter2' }), 'is encrypted'],
  ])('refuses a bad reply without quoting it: %#', async (handler, problem) => {
    const { message } = await rejection(
      fetchLines([`spring.config.import=configserver:${(await serve(handler)).url}`]),
    );
    expect([message.includes(problem), message.includes('hunter2')]).toEqual([true, false]);
  });

  test('a process waits for the load, and a refresh does not keep it alive', async () => {
    const { server, url } = await start();
    const { handler } = server;
    server.handler = (request, response) => setTimeout(() => handler(request, response), 50);
    const file = `${writeFiles({ 'a.properties': `${NAME}\nspring.config.import=configserver:${url}` })}a.properties`;
    const script = `require('./packages/spring/src').fetchSpringConfig(${JSON.stringify(file)}, { refresh: true }).then((options) => {
      require('./packages/client/src').createFeign(options);
      console.log(options.properties.a);
    })`;
    const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', '-e', script], {
      cwd: ROOT,
      timeout: 25_000,
      env: { PATH: process.env.PATH },
    });
    expect(stdout).toBe('remote\n');
  });
});

describe.each(NACOS_VERSIONS)('Nacos %s', (version) => {
  async function start(configs: Record<string, string>) {
    const nacos = new NacosStandIn(version);
    for (const [key, text] of Object.entries(configs)) nacos.configs.set(key, text);
    const server = await serve(nacos.handle);
    return { nacos, server, address: `spring.cloud.nacos.server-addr=${server.address}` };
  }

  test('an import reads exactly its data id', async () => {
    const { address } = await start({
      '/DEFAULT_GROUP/shop.yml': 'a: 远程\nb: shop\nc: shop\nribbon.ReadTimeout: 5',
      '/DEFAULT_GROUP/shop-prod.yml': 'a: sibling',
      '/G/more': 'c=more',
    });
    const imports = 'nacos:shop.yml,nacos:more?group=G&preference=remote,optional:nacos:none.yml';
    const { properties, sources, warnings } = await fetchFiles(
      {
        'application.properties': `${address}\nspring.cloud.nacos.config.namespace=public\nspring.config.import=${imports}\na=local`,
        'application-prod.properties': 'b=prod\nc=prod',
      },
      { profiles: 'prod' },
    );
    expect(valuesOf(properties, 'abc')).toEqual(['远程', 'prod', 'more']);
    expect(sources['defaults.readTimeout']).toMatchObject({ file: 'nacos:DEFAULT_GROUP/shop.yml', line: 4 });
    expect(warnings).toEqual([]);
    expect(await rejection(fetchLines([address, 'spring.config.import=nacos:none.yml']))).toMatchObject({
      code: 'FEIGN_CONFIG',
      message: expect.stringContaining('DEFAULT_GROUP/none.yml, which Nacos does not have'),
    });
  });

  test('an import takes the namespace and the group that it shares with discovery, unless it has its own', async () => {
    const { address } = await start({ 'dev/G/shop': 'a=shared', 'own/H/shop': 'a=own' });
    const lines = [
      address,
      'spring.config.import=nacos:shop',
      'spring.cloud.nacos.namespace=dev',
      'spring.cloud.nacos.group=G',
    ];
    const own = ['spring.cloud.nacos.config.namespace=own', 'spring.cloud.nacos.config.group=H'];
    expect([(await fetchLines(lines)).properties.a, (await fetchLines([...lines, ...own])).properties.a]).toEqual([
      'shared',
      'own',
    ]);
  });

  test('JSON may have comments, and XML is skipped with a warning where it is optional', async () => {
    const { address } = await start({
      '/DEFAULT_GROUP/a.json': '{ // it\'s "one"\n  "a": "http://a/*b*/", /* two\n */ "b": 2 // last\n}',
      '/DEFAULT_GROUP/b.xml': '<c>3</c>',
    });
    const { properties, warnings } = await fetchLines([
      address,
      'spring.config.import=nacos:a.json,optional:nacos:b.xml',
    ]);
    expect([valuesOf(properties, 'ab'), warnings]).toEqual([
      ['http://a/*b*/', '2'],
      [expect.stringContaining('b.xml, which is skipped')],
    ]);
    expect((await rejection(fetchLines([address, 'spring.config.import=nacos:b.xml']))).message).toContain('only YAML');
  });

  test('the bootstrap keys read shared, extension, own and profile ids in that order, with one login', async () => {
    const { nacos, address } = await start({
      'dev/DEFAULT_GROUP/shared.json': '{"a": "shared", "b": "shared"}',
      'dev/X/ext.properties': 'b=ext\nc=ext',
      'dev/G/shop': 'c: bare\nd: bare',
      'dev/G/shop.yaml': 'd: own\ne: own',
      'dev/G/shop-prod.yaml': 'e: prod',
    });
    nacos.login = 'u:p';
    const keys = [
      'namespace=dev',
      'group=G',
      'file-extension=yaml',
      'username=u',
      'password=p',
      'shared-configs[0]=shared.json',
      'extension-configs[0].data-id=ext.properties',
      'extension-configs[0].group=X',
    ];
    const { properties, warnings } = await fetchLines(
      [NAME, address, 'a=local', ...keys.map((key) => `spring.cloud.nacos.config.${key}`)],
      { profiles: 'prod' },
    );
    expect([valuesOf(properties, 'abcde'), warnings, nacos.logins]).toEqual([
      ['shared', 'ext', 'bare', 'own', 'prod'],
      [],
      1,
    ]);
  });

  test('a wrong path, a bad document and a large one are errors', async () => {
    const { address } = await start({
      '/DEFAULT_GROUP/bad.yml': 'a: [hunter2',
      '/DEFAULT_GROUP/big': '字'.repeat(400_000),
    });
    const messageOf = async (dataId: string, ...more: string[]) =>
      (await rejection(fetchLines([address, `spring.config.import=nacos:${dataId}`, ...more]))).message;
    expect(await messageOf('bad.yml')).toMatch(/^nacos:DEFAULT_GROUP\/bad.yml:1: this is not valid YAML(?!.*hunter2)/);
    expect(await messageOf('big')).toContain('larger than 1048576 bytes');
    expect(await messageOf('a', 'spring.cloud.nacos.config.context-path=/other')).toContain(
      'Check its port and its path',
    );
  });
});

test("a provider's token-uri may come from its issuer", async () => {
  const issuer = await serve(({ url }, response) =>
    json(
      response,
      url.endsWith('/realm/.well-known/openid-configuration')
        ? { issuer: `${issuer.url}/realm`, token_endpoint: `${issuer.url}/token` }
        : {},
    ),
  );
  const client = [
    'provider.a.issuer-uri=' + `${issuer.url}/realm`,
    ...['client-id=i', 'client-secret=s', 'authorization-grant-type=client_credentials'].map(
      (key) => `registration.a.${key}`,
    ),
  ];
  const { defaults, warnings } = await fetchLines([
    'feign.oauth2.enabled=true',
    ...client.map((key) => `spring.security.oauth2.client.${key}`),
  ]);
  expect([defaults.interceptors.length, warnings, issuer.requests.length]).toEqual([1, [], 1]);
});
