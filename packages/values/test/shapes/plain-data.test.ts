import { anyOf, date, Get, plain, Post, RequestBody, safeLong, shapeOf, type ShapeOf } from 'feign-ts';
import { rejection, reply, serve } from '../../../../test/support';
import { callOn } from '../../../../test/support/endpoint';

const EPOCH = '1970-01-01T00:00:00.000Z';

async function read(returns: any, json: string) {
  const server = await serve(reply(200, json, { 'content-type': 'application/json' }));
  return callOn({ servers: [server.address] }, Get('/', { returns }), []).call();
}

test('plain() converts the fields that it names, and leaves absent, null and other ones', async () => {
  const shape = plain({ a: date(), b: date(), c: date() });
  expect(await read(shape, `{"a":"${EPOCH}","b":null,"d":"${EPOCH}"}`)).toEqual({ a: new Date(0), b: null, d: EPOCH });
  expect((await rejection(read(shape, '[]'))).code).toBe('FEIGN_DECODE');
});

test("plain() does not change the caller's object", async () => {
  const server = await serve();
  const body = Object.freeze({ at: new Date(5) });
  await callOn({ servers: [server.address] }, Post('/'), [RequestBody({ type: plain({ at: date('millis') }) })]).call(
    body,
  );
  expect(String(server.last().body)).toBe('{"at":5}');
});

test('anyOf() takes the first shape that fits, and else names the field', async () => {
  const shape = [anyOf(Boolean, plain({ at: date() }))];
  expect(await read(shape, `[true,{"at":"${EPOCH}"}]`)).toEqual([true, { at: new Date(0) }]);
  expect((await rejection(read(shape, '[{"at":"soon"}]'))).message).toContain('[0].at');
});

test('an unsafe long is not taken for another member of a union', async () => {
  expect((await rejection(read(anyOf(safeLong(), Number), '9007199254740993'))).message).toContain('every digit');
});

test('unions that contain themselves are not read again for each member', async () => {
  const Node: ShapeOf<unknown> = shapeOf(() =>
    anyOf(plain({ next: Node, a: date() }), plain({ next: Node, b: date() })),
  );
  let node: any = await read(Node, `${'{"next":'.repeat(60)}{"b":"${EPOCH}"}${'}'.repeat(60)}`);
  while (node.next) node = node.next;
  expect(node).toEqual({ b: new Date(0) });
});
