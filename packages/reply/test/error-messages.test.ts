// Frameworks send an uncaught error's message, and some its stack, to their own caller.
import { Transform } from 'class-transformer';
import { Get, record, sse, type MappingOptions } from 'feign-ts';
import { inspect } from 'node:util';
import pino from 'pino';
import * as v from 'valibot';
import { z } from 'zod';
import { rejection, reply, type Handler } from '../../../test/support';
import { endpoint, listOf } from '../../../test/support/endpoint';

class Parsed {
  @Transform(({ value }) => BigInt(value)) a!: bigint;
}
const body = reply(200, { a: 'PRIVATE' });

test.each<[string, MappingOptions<any>, Handler]>([
  ['a status', {}, reply(500, { message: 'PRIVATE' })],
  ['broken JSON', { returns: Parsed }, reply(200, 'PRIVATE')],
  ['an envelope', { envelope: { ok: () => false, message: 'a' } }, body],
  ['a decoder', { decoder: (_bytes, { text }) => BigInt(text()) }, body],
  ['a transform', { returns: Parsed }, body],
  ["a schema's words", { returns: v.object({ a: v.number() }) }, body],
  ['an unknown key', { returns: z.strictObject({}) }, reply(200, { PRIVATE: 1 })],
  ["a map's key", { returns: record(String) }, reply(200, { PRIVATE: 1 })],
  ["a map's key in a schema", { returns: z.record(z.string(), z.string()) }, reply(200, { PRIVATE: 1 })],
  [
    'an error event',
    { returns: sse(Parsed) },
    reply(200, 'event: error\ndata: PRIVATE\n\n', { 'content-type': 'text/event-stream' }),
  ],
])('with %s, the body is in no message, but in a print and a log', async (_name, options, handler) => {
  const { call } = await endpoint(Get('', options), [], handler);
  const error = await rejection(call().then(listOf));
  expect(`${error.message} ${error.stack}`).not.toContain('PRIVATE');
  const lines: string[] = [];
  pino({}, { write: (line) => lines.push(line) }).error(error);
  for (const shown of [inspect(error), JSON.stringify(error), lines[0]]) expect(shown).toContain('PRIVATE');
});

test.each([
  z.object({ users: z.record(z.string(), z.object({ age: z.number() })) }),
  v.object({ users: v.record(v.string(), v.object({ age: v.number() })) }),
])('the message names the declared fields, and `path` has the keys too', async (returns) => {
  const { call } = await endpoint(Get('', { returns }), [], reply(200, { users: { ada: { age: 'old' } } }));
  expect(await rejection(call())).toMatchObject({
    path: 'users.ada.age',
    message: expect.stringContaining("at 'users.*.age'"),
  });
});
