import { compile } from '../../../test/support/compile';

const PRELUDE = `
import { createFeign, FeignClient, Get, remote, entity, optional, fields, sse, ndjson, typeFrom } from 'feign-ts';
import type { ResponseEntity, ServerSentEvent, FallbackFactory } from 'feign-ts';
import type { Readable } from 'node:stream';
import { z } from 'zod';
import * as v from 'valibot';
class User { id!: number; name!: string }
class Order { total!: number }
interface Page<T> { content: T[]; total: number }
`;

const method = (returns: string, type: string) =>
  `abstract class C<T> { @Get('', { returns: ${returns} }) m(): Promise<${type}> { return remote(); } }`;
const client = (option: string, rest: string) => `
  @FeignClient({ name: 'a', ${option} }) abstract class C { @Get() m(): Promise<User> { return remote(); } @Get() n(): Promise<void> { return remote(); } }
  ${rest}`;

const FITS = [
  method('User', 'User'),
  method('User', 'User | undefined'),
  method('[User]', 'readonly User[]'),
  method('[[Number]]', 'number[][]'),
  method("'text'", 'string'),
  method("'bytes'", 'Uint8Array'),
  method("'stream'", 'Readable'),
  method("'void'", 'void'),
  method('z.object({ id: z.number() })', '{ id: number }'),
  method('v.array(v.string())', 'string[]'),
  method('optional(User)', 'User | undefined'),
  method('optional()', 'Order | undefined'),
  method('entity([User])', 'ResponseEntity<User[]>'),
  method('entity()', 'ResponseEntity<Order>'),
  method("entity('void')", 'ResponseEntity<void>'),
  method('entity(optional(User))', 'ResponseEntity<User | undefined>'),
  method('fields({ content: [User] })', 'Page<User>'),
  method('optional(fields({ content: [User] }))', 'Page<User> | undefined'),
  method('fields({ data: fields({ content: [User] }) })', '{ code: number; data: Page<User> }'),
  method('sse()', 'AsyncIterable<ServerSentEvent>'),
  method('sse(User)', 'AsyncIterable<ServerSentEvent<User>>'),
  method('ndjson(User)', 'AsyncIterable<User>'),
  method('ndjson()', 'AsyncIterable<Order>'),
  method("[typeFrom('item')]", 'T[]'),
  method("optional(typeFrom('item'))", 'T | undefined'),
  `abstract class C<T> { @Get() m(): Promise<T> { return remote(); } }`,
  client('fallback: () => F', 'class F { m() { return new User(); } }'),
  client('fallback: () => F', 'class F { extra = 1; async n() {} }'),
  client(
    'fallbackFactory: () => F',
    'class F implements FallbackFactory<C> { create(cause: Error) { return { m: async () => ({ id: 0, name: cause.message }) }; } }',
  ),
  `interface Envelope { code: number; data: unknown }
   createFeign({ defaults: { unwrap: (body: Envelope) => body.data }, clients: { a: { unwrap: (body) => body.data } } });`,
  `const users: Promise<User[] | null> = createFeign().restTemplate.withFallback(() => null).getForObject('http://a/{1}', [User], 7);
   const send: typeof fetch = createFeign().fetch;`,
];

const MISFITS = [
  method('User', 'Order'),
  method('User', 'User[]'),
  method('[User]', 'User'),
  method("'text'", 'number'),
  method("'void'", 'User'),
  method('z.object({ id: z.string() })', '{ id: number }'),
  method('optional(User)', 'User'),
  method('entity(User)', 'User'),
  method('entity(User)', 'ResponseEntity<Order>'),
  method('fields({ content: [Order] })', 'Page<User>'),
  method('fields({ contents: [User] })', 'Page<User>'),
  method('sse(User)', 'AsyncIterable<User>'),
  method('ndjson(User)', 'User[]'),
];

const BAD_FALLBACKS = [
  client('fallback: () => F', 'class F { async m() { return new Order(); } }'),
  client('fallback: () => F', 'class F { async m(id: string) { return new User(); } }'),
  client('fallbackFactory: () => F', 'class F { create() { return { m: async () => 1 }; } }'),
];

let errorsOf: (source: string) => string;

beforeAll(() => {
  const all = [...FITS, ...MISFITS, ...BAD_FALLBACKS];
  const errors = compile(Object.fromEntries(all.map((source, index) => [`case-${index}.ts`, PRELUDE + source])));
  errorsOf = (source) => errors[`case-${all.indexOf(source)}.ts`]!.join('\n');
}, 180_000);

test.each(FITS)('compiles: %s', (source) => expect(errorsOf(source)).toBe(''));
test.each(MISFITS)('is refused: %s', (source) =>
  expect(errorsOf(source)).toContain("'returns' does not fit the method's type"),
);
test.each(BAD_FALLBACKS)('is refused: %s', (source) =>
  expect(errorsOf(source)).toMatch(/fallback.* not fit the client/),
);
