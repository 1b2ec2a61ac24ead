import { bearerAuth, defineClient, entity, paginate, route } from 'feign-ts';
import { json, rejection, reply, serve, testFeign, type Handler } from '../../../../test/support';
import { runSample } from '../../../../test/support/doc-samples';
import { listOf } from '../../../../test/support/endpoint';

const args = { page: 'query', key: 'query' } as const;
const Api = defineClient('api', {
  list: route('GET /items', { args }),
  whole: route('GET /items', { args, returns: entity() }),
  note: route('POST /notes'),
});

async function start(handler: (page: number, ...rest: Parameters<Handler>) => unknown) {
  const server = await serve((request, response) =>
    handler(Number(/page=(\d+)/.exec(request.url)?.[1] ?? 0), request, response),
  );
  const api: any = testFeign({ defaults: { servers: [server.url], retry: false } }).client(Api);
  return { api, urls: () => server.requests.map(({ url }) => url) };
}

const linking = (linkOf: (page: number) => string) => (page: number, _request: unknown, response: any) => {
  if (page < 2) response.setHeader('link', `<${linkOf(page + 1)}>; rel="next"`);
  json(response, [`${page}a`, `${page}b`]);
};
const byNumber = (api: any, page?: unknown) => api.list({ page });

test.each([
  'https://public.invalid/items?page=',
  '//public.invalid//items?page=',
  '/items?page=',
  '?page=',
  'items?page=',
])('the link %s is followed by its path and query, and only when its page is needed', async (link) => {
  const { api, urls } = await start(linking((page) => link + page));
  const seen = [];
  for await (const item of paginate(api, (own: any) => own.list({ key: 'k' }))) seen.push(`${item}${urls().length}`);
  expect(seen.join()).toBe('0a1,0b1,1a2,1b2,2a3,2b3');
  expect(urls()).toEqual(['/items?key=k', '/items?page=1&key=k', '/items?page=2&key=k']);
});

test('readers go their own way, and one that stops fetches no more', async () => {
  const { api, urls } = await start(linking((page) => `/items?page=${page}`));
  const items = paginate(api, (own: any) => own.whole({}));
  for await (const item of items) if (item) break;
  expect(urls()).toHaveLength(1);
  expect((await Promise.all([listOf(items), listOf(items)])).map(({ length }) => length)).toEqual([6, 6]);
});

test('another call on the way to a page keeps its address', async () => {
  const { api, urls } = await start(linking((page) => `/items?page=${page}`));
  await listOf(paginate(api, async (own: any) => (await own.note(), own.list({}))));
  expect(urls().filter((url) => url === '/notes')).toHaveLength(3);
});

test.each<[string, (page: number) => object]>([
  ['Page', (number) => ({ content: [number], number, last: number === 2, totalPages: 3 })],
  ['PagedModel', (number) => ({ content: [number], page: { number, totalPages: 3 } })],
  ['HATEOAS model', (number) => ({ _embedded: { items: [number] }, page: { number, totalPages: 3 } })],
])('a %s is paged by its number, and not for ever if that is not sent', async (_name, pageOf) => {
  const { api } = await start((page, _request, response) => json(response, pageOf(page)));
  expect(await listOf(paginate(api, byNumber))).toEqual([0, 1, 2]);
  const error = await rejection(listOf(paginate(api, (own: any) => own.list({}))));
  expect([error.code, error.message]).toEqual([
    'FEIGN_DECODE',
    expect.stringContaining('the reply is page 0, where page 1 was due'),
  ]);
});

test.each<[unknown[], unknown]>([
  [
    [1, 2, ''],
    [0, 1, 2],
  ],
  [[1, 0, null], 'FEIGN_DECODE'],
  [
    [2, 'unused', null],
    [0, 2],
  ],
  [[1, 2, 1], 'FEIGN_DECODE'],
])('the cursors %j give %j', async (cursors, expected) => {
  const { api } = await start((page, _request, response) => json(response, { rows: [page], after: cursors[page] }));
  const items = paginate(api, byNumber, { items: (page: any) => page.rows, next: (page: any) => page.after });
  expect(await listOf(items).catch(({ code }) => code)).toEqual(expected);
});

test.each<[unknown, Record<string, string>, unknown]>([
  [[], {}, []],
  [[1], { 'x-total-count': '1' }, [1]],
  [[1], { 'x-total-count': '2' }, "Give the option 'next'"],
  [[1], {}, "Give the option 'next'"],
  [{ content: [1], cursor: 'a' }, {}, "Give the option 'next'"],
  [{ data: [1], cursor: 'a' }, {}, "Give the option 'items'"],
  [{ page: { number: 0, totalPages: 0, totalElements: 0 } }, {}, []],
])('the only reply %j with %j gives %j', async (body, headers, expected) => {
  const { api } = await start((_page, ...rest) => reply(200, body, headers)(...rest));
  const outcome = await listOf(paginate(api, byNumber)).catch(({ message }) => message);
  expect(outcome).toEqual(typeof expected === 'string' ? expect.stringContaining(expected) : expected);
});

test('a reply that may have more is never taken for the only page', async () => {
  const outcome = async (body: unknown, fetchPage: any, options = {}) => {
    const { api } = await start((_page, _request, response) => json(response, body));
    return listOf(paginate(api, fetchPage, options)).catch(({ message }) => message.includes("the option 'next'"));
  };
  const plain = (own: any) => own.list({ page: undefined, key: 'k' });
  const items = (page: any) => page.rows;
  expect([await outcome([1], plain), await outcome({ rows: [1], next: null }, plain, { items })]).toEqual([[1], [1]]);
  expect(await outcome([1], (own: any, page = 0) => own.list({ page }))).toBe(true);
  expect(await outcome({ rows: [1], nextCursor: 'a' }, plain, { items })).toBe(true);
  expect(await outcome({ content: [1], page: { number: 1, totalPages: 2 } }, byNumber)).toBe(true);
});

test("a look-up after the page's call does not end the paging", async () => {
  const pages = linking((page) => `/items?page=${page}`);
  const { api } = await start((page, request, response) =>
    request.url === '/notes' ? json(response, {}) : pages(page, request, response),
  );
  const enriched = (finish: (page: string[]) => unknown) =>
    listOf(paginate(api, async (own: any) => finish((await Promise.all([own.list({}), own.note()]))[0])));
  expect(await enriched((page) => page)).toHaveLength(6);
  expect((await rejection(enriched((page) => [...page]))).message).toContain('which of several replies');
});

test('a page that fails is an error, and so is a misspelt field of items', async () => {
  const { api } = await start((page, request, response) =>
    page ? reply(500)(request, response) : linking((next) => `?page=${next}`)(page, request, response),
  );
  expect((await rejection(listOf(paginate(api, byNumber)))).status).toBe(500);
  expect((await rejection(listOf(paginate(api, byNumber, { items: (page: any) => page.rows })))).message).toContain(
    'items must give a list',
  );
});

test("the docs' recipes page by links, with credentials, and by a cursor", async () => {
  const server = await serve(({ url }, response) => {
    if (url.startsWith('/charges'))
      return json(response, url.includes('after=c') ? { data: [{ id: 'd' }] } : { data: [{ id: 'b' }], next: 'c' });
    if (!url.includes('page'))
      response.setHeader('link', '<https://public.invalid/organizations/7/issues?page=2>; rel="next"');
    return json(response, [{ title: url }]);
  });
  const { Api: Client, titles, chargeIds } = runSample('docs/any-api.md', 'paging');
  const client = testFeign({ defaults: { url: server.url, interceptors: [bearerAuth('t')] } }).client(Client);
  expect([await listOf(titles(client)), server.last().headers.authorization]).toEqual([
    ['/issues', '/organizations/7/issues?page=2'],
    'Bearer t',
  ]);
  expect(await listOf(chargeIds(client))).toEqual(['b', 'd']);
});
