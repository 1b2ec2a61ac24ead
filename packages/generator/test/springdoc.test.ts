// How a description is told to be springdoc's, and the options that say what it lacks. test/interop/generator has Spring
// itself judge the values.
import { join } from 'node:path';
import { BINARY, formOf, from, operation } from './openapi-support';
import {
  asJson,
  calling,
  command,
  description,
  folderWith,
  generated,
  gives,
  object,
  ref,
  reply,
  serve,
  TEXT,
  TIME,
} from './support';

const SPRINGDOC = { servers: [{ url: 'http://a.test', description: 'Generated server url' }] };
const money = (more: object, tags?: string[]) =>
  description(
    { '/x': { get: { tags, ...gives(ref('Money')) } } },
    { Money: object({ amount: { type: 'number' } }) },
    more,
  );

test.each<[string, object, string[], string]>([
  ['its server', money(SPRINGDOC), [], 'string'],
  ['its title', money({ info: { title: 'OpenAPI definition' } }), [], 'string'],
  ['its tags', money({}, ['money-controller']), [], 'string'],
  ['--springdoc', money({}), ['--springdoc'], 'string'],
  ['nothing', money({}), [], 'number'],
  ['--no-springdoc', money(SPRINGDOC), ['--no-springdoc'], 'number'],
])('by %s, a description %j with %j has an amount that is a %s', async (_name, document, flags, type) => {
  const { files, said } = await from(document, ...flags);
  expect([files['models/Money.ts'], said.includes('springdoc')]).toEqual([
    expect.stringContaining(`amount?: ${type}`),
    type === 'string',
  ]);
});

test("its address tells too, and the two flags don't go together", async () => {
  const { url } = await serve(reply(200, money({})));
  expect((await generated(`${url}/v3/api-docs`)).said).toContain("springdoc's");
  const source = join(folderWith({ 'a.json': money({}) }), 'a.json');
  expect((await command('generate', source, '--out=x', '--springdoc', '--no-springdoc')).code).toBe(2);
});

test('an upload that is described as JSON is multipart', async () => {
  const { client, server } = await operation({ requestBody: asJson(object({ file: BINARY })) }, {}, '/x', SPRINGDOC);
  await client.run({ body: { file: new File(['hi'], 'a.txt') } });
  expect(await ((await formOf(server.last())).get('file') as File).text()).toBe('hi');
});

test('a String that is labelled JSON is given as it is', async () => {
  const { client, server } = await operation(gives(TEXT), {}, '/x', SPRINGDOC);
  server.handler = (_request, response) => response.setHeader('content-type', 'application/json').end('"q"');
  expect(await client.run()).toBe('"q"');
});

test('a time in a query gets a note, or the pattern of --dates', async () => {
  const document = description(
    { '/x': { get: { operationId: 'run', parameters: [{ name: 'from', in: 'query', schema: TIME }] } } },
    {},
    SPRINGDOC,
  );
  expect((await from(document)).notes).toEqual([expect.stringMatching(/api\.json:\d+: .*LocalDateTime.*--dates/)]);
  const { load, notes } = await from(document, "--dates=yyyy-MM-dd'T'HH:mm");
  const { client, line } = await calling(load().DefaultClient, undefined, {
    services: { shop: { timeZone: 'GMT+8' } },
  });
  await client.run({ from: new Date(0) });
  expect([notes, line()]).toEqual([[], 'GET /x?from=1970-01-01T08%3A00']);
});

test('--naming and --nullable work for any description', async () => {
  const Pet = {
    ...object({ petKind: TEXT, firstName: TEXT, 'odd-Name': TEXT }),
    discriminator: { propertyName: 'petKind' },
  };
  const post = {
    operationId: 'run',
    parameters: [{ name: 'theFilter', in: 'query', schema: ref('Filter') }],
    requestBody: asJson(ref('Filter')),
    ...gives(ref('Pet')),
  };
  const { files, load, notes } = await from(
    description({ '/x': { post } }, { Pet, Filter: object({ bornAt: TIME }) }),
    '--naming=snake_case',
    '--nullable',
  );
  expect([notes, files['models/Pet.ts']]).toEqual([[], expect.stringMatching(/petKind[^]*first_name[^]*'odd-Name'/)]);
  expect([files['models/Filter.ts'], files['models/FilterInput.ts']]).toEqual([
    expect.stringContaining('born_at'),
    expect.stringContaining('bornAt'),
  ]);
  expect(await (await calling(load().DefaultClient, reply(204))).client.run()).toBeNull();
});
