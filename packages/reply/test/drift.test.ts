import { Exclude, Expose, Transform, Type } from 'class-transformer';
import {
  defineClient,
  generic,
  lazy,
  mapOf,
  oneOf,
  optional,
  route,
  Shape,
  type Returns,
  type Settings,
} from 'feign-ts';
import { inspect } from 'node:util';
import ts from 'typescript';
import * as v from 'valibot';
import { z } from 'zod';
import { reply, serve, testFeign } from '../../../test/support';

async function read(returns: Returns, body: unknown, settings: Settings = {}) {
  const server = await serve(reply(200, body));
  const feign = testFeign({ defaults: { url: server.url, ...settings } });
  const drifts: string[] = [];
  feign.on('drift', ({ path, got }) => drifts.push(`${path}: ${got}`));
  const client: any = feign.client(defineClient('api', { call: route('GET /', { returns }) }));
  const outcome = await client.call().catch((error: unknown) => error);
  return { outcome, drifts, code: outcome?.code };
}

class Address {
  city = '';
}

class Cat {
  lives = 9;
}

class User {
  id!: number;
  firstName?: string;
  tags: string[] = [];
  @Type(() => Number) age?: number;
  @Type(() => Address) address?: Address;
  @Shape(mapOf(Address)) others?: Map<string, Address>;
  @Shape([lazy(() => User)]) friends?: User[];
  @Expose({ name: 'is_on' }) isOn = false;
  @Transform(({ value }) => Number(value)) score = 0;
}

test.each<[object, string[]]>([
  [{ id: 'anything', age: '12', score: '3', extra: 1, address: null }, []],
  [{ firstName: 'Ada' }, []],
  [{}, []],
  [{ tags: 'a' }, ['tags: a string']],
  [{ is_on: 'yes' }, ['is_on: a string']],
  [{ address: 'Main Street' }, ['address: a string']],
  [{ address: { city: 7 } }, ['address.city: a number']],
  [{ others: { a: { city: 7 }, b: { city: 8 } } }, ['others.*.city: a number']],
  [{ friends: [{ friends: [{ tags: 1 }] }] }, ['friends[*].friends[*].tags: a number']],
])('a class reads %j, with the drift %j', async (body, expected) => {
  const { outcome, drifts } = await read(User, body);
  expect([outcome instanceof User, drifts]).toEqual([true, expected]);
});

test('a class refuses an object with none of its fields, under each naming', async () => {
  const envelope = { code: 200, msg: 'ok', data: { id: 1 } };
  for (const returns of [User, optional(User), generic(User, { address: Address })])
    expect((await read(returns, envelope)).outcome.message).toMatch(/expected User.*the setting 'envelope'/);
  expect((await read(User, { first_name: 'Ada' })).code).toBe('FEIGN_DECODE');
  expect((await read(User, { first_name: 'Ada' }, { naming: 'snake_case' })).outcome.firstName).toBe('Ada');
  expect((await read(User, envelope, { checkReplies: false })).outcome).toBeInstanceOf(User);
});

test('a list of other things is drift', async () => {
  expect((await read([User], [{ sku: 1 }, { sku: 2 }])).drifts).toEqual([
    '[*]: an object with none of the declared fields',
  ]);
  expect((await read([User], [{ sku: 1 }, { id: 2 }])).drifts).toEqual([]);
});

describe('a field that cannot be seen never fails a call', () => {
  function compiled(code: string, useDefineForClassFields: boolean, Base?: unknown) {
    const target = ts.ScriptTarget.ES2020;
    return new Function('Base', `${ts.transpile(code, { target, useDefineForClassFields })}; return Made;`)(Base);
  }
  const hidden = () => compiled('class Made { name!: string; count = 0 }', false);

  test.each([
    ['with assigned fields', hidden],
    [
      'with a parameter property',
      () => compiled('class Made { name!: string; constructor(public id?: number) {} }', false),
    ],
    ['with such a base', () => compiled('class Made extends Base { id!: number }', true, hidden())],
    ['with such a subclass', () => compiled('class Made extends Base { name!: string }', false, Address)],
  ])('%s', async (_, make) => {
    expect((await read(make(), { name: 'Ada' }, { checkReplies: 'throw' })).outcome.name).toBe('Ada');
  });

  test('while fields that a compiler defines for an older target are all seen', async () => {
    expect((await read(compiled('class Made { id!: number }', true), { name: 'Ada' })).code).toBe('FEIGN_DECODE');
  });

  test('with a field that is made of others', async () => {
    @Exclude()
    class Named {
      @Expose() @Transform(({ obj }) => `${obj.first} ${obj.last}`) name!: string;
    }
    expect((await read(Named, { first: 'Ada', last: 'L' })).outcome.name).toBe('Ada L');
  });
});

test("a new variant is drift, and passes even under 'throw'", async () => {
  class Home {
    @Type(() => Object, {
      discriminator: { property: 'kind', subTypes: [{ name: 'cat', value: Cat }] },
      keepDiscriminatorProperty: true,
    })
    pet?: Cat;
  }
  const fish = { kind: 'fish', lives: 'one' };
  const settings = { checkReplies: 'throw' } as const;
  expect(await read(oneOf('kind', { cat: Cat, flat: Address }), { kind: 'fish' }, settings)).toMatchObject({
    outcome: { kind: 'fish' },
    drifts: ['kind: a new variant'],
  });
  expect(await read(oneOf('kind', { cat: Cat }), fish, settings)).toMatchObject({
    outcome: fish,
    drifts: ['kind: a new variant'],
  });
  expect(await read(Home, { pet: fish }, settings)).toMatchObject({
    outcome: { pet: fish },
    drifts: ['pet.kind: a new variant'],
  });
  expect(await read(oneOf('kind', { 1: Cat, undefined: Address }), { kind: 1, lives: 'x' })).toMatchObject({
    drifts: ['lives: a string'],
  });
  expect(await read(oneOf('kind', { 1: Cat, undefined: Address }), { city: 'Rome' })).toMatchObject({ drifts: [] });
});

test.each([
  ['zod', z.object({ id: z.number(), password: z.number(), tags: z.array(z.string()) })],
  ['valibot', v.object({ id: v.number(), password: v.number('no number'), tags: v.array(v.string()) })],
])("%s's error keeps all its issues, and an envelope is named", async (_, schema) => {
  const { outcome } = await read(schema, { id: 'x', password: 'hunter2', tags: [1] });
  expect(outcome.cause.issues).toHaveLength(3);
  expect(outcome.cause.message).toMatch(/^id: .*; password: .*; tags\.0: /);
  expect(inspect(outcome, { depth: 9 })).not.toContain('hunter2');
  expect(outcome.message).not.toContain('envelope');
  expect((await read(schema, { code: 0, data: {} })).outcome.message).toContain("the setting 'envelope'");
});

test('RestTemplate reports once for a service, whatever its URLs', async () => {
  const server = await serve(reply(200, { city: 7 }));
  const feign = testFeign({ services: { places: { servers: [server.address] } } });
  for (const id of [1, 2, 3]) await feign.restTemplate.getForObject(`http://places/${id}`, Address);
  expect(feign.warnings).toEqual([
    `[RestTemplate#getForObject] A reply of 'places' (${server.address}) differs from its declared type at 'city': expected a string, but found a number`,
  ]);
});

test('an object in place of a string is drift, while a text that Spring has not quoted is none', async () => {
  expect(await read(String, { data: 'x' })).toMatchObject({ outcome: '{"data":"x"}', drifts: [': an object'] });
  expect(await read(String, 42)).toMatchObject({ outcome: '42', drifts: [] });
});
