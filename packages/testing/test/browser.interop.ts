import { defineClient, route } from 'feign-ts';
import { createStubs } from 'feign-ts/testing';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { afterTest, reply, serve, testFeign } from '../../../test/support';
import { folderWith } from '../../../test/support/generated';
import { describeWith, findProgram } from '../../../test/support/real-servers';

const Api = defineClient('api', {
  find: route('GET /items/{name}', { args: { q: 'query' } }),
  add: route('POST /items', { body: true }),
  form: route('POST /form', { args: { name: 'field' } }),
  moved: route('GET /moved'),
  picture: route('GET /picture', { returns: 'bytes' }),
});

describeWith(['chromium'], 'a HAR file of Chromium', () => {
  test('replays to a declared client', async () => {
    const picture = Buffer.from([137, 80, 0, 255]);
    const server = await serve((request, response) => {
      const { url, body } = request;
      const answers = {
        '/': reply(200, '<p>', { 'content-type': 'text/html' }),
        '/moved': reply(302, '', { location: '/items/new' }),
        '/picture': reply(200, picture, { 'content-type': 'application/octet-stream' }),
      };
      const echo = gzipSync(JSON.stringify({ url: decodeURIComponent(url), body: String(body) }));
      (answers[url as '/'] ?? reply(200, echo, { 'content-type': 'application/json', 'content-encoding': 'gzip' }))(
        request,
        response,
      );
    });
    const file = join(folderWith(), 'page.har');
    const browser = await chromium.launch({ executablePath: findProgram('chromium')! });
    afterTest(() => browser.close());
    const context = await browser.newContext({ recordHar: { path: file } });
    const page = await context.newPage();
    await page.goto(server.url);
    await page.evaluate(`Promise.all([
      fetch('/items/é@1?q=a+b'),
      fetch('/items', { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{ "b": 2, "a": 1 }' }),
      fetch('/form', { method: 'POST', body: new URLSearchParams({ name: 'Ada L' }) }),
      fetch('/moved'),
      fetch('/picture'),
    ].map(async (reply) => (await reply).arrayBuffer()))`);
    await context.close();

    const stubs = createStubs();
    stubs.replay(file);
    const api: any = testFeign(stubs.options()).client(Api);
    expect((await api.find({ name: 'é@1', q: 'a b' })).url).toBe('/items/é@1?q=a+b');
    expect((await api.add({ body: { a: 1, b: 2 } })).body).toBe('{ "b": 2, "a": 1 }');
    expect((await api.form({ name: 'Ada L' })).body).toBe('name=Ada+L');
    expect([(await api.moved()).url, await api.picture()]).toEqual(['/items/new', picture]);
  }, 60_000);
});
