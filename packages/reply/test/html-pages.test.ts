// An HTML page is a result only for a method that asks for one.
import { Delete, entity, Get, ndjson, optional, Post, type MappingOptions } from 'feign-ts';
import { text } from 'node:stream/consumers';
import { z } from 'zod';
import { rejection, reply, type Handler } from '../../../test/support';
import { endpoint } from '../../../test/support/endpoint';

const PAGE = '\ufeff\n  <!doctype html><title>Sign in</title>';
const html = (body = PAGE, status = 200) => reply(status, body, { 'content-type': 'Text/HTML; charset=utf-8' });
const after =
  (status: number, page = html()): Handler =>
  (request, response) =>
    (request.url === '/' ? reply(status, '', { location: '/login?ticket=hunter2' }) : page)(request, response);

async function outcome(mapping: unknown, handler: Handler) {
  const { call } = await endpoint(mapping, [], handler);
  return call().then(
    (result) => (result?.pipe ? text(result) : result),
    (error) => (error.message.includes('an HTML page') ? 'refused' : Promise.reject(error)),
  );
}

test.each<MappingOptions<any>>([
  {},
  { returns: class User {} },
  { returns: optional() },
  { returns: entity() },
  { returns: z.unknown() },
  { returns: z.array(z.number()).catch([]) },
  { returns: ndjson() },
  { decoder: () => ({}) },
  { produces: 'application/json, text/html;q=0' },
  { returns: 'bytes', produces: 'application/pdf' },
  { returns: 'stream', produces: 'application/pdf' },
  { returns: 'void', produces: 'application/json' },
])('method %# refuses a page', async (options) => {
  expect(await outcome(Get('/', options), html())).toBe('refused');
});

test.each<MappingOptions<any>>([
  { returns: 'text' },
  { returns: String },
  { returns: optional(z.string()) },
  { produces: 'text/html' },
  { produces: 'text/html;q=0.5, image/png;q=0' },
  { headers: { accept: 'application/json, text/*' } },
  { returns: 'bytes', produces: 'text/html' },
  { returns: 'stream', produces: 'text/html' },
])('method %# asks for it, even after a redirect', async (options) => {
  expect(String(await outcome(Get('/', options), after(302)))).toContain('Sign in');
});

test.each(['void', 'bytes', 'stream'] as const)("'%s' takes a page only if no redirect led to it", async (returns) => {
  expect(String(await outcome(Get('/', { returns }), html()))).toMatch(returns === 'void' ? 'undefined' : 'Sign in');
  expect(await outcome(Delete('/', { returns }), after(302))).toBe('refused');
  expect(await outcome(Post('/', { returns }), after(307))).toBe('refused');
  expect(await outcome(Post('/', { returns }), after(303))).toBe(returns === 'void' ? undefined : 'refused');
});

test.each(['bytes', 'stream'] as const)('a page after much white space is refused for %s', async (returns) => {
  expect(await outcome(Get('/', { returns }), after(302, html(' \n'.repeat(3000) + PAGE)))).toBe('refused');
});

test.each(['%PDF-1.7', ' \n', '', `${' '.repeat(10)}x${'y'.repeat(300_000)}`])(
  'body %#, which only has the label, streams whole',
  async (body) => {
    const inPieces: Handler = (_request, response) => {
      response.writeHead(200, { 'content-type': 'text/html' }).write(body.slice(0, 1));
      setImmediate(() => setImmediate(() => response.end(body.slice(1))));
    };
    for (const page of [html(body), inPieces])
      expect(await outcome(Get('/', { returns: 'stream' }), after(302, page))).toBe(body);
  },
);

test('JSON that is labelled HTML is read', async () => {
  expect(await outcome(Get('/', { returns: [Number] }), html('[1]'))).toEqual([1]);
});

test('the error names where the redirect led, and quotes the page only outside its message', async () => {
  const { call, server } = await endpoint(Get('/'), [], after(302));
  const { name, message, excerpt } = await rejection(call());
  expect([name, message]).toEqual(['DecodeError', expect.stringContaining(`redirected to ${server.url}/login, and`)]);
  expect([message.includes('Sign in'), excerpt.includes('Sign in')]).toEqual([false, true]);
});

test('a page with an accepted error status is a result only beside that status', async () => {
  expect(await outcome(Get('/', { acceptStatus: [404] }), html(PAGE, 404))).toBe('refused');
  expect(await outcome(Get('/', { acceptStatus: [404], returns: entity() }), html(PAGE, 404))).toMatchObject({
    status: 404,
  });
});

test('fetch gives any page', async () => {
  const { feign } = await endpoint(Get('/'), [], after(302));
  expect(await (await feign.fetch('http://api/')).text()).toContain('Sign in');
});
