import { compileErrors, EPOCH, listOf, LONG, operation, refused } from './openapi-support';
import { asJson, gives, object, ref, rejection, reply, TEXT, TIME } from './support';

const AT = new Date(0);
const only = (value: unknown) => ({ type: typeof value, enum: [value] });
const byKind = (...names: string[]) => ({ oneOf: names.map(ref), discriminator: { propertyName: 'kind' } });

/** Gives a function that passes a value through the reply of a method. */
async function echoing(schema: object, schemas = {}) {
  const made = await operation({ requestBody: asJson(schema), ...gives(schema) }, schemas);
  const read = (value: unknown) => {
    made.server.handler = reply(200, JSON.stringify(value), { 'content-type': 'application/json' });
    return made.client.run();
  };
  return { ...made, read };
}

test.each([
  ['anyOf with null', { anyOf: [only('pointer'), { type: 'null' }] }],
  ['oneOf with const', { oneOf: [{ const: 'pointer' }] }],
  ['const', { const: 'pointer' }],
  ['a nullable enum', { ...only('pointer'), nullable: true }],
  ['allOf with a $ref', { allOf: [ref('Tag')] }],
  ['a $ref inside anyOf', { anyOf: [ref('Tag'), { type: 'null' }] }],
])('a tag that is written as %s is kept, and stays optional', async (_how, kind) => {
  const Note = object({ kind: only('note'), text: TEXT, at: TEXT }, 'text');
  const Pointer = object({ kind, at: TIME }, 'at');
  const { read, client, sent, typed } = await echoing(byKind('Note', 'Pointer'), {
    Note,
    Pointer,
    Tag: only('pointer'),
  });
  expect(await read({ kind: 'pointer', at: EPOCH })).toEqual({ kind: 'pointer', at: AT });
  expect(await read({ kind: 'note', text: 'a', at: EPOCH })).toEqual({ kind: 'note', text: 'a', at: EPOCH });
  expect([await read({ at: EPOCH }), await read({ kind: null, at: EPOCH })]).toEqual([
    { at: AT },
    { kind: null, at: AT },
  ]);
  expect((await rejection(read({ kind: 'pointer', at: 'soon' }))).name).toBe('DecodeError');
  await read({ text: 'a' });
  for (const body of [{ text: 'a' }, { kind: 'pointer', at: AT }, { kind: null, at: AT }]) {
    await client.run({ body });
    expect(sent()).toBe(JSON.stringify(body));
  }
  typed(
    "await client.run({ body: { text: 'a' } });",
    "await client.run({ body: { kind: 'pointer', at: new Date() } });",
    refused("await client.run({ body: { kind: 'Pointer', at: new Date() } });"),
  );
});

test('a tag is required where the union requires it, or where no schema lists it', async () => {
  const schemas = { A: object({ kind: TEXT, a: TEXT }), B: object({ b: TEXT }) };
  const required = await echoing({ ...byKind('A', 'B'), required: ['kind'] }, schemas);
  required.typed(refused("await client.run({ body: { a: 'a' } });"));
  const unlisted = await echoing(byKind('A', 'B'), schemas);
  unlisted.typed("await client.run({ body: { a: 'a' } });", refused("await client.run({ body: { b: 'b' } });"));
  expect(unlisted.files['clients/DefaultClient.ts']).toContain("(A & { kind?: 'A' }) | (B & { kind: 'B' })");
});

test('an inner union and a default variant are not tagged with their names', async () => {
  const schemas = {
    A: object({ kind: only('a'), at: TIME }, 'kind'),
    B: object({ kind: only('b') }, 'kind'),
    Inner: { oneOf: [ref('A'), ref('B')] },
    Other: object({ kind: TEXT, other: TEXT }),
  };
  const union = { ...byKind('Inner', 'Other'), discriminator: { propertyName: 'kind', defaultMapping: 'Other' } };
  const { read, typed } = await echoing(union, schemas);
  expect(await read({ kind: 'a', at: EPOCH })).toEqual({ kind: 'a', at: AT });
  typed("await client.run({ body: { kind: 'a' } });", "await client.run({ body: { kind: 'z', other: 'o' } });");
});

const Wait = object({ kind: only('wait'), at: TIME }, 'kind');
const Go = object({ kind: only('go'), at: TIME }, 'kind');

test.each([
  ['with a discriminator', byKind('Wait', 'Go')],
  ['with one variant', byKind('Wait')],
  ['with tags alone', { oneOf: [ref('Wait'), ref('Go')] }],
  [
    'with optional tags',
    {
      oneOf: [
        { ...Wait, required: [] },
        { ...Go, required: [] },
      ],
    },
  ],
  ['without tags', { anyOf: [object({ at: TIME }), object({ at: TIME, by: TEXT })] }],
  ['with text among its members', { oneOf: [TEXT, ref('Wait'), ref('Go')] }],
  ['with fields of its own', { ...object({ made: TIME }), oneOf: [ref('Wait'), ref('Go')] }],
  [
    'with fields of its own and no tags',
    { ...object({ made: TIME }), anyOf: [object({ at: TIME }), object({ at: LONG })] },
  ],
])('a new variant of a union %s passes unchanged', async (_how, next) => {
  const { read } = await echoing(object({ next }), { Wait, Go });
  expect(await read({ next: { kind: 'wait', at: EPOCH } })).toEqual({ next: { kind: 'wait', at: AT } });
  const added = { next: { kind: 'jump', at: { gate: 4 } } };
  expect(await read(added)).toEqual(added);
});

test('a union of several kinds of value may gain another kind', async () => {
  const { read } = await echoing(listOf({ oneOf: [TIME, LONG] }));
  expect(await read([EPOCH, { at: 1 }, true])).toEqual([AT, { at: 1 }, true]);
});

test('text is no new variant of a union of objects', async () => {
  const { read } = await echoing({ anyOf: [object({ at: TIME }), object({ by: TIME })] });
  expect((await rejection(read('down for repairs'))).name).toBe('DecodeError');
});

test("one member's long does not change another's string", async () => {
  const Either = { anyOf: [ref('Counted'), object({ id: TEXT })] };
  const { read, client, sent } = await echoing(listOf(Either), { Counted: object({ id: LONG, next: Either }) });
  const body = [{ id: '12' }, { id: '9007199254740993' }, { id: 12 }];
  expect(await read(body)).toEqual(body);
  await client.run({ body });
  expect(sent()).toBe(JSON.stringify(body));
});

test('nullable and readOnly count as parts of an allOf', async () => {
  const lid = (mark: object) => ({ allOf: [ref('Lid'), mark] });
  const Jar = object({
    lid: lid({ nullable: true }),
    spare: lid({ 'x-nullable': true }),
    seal: lid({ readOnly: true }),
    base: ref('Lid'),
  });
  const Open = { allOf: [ref('Jar'), object({ base: { nullable: true } })] };
  const { files, read } = await echoing(ref('Open'), { Jar, Open, Lid: object({ at: TIME }) });
  expect(files['models/Open.ts']).toMatch(
    /lid\?: Lid \| null;\s+spare\?: Lid \| null;\s+seal\?: Lid;\s+base\?: Lid \| null;/,
  );
  expect(files['models/OpenInput.ts']).not.toContain('seal?');
  expect(await read({ lid: null })).toEqual({ lid: null });
});

test('items without a type mean a list, unless they are a list themselves', async () => {
  expect(await (await echoing({ items: TIME })).read([EPOCH])).toEqual([AT]);
  const either = await echoing({ items: [object({ hoot: TEXT }), object({ screech: TEXT })] });
  expect(await either.read({ hoot: 'x' })).toEqual({ hoot: 'x' });
  const both = await echoing({ items: TIME, properties: { at: TIME } });
  expect([await both.read([EPOCH]), await both.read({ at: EPOCH })]).toEqual([[AT], { at: AT }]);
});

test('a 204 is empty, even where the description gives it a body', async () => {
  const { client, server } = await operation({ responses: { 200: asJson(Go), 204: asJson(Go) } });
  server.handler = reply(204);
  expect(await client.run()).toBeNull();
});

test('all of the above compiles', () => expect(compileErrors()).toEqual([]), 120_000);
