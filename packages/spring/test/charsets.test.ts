import { nacos } from 'feign-ts/discovery';
import { gzipSync } from 'node:zlib';
import { rejection, reply, serve, testFeign, type Handler } from '../../../test/support';
import { fetchLines } from './support';

const CITY = '杭州';
const CITY_IN_GBK = Buffer.from([0xba, 0xbc, 0xd6, 0xdd]);

/** The text with `<city>` replaced by these bytes. */
function withCity(text: string, city: Buffer) {
  const [before, after] = text.split('<city>');
  return Buffer.concat([Buffer.from(before), city, Buffer.from(after)]);
}

const typed = (type: string, body: Buffer, status = 200) => reply(status, body, { 'content-type': type });

/** A Nacos that has only the v1 API. */
const v1 =
  (handler: Handler): Handler =>
  (request, response) =>
    (request.url.includes('/v1/') ? handler : reply(404))(request, response);

async function fromNacos(handler: Handler) {
  const { address } = await serve(handler);
  const lines = [`spring.cloud.nacos.server-addr=${address}`, 'spring.config.import=nacos:shop.yml'];
  return (await fetchLines(lines)).properties.city;
}

async function fromConfigServer(handler: Handler) {
  const { url } = await serve(handler);
  return (await fetchLines([`spring.config.import=configserver:${url}`])).properties.city;
}

async function fromRegistry(handler: Handler) {
  const { address } = await serve(handler);
  const [instance] = await testFeign({ discovery: nacos({ urls: address }) }).loadBalancer.instances('shop');
  return instance.metadata.city;
}

describe.each<[string, string, (handler: Handler) => Promise<string>]>([
  ["a document from Nacos's v1 API", 'city: <city>', (handler) => fromNacos(v1(handler))],
  ["a document from Nacos's v3 API", '{"code":0,"data":{"content":"city: <city>"}}', fromNacos],
  ["Config Server's reply", '{"propertySources":[{"name":"a","source":{"city":"<city>"}}]}', fromConfigServer],
  [
    "a registry's list",
    '{"hosts":[{"ip":"127.0.0.1","port":1,"weight":1,"healthy":true,"enabled":true,"metadata":{"city":"<city>"}}]}',
    (handler) => fromRegistry(v1(handler)),
  ],
])('%s', (_name, text, cityFrom) => {
  const gbk = withCity(text, CITY_IN_GBK);

  test.each([
    ['text/plain;charset=GBK', gbk],
    ['text/plain; charset="gb18030"', gbk],
    ['text/plain', withCity(text, Buffer.from(CITY))],
    ['text/plain;charset=UTF-16LE', Buffer.from(text.replace('<city>', CITY), 'utf16le')],
  ])('is read as %s', async (type, body) => {
    expect(await cityFrom(typed(type, body))).toBe(CITY);
  });

  test('is read when it is compressed, or split inside a character', async () => {
    const headers = { 'content-type': 'text/plain;charset=GBK' };
    const cut = gbk.indexOf(CITY_IN_GBK) + 1;
    const split: Handler = (_request, response) => {
      response.writeHead(200, headers).write(gbk.subarray(0, cut));
      setTimeout(() => response.end(gbk.subarray(cut)), 20);
    };
    expect(await cityFrom(split)).toBe(CITY);
    expect(await cityFrom(reply(200, gzipSync(gbk), { ...headers, 'content-encoding': 'gzip' }))).toBe(CITY);
  });

  test.each([
    ['text/plain', gbk, 'the body is not valid utf-8 text'],
    ['text/plain;charset=GBK', Buffer.concat([gbk, CITY_IN_GBK.subarray(0, 1)]), 'the body is not valid gbk text'],
    ['text/plain;charset=klingon', gbk, "the body's charset 'klingon' is unknown"],
  ])('is refused if it is not the %s that it claims to be', async (type, body, problem) => {
    expect((await rejection(cityFrom(typed(type, body)))).message).toContain(problem);
  });
});

test.each([
  ['text/plain;charset=GBK', `(no ${CITY} here)`],
  ['text/plain', '\uFFFD here)'],
  ['text/plain;charset=klingon', '\uFFFD here)'],
])('an error body in %s still gives its reason', async (type, reason) => {
  const error = await rejection(fromNacos(typed(type, withCity('no <city> here', CITY_IN_GBK), 500)));
  expect(error.message).toContain(reason);
});
