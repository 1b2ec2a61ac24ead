import { Get } from 'feign-ts';
import { createServer } from 'node:https';
import type { TLSSocket } from 'node:tls';
import { listen, reply, serve, type Handler } from '../../../test/support';
import { createAuthority } from '../../../test/support/certificates';
import { endpoint } from '../../../test/support/endpoint';

const showCookie: Handler = ({ headers }, response) => response.end(headers.cookie ?? 'none');
const text = Get('/app/login', { returns: 'text' });

test.each([
  [['visit=1; HttpOnly', 'b=2'], '/app/home', 'own=1; visit=1; b=2'],
  [['own=2'], '/app/home', 'own=2'],
  [['own=; Max-Age=0'], '/app/home', 'none'],
  [['own=x; Expires=Thu, 01 Jan 1970 00:00:00 GMT'], '/app/home', 'none'],
  [['visit=1'], '/application', 'own=1'],
  [['visit=1; Path=/'], '/other?a=1', 'own=1; visit=1'],
  [['nonsense', '=1'], '/app/home', 'own=1'],
])(
  'after a redirect that sets %j, %s gets "%s", and the next call starts afresh',
  async (cookies, location, expected) => {
    const handler: Handler = (request, response) =>
      (request.url === '/app/login' ? reply(302, '', { location, 'set-cookie': cookies }) : showCookie)(
        request,
        response,
      );
    const { call, server } = await endpoint(text, [], handler, { headers: { cookie: 'own=1' } });
    expect(await call()).toBe(expected);
    await call();
    expect(server.requests[2]!.headers.cookie).toBe('own=1');
  },
);

test('a cookie goes to no other origin, and is sent again when the chain comes back', async () => {
  const elsewhere = await serve();
  const { call, server } = await endpoint(text, [], (request, response) =>
    (request.url === '/app/login' ? reply(302, '', { location: elsewhere.url, 'set-cookie': 'mine=1' }) : showCookie)(
      request,
      response,
    ),
  );
  elsewhere.handler = reply(302, '', { location: `${server.url}/app/home`, 'set-cookie': 'theirs=1; Path=/' });
  expect([await call(), elsewhere.last().headers.cookie]).toEqual(['mine=1', undefined]);
});

test('another origin gets no client certificate, also when it redirects to itself', async () => {
  const authority = createAuthority();
  const options = { ...authority.issue('127.0.0.1'), ca: authority.ca, requestCert: true, rejectUnauthorized: false };
  const presented: unknown[] = [];
  const redirectingTo = (location: string) =>
    listen(
      createServer(options, ({ url, socket }, response) => {
        presented.push((socket as TLSSocket).getPeerCertificate().subject?.CN);
        response.writeHead(url === '/last' ? 200 : 302, { location }).end();
      }),
    );
  const elsewhere = await redirectingTo('/last');
  const home = await redirectingTo(`https://${elsewhere.address}/first`);
  const tls = { ca: authority.ca, ...authority.issue('billing') };
  await (await endpoint(text, [], undefined, { servers: [`https://${home.address}`], tls })).call();
  expect(presented).toEqual(['billing', undefined, undefined]);
});

test.each([
  ['in UTF-8', '/K\xc3\xb6ln', '/K%C3%B6ln'],
  ['in Latin-1', '/K\xf6ln', '/K%F6ln'],
  ['that is repeated', ['/a', '/a'], '/a'],
])('a Location %s is followed', async (_name, location, path) => {
  const { sent } = await endpoint(text, [], ({ url }, response) =>
    url === '/app/login' ? response.writeHead(302, { location }).end() : response.end(),
  );
  expect((await sent()).url).toBe(path);
});
