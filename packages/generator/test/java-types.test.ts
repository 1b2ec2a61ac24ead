import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { calling, fromJava, rejection, reply, strictErrors } from './support';

const outs: string[] = [];

/** A client with one method that takes and gives `type`. */
async function echoing(type: string, classes: Record<string, string>, ...flags: string[]) {
  const Echo = `@FeignClient("e") interface Echo { @PostMapping("/") ${type} echo(@RequestBody ${type} value); }`;
  const made = await fromJava({ ...classes, Echo }, ...flags);
  outs.push(made.out);
  const called = await calling(made.load().Echo);
  const read = (json: string) => {
    called.server.handler = reply(200, json, { 'content-type': 'application/json' });
    return called.client.echo({});
  };
  const written = async (value: unknown) => {
    called.server.handler = (request, response) =>
      response.setHeader('content-type', 'application/json').end(request.body);
    expect(await called.client.echo(value)).toEqual(value);
    return called.sent();
  };
  const fieldsOf = (name: string) => made.files[`models/${name}.ts`]!.match(/(?<=^ {2})[\w'].*(?=;$)/gm);
  return { ...made, ...called, read, written, fieldsOf };
}

test('a class has the properties that Jackson sees', async () => {
  const { fieldsOf } = await echoing('User', {
    Base: `@Getter abstract class Base<K> { private K key; }`,
    Name: `@Value class Name { String first; }`,
    User: `@Data @JsonIgnoreProperties({"dropped"}) class User extends Base<String> {
      private static final long serialVersionUID = 1L;
      @JsonProperty("e-mail") private String email;
      @JsonIgnore private String password;
      private String dropped;
      private boolean isActive;
      @JsonUnwrapped(prefix = "n_") private Name name;
      public String getLabel() { return ""; }
      public String getWith(int argument) { return ""; }
    }`,
  });
  expect(fieldsOf('User')!.sort()).toEqual([
    "'e-mail'?: string | null",
    'active?: boolean',
    'key?: string | null',
    'label?: string | null',
    'n_first?: string | null',
  ]);
});

test('names follow @JsonNaming, or else --naming', async () => {
  const { fieldsOf } = await echoing(
    'A',
    {
      A: `record A(String firstName, B b) {}`,
      B: `@JsonNaming(PropertyNamingStrategies.KebabCaseStrategy.class) record B(String lastName) {}`,
    },
    '--naming=snake_case',
  );
  expect([fieldsOf('A'), fieldsOf('B')]).toEqual([
    ['first_name?: string | null', 'b?: B | null'],
    ["'last-name'?: string | null"],
  ]);
});

test.each([
  ['enum E { A, B }', "'A' | 'B'"],
  ['enum E { @JsonProperty("a") A, B }', "'a' | 'B'"],
  ['@AllArgsConstructor enum E { A("x", 1), B("y", 2); final String text; @JsonValue final int code; }', '1 | 2'],
  ['enum E { A("x"); final String v; E(String v) { this.v = v; } @JsonValue String value() { return v; } }', "'x'"],
])('%s is %s', async (E, type) => {
  const { files } = await echoing('List<E>', { E });
  expect(files['models/E.ts']).toContain(`export type E = ${type};`);
});

test('values are converted both ways, at any depth, and nothing else is touched', async () => {
  const { read, written, files } = await echoing('Box<Order>', {
    Box: `record Box<T>(Map<String, List<T>> byKey) {}`,
    Note: `record Note(String text) {}`,
    Order: `record Order(BigDecimal price, LocalDate day, byte[] mark, Note note, Order next,
      @JsonFormat(pattern = "yyyy-MM-dd HH:mm", timezone = "GMT+8") Date at) {}`,
  });
  const json =
    '{"byKey":{"k":[{"price":1.10,"day":"2024-02-29","next":{"mark":"AP8=","at":"2024-01-01 08:00","more":1},"note":null}]}}';
  const value = await read(json);
  const next = { mark: Buffer.from([0, 255]), at: new Date('2024-01-01T00:00Z'), more: 1 };
  expect(value).toEqual({ byKey: { k: [{ price: '1.10', day: expect.any(Date), next, note: null }] } });
  expect(await written(value)).toBe(json);
  expect(files['models/Note.ts']).not.toContain('import');
});

describe('a Long', () => {
  const classes = { Row: `record Row(Long id) {}` };
  const LARGE = '{"id":9007199254740993}';

  test('is a number that refuses an unsafe value, and names the option', async () => {
    const { read, client } = await echoing('Row', classes);
    expect(await read('{"id":"7"}')).toEqual({ id: 7 });
    expect((await rejection(read(LARGE))).message).toMatch(/id.*--long string/);
    expect((await rejection(client.echo({ id: 2 ** 53 }))).message).toMatch(/id.*--long string/);
  });

  test.each([
    ['string', '9007199254740993'],
    ['bigint', 9007199254740993n],
  ])('keeps every digit with --long %s', async (kind, id) => {
    const { written } = await echoing('Row', classes, `--long=${kind}`);
    expect(await written({ id })).toBe(LARGE);
  });
});

test.each([
  ['millis', new Date(5000), '5000'],
  ['iso', new Date(5000), '"1970-01-01T00:00:05.000Z"'],
  ['string', 'as it is', '"as it is"'],
])('--dates %s', async (form, at, json) => {
  const { written } = await echoing('Row', { Row: `record Row(Instant at) {}` }, `--dates=${form}`);
  expect(await written({ at })).toBe(`{"at":${json}}`);
});

test('@JsonTypeInfo gives a union, whose members are converted', async () => {
  const { written, out } = await echoing('List<Pet>', {
    Pet: `@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
      @JsonSubTypes({@JsonSubTypes.Type(value = Cat.class, name = "cat"), @JsonSubTypes.Type(Dog.class)}) interface Pet {}`,
    Cat: `record Cat(Instant fed) implements Pet {}`,
    Dog: `@JsonTypeName("dog") record Dog(String fed) implements Pet {}`,
  });
  const pets = [
    { kind: 'cat', fed: new Date(0) },
    { kind: 'dog', fed: '1970-01-01T00:00:00.000Z' },
  ];
  expect(JSON.parse(await written(pets))[0].fed).toBe(pets[1]!.fed);
  const use = `import type { Pet } from './index.js'; export const year = (pet: Pet) => pet.kind === 'cat' && pet.fed?.getFullYear();`;
  writeFileSync(join(out, 'use.ts'), use);
});

test('--envelope gives the payload, and throws for a failure', async () => {
  const { load, out } = await fromJava(
    {
      R: `@Data class R<T> { private int code; private String msg; private T data; }`,
      Times: `@FeignClient("t") interface Times { @GetMapping("/") R<List<Instant>> all(); }`,
    },
    '--envelope=R:code=0',
  );
  outs.push(out);
  const { client, server } = await calling(load().Times, reply(200, { code: 0, data: ['1970-01-01T00:00:00Z'] }));
  expect(await client.all()).toEqual([new Date(0)]);
  server.handler = reply(200, { code: 7, msg: 'sold out', data: null });
  expect((await rejection(client.all())).excerpt).toContain('sold out');
});

test('classes of one name, and those that JavaScript has, get names of their own', async () => {
  const { files } = await echoing('Pair', {
    'buy.Item': `public record Item(String a) {}`,
    'sell.Item': `public record Item(String b) {}`,
    Promise: `record Promise(String c) {}`,
    Pair: `record Pair(buy.Item x, sell.Item y, Promise z) {}`,
  });
  expect(files['models/Pair.ts']).toMatch(/x\?: BuyItem[^]*y\?: SellItem[^]*z\?: PromiseModel/);
});

test("what the project's own serializer writes is unknown until it has a stand-in", async () => {
  const classes = { E: `@JsonSerialize(using = Own.class) enum E { A }` };
  expect((await echoing('List<E>', classes)).notes).toEqual([expect.stringContaining('--type Own=<type>')]);
  const { notes, files } = await echoing('List<E>', classes, '--type=Own=string');
  expect([notes, files['models/E.ts']]).toEqual([[], expect.stringContaining('type E = string')]);
});

test.each([
  ['@JsonSerialize(converter = Cents.class) BigDecimal v', 'unknown', /Cents writes it/],
  ['@JsonTypeInfo(use = JsonTypeInfo.Id.NAME) Row v', 'unknown', /--type Row\.v=/],
  ['@JsonFormat(shape = JsonFormat.Shape.NUMBER) Boolean v', 'number | null', /^$/],
  ['@JsonFormat(pattern = "yyyy-MM-dd HH:mm") Date v', 'Date | null', /without a time zone.*'timeZone'/],
])('%s is %s', async (field, type, note) => {
  const { fieldsOf, notes } = await echoing('Row', { Row: `record Row(${field}) {}` });
  expect([fieldsOf('Row'), notes.join()]).toEqual([[`v?: ${type}`], expect.stringMatching(note)]);
});

test('a subclass of the envelope that has more fields is not unwrapped', async () => {
  const classes = {
    R: `class R<T> { public int code; public T data; }`,
    Many: `class Many extends R<String> { public int total; }`,
  };
  const { read, notes } = await echoing('Many', classes, '--envelope=R:code=0');
  expect([await read('{"code":0,"data":"a","total":7}'), notes]).toEqual([
    { code: 0, data: 'a', total: 7 },
    [expect.stringContaining('would lose total')],
  ]);
});

test('a Page can be read as a PagedModel', async () => {
  const flag = '--type=Page=org.springframework.data.web.PagedModel';
  const { read } = await echoing('org.springframework.data.domain.Page<Instant>', {}, flag);
  expect(await read('{"content":[0],"page":{"totalElements":"1"}}')).toEqual({
    content: [new Date(0)],
    page: { totalElements: 1 },
  });
});

test('all of the above compiles', () => expect(strictErrors(outs)).toEqual([]), 120_000);
