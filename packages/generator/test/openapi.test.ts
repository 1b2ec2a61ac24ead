import { isHttpError } from 'feign-ts';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileErrors, EPOCH, formOf, from, listOf, operation } from './openapi-support';
import { asJson, BUNDLER, calling, description, gives, object, ref, rejection, reply, TEXT, TIME } from './support';

const LIST = listOf(TEXT);

test('each tag is a client, and each operation a method that takes one object', async () => {
  const parameters = [
    { name: 'id', in: 'path', required: true, schema: TEXT },
    { name: 'id', in: 'query', schema: TEXT },
    { name: 'X-Trace', in: 'header', schema: TEXT },
    { name: 'session', in: 'cookie', schema: TEXT },
  ];
  const put = { tags: ['pet store'], operationId: 'put-pet', requestBody: asJson(object({ name: TEXT })) };
  const paths = { '/pets/{id}': { parameters, put, get: { tags: ['other'] } } };
  const document = description(paths, {}, { servers: [{ url: 'https://pets.invalid/v2' }] });
  const { load, files } = await from(document, '--name=pets', '--only=pet*');
  expect(Object.keys(load())).toEqual(['PetStoreClient']);
  expect(files['clients/PetStoreClient.ts']).toContain("@FeignClient('pets')");
  expect(Object.values(files).join()).not.toContain('pets.invalid');
  const { client, server, line, sent } = await calling(load().PetStoreClient);
  await client.putPet({ id: 'a/b?', idQuery: 'q', 'X-Trace': 't', session: 's', body: { name: 'Rex' } });
  expect([line(), sent()]).toEqual(['PUT /v2/pets/a%2Fb%3F?id=q', '{"name":"Rex"}']);
  expect(server.last().headers).toMatchObject({ 'x-trace': 't', cookie: 'session=s' });
});

test.each([
  [{ in: 'query', schema: LIST }, ['a', 'b'], '/x?v=a&v=b'],
  [{ in: 'query', explode: false, schema: LIST }, ['a', 'b'], '/x?v=a,b'],
  [{ in: 'query', style: 'pipeDelimited', explode: false, schema: LIST }, ['a', 'b'], '/x?v=a|b'],
  [{ in: 'query', style: 'deepObject', schema: object({ a: TEXT }) }, { a: 'b' }, '/x?v[a]=b'],
  [{ in: 'query', schema: object({ a: TEXT }) }, { a: 'b' }, '/x?a=b'],
  [{ in: 'query', ...asJson(object({ a: TIME })) }, { a: new Date(0) }, `/x?v={"a":"${EPOCH}"}`],
  [{ in: 'query', schema: { type: 'string', format: 'date' } }, new Date('2024-02-29'), '/x?v=2024-02-29'],
  [{ in: 'path', style: 'matrix', explode: true, schema: LIST }, ['a', 'b'], '/x/;v=a;v=b'],
  [{ in: 'path', style: 'label', schema: TEXT }, 'a', '/x/.a'],
])('the parameter %j', async (parameter, v, url) => {
  const path = parameter.in === 'path' ? '/x/{v}' : '/x';
  const { client, server } = await operation({ parameters: [{ name: 'v', ...parameter }] }, {}, path);
  await client.run({ v });
  expect(decodeURIComponent(server.last().url)).toBe(url);
});

test("a variable's pattern from Spring is no part of the path", async () => {
  const parameters = [{ name: 'id', in: 'path', schema: TEXT }];
  const { client, line, notes } = await operation({ parameters }, {}, '/x/{id:\\p{XDigit}{8}}/y');
  await client.run({ id: 'a' });
  expect([line(), notes]).toEqual(['POST /x/a/y', []]);
});

test('a required parameter that is missing sends nothing', async () => {
  const { client, server } = await operation({
    parameters: [{ name: 'q', in: 'query', required: true, schema: TEXT }],
  });
  expect((await rejection(client.run({}))).message).toContain("'q'");
  expect(server.requests).toEqual([]);
});

test('text as a JSON body is quoted', async () => {
  const { client, sent } = await operation({ requestBody: asJson(TEXT) });
  await client.run({ body: 'a' });
  expect(sent()).toBe('"a"');
});

test('null is a JSON body where the schema allows it, and undefined is none', async () => {
  const { client, sent } = await operation({ requestBody: asJson({ ...object({ a: TEXT }), nullable: true }) });
  await client.run({ body: null });
  expect(sent()).toBe('null');
  await client.run();
  expect(sent()).toBe('');
});

test('a readOnly field that is sent back keeps its form', async () => {
  const Row = object({ day: { type: 'string', format: 'date', readOnly: true }, note: TEXT });
  const { client, sent } = await operation({ requestBody: asJson(ref('Row')) }, { Row });
  await client.run({ body: { day: new Date('2024-03-05') } });
  expect(sent()).toBe('{"day":"2024-03-05"}');
});

test('in a union, text that only could be a date stays text', async () => {
  const { client, server } = await operation(
    gives({ type: 'array', items: { oneOf: [object({ v: TIME }), object({ v: TEXT })] } }),
  );
  server.handler = reply(200, [{ v: '2024' }, { v: EPOCH }]);
  expect(await client.run()).toEqual([{ v: '2024' }, { v: new Date(0) }]);
});

test('successes of different media types are each read as what they are', async () => {
  const { client, server, notes } = await operation({
    responses: { 200: { content: { 'application/pdf': {} } }, 202: asJson(object({ a: TEXT })) },
  });
  server.handler = reply(202, { a: 'b' });
  expect([await client.run(), notes]).toEqual([{ a: 'b' }, [expect.stringContaining('different media types')]]);
});

test('a form follows its encoding', async () => {
  const schema = object({ tags: LIST, meta: object({ a: TEXT }), note: TEXT });
  const encoding = { tags: { explode: false }, meta: { style: 'deepObject' } };
  const { client, sent } = await operation({
    requestBody: { content: { 'application/x-www-form-urlencoded': { schema, encoding } } },
  });
  await client.run({ body: { tags: ['a', 'b'], meta: { a: 'c' }, note: 'n' } });
  expect(decodeURIComponent(sent())).toBe('tags=a,b&meta[a]=c&note=n');
});

test('a multipart body has files, JSON and text', async () => {
  const schema = object({
    files: { type: 'array', items: { type: 'string', format: 'binary' } },
    meta: object({ at: TIME }),
    note: TEXT,
  });
  const { client, server } = await operation({ requestBody: { content: { 'multipart/form-data': { schema } } } });
  await client.run({
    body: { files: [new File(['1'], 'a'), new File(['2'], 'b')], meta: { at: new Date(0) }, note: 'n' },
  });
  const form = await formOf(server.last());
  expect(form.getAll('files').map((file: any) => file.name)).toEqual(['a', 'b']);
  expect([form.get('meta'), form.get('note')]).toEqual([`{"at":"${EPOCH}"}`, 'n']);
});

test('dates are converted inside unions, allOf and recursion, and nulls stay', async () => {
  const schemas = {
    Pet: {
      oneOf: [ref('Cat'), ref('Dog')],
      discriminator: { propertyName: 'kind', mapping: { cat: ref('Cat').$ref } },
    },
    Base: object(
      { kind: TEXT, born: { ...TIME, nullable: true }, friends: { type: 'array', items: ref('Pet') } },
      'kind',
    ),
    Cat: { allOf: [ref('Base'), object({ fed: TIME })] },
    Dog: { allOf: [ref('Base'), object({ fed: TEXT, either: { anyOf: [{ type: 'number' }, object({ at: TIME })] } })] },
  };
  const { client, server } = await operation(gives(ref('Pet')), schemas);
  const dog = { kind: 'Dog', born: null, fed: EPOCH };
  server.handler = reply(200, {
    kind: 'cat',
    born: EPOCH,
    fed: EPOCH,
    friends: [
      { ...dog, either: { at: EPOCH } },
      { ...dog, either: 5 },
    ],
  });
  const at = new Date(0);
  expect(await client.run()).toEqual({
    kind: 'cat',
    born: at,
    fed: at,
    friends: [
      { ...dog, either: { at } },
      { ...dog, either: 5 },
    ],
  });
});

test('a literal is a body without its readOnly fields, and a reply has no writeOnly ones', async () => {
  const User = object(
    { id: { ...TEXT, readOnly: true }, password: { ...TEXT, writeOnly: true }, nick: { type: ['string', 'null'] } },
    'id',
    'password',
  );
  const { out, files } = await operation({ requestBody: asJson(ref('User')), ...gives(ref('User')) }, { User }, '/x', {
    openapi: '3.1.0',
  });
  expect(files['models/User.ts']).toMatch(/\{\n {2}id: string;\n {2}nick\?: string \| null;\n\}/);
  const use = `import type { DefaultClient } from './index.js';
    export const id = async (client: DefaultClient): Promise<string> => (await client.run({ body: { password: 'p', nick: null } })).id;`;
  writeFileSync(join(out, 'use.ts'), use);
});

test('an error body is typed by its status', async () => {
  const { client, server, load } = await operation(
    { responses: { 204: {}, '4XX': asJson(ref('Problem')) } },
    { Problem: object({ at: TIME }) },
  );
  server.handler = reply(409, { at: EPOCH });
  const error = await rejection(client.run());
  expect([isHttpError(error, 409, load().Problem), error.body]).toEqual([true, { at: new Date(0) }]);
});

test('a download is bytes, and an event stream is typed', async () => {
  const replying = (type: string, schema: object) =>
    operation({ responses: { 200: { content: { [type]: { schema } } } } });
  const download = await replying('application/pdf', { type: 'string', format: 'binary' });
  download.server.handler = reply(200, Buffer.from([0, 255]));
  expect(await download.client.run()).toEqual(Buffer.from([0, 255]));
  const feed = await replying('text/event-stream', object({ at: TIME }));
  feed.server.handler = reply(200, `data: {"at":"${EPOCH}"}\n\n`, { 'content-type': 'text/event-stream' });
  const seen = [];
  for await (const { data } of await feed.client.run()) seen.push(data);
  expect(seen).toEqual([{ at: new Date(0) }]);
});

test('Swagger 2', async () => {
  const add = {
    operationId: 'add',
    parameters: [
      { name: 'tags', in: 'query', ...LIST },
      { name: 'note', in: 'formData', ...TEXT },
    ],
    responses: { 200: { schema: { $ref: '#/definitions/Result«Time»' } } },
  };
  const definitions = { 'Result«Time»': object({ code: { type: 'integer' }, data: TIME }) };
  const { load } = await from(
    { swagger: '2.0', basePath: '/v1', paths: { '/x': { post: add } }, definitions },
    '--envelope=Result:code=200',
  );
  const { client, line, sent } = await calling(load().DefaultClient, reply(200, { code: 200, data: EPOCH }));
  expect(await client.add({ tags: ['a', 'b'], body: { note: 'n' } })).toEqual(new Date(0));
  expect([decodeURIComponent(line()), sent()]).toEqual(['POST /v1/x?tags=a,b', 'note=n']);
});

test('text from a description stays text', async () => {
  const odd = `'"\`\${globalThis.ran = 1} */ globalThis.ran = 1; /* \\ \n\u2028// @ts-nocheck`;
  const schemas = {
    [odd]: { ...object({ [odd]: { enum: [odd, '', 'ü'] }, ['__proto__']: TIME, constructor: TIME }), description: odd },
  };
  const details = {
    description: odd,
    parameters: [{ name: odd, in: 'query', description: odd, schema: TEXT }],
    ...gives({ $ref: `#/components/schemas/${encodeURIComponent(odd.replaceAll('/', '~1'))}` }),
  };
  const { client, server, files, notes } = await operation(details, schemas, "/it's", { info: { title: odd } });
  server.handler = reply(200, { constructor: EPOCH });
  expect(await client.run({ [odd]: 'v' })).toHaveProperty('constructor', new Date(0));
  expect([...new URL(server.last().url, server.url).searchParams]).toEqual([[odd, 'v']]);
  expect([notes, 'ran' in globalThis]).toEqual([[], false]);
  expect(Object.values(files).join('\n')).not.toMatch(/^\W*@ts-nocheck/m);
});

test('a subclass adds a fallback and settings', async () => {
  const { out, load } = await operation(gives(TEXT));
  const use = `import { FeignClient } from 'feign-ts';
    import { DefaultClient } from './index.js';
    class Spare { run = async () => 'spare'; }
    @FeignClient({ name: 'shop', fallback: () => Spare, readTimeout: 500 })
    export abstract class Shop extends DefaultClient {}`;
  writeFileSync(join(out, 'use.ts'), use);
  const { client } = await calling(load('use.ts').Shop, reply(503));
  expect(await client.run()).toBe('spare');
});

test('all of the above compiles', () => expect([...compileErrors(), ...compileErrors(BUNDLER)]).toEqual([]), 120_000);
