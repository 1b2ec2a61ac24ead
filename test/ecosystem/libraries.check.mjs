import { createFeign } from 'feign-ts';
import FormData from 'form-data';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createReadStream, readFileSync } from 'node:fs';
import { test } from 'node:test';
import OpenAI, { toFile } from 'openai';
import Stripe from 'stripe';
import { recipe, serve } from './support.mjs';

const json = (response, body, status = 200) =>
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
const formOf = ({ body, headers }) =>
  new Response(body, { headers: { 'content-type': headers['content-type'] } }).formData();

function runtime(t, options) {
  const feign = createFeign(options);
  t.after(() => feign.close());
  return feign;
}

for (const name of ['feign.fetch', "Node's fetch, with feign-ts loaded"]) {
  test(`Stripe's SDK works through ${name}`, async (t) => {
    const url = await serve(t, ({ method, url, body, headers }, response) => {
      if (url.includes('missing'))
        return json(response, { error: { type: 'invalid_request_error', message: 'No such customer' } }, 404);
      return json(response, { seen: `${method} ${url} ${body}`.trim(), key: headers.authorization, data: [] });
    });
    const httpClient = Stripe.createFetchHttpClient(name === 'feign.fetch' ? runtime(t).fetch : fetch);
    const stripe = new Stripe('sk_test_1', {
      host: '127.0.0.1',
      port: new URL(url).port,
      protocol: 'http',
      httpClient,
      telemetry: false,
    });
    const created = await stripe.customers.create({ name: 'Zoë', metadata: { a: 'b' } });
    assert.deepEqual(
      [created.seen, created.key],
      ['POST /v1/customers name=Zo%C3%AB&metadata[a]=b', 'Bearer sk_test_1'],
    );
    assert.equal((await stripe.customers.list({ created: { gt: 1 } })).seen, 'GET /v1/customers?created[gt]=1');
    await assert.rejects(stripe.customers.retrieve('missing'), { statusCode: 404, message: 'No such customer' });
  });
}

test("OpenAI's SDK works through feign.fetch and a service's name: JSON, events, an upload and an error", async (t) => {
  const url = await serve(t, async (request, response) => {
    if (request.url === '/v1/files') return json(response, { id: await (await formOf(request)).get('file').text() });
    if (request.url !== '/v1/chat/completions') return json(response, { error: { message: 'no key' } }, 401);
    if (!JSON.parse(request.body).stream) return json(response, { id: 'whole' });
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: {"id":"a"}\n\n');
    return response.end('data: {"id":"b"}\n\ndata: [DONE]\n\n');
  });
  const { fetch } = runtime(t, { services: { models: { servers: [url] } } });
  const openai = new OpenAI({ apiKey: 'k', baseURL: 'http://models/v1', fetch, maxRetries: 0 });
  const request = { model: 'm', messages: [] };
  assert.equal((await openai.chat.completions.create(request)).id, 'whole');
  const ids = [];
  for await (const { id } of await openai.chat.completions.create({ ...request, stream: true })) ids.push(id);
  assert.deepEqual(ids, ['a', 'b']);
  assert.equal(
    (await openai.files.create({ file: await toFile(Buffer.from('lines'), 'a.jsonl'), purpose: 'batch' })).id,
    'lines',
  );
  await assert.rejects(openai.models.list(), OpenAI.AuthenticationError);
});

test('a form of the form-data package is sent, with or without a stream among its parts', async (t) => {
  const url = await serve(t, async (request, response) => {
    const form = await formOf(request);
    json(response, [form.get('title'), await form.get('file').text()]);
  });
  const { restTemplate } = runtime(t);
  let form;
  for (const file of [readFileSync('package.json'), createReadStream('package.json')]) {
    form = new FormData();
    form.append('title', 'é');
    form.append('file', file, 'a.json');
    assert.deepEqual(await restTemplate.postForObject(url, form), ['é', readFileSync('package.json', 'utf8')]);
  }
  await assert.rejects(restTemplate.postForObject(url, form), /already read/);
});

for (const name of ['nock', 'msw', 'mock-agent']) {
  test(`the docs' recipe for ${name} works`, () => {
    assert.equal(execFileSync(process.execPath, [recipe('testing.md', name)], { encoding: 'utf8' }), 'Ada\n');
  });
}
