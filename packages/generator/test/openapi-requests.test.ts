import { BINARY, compileErrors, formOf, from, listOf, LONG, operation, refused } from './openapi-support';
import { sendAll } from './sending';
import { asJson, calling, description, object, ref, TEXT } from './support';

const [FORM, MULTIPART] = ['application/x-www-form-urlencoded', 'multipart/form-data'];
const BYTES = { type: 'string', format: 'byte' };
const takes = (type: string, schema: object, encoding?: object) => ({
  requestBody: { content: { [type]: { schema, encoding } } },
});
const inQuery = (schema: object, more = {}) => ({ parameters: [{ name: 'v', in: 'query', schema, ...more }] });

test('a body that may hold a file is multipart, where null cannot be said', async () => {
  const Sheet = object({ scan: ref('Scan'), link: { ...TEXT, nullable: true }, rows: listOf(object({ a: TEXT })) });
  const content = { 'application/json': { schema: ref('Sheet') }, [MULTIPART]: { schema: ref('Sheet') } };
  const { client, server, typed, notes } = await operation({ requestBody: { content } }, { Sheet, Scan: BINARY });
  await client.run({ body: { scan: new File(['1'], 'a'), link: 'l', rows: [] } });
  const form = await formOf(server.last());
  expect([await (form.get('scan') as File).text(), form.get('link'), form.get('rows')]).toEqual(['1', 'l', '[]']);
  expect(notes).toEqual([expect.stringMatching(/run: .*never as application\/json/)]);
  typed('await client.run({ body: { scan: new Blob([]) } });', refused('await client.run({ body: { link: null } });'));
});

test('a body without a file stays JSON', async () => {
  const schema = object({ link: TEXT });
  const { client, sent } = await operation({
    requestBody: { content: { [MULTIPART]: { schema }, 'application/json': { schema } } },
  });
  await client.run({ body: { link: 'l' } });
  expect(sent()).toBe('{"link":"l"}');
});

test('a binary string is text in JSON, and a file only as a part', async () => {
  const Note = object({ id: { ...TEXT, readOnly: true }, content: BINARY, inner: object({ content: BINARY }) });
  const paths = {
    '/a': {
      post: {
        operationId: 'asJson',
        ...takes('application/json', ref('Note')),
        responses: { 200: asJson(ref('Note')) },
      },
    },
    '/b': { post: { operationId: 'asParts', ...takes(MULTIPART, ref('Note')) } },
  };
  const { files } = await from(description(paths, { Note }));
  expect(files['models/NoteInput.ts']).toMatch(/ content\?: string;\s+inner\?: \{ content\?: string \}/);
  expect(files['models/NoteUpload.ts']).toMatch(
    / content\?: RequestContent \| FilePart;\s+inner\?: \{ content\?: string \}/,
  );
});

test.each([
  ['an object', (schema: object) => schema],
  ['a union', (schema: object) => ({ oneOf: [schema, object({ other: TEXT })] })],
])('the parts of %s follow their encoding', async (_kind, around) => {
  const schema = object({
    title: TEXT,
    tags: listOf(TEXT),
    none: listOf(TEXT),
    scan: BINARY,
    meta: object({ a: TEXT }),
    page: object({ a: TEXT }),
  });
  const types = {
    title: 'application/json',
    tags: 'application/json',
    none: 'application/json',
    scan: 'image/png',
    meta: 'application/xml, application/ld+json',
    page: 'text/xml',
  };
  const encoding = Object.fromEntries(Object.entries(types).map(([name, contentType]) => [name, { contentType }]));
  const { client, sent, typed } = await operation(takes(MULTIPART, around(schema), encoding));
  await client.run({
    body: { title: 't', tags: ['a', 'b'], none: [], scan: Buffer.from('1'), meta: { a: 'b' }, page: '<a/>' },
  });
  expect(Array.from(sent().matchAll(/Content-Type: (.*)\r\n\r\n(.*)/g), ([, type, text]) => `${type} ${text}`)).toEqual(
    [
      'application/json "t"',
      'application/json ["a","b"]',
      'application/json []',
      'image/png 1',
      'application/ld+json {"a":"b"}',
      'text/xml <a/>',
    ],
  );
  typed(refused("await client.run({ body: { page: { a: 'b' } } });"));
});

test.each([
  ['a list of objects', inQuery(listOf(object({ a: LONG }))), [{ a: 1 }], '/x?v=[{"a":1}]', 'as one JSON text'],
  ['a list of lists', inQuery(listOf(listOf(TEXT))), [['a']], '/x?v=[["a"]]', 'as one JSON text'],
  [
    'an inner object',
    inQuery(object({ a: object({ b: TEXT }) }), { explode: false }),
    { a: 'b' },
    '/x?v=a,b',
    'as text',
  ],
  ['allowReserved', inQuery(TEXT, { allowReserved: true }), 'a/b', '/x?v=a/b', 'allowReserved'],
])('%s in a query is sent, and noted', async (_what, details, v, url, note) => {
  const { client, server, notes } = await operation(details);
  await client.run({ v });
  expect([decodeURIComponent(server.last().url), notes]).toEqual([url, [expect.stringContaining(note)]]);
});

test('allowReserved keeps the slashes of a path variable', async () => {
  const parameters = [{ name: 'v', in: 'path', allowReserved: true, schema: TEXT }];
  const { client, line, notes } = await operation({ parameters }, {}, '/x/{v}');
  await client.run({ v: 'a/b?' });
  expect([line(), notes]).toEqual(['POST /x/a/b%3F', []]);
});

test("a form's list of objects is written as Spring binds it, and a field with a JSON type as JSON", async () => {
  const body = { rows: [{ a: 'b' }], title: 't' };
  const schema = object({ rows: listOf(object({ a: TEXT })), title: TEXT });
  const plain = await operation(takes(FORM, schema));
  await plain.client.run({ body });
  expect([decodeURIComponent(plain.sent()), plain.notes]).toEqual([
    'rows[0].a=b&title=t',
    [expect.stringContaining('rows[0].field')],
  ]);
  const json = await operation(takes(FORM, schema, { title: { contentType: 'application/json' } }));
  await json.client.run({ body });
  expect(decodeURIComponent(json.sent())).toBe('rows=[{"a":"b"}]&title="t"');
});

test('OpenAPI 3.2 has further verbs, a whole query, shared media types and the style cookie', async () => {
  const parameters = [
    { name: 'filter', in: 'querystring', content: { [FORM]: { schema: object({ a: TEXT, b: listOf(TEXT) }) } } },
    { name: 'session', in: 'cookie', style: 'cookie', schema: TEXT },
  ];
  const requestBody = { content: { 'application/json': { $ref: '#/components/mediaTypes/Title' } } };
  const paths = { '/x': { additionalOperations: { COPY: { parameters, requestBody } } } };
  const { load, notes } = await from({
    openapi: '3.2.0',
    paths,
    components: { mediaTypes: { Title: { schema: TEXT } } },
  });
  const { client, line, sent, server } = await calling(load().DefaultClient);
  await client.copyX({ filter: { a: '1', b: ['2', '3'] }, session: 'a/b=', body: 't' });
  expect([line(), server.last().headers.cookie, sent(), notes]).toEqual([
    'COPY /x?a=1&b=2&b=3',
    'session=a/b=',
    '"t"',
    [],
  ]);
});

const inner = object({ a: TEXT, b: BYTES }, 'a');
const SCHEMAS = [
  {},
  BINARY,
  BYTES,
  { ...TEXT, nullable: true },
  listOf({}),
  listOf(BYTES),
  listOf(BINARY),
  listOf(ref('Inner')),
  listOf(listOf(LONG)),
  listOf({ oneOf: [TEXT, ref('Inner')] }),
  { type: 'object' },
  { ...inner, additionalProperties: true },
  object({ inner: ref('Inner'), list: listOf(TEXT), file: BINARY }, 'inner'),
  { type: 'object', additionalProperties: listOf(ref('Inner')) },
  { oneOf: [TEXT, listOf(ref('Inner')), ref('Inner')] },
];
const PLACES: Record<string, (schema: object) => object> = {
  'a query': inQuery,
  'a query without explode': (schema) => inQuery(schema, { explode: false }),
  'a deepObject': (schema) => inQuery(schema, { style: 'deepObject' }),
  'a query in XML': (schema) => ({ parameters: [{ name: 'v', in: 'query', content: { 'text/xml': { schema } } }] }),
  'a path': (schema) => ({ parameters: [{ name: 'v', in: 'path', schema }] }),
  'a header': (schema) => ({ parameters: [{ name: 'v', in: 'header', schema }] }),
  'a cookie': (schema) => ({ parameters: [{ name: 'v', in: 'cookie', schema }] }),
  'a JSON field': (v) => takes('application/json', object({ v })),
  // A form without a schema is left to the caller, and its type is unknown.
  'a whole form': (schema) => takes(FORM, schema === SCHEMAS[0] ? { type: 'object' } : schema),
  "a form's field": (v) => takes(FORM, object({ v })),
  'a field beside a styled one': (v) => takes(FORM, object({ v, w: listOf(TEXT) }), { w: { explode: false } }),
  'a part': (v) => takes(MULTIPART, object({ v })),
  'a JSON part': (v) => takes(MULTIPART, object({ v }), { v: { contentType: 'application/json' } }),
};

test('whatever a schema allows in any place can be sent', async () => {
  const paths = Object.entries(PLACES).flatMap(([place, details], row) =>
    SCHEMAS.map((schema, index) => [
      `/${row}/${index}${place === 'a path' ? '/{v}' : ''}`,
      { post: { operationId: `${place} ${index}`, ...details(schema) } },
    ]),
  );
  const {
    faults,
    methods,
    refused: empty,
  } = await sendAll(await from(description(Object.fromEntries(paths), { Inner: inner })));
  expect({ faults, methods, empty }).toEqual({ faults: [], methods: paths.length, empty: 0 });
}, 60_000);

test('all of the above compiles', () => expect(compileErrors()).toEqual([]), 120_000);

test('a body that JSON can say is JSON, unless it holds a file', async () => {
  const fields = { text: { ...TEXT, nullable: true }, tags: listOf(TEXT) };
  const content = {
    'application/json': { schema: object(fields) },
    'multipart/form-data': { schema: object({ ...fields, scan: BINARY }) },
  };
  const { client, server, sent, notes } = await operation({ requestBody: { content } });
  await client.run({ body: { text: null, tags: [] } });
  expect([notes, server.last().headers['content-type'], sent()]).toEqual([
    [],
    'application/json',
    '{"text":null,"tags":[]}',
  ]);
  const scan = new File(['hi'], 'a.txt');
  await client.run({ body: { text: 'a', scan } });
  expect([...(await formOf(server.last())).keys()]).toEqual(['text', 'scan']);
  for (const lost of [{ text: null }, { tags: [] }])
    await expect(client.run({ body: { ...lost, scan } })).rejects.toThrow('cannot be null or an empty list');
});
