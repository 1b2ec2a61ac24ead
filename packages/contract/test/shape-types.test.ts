import { compile } from '../../../test/support/compile';

const PRELUDE = `
import { createFeign, Get, remote, RequestBody, RequestParam, Shape, fields, optional, typeFrom, type DataShape } from 'feign-ts';
import { date, decimal, generic, lazy, long, mapOf, nullable, oneOf, record, setOf } from 'feign-ts';
class User { name!: string }
class Order { total!: number }
class Cat { type = 'cat' as const; lives = 9 }
class Dog { type = 'dog' as const; kilos = 1 }
class R<T> { private hidden = 0; code = 0; data!: T | null; get(): T { return this.data! } }
class Page<T> { records!: T[] }
enum Role { Admin = 'ADMIN' }
interface Tree { children: Tree[] }
const tree: DataShape = fields({ children: [lazy((): DataShape => tree)] });
`;

const places = (shape: string, type: string) => [
  `abstract class C { @Get('', { returns: ${shape} }) m(): Promise<${type}> { return remote(); } }`,
  `class C { @Shape(${shape}) field?: ${type} }`,
  `abstract class C { m(@RequestParam('q') q: number, @RequestBody({ type: ${shape} }) body: ${type}) {} }`,
];

const FITS = [
  ...places("date('yyyy-MM-dd')", 'Date'),
  ...places('[long()]', 'string[]'),
  ...places('BigInt', 'bigint'),
  ...places('record(decimal())', 'Record<string, string>'),
  ...places('mapOf(setOf(User))', 'ReadonlyMap<string, Set<User>>'),
  ...places('nullable(User)', 'User | null'),
  ...places('mapOf(setOf(String))', 'Map<Role, Set<Role>>'),
  ...places('long()', "string & { brand: 'id' }"),
  ...places('[generic(R, { data: String })]', 'R<Role>[]'),
  places('nullable(String)', 'string')[2]!,
  ...places("oneOf('type', { cat: Cat, dog: Dog })", 'Cat | Dog'),
  ...places(
    "oneOf('kind', { a: fields({ at: Date }), b: fields({ id: long() }) })",
    "{ kind: 'a'; at: Date } | { kind: 'b'; id: string }",
  ),
  ...places('generic(R, { data: User })', 'R<User>'),
  ...places('optional(generic(R, { data: generic(Page, { records: [User] }) }))', 'R<Page<User>> | undefined'),
  ...places('lazy((): DataShape => tree)', 'Tree'),
  `class Node { @Shape([lazy(() => Node)]) children!: Node[]; @Shape(Buffer) private bytes!: Buffer }`,
  `abstract class C<T> { @Get('', { returns: generic(R, { data: typeFrom('item') }) }) m(): Promise<R<T>> { return remote(); } }`,
  `abstract class C { m(@RequestParam('q', { type: Number }) q: string, @RequestBody({ type: User }) body: Partial<Order>) {} }`,
  `const decorators: ParameterDecorator[] = [RequestBody(), RequestParam('q', { type: [Number] })];`,
  `const name: Promise<string | undefined> = createFeign().restTemplate.getForObject('http://a', generic(R, { data: User })).then((r) => r.data?.name);`,
  `createFeign({ defaults: { envelope: { ok: (body: R<unknown>) => body.code === 0, failure: (body) => body.code === 500 } } });`,
];

const MISFITS = [
  ...places('date()', 'string'),
  ...places('long()', 'number'),
  ...places('BigInt', 'number'),
  ...places('mapOf(User)', 'Record<string, User>'),
  ...places('setOf(User)', 'Set<Order>'),
  ...places('nullable(User)', 'User').slice(0, 2),
  ...places("oneOf('type', { cat: Cat, dog: Dog })", 'Cat').slice(0, 2),
  ...places('generic(R, { data: Order })', 'R<User>'),
  ...places('generic(R, { data: generic(Page, { records: [Order] }) })', 'R<Page<User>>'),
  ...places('generic(Page, { records: [User] })', 'R<User>'),
  ...places('lazy(() => Order)', 'User'),
];
const MISSPELT = 'generic(R, { date: User });';

let errorsOf: (source: string) => string;

beforeAll(() => {
  const all = [...FITS, ...MISFITS, MISSPELT];
  const errors = compile(Object.fromEntries(all.map((source, index) => [`case-${index}.ts`, PRELUDE + source])));
  errorsOf = (source) => errors[`case-${all.indexOf(source)}.ts`]!.join('\n');
}, 180_000);

test.each(FITS)('compiles: %s', (source) => expect(errorsOf(source)).toBe(''));
test.each(MISFITS)('is refused: %s', (source) => expect(errorsOf(source)).toContain('does not fit'));
test('a field that the generic class lacks is refused', () => expect(errorsOf(MISSPELT)).toContain('never'));
