import { Exclude, Expose, Transform, Type } from 'class-transformer';
import {
  date,
  decimal,
  fields,
  generic,
  lazy,
  long,
  mapOf,
  nullable,
  oneOf,
  optional,
  Post,
  record,
  RequestBody,
  RequestPart,
  setOf,
  Shape,
} from 'feign-ts';
import { z } from 'zod';
import { rejection } from '../../../../test/support';
import { endpoint } from '../../../../test/support/endpoint';
import { read, written } from '../../../../test/support/values';

class User {
  @Shape(long()) id!: string;
  @Exclude() password?: string;
}
class Result<T> {
  code = 0;
  data?: T;
  isOk() {
    return this.code === 0;
  }
}
class Cat {
  lives = 9;
}
class Dog {
  @Shape(decimal()) kilos?: string;
}
class Tree {
  @Shape([lazy(() => Tree)]) children: Tree[] = [];
}

const as = <T extends object>(type: new () => T, values: object) => Object.assign(new type(), values);
const PET = oneOf('type', { cat: Cat, dog: Dog });

test.each<[any, string, unknown]>([
  [
    [decimal()],
    '[12345678901234567.89,12345678901234567.88,1.10,1.1,10,10.00,1E+3,-0.000,1e400]',
    ['12345678901234567.89', '12345678901234567.88', '1.10', '1.1', '10', '10.00', '1E+3', '-0.000', '1e400'],
  ],
  [decimal(), '0.10', '0.10'],
  [[long()], '[7,-9223372036854775808]', ['7', '-9223372036854775808']],
  [[BigInt], '[7,9007199254740993]', [7n, 9007199254740993n]],
  [fields({ b: Buffer }), '{"b":"+/8="}', { b: Buffer.from([251, 255]) }],
  [record(decimal()), '{"a":1.50,"__proto__":2.50}', JSON.parse('{"a":"1.50","__proto__":"2.50"}')],
  [mapOf(setOf(BigInt)), '{"a":[1,2]}', new Map([['a', new Set([1n, 2n])]])],
  [[nullable(long())], '[null,1]', [null, '1']],
  [nullable(String), '"a \\"b\\""', 'a "b"'],
  [nullable(User), 'null', null],
  [
    [PET],
    '[{"type":"cat","lives":1},{"type":"dog","kilos":7.50}]',
    [as(Cat, { type: 'cat', lives: 1 }), as(Dog, { type: 'dog', kilos: '7.50' })],
  ],
  [generic(Result, { data: [User] }), '{"code":0,"data":[{"id":1}]}', as(Result, { data: [as(User, { id: '1' })] })],
  [generic(Result, { data: User }), '{"code":1,"data":null}', as(Result, { code: 1, data: null })],
  [generic(Result, { data: User }), '{"code":1}', as(Result, { code: 1 })],
  [Tree, '{"children":[{"children":[]}]}', as(Tree, { children: [new Tree()] })],
])('shape %# reads and writes %2$s', async (shape, json, value) => {
  const got = await read(shape, json);
  expect([got, got?.constructor]).toEqual([value, (value as any)?.constructor]);
  expect(await written(shape, got)).toBe(json);
});

test.each(['bigint', 'string', 'number'] as const)(
  'exact numbers are exact under largeIntegers: %s',
  async (largeIntegers) => {
    const shape = fields({ a: long(), b: BigInt, c: decimal(), d: decimal() });
    const json = '{"a":9007199254740993,"b":9007199254740993,"c":9007199254740993,"d":"+01.50"}';
    expect(await read(shape, json, { largeIntegers })).toEqual({
      a: '9007199254740993',
      b: 9007199254740993n,
      c: '9007199254740993',
      d: '1.50',
    });
  },
);

test('digits survive an unwrap function, or the call fails', async () => {
  const unwrap = (body: any) => body.data;
  expect(await read(decimal(), '{"data":12345678901234567.89}', { unwrap })).toBe('12345678901234567.89');
  const rivals = '{"data":12345678901234567.89,"other":12345678901234567.88}';
  expect((await rejection(read(decimal(), rivals, { unwrap }))).code).toBe('FEIGN_DECODE');
  expect(await read(decimal(), rivals, { unwrap: 'data' })).toBe('12345678901234567.89');
  const decoder = (_body: unknown, { text }: any) => JSON.parse(text());
  expect((await rejection(read(decimal(), '12345678901234567.89', { decoder }))).code).toBe('FEIGN_DECODE');
});

test('an async schema is waited for inside every container', async () => {
  const length = z.string().transform(async (text) => text.length);
  const { data } = await read(generic(Result, { data: mapOf(setOf(length)) }), '{"data":{"a":["xy"]}}');
  expect(data).toEqual(new Map([['a', new Set([2])]]));
});

test.each<[any, string, string]>([
  [[long()], '[1.5]', '[0]'],
  [[long()], '[1.0,1709683199.999999999]', '[1]'],
  [[BigInt], '[4503599627370497.4]', '[0]'],
  [record(decimal()), '{"a":"1,5"}', 'a'],
  [mapOf(Number), '[]', ''],
  [fields({ pets: [PET] }), '{"pets":[{"type":["cat"]}]}', 'pets[0].type'],
  [fields({ pets: [PET] }), '{"pets":[{"lives":9}]}', 'pets[0].type'],
  [generic(Result, { data: User }), '{"data":{"id":true}}', 'data.id'],
])('shape %# refuses %2$s', async (shape, json, path) => {
  expect(await rejection(read(shape, json))).toMatchObject({ code: 'FEIGN_DECODE', path });
});

test.each(['fish', 'constructor', 7])('the new variant %s passes unchanged, and may be sent back', async (type) => {
  const json = JSON.stringify([
    { type: 'cat', lives: 9 },
    { type, fin_count: 3 },
  ]);
  const pets = await read([PET], json, { naming: 'snake_case' });
  expect(pets).toEqual([expect.any(Cat), { type, fin_count: 3 }]);
  expect(await written([PET], pets, { naming: 'snake_case' })).toBe(json);
  expect((await rejection(written(PET, { type }))).code).toBe('FEIGN_ARGUMENT');
});

test('the key undefined gives the shape of a variant without a tag, and none is added', async () => {
  const shape = [oneOf('type', { cat: Cat, undefined: fields({ kilos: decimal() }) })];
  const json = '[{"kilos":7.50},{"type":null,"kilos":1.10}]';
  const pets = await read(shape, json);
  expect(pets).toEqual([{ kilos: '7.50' }, { type: null, kilos: '1.10' }]);
  expect(await written(shape, pets)).toBe(json);
});

describe('a body', () => {
  test('that is a literal follows the class, and an instance names its kind', async () => {
    expect(await written(optional([User]), [{ id: '1', password: 'x' }])).toBe('[{"id":1}]');
    expect(await written(PET, new Cat())).toBe('{"type":"cat","lives":9}');
    expect(await written(PET, { kilos: '1.0', type: 'dog' })).toBe('{"type":"dog","kilos":1.0}');
  });

  test.each<[any, unknown, string]>([
    [User, { id: '1,"admin":true' }, "'id'"],
    [User, { id: 2 ** 60 }, 'more digits'],
    [[decimal()], ['NaN'], "'[0]'"],
    [PET, { lives: 1 }, "'type'"],
    [undefined, new Map([[{}, 1]]), 'as a key'],
  ])('that does not fit is refused: %#', async (shape, value, place) => {
    expect(await rejection(written(shape, value))).toMatchObject({
      code: 'FEIGN_ARGUMENT',
      message: expect.stringContaining(place),
    });
  });

  test('that is a value object has the same text in every place', async () => {
    const price = new (class {
      cents = 150;
      toJSON = () => '1.50';
    })();
    const text = await endpoint(Post('', { consumes: 'text/plain' }), [RequestBody()]);
    expect(`${(await text.sent(price)).body}`).toBe('1.50');
    const part = await endpoint(Post(), [RequestPart('price')]);
    expect(`${(await part.sent(price)).body}`).toContain('name="price"\r\n\r\n1.50\r\n');
    expect([await written([Cat], [price]), await written(decimal(), price)]).toEqual(['["1.50"]', '1.50']);
  });
});

test('a shape that is undefined is refused where it is declared', () => {
  expect(() => Shape([undefined as any])(new Cat(), 'lives' as never)).toThrow(
    /@Shape on Cat.lives .* circular import/,
  );
});

describe('@Type', () => {
  class Line {
    count = 0;
  }
  class Loose {
    @Type(() => Number) number?: number;
    @Type(() => Boolean) flag?: boolean;
    @Type(() => String) text?: string;
    @Type(() => Buffer) bytes?: Buffer;
    @Type(() => Number) ids = new Set<number>();
    @Type(() => Line) lines = new Map<string, Line>();
    @Type(() => Line) byName?: Record<string, Line>;
    @Type(() => Boolean) @Transform(({ obj }) => obj.answer === 'ja') answer?: boolean;
    @Type(() => Number) @Transform(({ value }) => value) passed?: number;
  }

  test.each<[string, string, unknown]>([
    ['number', '"1.5"', 1.5],
    ['number', '"NaN"', NaN],
    ['flag', '"false"', false],
    ['flag', '1', true],
    ['text', '12345678901234567.89', '12345678901234567.89'],
    ['text', '1.5', '1.5'],
    ['bytes', '"aGk="', Buffer.from('hi')],
    ['bytes', '[104,-1]', Buffer.from([104, 255])],
    ['ids', '["1",2]', new Set([1, 2])],
    ['lines', '{"a":{"count":1}}', new Map([['a', as(Line, { count: 1 })]])],
    ['answer', '"ja"', true],
  ])('reads %s from %s', async (name, json, value) => {
    expect((await read(Loose, `{"${name}":${json}}`))[name]).toEqual(value);
  });

  test.each([
    ['number', '9007199254740993'],
    ['number', '"12345678901234567.89"'],
    ['number', '""'],
    ['number', 'true'],
    ['flag', '"maybe"'],
    ['text', '{}'],
    ['bytes', '"no base64"'],
    ['lines', '[]'],
    ['byName', '{"a":{"count":1}}'],
    ['passed', '9007199254740993'],
  ])('refuses %s as %s', async (path, json) => {
    expect(await rejection(read(Loose, `{"${path}":${json}}`))).toMatchObject({ code: 'FEIGN_DECODE', path });
  });

  test('writes what was meant, or refuses', async () => {
    expect(await written(Loose, { flag: 'false', number: '2' })).toBe('{"flag":false,"number":2}');
    expect((await rejection(written(Loose, { number: '9007199254740993' }))).code).toBe('FEIGN_ARGUMENT');
  });
});

describe('naming', () => {
  class Person {
    homeURL = '';
    @Expose({ name: 'userId' }) id?: number;
    @Exclude() passwordHash?: string;
    @Shape(record(date('yyyy-MM-dd'))) keyDates?: Record<string, Date>;
  }
  const snake = { naming: 'snake_case' } as const;
  const json =
    '{"home_url":"u","userId":1,"key_dates":{"first_day":"2024-03-05","lastDay":"2024-03-06"},"more_data":{"a_b":1}}';

  test("spells a class's fields, and not given names, a map's keys or untyped data", async () => {
    const person = await read(Person, json.replace('{', '{"password_hash":"x",'), snake);
    const keyDates = { first_day: new Date('2024-03-05'), lastDay: new Date('2024-03-06') };
    expect(person).toEqual({ homeURL: 'u', id: 1, keyDates, moreData: { a_b: 1 } });
    expect(await written(undefined, Object.assign(person, { passwordHash: 'x' }), snake)).toBe(json);
    expect(await written(Person, { passwordHash: 'x', homeURL: 'u' }, snake)).toBe('{"home_url":"u"}');
    expect(await written(undefined, { homeURL: 'u' }, snake)).toBe('{"homeURL":"u"}');
  });

  test('spells the fields of fields() and generic(), and names the path as the JSON does', async () => {
    const shape = generic(Result, { data: fields({ pageItems: [long()] }) });
    const text = '{"Code":0,"Data":{"PageItems":[1],"TotalCount":1}}';
    const result = await read(shape, text, { naming: 'PascalCase' });
    expect(result).toEqual({ code: 0, data: { pageItems: ['1'], totalCount: 1 } });
    expect(await written(shape, result, { naming: 'PascalCase' })).toBe(text);
    expect((await rejection(read(shape, '{"data":{"page_items":[{}]}}', snake))).path).toBe('data.page_items[0]');
  });

  test('with keepWireNames, an unknown key keeps its spelling and gains a second name', async () => {
    const person = await read(Person, json, { ...snake, keepWireNames: true });
    expect([Object.hasOwn({ ...person }, 'more_data'), person.moreData, person.homeURL]).toEqual([
      true,
      { a_b: 1 },
      'u',
    ]);
    expect(await written(undefined, person, snake)).toBe(json);
  });
});

test('text that only starts with a quote is that text', async () => {
  expect(await read(String, '"Dune" is in stock')).toBe('"Dune" is in stock');
});

test('a constant may contain itself', async () => {
  const node: any = fields({ id: long(), next: nullable(lazy(() => node)) });
  const json = '{"id":1,"next":{"id":2,"next":{"id":3,"next":null}}}';
  const chain = await read(node, json);
  expect([chain.next.next.id, await written(node, chain)]).toEqual(['3', json]);
});
