import { reply, serve } from './support';
import { runScript } from './support/other-process';

test("the application's own fetch works as before, also with a content-length header", async () => {
  const server = await serve(reply(200, 'ok'));
  const printed = await runScript(`
    const { restTemplate } = require('feign-ts').createFeign();
    restTemplate.getForObject('${server.url}/ours').then(async () => {
      console.log(Object.getOwnPropertySymbols(globalThis).map(String).filter((name) => name.includes('undici')));
      const init = { method: 'POST', body: 'abc', headers: { 'content-length': '3' } };
      console.log(await (await fetch('${server.url}/theirs', init)).text());
    });
  `);
  expect(printed).toBe('[]\nok');
});

test('loading every entry point and making a call changes no global, where the application has Reflect metadata', async () => {
  const server = await serve(reply(200, {}));
  const printed = await runScript(`
    require('reflect-metadata');
    const owners = { globalThis, Reflect, Error, Object, Promise, JSON, Symbol };
    for (const name of ['Object', 'Array', 'Function', 'String', 'Map', 'Error', 'Promise']) owners[name + '.prototype'] = globalThis[name].prototype;
    for (const name of ['http', 'https', 'net', 'tls', 'dns']) owners[name] = require('node:' + name);
    owners['Socket.prototype'] = owners.net.Socket.prototype;
    const state = () => new Map(Object.entries(owners).flatMap(([name, owner]) =>
      Reflect.ownKeys(owner).map((key) => [name + '.' + String(key), Object.getOwnPropertyDescriptor(owner, key)])));
    // On Node 24, looking at the globals loads Node's own fetch, which adds one.
    state();
    const before = state();
    for (const entry of ['discovery', 'spring', 'testing', 'dashboard']) require('feign-ts/' + entry);
    require('feign-ts').createFeign().restTemplate.getForObject('${server.url}').then(() => {
      // Node turns the getter of a built-in into a value at its first use.
      const changed = [...state()].filter(([key, { value }]) => !before.get(key)?.get && !Object.is(before.has(key) && before.get(key).value, value));
      // node -e itself sets module.
      console.log(changed.map(([key]) => key).filter((key) => key !== 'globalThis.module'));
    });
  `);
  expect(printed).toBe('[]');
});
