import { FeignClient, Get, remote, type FeignOptions } from 'feign-ts';
import { createStubs } from 'feign-ts/testing';
import { ManualClock, reply, serve, testFeign, until } from '../../../test/support';
import { NacosStandIn } from '../../discovery/test/stand-ins/nacos';
import { ConfigServerStandIn } from './config-server';
import { fetchLines } from './support';

@FeignClient({ name: 'users', headers: { 'x-tag': '${tag:none}' } })
abstract class UserClient {
  @Get('/', { returns: 'text' })
  find(): Promise<string> {
    return remote();
  }
}

const INTERVAL = 1000;
const TIMEOUT = 'feign.client.config.users.readTimeout';

function runtimeOf(options: FeignOptions) {
  const clock = new ManualClock();
  const feign = testFeign({ ...options, clock });
  const isWaiting = () => [...clock.timers].some(({ due }) => due === clock.now() + INTERVAL);
  /** Lets one refresh run to its end. */
  async function refresh() {
    await until(isWaiting);
    await clock.advance(INTERVAL);
    await until(isWaiting);
  }
  const setting = (name: string) => feign.explain(UserClient).find.settings[name];
  return { feign, clock, refresh, setting };
}

async function start(keys: Record<string, unknown>, change = (options: FeignOptions) => options, prefix = '') {
  const config = new ConfigServerStandIn({ application: keys });
  const server = await serve(config.handle);
  if (prefix) server.handler = reply(503);
  const { options, warnings } = await fetchLines([`spring.config.import=${prefix}configserver:${server.url}`], {
    refresh: INTERVAL,
  });
  return { config, server, options, loadWarnings: warnings, ...runtimeOf(change(options)) };
}

test("a change and a removal reach a running client, under an operator's own change", async () => {
  const [a, b] = [await serve(reply(200, 'a')), await serve(reply(200, 'b'))];
  const keys: any = {
    'users.ribbon.listOfServers': a.address,
    [TIMEOUT]: 100,
    'ribbon.ConnectTimeout': 100,
    tag: 'old',
  };
  const { feign, refresh, setting } = await start(keys);
  const users = feign.client(UserClient);
  const events: unknown[] = [];
  expect(await users.find()).toBe('a');
  const undo = feign.configure({ defaults: { connectTimeout: 999 } });
  feign.on('configure', ({ keys }) => events.push(keys));

  await refresh();
  Object.assign(keys, {
    'users.ribbon.listOfServers': b.address,
    [TIMEOUT]: undefined,
    'ribbon.ConnectTimeout': 200,
    tag: 'new',
  });
  await refresh();
  expect([
    await users.find(),
    b.last().headers['x-tag'],
    setting('readTimeout').source,
    setting('connectTimeout').value,
  ]).toEqual(['b', 'new', 'built-in', 999]);
  expect(events).toEqual([['defaults.connectTimeout', 'services.users.servers', 'clients.users.readTimeout']]);
  undo();
  expect(setting('connectTimeout')).toMatchObject({ value: 200, file: expect.stringMatching(/^configserver:/) });
  expect(feign.warnings).toEqual([]);
});

test("a client's url may come, change and go", async () => {
  const [a, b, c] = await Promise.all([...'abc'].map((name) => serve(reply(200, name))));
  const keys: any = { 'users.ribbon.listOfServers': a.address };
  const { feign, refresh } = await start(keys);
  const users = feign.client(UserClient);
  const answers = [await users.find()];
  for (const url of [b.url, c.url, undefined]) {
    keys['feign.client.config.users.url'] = url;
    await refresh();
    answers.push(await users.find());
  }
  expect(answers).toEqual([...'abca']);
});

test("the program's own changes to the options outlast a refresh", async () => {
  const keys: any = { 'ribbon.ReadTimeout': 100, 'ribbon.ConnectTimeout': 100 };
  const { refresh, setting } = await start(keys, (options) => ({
    ...options,
    plugins: [],
    defaults: { ...options.defaults, connectTimeout: 5, logLevel: 'BASIC' },
  }));
  Object.assign(keys, { 'ribbon.ReadTimeout': 200, 'ribbon.ConnectTimeout': 200 });
  await refresh();
  expect(['readTimeout', 'connectTimeout', 'logLevel'].map((name) => setting(name).value)).toEqual([200, 5, 'BASIC']);
});

test.each<[string, (keys: any, server: any) => unknown, string]>([
  ['an outage', (_keys, server) => (server.handler = reply(503)), 'could not be refreshed'],
  [
    'a bad value',
    (keys) => Object.assign(keys, { [TIMEOUT]: 1, 'ribbon.ConnectTimeout': 'hunter2' }),
    'ribbon.ConnectTimeout must be a time',
  ],
  [
    'a value that only a client refuses',
    (keys) => Object.assign(keys, { [TIMEOUT]: 1, tag: 'hunter2\n.' }),
    'is refused',
  ],
])('%s keeps the last good settings, and warns once', async (_name, spoil, problem) => {
  const keys: any = { [TIMEOUT]: 100 };
  const { feign, config, server, refresh, setting } = await start(keys);
  feign.client(UserClient);
  spoil(keys, server);
  for (let count = 0; count < 3; count++) await refresh();
  expect([setting('readTimeout').value, feign.warnings]).toEqual([100, [expect.stringContaining(problem)]]);
  expect(feign.warnings[0]).not.toContain('hunter2');
  config.files.application = { [TIMEOUT]: 300 };
  server.handler = config.handle;
  await refresh();
  expect([setting('readTimeout').value, feign.warnings.length]).toEqual([300, 1]);
});

test('an optional server that was down is taken up, and its next outage loses nothing', async () => {
  const { config, server, refresh, setting, loadWarnings } = await start({ [TIMEOUT]: 100 }, undefined, 'optional:');
  server.handler = config.handle;
  await refresh();
  server.handler = reply(503);
  await refresh();
  expect([setting('readTimeout').value, loadWarnings.length]).toEqual([100, 1]);
});

test('another registry takes a restart, and a random id is no change', async () => {
  const keys: any = {
    'spring.cloud.nacos.discovery.server-addr': '127.0.0.1:1',
    'spring.cloud.nacos.discovery.namespace': '${random.uuid}',
  };
  const { feign, refresh } = await start(keys);
  keys[TIMEOUT] = 1;
  await refresh();
  expect(feign.warnings).toEqual([]);
  keys['spring.cloud.nacos.discovery.group'] = 'G';
  await refresh();
  expect(feign.warnings).toEqual(['Remote settings have changed the discovery, which takes a restart']);
});

test('close() ends it, and stubs never begin it', async () => {
  const { feign, clock, options, server } = await start({});
  await feign.close();
  const stubbed = runtimeOf(createStubs().options(options));
  await stubbed.clock.advance(INTERVAL);
  expect([clock.timers.size, stubbed.clock.timers.size, server.requests.length]).toEqual([0, 0, 1]);
});

test('Nacos: only what may be refreshed is, and a deleted document takes its keys along', async () => {
  const nacos = new NacosStandIn('2');
  const put = (time: number) =>
    nacos.configs
      .set('/DEFAULT_GROUP/a', `${TIMEOUT}=${time}`)
      .set('/DEFAULT_GROUP/b', `ribbon.ConnectTimeout=${time}`);
  put(1);
  const server = await serve(nacos.handle);
  const lines = [
    `spring.cloud.nacos.config.server-addr=${server.address}`,
    'spring.config.import=optional:nacos:a,nacos:b?refreshEnabled=false',
  ];
  const { refresh, setting } = runtimeOf((await fetchLines(lines, { refresh: INTERVAL })).options);
  put(2);
  await refresh();
  expect([setting('readTimeout').value, setting('connectTimeout').value]).toEqual([2, 1]);
  server.handler = reply(404, 'default backend - 404');
  await refresh();
  expect(setting('readTimeout').value).toBe(2);
  server.handler = nacos.handle;
  nacos.configs.clear();
  await refresh();
  expect(setting('readTimeout').source).toBe('built-in');
});
