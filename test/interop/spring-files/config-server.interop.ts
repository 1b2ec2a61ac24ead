import { FeignClient, Get, remote } from 'feign-ts';
import { BOOTSTRAP, CIPHER, HEADER, REFUSED, type Judged } from '../../../packages/spring/test/judged-files';
import { load, type Case } from '../../../packages/spring/test/verdicts';
import { deadAddress, ManualClock, reply, serve, testFeign, until } from '../../support';
import { difference } from '../../support/differences';
import { describeEstate } from '../../support/spring-estate';
import { SERVER_KEY, useConfigServer } from './config-server';
import { useJudge } from './judge';
import { seeds } from './seeded-cases';
import { served, type Way } from './seeded-servers';

const WAYS: Way[] = ['import', 'bootstrap'];
const INTERVAL = 1000;

@FeignClient({ name: 'any', headers: { 'x-seen': '${a:none} ${b:none} ${c:none}' } })
abstract class EchoClient {
  @Get('/', { returns: 'text' })
  get(): Promise<string> {
    return remote();
  }
}

describeEstate('Config Server gives us what it gives Spring', (boot) => {
  const judge = useJudge(boot);
  const { server, commit, encrypt } = useConfigServer(boot);
  let count = 0;

  /** Makes the repository of a new application. `shop` in a file's name stands for the application. */
  function repository(files: Record<string, string>) {
    const name = `shop${count++}`;
    const change = (more: Record<string, string>, label = 'main') =>
      commit(
        name,
        label,
        Object.fromEntries(Object.entries(more).map(([file, text]) => [file.replace('shop', name), text])),
      );
    change(files);
    return { change, named: `spring.application.name: ${name}\n` };
  }

  function asking(way: Way, keys: string, url = server.url, prefix = ''): Case {
    if (way === 'bootstrap')
      return { files: { 'bootstrap.yml': `${keys}spring.cloud.config.uri: ${url}` }, env: BOOTSTRAP };
    return { files: { 'application.yml': `${keys}spring.config.import: ['${prefix}configserver:${url}']` }, env: {} };
  }

  const expectOf = (given: Case, gives: Judged['gives'], differs?: Judged['differs']) =>
    judge.expectAsWritten({ ...given, gives, differs });
  const under = (profile: string, { files, env }: Case, more = {}) => ({
    files: { ...files, ...more },
    env: { ...env, SPRING_PROFILES_ACTIVE: profile },
  });

  describe.each(WAYS)('named by %s', (way) => {
    test.each(seeds(70))('seed %i', async (seed) => {
      const made = served(way, seed, server.url, `http://${await deadAddress()}`);
      for (const [label, files] of Object.entries(made.labels)) commit(made.application, label, files);
      await judge.expectSame(made);
    });

    test('values of every type', async () => {
      const { named } = repository({
        'shop.yml': 'a: on\nb: 1.10\nc: 9007199254740993\nd: [é中😀, ~]\ne: []\nf: "${b}"',
      });
      await expectOf(asking(way, named), { a: 'true', b: '1.1', c: '9007199254740993', 'd[0]': 'é中😀', f: '1.1' });
    });

    test('a label that does not exist', async () => {
      const keys = `${repository({ 'shop.yml': 'v: 1' }).named}spring.cloud.config.label: none\n`;
      await expectOf(asking(way, keys), way === 'import' ? 'answered 404' : { v: undefined });
    });

    test('a cipher that the server opens', async () => {
      const { named } = repository({ 'shop.yml': `${HEADER}: '${await encrypt('sé ${cret')}'` });
      await expectOf(asking(way, named), { [HEADER]: 'sé ${cret' });
    });

    test('a cipher that the server cannot open', async () => {
      const { named } = repository({ 'shop.yml': `${HEADER}: '{cipher}00'` });
      await expectOf(asking(way, `${named}${HEADER}: local\n`), 'could not be decrypted by Config Server', [
        'a cipher that Config Server cannot open',
        { [HEADER]: 'local' },
      ]);
    });

    test("local ciphers, the server's password among them", async () => {
      const { named } = repository({ 'shop.yml': 'v: remote' });
      const guard = await serve(async ({ url, headers }, response) => {
        if (headers.authorization !== `Basic ${btoa('u:s')}`) return response.writeHead(401).end();
        response
          .writeHead(200, { 'content-type': 'application/json' })
          .end(await (await fetch(server.url + url)).text());
      });
      const keys = `${named}w: '${await encrypt('é')}'\nspring.cloud.config: { username: u, password: '${CIPHER}' }\n`;
      const { files, env } = asking(way, keys, guard.url);
      await expectOf({ files, env: { ...env, ENCRYPT_KEY: SERVER_KEY } }, { v: 'remote', w: 'é' });
    });

    describe.each([
      ['refuses connections', async () => `http://${await deadAddress()}`],
      ['answers 503', async () => (await serve(reply(503))).url],
    ])('a server that %s', (_fault, start) => {
      const FAILS_FAST = 'spring.cloud.config: { fail-fast: true, retry.max-attempts: 1 }\n';
      test('is passed over where it is optional', async () =>
        expectOf(asking(way, 'v: local\n', await start(), 'optional:'), { v: 'local' }));
      test('stops the start under fail-fast', async () =>
        expectOf(asking(way, FAILS_FAST, await start(), 'optional:'), 'could not be loaded'));
      test('is followed by the next', async () => {
        const keys = `${repository({ 'shop.yml': 'v: 1' }).named}`;
        await expectOf(asking(way, keys, `${await start()},${server.url}`), { v: '1' });
      });
    });

    /** Starts both, and gives a function that refreshes both and says what each then has for a, b and c. */
    async function running(given: Case) {
      await judge.expectSame(given);
      const clock = new ManualClock();
      const { url } = await serve(({ headers }, response) => response.end(headers['x-seen']));
      const feign = testFeign({ ...(await load(given, { refresh: INTERVAL })), defaults: { url }, clock });
      const client = feign.client(EchoClient);
      const isWaiting = () => [...clock.timers].some(({ due }) => due === clock.now() + INTERVAL);
      return async () => {
        await until(isWaiting);
        await clock.advance(INTERVAL);
        await until(isWaiting);
        const { values } = await judge.refresh();
        const ours = await client.get();
        return { ours, spring: values && [...'abc'].map((key) => values[key] ?? 'none').join(' ') };
      };
    }

    test('a refresh after each commit', async () => {
      const { named, change } = repository({ 'shop.yml': 'a: 1\nb: 1' });
      const refresh = await running(under('dev', asking(way, named)));
      change({ 'shop.yml': 'a: 2\nc: 2' });
      expect(await refresh()).toEqual({ ours: '2 none 2', spring: '2 none 2' });
      change({ 'shop-dev.yml': 'a: 3' });
      expect(await refresh()).toEqual({ ours: '3 none 2', spring: '3 none 2' });
      change({ 'shop-dev.yml': '' });
      difference('a file that is emptied or deleted on Config Server');
      expect(await refresh()).toEqual({ ours: '2 none 2', spring: '3 none 2' });
    });

    test('a refresh during an outage keeps what there was', async () => {
      const { named } = repository({ 'shop.yml': 'a: 1' });
      const relay = await serve(async ({ url }, response) =>
        response
          .writeHead(200, { 'content-type': 'application/json' })
          .end(await (await fetch(server.url + url)).text()),
      );
      const refresh = await running(asking(way, named, relay.url, 'optional:'));
      relay.handler = reply(503);
      expect(await refresh()).toEqual({ ours: '1 none none', spring: '1 none none' });
    });
  });

  test('an import that is not optional stops the start in an outage', async () =>
    expectOf(asking('import', '', `http://${await deadAddress()}`), 'could not be loaded'));

  test('a later import wins over the server', async () => {
    const { named } = repository({ 'shop.yml': 'v: remote' });
    const imports = `spring.config.import: configserver:${server.url},configtree:secrets/`;
    await expectOf({ files: { 'application.yml': named + imports, 'secrets/v': 'secret' } }, { v: 'secret' });
  });

  test("the default profile's file, under another profile", async () => {
    const { named } = repository({ 'shop.yml': 'v: base', 'shop-default.yml': 'v: default' });
    await expectOf(under('dev', asking('import', named)), { v: 'base' }, [
      "Config Server's `*-default.yml`",
      { v: 'default' },
    ]);
  });

  test('a label under a profile', async () => {
    const { named, change } = repository({ 'shop.yml': 'v: main' });
    change({ 'shop.yml': 'v: next' }, 'next');
    const given = under('dev', asking('import', named), { 'application-dev.yml': 'spring.cloud.config.label: next' });
    await expectOf(given, { v: 'next' }, ['the keys with which Config Server is asked', { v: 'main' }]);
  });

  test('a profile that an imported server chooses', async () => {
    const { named } = repository({ 'shop.yml': 'spring.profiles.active: eu', 'shop-eu.yml': 'v: eu' });
    await expectOf(asking('import', named), { v: 'eu' }, ['files with which Spring does not start', REFUSED]);
  });

  test('keys without a bootstrap file', async () => {
    const keys = `${repository({ 'shop.yml': 'v: remote' }).named}spring.cloud.config.uri: ${server.url}`;
    await expectOf({ files: { 'application.yml': keys } }, { v: 'remote' }, ['the bootstrap phase', { v: undefined }]);
  });

  test.each([
    ['the server', 'spring.cloud.config.uri: http://127.0.0.1:1', 'base'],
    ['the active profiles', 'spring.profiles.active: dev', 'base'],
    ["the server's profile", 'spring.cloud.config.profile: dev', 'dev'],
    ['the label', 'spring.cloud.config.label: next', 'next'],
  ])('beside a bootstrap file, application.yml names %s', async (_what, line, v) => {
    const { named, change } = repository({ 'shop.yml': 'v: base', 'shop-dev.yml': 'v: dev' });
    change({ 'shop.yml': 'v: next' }, 'next');
    const { files, env } = asking('bootstrap', named);
    await expectOf({ files: { ...files, 'application.yml': line }, env }, { v });
  });

  test('an import in a bootstrap file', async () => {
    const { named } = repository({ 'shop.yml': 'v: base', 'shop-dev.yml': 'v: dev' });
    const files = {
      'bootstrap.yml': `${named}spring.config.import: configserver:${server.url}`,
      'application.yml': 'v: local',
    };
    const given = { files, env: { ...BOOTSTRAP, V: 'variable' } };
    await expectOf(given, { v: 'base' });
    await expectOf(under('dev', given), { v: 'dev' }, [
      'an import of Config Server in a bootstrap file',
      { v: 'base' },
    ]);
  });
});
