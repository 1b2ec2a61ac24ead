// The page in a real browser, through an incident of real servers.
import { source as AXE } from 'axe-core';
import { dashboard } from 'feign-ts/dashboard';
import { chmodSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import { afterTest, listen, reply, serve, testFeign, until } from '../../../test/support';
import { Api, refused } from '../../../test/support/fleet';
import { describeWith, findProgram, freePort, startServer, suiteFolder } from '../../../test/support/real-servers';
import { Stock, watched } from './support';

const EVIL = '<img src=x onerror="document.title=1">';

describeWith(['chromium'], 'the dashboard in Chromium', () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await chromium.launch({ executablePath: findProgram('chromium')! })));
  afterAll(() => browser.close());

  async function open(url: string, options?: BrowserContextOptions) {
    const page = await browser.newPage(options);
    afterTest(() => page.close());
    const [complaints, origins] = [[] as string[], new Set<string>()];
    page.on('pageerror', (error) => complaints.push(String(error)));
    page.on('console', (message) => complaints.push(message.text()));
    page.on('request', (request) => origins.add(new URL(request.url()).origin));
    await page.goto(url);
    return { page, complaints, origins };
  }

  const shows = (page: Page, selector: string, text: string | RegExp) =>
    page.locator(selector).filter({ hasText: text }).first().waitFor({ timeout: 10_000 });
  const focused = (page: Page) => page.evaluate('document.activeElement.id');

  /** Two real instances under steady calls, in an application whose CORS rules allow everything. */
  async function estate() {
    const servers = [await serve(reply(200, {})), await serve(reply(200, {}))];
    const board = dashboard({ authorize: () => true });
    const instances = servers.map(({ url }, index) => ({ url, id: index ? 'second' : EVIL, metadata: { note: EVIL } }));
    const feign = testFeign({
      plugins: [board],
      services: { api: { servers: instances, circuitBreaker: { resetTimeout: 60_000 } } },
    });
    const [api, stock] = [feign.client(Api), feign.client(Stock)];
    const traffic = setInterval(() => stock.count().catch(() => {}), 5);
    afterTest(() => clearInterval(traffic));
    const application = () =>
      createServer((request, response) => {
        response.setHeader('access-control-allow-origin', '*').setHeader('access-control-allow-headers', '*');
        return request.method === 'OPTIONS' ? response.writeHead(204).end() : board.handler(request, response);
      });
    return { servers, feign, api, application, host: await listen(application()) };
  }

  test('an operator follows an incident and ends it, by keyboard alone', async () => {
    const { servers, feign, host } = await estate();
    const { page, complaints, origins } = await open(`${host.url}/ops/feign`);
    await shows(page, '.verdict', 'All is well');

    servers[0].handler = reply(503);
    await shows(page, '.verdict', '1 instance out');
    await shows(page, '.instances tbody tr:first-child', /<img src=x.*ejected/s);
    servers[1].handler = reply(503);
    await shows(page, '.verdict', '1 circuit open');
    await shows(page, '.methods tbody tr:first-child', /Stock#count.*open/s);
    await shows(page, '.incidents', "The circuit for 'api' is open");

    while ((await focused(page)) !== 'open-Stock#count@api') await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await shows(page, 'dialog .settings tr', /circuitBreaker.resetTimeout60 sservices.api/);
    for (const server of servers) server.handler = reply(200, {});
    while ((await focused(page)) !== 'reset') await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await shows(page, 'dialog .control', 'closed');
    expect(feign.circuit(Stock, 'count').state).toBe('closed');

    for (const key of ['Tab', 'ArrowDown', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    await shows(page, 'dialog .settings tr', /logLevelHEADERSdashboard/);
    await until(() => feign.lines.some((line) => line.includes('user-agent')));
    await page.keyboard.press('Escape');
    await until(async () => (await focused(page)) === 'open-Stock#count@api');

    // Its row moves down, and keeps the focus.
    feign.circuit(Api, 'post').forceOpen();
    await shows(page, '.methods tbody tr:first-child', /Api#post.*forced open/s);
    expect(await focused(page)).toBe('open-Stock#count@api');
    expect([await page.locator('img').count(), complaints, [...origins]]).toEqual([0, [], [host.url]]);
  });

  test('it says when it has lost its connection, and goes on when that is back', async () => {
    const { host, application } = await estate();
    const { page } = await open(`${host.url}/`);
    await host.stop();
    await shows(page, '[role=alert]', /^Connection lost\. These figures are from /);
    await listen(application(), undefined, host.port);
    await page.locator('[role=alert]:empty').waitFor({ state: 'attached', timeout: 10_000 });
    expect(await page.title()).toBe('All is well · feign-ts');
  });

  test.each([
    ['a laptop', { width: 1280, height: 720 }],
    ['a phone', { width: 360, height: 640 }],
  ])(
    'on %s, the first screen names the worst problems without script, and each leads to its row',
    async (_, viewport) => {
      const { url, api, behaviours, feign, clock, sequence, pileUp } = await watched({}, ['a', 'b', 'c']);
      for (let index = 0; index < 30; index++)
        feign.client(Object.defineProperty(class extends Stock {}, 'name', { value: `A${index}` }));
      behaviours.c = refused;
      await sequence(5);
      behaviours.a = behaviours.b = () => 401;
      for (let call = 0; call < 5; call++) await api.post().catch(() => {});
      await pileUp(['a', 'b'], 148);
      feign.circuit(Api, 'safePost').forceOpen();
      clock.skip(3000);
      const isInView = (page: Page, selector: string) =>
        page
          .locator(selector)
          .last()
          .boundingBox()
          .then((box) => box!.y >= 0 && box!.y + Math.min(box!.height, 80) <= viewport.height);
      const { page: still } = await open(url, { viewport, javaScriptEnabled: false });
      expect(await still.locator('.problems li').allInnerTexts()).toEqual(
        [
          /Api#safePost its circuit is forced open/,
          /Api#get 148 calls have waited/,
          /Api#post every call gets 401/,
          /api · c ejected: .*ECONNREFUSED.*\s+for 3 s/,
        ].map((text) => expect.stringMatching(text)),
      );
      expect(await isInView(still, '.problems li')).toBe(true);

      const { page, complaints } = await open(`${url}?sort=name`, { viewport });
      await page.locator('#filter').fill('A29');
      await page.locator('.methods tbody tr', { hasText: 'Api#post' }).waitFor({ state: 'detached' });
      await page.getByRole('link', { name: 'Api#post' }).click();
      await shows(page, 'tr:target', /Api#post.*5 × 401 Unauthorized, last from/s);
      expect([await isInView(page, ':target'), complaints]).toEqual([true, []]);
      if (viewport.width > 1000) await page.getByRole('button', { name: 'Errors' }).click();
      else await page.locator('#sort').selectOption('errors');
      await shows(page, '.methods tbody tr:first-child', 'Api#post');
    },
  );

  test("a method's link opens it, and a message goes when it stops being true", async () => {
    const { host, feign } = await estate();
    const { page: first } = await open(`${host.url}/`);
    await first.getByRole('button', { name: 'Api#post' }).click();
    await shows(first, 'dialog h2', 'Api#post');
    const { page } = await open(first.url());
    await page.getByRole('button', { name: 'Force closed' }).click();
    await shows(page, '#outcome', 'forced closed');
    await shows(first, '.verdict', '1 override in force');
    await shows(first, '.methods tbody tr:first-child', /Api#post.*forced closed/s);
    expect(await page.locator('#outcome').innerText()).toContain('forced closed');
    feign.circuit(Api, 'post').reset();
    await page.locator('#outcome:empty').waitFor({ state: 'attached', timeout: 10_000 });
  });

  describeWith(['nginx'], 'behind nginx with a login', () => {
    const folder = suiteFolder();

    test('a guest reads, an operator changes, and an expired login says so', async () => {
      const board = dashboard({
        allowRead: ({ headers }) => headers['x-user'] === 'guest',
        authorize: ({ headers }) => headers['x-user'] === 'ada',
      });
      const feign = testFeign({ plugins: [board] });
      feign.client(Api);
      const [host, port] = [await listen(createServer(board.handler)), await freePort()];
      const admit = (...users: string[]) =>
        writeFileSync(join(folder.path, 'users'), users.map((user) => `${user}:{PLAIN}pw\n`).join(''));
      admit('ada', 'guest', 'stranger');
      // Started by root, nginx works as another user.
      chmodSync(folder.path, 0o777);
      writeFileSync(
        join(folder.path, 'nginx.conf'),
        `daemon off; pid nginx.pid; error_log stderr; events {}
        http {
          access_log off;
          ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${kind};`).join(' ')}
          server {
            listen 127.0.0.1:${port};
            location /ops/ {
              auth_basic ops; auth_basic_user_file users; proxy_pass ${host.url}/;
              proxy_set_header Host $http_host; proxy_set_header X-Forwarded-For $remote_addr; proxy_set_header X-User $remote_user;
            }
          }
        }`,
      );
      const nginx = await startServer(
        'nginx',
        ['-e', 'stderr', '-p', folder.path, '-c', join(folder.path, 'nginx.conf')],
        { port },
      );
      afterTest(nginx.stop);
      const as = async (username: string) =>
        (await open(`${nginx.url}/ops/?method=Api%23get@api`, { httpCredentials: { username, password: 'pw' } })).page;

      expect(await (await as('stranger')).content()).toContain('allowRead');
      const guest = await as('guest');
      await shows(guest, 'dialog', 'not authorized to change');
      expect(await guest.locator('[data-action]').count()).toBe(0);
      const ada = await as('ada');
      await ada.getByRole('button', { name: 'Force open' }).click();
      await shows(guest, 'dialog .control', 'forced open');
      expect(feign.circuit(Api, 'get').state).toBe('open');
      admit('ada');
      await shows(guest, '[role=alert]', /^Your login has expired.*Reload the page/);
    }, 60_000);
  });

  test("another site's page can neither change nor read anything", async () => {
    const { host, feign } = await estate();
    const other = await serve(reply(200, '<p>elsewhere', { 'content-type': 'text/html' }));
    const { page } = await open(other.url);
    const target = `${host.url}/change?method=Api%23get@api&action=force-open`;
    const outcomes = await page.evaluate(`Promise.all([
      fetch('${target}', { method: 'POST', headers: { 'x-feign-dashboard': '1' } }),
      fetch('${target}', { method: 'POST', mode: 'no-cors' }),
      fetch('${host.url}/state'),
    ].map((reply) => reply.then(({ status }) => status, () => 0)))`);
    expect([outcomes, feign.circuit(Api, 'get').state]).toEqual([[0, 0, 0], 'closed']);
  });

  test.each<BrowserContextOptions>([
    { colorScheme: 'light', viewport: { width: 1280, height: 800 } },
    { colorScheme: 'dark', viewport: { width: 1280, height: 800 } },
    { colorScheme: 'light', viewport: { width: 360, height: 740 } },
  ])("under %j it passes axe's checks and fits the screen", async (options) => {
    const { url, behaviours, feign, sequence } = await watched({ authorize: () => true }, [
      'a',
      'a-very-long-name-'.repeat(6),
    ]);
    await sequence(20);
    behaviours.a = () => 500;
    for (let call = 0; call < 30; call++) await feign.client(Stock).count();
    feign.circuit(Api, 'post').forceOpen();
    const { page } = await open(url, options);
    await page.evaluate(AXE);
    const faults = () =>
      page.evaluate('axe.run().then(({ violations }) => violations.map(({ id, nodes }) => id + nodes[0].html))');
    const overflow = (element: string) => page.evaluate(`${element}.scrollWidth - ${element}.clientWidth`);
    expect([await faults(), await overflow('document.documentElement')]).toEqual([[], 0]);
    await page.getByRole('button', { name: 'Api#post' }).click();
    await shows(page, 'dialog h2', 'Api#post');
    expect([await faults(), await overflow("document.querySelector('dialog')")]).toEqual([[], 0]);
  });
});
