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
