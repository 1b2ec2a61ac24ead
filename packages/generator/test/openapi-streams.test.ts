import { BINARY, compileErrors, EPOCH, from, operation, refused } from './openapi-support';
import { asJson, calling, object, ref, rejection, reply, TEXT, TIME } from './support';

const [JSON_TYPE, EVENTS, LINES] = ['application/json', 'text/event-stream', 'application/x-ndjson'];
const Verse = object({ at: TIME });
const VERSE = `{"at":"${EPOCH}"}`;
const offering = (...types: string[]) => ({
  content: Object.fromEntries(
    types.map((type) => [type, { schema: /octet/.test(type) ? BINARY : /plain/.test(type) ? TEXT : Verse }]),
  ),
});
const BOTH = { responses: { 200: offering(JSON_TYPE, EVENTS) } };

async function itemsOf(call: Promise<AsyncIterable<any>>) {
  const items = [];
  for await (const item of await call) items.push(item.data ?? item);
  return items;
}

test.each([
  [JSON_TYPE, EVENTS, { at: new Date(0) }],
  [JSON_TYPE, LINES, { at: new Date(0) }],
  ['application/octet-stream', EVENTS, Buffer.from(VERSE)],
  ['text/plain', LINES, VERSE],
])('%s beside %s gives two methods, and each asks only for its own form', async (whole, stream, result) => {
  const { client, server, notes } = await operation({ responses: { 200: offering(stream, whole) } });
  server.handler = (request, response) => {
    const type = request.headers.accept!;
    reply(200, { [EVENTS]: `data: ${VERSE}\n\n`, [LINES]: `${VERSE}\n` }[type] ?? VERSE, { 'content-type': type })(
      request,
      response,
    );
  };
  expect([await client.run(), await itemsOf(client.runStream())]).toEqual([result, [{ at: new Date(0) }]]);
  expect([server.requests.map(({ headers }) => headers.accept), notes]).toEqual([[whole, stream], []]);
});

test('the two forms may belong to different statuses, or come from Swagger 2', async () => {
  const split = await operation({ responses: { 200: offering(EVENTS), 202: offering(JSON_TYPE) } });
  split.server.handler = reply(202, { at: EPOCH });
  expect([await split.client.run(), 'runStream' in split.client]).toEqual([{ at: new Date(0) }, true]);
  const get = { operationId: 'run', produces: [JSON_TYPE, LINES], responses: { 200: { schema: Verse } } };
  const { load } = await from({ swagger: '2.0', paths: { '/x': { get } } });
  const { client } = await calling(load().DefaultClient, reply(200, `${VERSE}\n`, { 'content-type': LINES }));
  expect(await itemsOf(client.runStream())).toEqual([{ at: new Date(0) }]);
});

test('a string as the schema of lines is the whole text, and not each line', async () => {
  const { client, server } = await operation({ responses: { 200: { content: { [LINES]: { schema: TEXT } } } } });
  server.handler = reply(200, `${VERSE}\n`, { 'content-type': LINES });
  expect(await itemsOf(client.run())).toEqual([{ at: EPOCH }]);
});

test('an operation that only streams keeps its one method', async () => {
  const { client } = await operation({ responses: { 200: offering(LINES, 'application/json-seq'), 204: {} } });
  expect(['run' in client, 'runStream' in client]).toEqual([true, false]);
});

test('each method allows only its own value of a switch in the body, and refuses the other form', async () => {
  const Ask = object({ at: TIME, stream: { type: 'boolean', nullable: true } });
  const { client, server, sent, typed } = await operation({ requestBody: asJson(ref('Ask')), ...BOTH }, { Ask });
  typed(
    'await client.run();',
    'await client.run({ body: { stream: false } });',
    'await client.runStream({ body: { stream: true, at: new Date() } });',
    refused('await client.run({ body: { stream: true } });'),
    refused('await client.runStream({ body: {} });'),
    refused('await client.runStream();'),
  );
  expect((await rejection(client.runStream({ body: { at: new Date(0) } }))).name).toBe('DecodeError');
  expect(sent()).toBe(VERSE);
  server.handler = reply(200, `data: ${VERSE}\n\n`, { 'content-type': EVENTS });
  expect((await rejection(client.run({ body: { stream: true } }))).name).toBe('DecodeError');
});

test('a switch that is on by default must be turned off, also in the query', async () => {
  const stream = { type: 'boolean', default: true };
  const inBody = await operation({ requestBody: asJson(object({ stream })), ...BOTH });
  inBody.typed('await client.runStream();', refused('await client.run({ body: {} });'));
  const inQuery = await operation({ parameters: [{ name: 'stream', in: 'query', schema: stream }], ...BOTH });
  inQuery.typed('await client.runStream();', refused('await client.run({ stream: true });'));
  expect((await rejection(inQuery.client.run({}))).message).toContain("'stream' is required");
  await inQuery.client.run({ stream: false });
  expect(inQuery.line()).toBe('POST /x?stream=false');
});

test('all of the above compiles', () => expect(compileErrors()).toEqual([]), 120_000);
