// What a server may send between the events that a method wants.
import { Get, sse } from 'feign-ts';
import { z } from 'zod';
import { reply, until } from '../../../test/support';
import { endpoint } from '../../../test/support/endpoint';

const TYPE = { 'content-type': 'text/event-stream' };
const Item = z.object({ n: z.number() });
const item = (n: number, type = '') => `event: ${type}\ndata: {"n":${n}}\n\n`;

async function read(returns: any, text: string) {
  const { call } = await endpoint(Get('', { returns }), [], reply(200, text, TYPE));
  const got: unknown[] = [];
  try {
    for await (const { data } of await call()) got.push(data.n ?? data);
  } catch (error: any) {
    got.push(error.name);
  }
  return got;
}

describe.each([Item, Item.refine(async () => true)])('schema %#', (shape) => {
  test.each([
    ['empty data', 'data:\n\ndata\n\ndata:  \ndata:\n\n'.repeat(5000), [1, 2]],
    ['a named event that does not decode', 'event: ping\ndata: alive\n\nevent: ping\ndata: {}\n\n', [1, 2]],
    ['a named event that decodes', item(9, 'update'), [1, 9, 2]],
    ['the end marker', 'data: [DONE]\n\n', [1]],
    ['a message that does not decode', 'data: {}\n\n', [1, 'DecodeError']],
    ['an error, even one that decodes', item(9, 'error'), [1, 'DecodeError']],
  ])('with %s', async (_name, between, expected) => {
    expect(await read(sse(shape), item(1) + between + item(2))).toEqual(expected);
  });
});

test('`events` lists the types to read, and those must decode', async () => {
  const text = item(1) + item(2, 'update') + item(3, 'error') + 'event: update\ndata: {}\n\n';
  expect(await read(sse(Item, { events: ['message'] }), text)).toEqual([1, 'DecodeError']);
  expect(await read(sse(Item, { events: ['update', 'error'] }), text)).toEqual([2, 3, 'DecodeError']);
  expect(await read(sse('text', { events: ['update'] }), item(1) + item(2, 'update'))).toEqual(['{"n":2}']);
});

test('a stream of text gives every event', async () => {
  expect(await read(sse(), 'data:\n\ndata: [DONE]\n\nevent: error\ndata: a\n\n')).toEqual(['', '[DONE]', 'a']);
});

test('the end marker frees the connection, and the stream does not reconnect', async () => {
  const { call, server } = await endpoint(
    Get('', { returns: sse(Item, { reconnect: true }) }),
    [],
    (_request, response) => response.writeHead(200, TYPE).write('data: [DONE]\n\n'),
  );
  expect(await (await call()).next()).toMatchObject({ done: true });
  await until(() => server.sockets.size === 0);
  expect(server.requests).toHaveLength(1);
});

test('connections that bring only keep-alive events do not use up the attempts', async () => {
  let count = 0;
  const { call, clock } = await endpoint(
    Get('', { returns: sse(Item, { reconnect: { attempts: 1, initial: 1 } }) }),
    [],
    (_request, response) => response.writeHead(200, TYPE).end(++count < 5 ? 'data:\n\n' : item(7)),
  );
  const events = await call();
  let step: any;
  void events.next().then((first: unknown) => (step = first));
  await until(async () => (await clock.advance(100), step));
  expect(step.value.data).toEqual({ n: 7 });
  await events.return();
});

test.each([
  ['report', [1, 3]],
  ['throw', [1, 'DecodeError']],
] as const)('a type of event that no longer decodes is drift under %s', async (checkReplies, expected) => {
  const text = `${item(1, 'update')}event: update\ndata: {"number":2}\n\n${item(3, 'update')}`;
  const { call, feign } = await endpoint(Get('', { returns: sse(Item), checkReplies }), [], reply(200, text, TYPE));
  const got: unknown[] = [];
  try {
    for await (const { data } of await call()) got.push(data.n);
  } catch (error: any) {
    got.push(error.name);
  }
  expect([got, feign.warnings]).toEqual([expected, [expect.stringContaining('an event like those before')]]);
});

test('an event of endless empty lines is refused long before its size is', async () => {
  expect(await read(sse('text'), `data: a\n\n${'data:\n'.repeat(1_000_001)}`)).toEqual(['a', 'LimitError']);
});
