import { anyOf, Get, record } from 'feign-ts';
import { rejection, reply } from '../../../../test/support';
import { endpoint } from '../../../../test/support/endpoint';

const read = async (returns: any, body: object) => (await endpoint(Get('', { returns }), [], reply(200, body))).call();

test("Jackson's three texts are numbers, and no other text is", async () => {
  expect(await read([Number], ['NaN', 'Infinity', '-Infinity', 1.5])).toEqual([NaN, Infinity, -Infinity, 1.5]);
  expect((await rejection(read(record(Number), { a: 'nan' }))).path).toBe('a');
});

test('in a union they stay text', async () => {
  expect(await read([anyOf(Number, String)], ['NaN'])).toEqual(['NaN']);
});
