import { Delete, Get, PathVariable, Post, QueryMap, RequestObject, RequestParam, withOptions } from 'feign-ts';
import { rejection } from '../../../test/support';
import { endpoint } from '../../../test/support/endpoint';

const object = (place: any) => RequestObject({ id: place }) as ParameterDecorator;

test.each<[unknown, ParameterDecorator, unknown]>([
  [Delete('/posts'), RequestParam('id'), []],
  [Delete('/posts'), RequestParam('id', { format: 'csv' }), new Set()],
  [Delete('/posts'), RequestParam('id', { style: 'pipeDelimited' }), [undefined, null]],
  [Delete('/posts'), RequestParam('where', { style: 'deepObject' }), { id: [] }],
  [Delete('/posts?id={id}'), PathVariable('id'), []],
  [Delete('/posts'), QueryMap(), { author: 'ada', filter: { id: [] } }],
  [Get('/posts'), object({ in: 'query', required: true }), { id: [] }],
  [Get('/posts'), object({ in: 'header', required: true }), { id: [] }],
  [Post('/posts'), object({ in: 'field', required: true }), { id: [] }],
  [Post('/posts'), object({ in: 'part', required: true }), { id: [] }],
])('empty list %# is refused', async (mapping, parameter, argument) => {
  const { call, server } = await endpoint(mapping, [parameter]);
  expect(await rejection(call(argument))).toMatchObject({
    name: 'ArgumentError',
    message: expect.stringContaining('an empty list'),
  });
  expect(server.requests).toEqual([]);
});

test.each<[unknown, ParameterDecorator, unknown, string]>([
  [Get('/posts'), RequestParam('id'), [], '/posts '],
  [Delete('/posts'), RequestParam('id'), undefined, '/posts '],
  [Delete('/posts'), RequestParam('id', { style: 'json' }), [], '/posts?id=%5B%5D '],
  [Delete('/posts'), object({ in: 'body', required: true }), { id: [] }, '/posts []'],
])('call %# is sent', async (mapping, parameter, argument, expected) => {
  const { url, body } = await (await endpoint(mapping, [parameter])).sent(argument);
  expect(`${url} ${body}`).toBe(expected);
});

test('it is refused in a view and in the RestTemplate too', async () => {
  const { feign, server } = await endpoint(Get());
  await rejection(feign.restTemplate.delete('http://api/posts?id={id}', { id: [] }));
  await rejection(withOptions(feign.restTemplate, { query: { id: [] } }).delete('http://api/posts'));
  expect(server.requests).toEqual([]);
});

test.each([{}, { author: undefined }])('a required filter %j is refused in a DELETE', async (id) => {
  const { call, sent } = await endpoint(Delete('/posts'), [
    object({ in: 'query', style: 'deepObject', required: true }),
  ]);
  expect((await rejection(call({ id }))).message).toContain('has no field');
  expect((await sent({ id: { a: 1 } })).url).toBe('/posts?id%5Ba%5D=1');
});
