// The recipes of docs/axios.md, each on two instances in processes of their own.
import { HttpService } from '@nestjs/axios';
import { NestFactory } from '@nestjs/core';
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { firstValueFrom } from 'rxjs';
import ts from 'typescript';
import { recipe } from './support.mjs';

const INSTANCE = `
  const server = require('node:http').createServer(async (request, response) => {
    const body = await require('node:stream/consumers').text(request);
    const reply = { id: Number(request.url.split('/')[2]), pid: process.pid, body };
    response.writeHead(request.url.endsWith('/500') ? 500 : 200, { 'content-type': 'application/json' });
    response.end(JSON.stringify(reply));
  });
  server.listen(0, '127.0.0.1', () => console.log(server.address().port));
  process.stdin.on('close', () => process.exit()).resume();`;

async function startInstance(t) {
  const child = spawn(process.execPath, ['-e', INSTANCE], { stdio: ['pipe', 'pipe', 'inherit'] });
  t.after(() => child.kill('SIGKILL'));
  const [port] = await once(child.stdout, 'data');
  return { child, address: `127.0.0.1:${Number(port)}` };
}

/** Each recipe gets its own copy of `feign.mjs`, and so its own runtime. */
async function load(name, code) {
  writeFileSync(`feign-${name}.mjs`, readFileSync(recipe('axios.md', 'feign')));
  writeFileSync(`${name}.recipe.mjs`, code.replace('./feign.mjs', `./feign-${name}.mjs`));
  return { ...(await import(`./feign-${name}.mjs`)), ...(await import(`./${name}.recipe.mjs`)) };
}

function declaration() {
  const [, code] = /sample: declared -->\s*```ts\n(.*?)^```/ms.exec(
    readFileSync('node_modules/feign-ts/docs/axios.md', 'utf8'),
  );
  return ts.transpile(code, {
    module: ts.ModuleKind.ESNext,
    target: ts.ScriptTarget.ES2022,
    experimentalDecorators: true,
  });
}

const throughAxios = (send) => ({
  get: async (id) => (await send('get', `/users/${id}`)).data,
  post: async (body) => (await send('post', '/users/1', body)).data,
});

const USES = {
  axios: ({ users }) => throughAxios((method, ...args) => users[method](...args)),
  async 'nestjs-axios'({ users }) {
    const app = await NestFactory.createApplicationContext(
      { module: class App {}, imports: [users] },
      { logger: false },
    );
    return throughAxios((method, ...args) => firstValueFrom(app.get(HttpService)[method](...args)));
  },
  ky: ({ users }) => ({
    get: (id) => users.get(`/users/${id}`).json(),
    post: (json) => users.post('/users/1', { json }).json(),
  }),
  'openapi-fetch': ({ users }) => ({
    get: async (id) => (await users.GET('/users/{id}', { params: { path: { id } } })).data,
    post: async (body) => (await users.POST('/users/1', { body })).data,
  }),
  declared: ({ feign, UserClient }) => ({ get: feign.client(UserClient).find }),
};

for (const [name, use] of Object.entries(USES)) {
  test(`the recipe for ${name} is balanced, outlives a killed instance, and has a breaker`, async (t) => {
    const [doomed, survivor] = await Promise.all([startInstance(t), startInstance(t)]);
    process.env.USER_SERVERS = `${doomed.address},${survivor.address}`;
    const loaded = await load(
      name,
      name === 'declared' ? declaration() : readFileSync(recipe('axios.md', name), 'utf8'),
    );
    t.after(() => loaded.feign.close());
    const { get, post } = await use(loaded);

    const ids = Array.from({ length: 16 }, (_, id) => id);
    const pidsOf = async (calls) => {
      const replies = await Promise.all(calls);
      assert.deepEqual(
        replies.map(({ id }) => id),
        ids,
      );
      return new Set(replies.map(({ pid }) => pid));
    };
    assert.equal((await pidsOf(ids.map((id) => get(id)))).size, 2);
    // It is stopped first, so that it holds requests when it dies, and has answered none of them in part.
    doomed.child.kill('SIGSTOP');
    const running = ids.map((id) => get(id));
    await Promise.any(running);
    doomed.child.kill('SIGKILL');
    assert.deepEqual(await pidsOf(running), new Set([survivor.child.pid]));
    if (post) assert.equal((await post({ name: 'Zoë' })).body, '{"name":"Zoë"}');

    let error;
    for (let call = 0; call < 100 && !/circuit/.test(error?.message); call++)
      error = await get(500).then(
        () => undefined,
        (thrown) => thrown,
      );
    assert.equal((name.endsWith('axios') ? error.cause : error).name, 'CircuitOpenError');
  });
}
