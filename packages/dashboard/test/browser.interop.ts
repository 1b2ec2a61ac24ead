// The page in a real browser, through an incident of real servers.
import { source as AXE } from 'axe-core';
import { dashboard } from 'feign-ts/dashboard';
import { createServer } from 'node:http';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import { afterTest, listen, reply, serve, testFeign, until } from '../../../test/support';
import { Api } from '../../../test/support/fleet';
import { describeWith, findProgram } from '../../../test/support/real-servers';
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

    for (let press = 0; press < 3; press++) await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await shows(page, 'dialog .settings tr', /circuitBreaker.resetTimeout60000services.api/);
    for (const server of servers) server.handler = reply(200, {});
    while ((await focused(page)) !== 'reset') await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await shows(page, 'dialog .control', 'closed');
    expect(feign.circuit(Stock, 'count').state).toBe('closed');

    for (const key of ['Tab', 'ArrowDown', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    await shows(page, 'dialog .settings tr', /logLevelHEADERSconfigure/);
    await until(() => feign.lines.some((line) => line.includes('user-agent')));
    await page.keyboard.press('Escape');
    await until(async () => (await focused(page)) === 'method-Stock#count@api');

    // Its row moves down, and keeps the focus.
    feign.circuit(Api, 'post').forceOpen();
    await shows(page, '.methods tbody tr:first-child', /Api#post.*forced open/s);
    expect(await focused(page)).toBe('method-Stock#count@api');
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
