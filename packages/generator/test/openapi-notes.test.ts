import { BINARY, listOf } from './openapi-support';
import { asJson, description, fromDescription, gives, object, TEXT } from './support';

const [FORM, MULTIPART] = ['application/x-www-form-urlencoded', 'multipart/form-data'];
const Row = object({ a: TEXT });
const post = (details: object) => ({ '/x': { post: { operationId: 'run', ...details } } });
const three = (details: object, more = {}) => description(post(details), {}, more);
const two = (details: object) => ({ swagger: '2.0', paths: post(details) });
const takes = (content: object) => three({ requestBody: { content } });
const replies = (response: object) => three({ responses: { 200: response } });
const parameter = (more: object) => three({ parameters: [{ name: 'v', in: 'query', ...more }] });
const part = (v: object, encoding: object) =>
  takes({ [MULTIPART]: { schema: object({ v }), encoding: { v: encoding } } });

test.each([
  ['without its header X-Sum', part(TEXT, { headers: { 'X-Sum': {} } })],
  ['without its style', part(listOf(TEXT), { explode: false })],
  ['must be image/png or image/gif', part(BINARY, { contentType: 'image/png, image/gif' })],
  ['cannot be written as text/xml', part(Row, { contentType: 'text/xml' })],
  ['encoding inside the part', part(listOf(TEXT), { itemEncoding: {} })],
  ['expects base64', part({ type: 'string', format: 'byte' }, {})],
  ['lists no such property', takes({ [FORM]: { schema: Row, encoding: { b: {} } } })],
  ['allowReserved', takes({ [FORM]: { schema: Row, encoding: { a: { allowReserved: true } } } })],
  ["only the form's listed fields", takes({ [FORM]: { schema: { ...object({ Row }), additionalProperties: true } } })],
  ['no named fields', takes({ [FORM]: { schema: listOf(TEXT) } })],
  ["as the part 'file'", takes({ [MULTIPART]: { schema: BINARY } })],
  ['multipart/mixed body are not written', takes({ 'multipart/mixed': { prefixEncoding: [] } })],
  ['must be image/*', takes({ 'image/*': { schema: BINARY } })],
  ['never as application/xml', takes({ 'application/xml': { schema: Row }, ...asJson(Row).content })],
  ['body is taken as text or bytes', takes({ 'application/xml': { schema: listOf(Row) } })],
  ['allowEmptyValue', parameter({ allowEmptyValue: true, schema: { type: 'boolean' } })],
  ['cannot be written as text/xml', parameter({ content: { 'text/xml': { schema: Row } } })],
  ["querystring 'v' is left out", parameter({ in: 'querystring', ...asJson(Row) })],
  ['the style cookie', parameter({ in: 'cookie', style: 'cookie', schema: listOf(TEXT) })],
  ['set by the HTTP transport', parameter({ in: 'header', name: 'Transfer-Encoding' })],
  ['never asked for as text/csv', replies({ content: { 'text/csv': {}, ...asJson(Row).content } })],
  ['application/xml is not read into an object', replies({ content: { 'application/xml': { schema: Row } } })],
  ['headers (X-Next-Page)', replies({ headers: { 'X-Next-Page': {}, 'Content-Type': {} }, ...asJson(Row) })],
  ['another protocol', three({ responses: { 101: {} } })],
  ['the callback done', three({ callbacks: { done: {} } })],
  ['another server, https://other.invalid.', three({ servers: [{ url: 'https://me:secret@other.invalid' }] })],
  ['--base-path', three({}, { servers: [{ url: '/v1' }, { url: '/v2' }] })],
  ['--base-path', three({}, { servers: [{ url: '/{version}', variables: { version: { default: 'v1' } } }] })],
  ['born and died: a webhook', three({}, { webhooks: { born: {}, died: {} } })],
  ['x-ms-paths', three({}, { 'x-ms-paths': post({}) })],
  ['$dynamicRef', three(gives({ $dynamicRef: '#item' }))],
  ['dependentSchemas', three(gives({ ...Row, if: Row, then: object({ b: TEXT }) }))],
  ['not as pipes', two({ parameters: [{ name: 'v', in: 'header', ...listOf(TEXT), collectionFormat: 'pipes' }] })],
  ['not as csv', two({ consumes: [MULTIPART], parameters: [{ name: 'v', in: 'formData', ...listOf(TEXT) }] })],
  ["the body 'b' is not sent", two({ parameters: ['a', 'b'].map((name) => ({ name, in: 'body', schema: Row })) })],
  ['not as text/event-stream', two({ produces: ['text/event-stream'], responses: { 200: {} } })],
])('a note says "%s", with its place and what to do', async (words, document) => {
  const { notes } = await fromDescription(document);
  expect(notes).toEqual([expect.stringContaining(words)]);
  expect(notes[0]).toMatch(/api\.json:\d+: .+\. [A-Z].+/);
});

test('operations that lack the same thing share a line, at the place of the first', async () => {
  const paths = Array.from({ length: 11 }, (_none, index) => [
    `/${index}`,
    { get: { operationId: `m${index}`, callbacks: { done: {} } } },
  ]);
  const document = description(Object.fromEntries(paths));
  const line =
    JSON.stringify(document, null, 2)
      .split('\n')
      .findIndex((text) => text.includes('"done"')) + 1;
  expect((await fromDescription(document)).notes).toEqual([
    expect.stringContaining(`api.json:${line}: m0, m1, m2, m3, m4, m5, m6, m7 and 3 more: the callback done`),
  ]);
});
