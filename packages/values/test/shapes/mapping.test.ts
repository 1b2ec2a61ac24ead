import { Exclude, Expose, instanceToPlain, plainToInstance, Transform, Type } from 'class-transformer';
import fc from 'fast-check';
import { Post, RequestBody } from 'feign-ts';
import { callOn } from '../../../../test/support/endpoint';

class Pet {
  name?: string;
}
class Cat extends Pet {
  @Type(() => Number) lives?: number;
}
class Dog extends Pet {
  @Type(() => Date) walkedAt?: Date;
}

@Exclude()
class Badge {
  @Expose() label?: string;
  @Expose({ name: 'issued_at' }) @Type(() => Date) issuedAt?: Date;
  serial?: string;
}

class Base {
  @Expose({ name: 'user_id' }) id?: number;
  @Exclude() secret?: string;
}

const subTypes = [
  { name: 'cat', value: Cat },
  { name: 'dog', value: Dog },
];

class Owner extends Base {
  role = 'guest';
  @Type(() => Date) visits?: Date[];
  @Type(() => String) code?: string;
  @Type(() => Badge) badge?: Badge;
  @Type(() => Owner) friends?: Owner[];
  @Exclude({ toPlainOnly: true }) readOnly?: string;
  @Exclude({ toClassOnly: true }) writeOnly?: string;
  @Transform(({ value, obj }) => `${value}/${obj.role}`, { toClassOnly: true }) title?: string;
  @Type(() => Pet, { discriminator: { property: 'kind', subTypes } }) pets?: Pet[];
  @Type(() => Pet, { discriminator: { property: 'kind', subTypes }, keepDiscriminatorProperty: true }) favourite?: Pet;
}

/** Sends its argument, and reads the same bytes as `type`. */
function echo(type: any) {
  const transport = async ({ body }: any) => ({ status: 200, headers: { 'content-type': 'application/json' }, body });
  const mapping = Post('', type ? { returns: type } : {});
  return callOn({ servers: ['a.test:80'], transport }, mapping, [RequestBody()]).call;
}

const someOf = (fields: Record<string, fc.Arbitrary<unknown>>, requiredKeys: string[] = []) =>
  fc.record(fields, { requiredKeys, noNullPrototype: true });
const text = fc.string({ maxLength: 3 });
const date = fc.date({ noInvalidDate: true }).map((each) => each.toISOString());
const pet = someOf(
  { kind: fc.constantFrom('cat', 'dog'), name: text, lives: fc.constantFrom('9', 7), walkedAt: date },
  ['kind'],
);
const { owner } = fc.letrec((tie) => ({
  owner: someOf({
    user_id: fc.nat(),
    secret: text,
    role: fc.option(text),
    visits: fc.option(fc.array(fc.oneof(date, fc.nat(), fc.constant(null)), { maxLength: 2 })),
    code: fc.oneof(text, fc.nat()),
    badge: fc.option(someOf({ label: text, issued_at: date, serial: text })),
    friends: fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie('owner'), { maxLength: 2 })),
    readOnly: text,
    writeOnly: text,
    title: text,
    pets: fc.array(pet, { maxLength: 2 }),
    favourite: pet,
    undeclared: someOf({ list: fc.array(fc.nat(), { maxLength: 2 }), text }),
  }),
}));

test('a reply gives what plainToInstance gives', async () => {
  const read = echo(Owner);
  const isSame = async (plain: unknown) => {
    const json = JSON.stringify(plain);
    expect(await read(json)).toStrictEqual(plainToInstance(Owner, JSON.parse(json)));
  };
  await fc.assert(fc.asyncProperty(owner, isSame), { seed: 7, numRuns: 400 });
});

test('a body holds what instanceToPlain gives', async () => {
  const write = echo(undefined);
  const isSame = async (plain: unknown) => {
    const instance = () => plainToInstance(Owner, JSON.parse(JSON.stringify(plain)));
    expect(await write(instance())).toEqual(JSON.parse(JSON.stringify(instanceToPlain(instance()))));
  };
  await fc.assert(fc.asyncProperty(owner, isSame), { seed: 7, numRuns: 400 });
});

test('a text in the form of a date gives what new Date gives, or is refused', async () => {
  const read = echo(Dog);
  const digits = (max: number, length = 2) => fc.nat(max).map((number) => `${number}`.padStart(length, '0'));
  const parts = fc.tuple(
    digits(2100, 4),
    digits(13),
    digits(32),
    digits(25),
    digits(60),
    digits(60),
    fc.option(digits(999, 3)),
  );
  const isSame = async ([year, month, day, hour, minute, second, fraction]: (string | null)[]) => {
    const walkedAt = `${year}-${month}-${day}T${hour}:${minute}:${second}${fraction ? `.${fraction}` : ''}Z`;
    const time = await read({ walkedAt }).then(
      (dog) => dog.walkedAt.getTime(),
      () => NaN,
    );
    // Date rolls 31 June over into July.
    const exists = new Date(`${year}-${month}-${day}`).getUTCDate() === Number(day);
    expect(time).toBe(exists ? Date.parse(walkedAt) : NaN);
  };
  await fc.assert(fc.asyncProperty(parts, isSame), { seed: 7, numRuns: 1000 });
});

test('ordinary keys that plainToInstance trips over arrive', async () => {
  const { meta } = await echo(Pet)('{"name":"Rex","meta":{"constructor":"x","toString":1,"valueOf":2}}');
  expect(Object.entries(meta)).toEqual([
    ['constructor', 'x'],
    ['toString', 1],
    ['valueOf', 2],
  ]);
});

test('a reply replaces no prototype, method or getter', async () => {
  class Named {
    get initial() {
      return 'A';
    }
    greet() {
      return 'hello';
    }
  }
  class Person extends Named {}
  const person = await echo(Person)(
    '{"__proto__":{"admin":true},"constructor":{"prototype":{"admin":true}},"greet":1,"initial":"B"}',
  );
  expect(Object.getPrototypeOf(person)).toBe(Person.prototype);
  expect([person.admin, person.constructor, person.greet(), person.initial]).toEqual([undefined, Person, 'hello', 'A']);
});

test('a setter is called, and an unknown discriminator gives the declared class', async () => {
  class Parcel {
    grams = 0;
    set kilograms(value: number) {
      this.grams = 1000 * value;
    }
  }
  expect((await echo(Parcel)('{"kilograms":2}')).grams).toBe(2000);
  expect((await echo(Owner)('{"pets":[{"kind":"newt"}]}')).pets[0].constructor).toBe(Pet);
});

test('every one of 100,000 keys arrives', async () => {
  const plain = Object.fromEntries(Array.from({ length: 100_000 }, (_, index) => [`key${index}`, index]));
  const pet = await echo(Pet)({ ...plain, name: 'Rex' });
  expect([Object.keys(pet).length, pet.key99999]).toEqual([100_001, 99_999]);
});
