// A Date that was read goes back as it came.
import { date, defineClient, plain, route, withOptions, type ServiceSettings } from 'feign-ts';
import { reply, serve, testFeign } from '../../../../test/support';
import { read, written } from '../../../../test/support/values';

async function setUp(json: string, format?: string, settings: ServiceSettings = {}) {
  const server = await serve(reply(200, `{"at":${json}}`, { 'content-type': 'application/json' }));
  const shape = plain({ at: date(format) });
  const routes = {
    get: route('GET /', { returns: shape }),
    put: route('PUT /', { body: shape, args: { since: 'query' } }),
    any: route('PUT /', { body: true }),
  };
  const feign = testFeign({ defaults: { servers: [server.address], timeZone: 'Europe/Berlin', ...settings } });
  const [api, other] = [feign.client(defineClient('api', routes)), feign.client(defineClient('other', routes))];
  const sent = async (call: Promise<unknown>) => (await call, String(server.last().body).slice('{"at":'.length, -1));
  return { api, other, server, sent, body: (await api.get()) as { at: Date } };
}

describe.each([
  ['"2024-03-05T14:30:00.075680Z"', '2024-03-05T14:30:00.075680Z'],
  ['"2024-03-05T14:30:00"', '2024-03-05T13:30:00.000Z'],
  ['"2024-03-05 14:30:00.123456789+02:00"', '2024-03-05T12:30:00.123456789Z'],
  ['"2024-03-05T14:30:00+01:00[Europe/Paris]"', '2024-03-05T13:30:00.000Z'],
  ['"2024-03-31T02:30:00"', '2024-03-31T01:30:00.000Z'],
  ['"2024-03-05"', '2024-03-05T00:00:00.000Z'],
  ['1709649015123', '2024-03-05T14:30:15.123Z'],
  ['1709649015.123456780', '2024-03-05T14:30:15.123456780Z'],
  ['[2024,3,5,14,30,0,123456000]', '2024-03-05T13:30:00.123456000Z'],
])('%s', (json, iso) => {
  test('goes back to its service as it came', async () => {
    const { api, body, sent } = await setUp(json, undefined, { dateFormat: 'iso' });
    expect([await sent(api.put({ body })), await sent(api.any({ body: { at: body.at } }))]).toEqual([json, json]);
    const declared = await setUp(json, 'iso', { dateFormat: 'millis', naming: 'snake_case' });
    expect(await declared.sent(declared.api.put({ body: declared.body }))).toBe(json);
  });

  test('is ISO with every digit anywhere else', async () => {
    const { api, other, body, sent, server } = await setUp(json);
    expect(await sent(other.put({ body }))).toBe(`"${iso}"`);
    await withOptions(api, { query: { view: body.at } }).put({ body, since: body.at });
    expect(decodeURIComponent(server.last().url)).toBe(`/?since=${iso}&view=${iso}`);
  });

  test('is a plain Date, and is written as one once it has changed', async () => {
    const { api, body, sent } = await setUp(json);
    expect([Reflect.ownKeys(body.at), body.at.getTime()]).toEqual([[], Date.parse(iso)]);
    body.at.setTime(1000);
    expect(await sent(api.put({ body }))).toBe('"1970-01-01T00:00:01.000Z"');
  });
});

test.each([
  ['millis', '1709649015123'],
  ['seconds', '1709649015.123456'],
  ['array', '[2024,3,5,15,30,15,123456000]'],
  ['yyyy-MM-dd HH:mm:ss.SSS', '"2024-03-05 15:30:15.123"'],
  ['yyyy-MM-dd HH:mm:ss.SSSSSS', '"2024-03-05 15:30:15.123456"'],
])('the declared format %s holds, with the digits that it has room for', async (format, expected) => {
  const { api, body, sent } = await setUp('"2024-03-05T14:30:15.123456Z"', format);
  expect(await sent(api.put({ body }))).toBe(expected);
});

test.each([
  ["yyyy-MM-dd'T'HH:mm:ss", '"2024-03-10T02:30:00"', '"2024-03-10T02:30:00"'],
  ["yyyy-MM-dd'T'HH:mm:ss", '"2024-03-10T03:30:00"', '"2024-03-10T03:30:00"'],
  ["yyyy-MM-dd'T'HH:mm:ss", '"2024-03-10T02:30:00-05:00"', '"2024-03-10T03:30:00"'],
  ['dd.MM.yyyy HH:mm', '"10.03.2024 02:30"', '"10.03.2024 02:30"'],
  ['array', '[2024,3,10,2,30]', '[2024,3,10,2,30]'],
])('on the night that the clocks skip an hour, %s reads %s and writes %s', async (format, json, back) => {
  const settings = { timeZone: 'America/New_York' };
  expect(await written([date(format)], await read([date(format)], `[${json}]`, settings), settings)).toBe(`[${back}]`);
});

test.each(['"+999999999-12-31"', '[-999999999,1,1]'])(
  'the error for %s says that a Date cannot hold it',
  async (json) => {
    await expect(read(date('yyyy-MM-dd'), json)).rejects.toThrow('a Date cannot hold');
  },
);
