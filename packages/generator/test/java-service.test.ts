// What the build file and application.yml say. test/interop/generator has Spring itself judge the values.
import { join } from 'node:path';
import { calling, command, generated, javaTree, reply } from './support';

const pom = (version: string, more = '') =>
  `<project><parent><artifactId>spring-boot-starter-parent</artifactId><version>${version}</version></parent>${more}</project>`;
const yml = (module: string, text: unknown, name = 'application.yml') => ({
  [`${module}/src/main/resources/${name}`]: text,
});
const SNAKE = 'spring.jackson.property-naming-strategy: SNAKE_CASE';
const NODE = '@Data class Node { private String pId; private String firstName; }';
const client = (name: string, service = 'nodes') =>
  `@FeignClient("${service}") interface ${name} { @PostMapping("/n") void put(@RequestBody Node node); }`;
const fieldsIn = (file = '') => Array.from(file.matchAll(/^ {2}(\w+)\??:/gm), ([, name]) => name);

async function nodeWith(files: Record<string, unknown>, ...flags: string[]) {
  const made = await generated(javaTree({ Api: client('Api'), Node: NODE }, files), ...flags);
  return { ...made, fields: fieldsIn(made.files['models/Node.ts']) };
}

describe("Spring Boot's generation", () => {
  test.each<[string, Record<string, string>]>([
    ['a parent', { 'api/pom.xml': pom('4.0.1') }],
    ['the parent of the module', { 'api/pom.xml': '<project/>', 'pom.xml': `<!-- ${pom('3.1.0')} -->${pom('4.0.1')}` }],
    [
      'an imported list of versions',
      {
        'pom.xml':
          '<properties><v.boot>4.0.1</v.boot></properties><artifactId>spring-boot-dependencies</artifactId>\r\n<type>pom</type> <version>${v.boot}</version>',
      },
    ],
    [
      'a plugin in Groovy',
      {
        'api/build.gradle':
          "// id 'org.springframework.boot' version '3.0.0'\nplugins { id 'org.springframework.boot' version '4.0.1' }",
      },
    ],
    [
      'a plugin in Kotlin',
      {
        'build.gradle.kts': 'plugins { id("org.springframework.boot") version "$bootVersion" }',
        'gradle.properties': 'bootVersion=4.0.1',
      },
    ],
    ['a catalog', { 'gradle/libs.versions.toml': '\ufeff[versions]\nspring-boot = "4.0.1"' }],
  ])('is read from %s', async (_name, files) => {
    expect(await nodeWith(files)).toMatchObject({
      fields: ['pId', 'firstName'],
      said: expect.stringContaining('Spring Boot 4.0.1, by '),
    });
  });

  test('is assumed where nothing names it, and the flag wins', async () => {
    expect(await nodeWith({})).toMatchObject({
      fields: ['pid', 'firstName'],
      said: expect.stringMatching(/Boot 3 is assumed.*--boot/),
    });
    expect(
      (await nodeWith({ 'api/src/main/java/A.java': 'import tools.jackson.databind.*; class A {}' })).fields[0],
    ).toBe('pId');
    expect((await nodeWith({ 'pom.xml': pom('4.0.1') }, '--boot=3')).fields[0]).toBe('pid');
    expect((await command('generate', '.', '--out=x', '--boot=5')).notes.join()).toMatch(/--boot.*2, 3 or 4/);
  });

  test.each([
    ['spring.jackson.use-jackson2-defaults: true', ['PId', 'firstName']],
    [
      `spring.http.converters.preferred-json-mapper: jackson2\n${SNAKE.replace('jackson', 'jackson2')}`,
      ['pid', 'first_name'],
    ],
  ])('4 with %s gives %j', async (text, fields) => {
    expect((await nodeWith(yml('api', text), '--boot=4')).fields).toEqual(fields);
  });

  test("4 passes over Jackson 2's @JsonNaming", async () => {
    const named = (pack: string) =>
      `import ${pack}.jackson.databind.annotation.JsonNaming; @JsonNaming(SnakeCaseStrategy.class) ${NODE}`;
    const fieldsWith = async (pack: string) =>
      fieldsIn(
        (await generated(javaTree({ Api: client('Api'), Node: named(pack) }), '--boot=4')).files['models/Node.ts'],
      );
    expect([await fieldsWith('com.fasterxml'), await fieldsWith('tools')]).toEqual([
      ['pId', 'firstName'],
      ['p_id', 'first_name'],
    ]);
  });
});

describe('application.yml', () => {
  test.each<[string, Record<string, unknown>]>([
    [
      'as properties',
      yml('api', '\ufeffspring.jackson.propertyNamingStrategy = SNAKE_CASE\r\n', 'application.properties'),
    ],
    ['in UTF-16', yml('api', Buffer.from(`\ufeff${SNAKE}`, 'utf16le'))],
    [
      'under the active profile',
      { ...yml('api', 'spring.profiles.active: ${P:prod}'), ...yml('api', SNAKE, 'application-prod.yaml') },
    ],
    ['beside a profile that the build fills in', yml('api', `${SNAKE}\nspring.profiles.active: @profile@`)],
    [
      'through an import',
      { ...yml('api', 'spring.config.import: "classpath:json.yml, configserver:"'), ...yml('api', SNAKE, 'json.yml') },
    ],
    ['of the only application', { ...yml('app', SNAKE), 'app/src/main/java/A.java': 'class A {}' }],
    [
      "of the service that is called, and not the caller's",
      {
        ...yml('api', 'a: 1'),
        ...yml('app', `${SNAKE}\nspring.application.name: NODES`),
        'app/src/main/java/A.java': 'class A {}',
      },
    ],
  ])('is read %s', async (_name, files) => {
    expect(await nodeWith(files)).toMatchObject({
      fields: ['pid', 'first_name'],
      notes: [],
      said: expect.stringContaining('names in snake_case'),
    });
  });

  test('loses to a flag', async () => {
    expect((await nodeWith(yml('api', SNAKE), '--naming=camelCase')).fields).toEqual(['pid', 'firstName']);
  });

  test.each([
    [
      `a: 1\n---\nspring.config.activate.on-profile: prod\n${SNAKE}`,
      /application\.yml:4: spring\.jackson\.prop.* under a profile.*--naming/,
    ],
    [
      'spring.jackson.property-naming-strategy: com.acme.Own',
      /application\.yml:1: .*must be one of Jackson's own.*--naming/,
    ],
    [
      'a: 1\nspring.jackson.serialization.wrap-root-value: true',
      /application\.yml:2: .*wrap-root-value is not followed/,
    ],
    ['spring.http.converters.preferred-json-mapper: gson', /application\.yml:1: .*preferred-json-mapper must be/],
    ['feign.client.config.nodes.decoder: a.B', /application\.yml:1: .*loadSpringConfig/],
    ['a: [1\nb: 2', /application\.yml:\d: .*not followed/],
  ])('gets a note for %j', async (text, note) => {
    expect(await nodeWith(yml('api', text))).toMatchObject({
      fields: ['pid', 'firstName'],
      notes: [expect.stringMatching(note)],
    });
  });

  test('gives two services their own types only where those differ', async () => {
    const files = {
      ...yml('a', 'spring.application.name: a'),
      ...yml('b', `spring.application.name: b\n${SNAKE}`),
    };
    const shared = { Node: 'record Node(String firstName, Tag tag) {}', Tag: 'record Tag(String text, Tag parent) {}' };
    const { files: out } = await generated(
      javaTree({ ...shared, 'a:A': client('A', 'a'), 'b:B': client('B', 'b') }, files),
    );
    expect(Object.keys(out).filter((file) => file.startsWith('models'))).toEqual([
      'models/Node.ts',
      'models/NodeB.ts',
      'models/Tag.ts',
    ]);
    expect([fieldsIn(out['models/Node.ts'])[0], fieldsIn(out['models/NodeB.ts'])[0]]).toEqual([
      'firstName',
      'first_name',
    ]);
  });

  test("gives a controller its service's name, its context path and the place of its version", async () => {
    const source = javaTree(
      { 'boot:Lamp': '@RestController class Lamp { @GetMapping(path = "/lamp", version = "1.1+") void lamp() {} }' },
      {
        'boot/pom.xml': pom('4.0.0', '<artifactId>lamps</artifactId>'),
        ...yml('boot', 'spring.application.name: @artifactId@', 'bootstrap.yml'),
        ...yml('boot', 'server.servlet.context-path: /api/\nspring.mvc.apiversion.use.header: X-Version'),
      },
    );
    const { files, load } = await generated(source, '--controllers');
    expect(files['clients/Lamp.ts']).toContain("@FeignClient('lamps')");
    const { client, line, server } = await calling(load().Lamp);
    await client.lamp();
    expect([line(), server.last().headers['x-version']]).toEqual(['GET /api/lamp', '1.1']);
    expect((await generated(source, '--controllers', '--base-path=/')).files['clients/Lamp.ts']).toContain(
      "Mapping('/lamp'",
    );
    expect(
      (await generated(join(source, 'boot/src/main/java/shop/Lamp.java'), '--controllers')).files['clients/Lamp.ts'],
    ).toContain("'lamps'");
  });

  test('of a module that no client uses says nothing', async () => {
    const others = {
      ...yml('api', 'a: 1'),
      ...yml('other', 'a: [1'),
      'other/src/main/java/A.java': '@EnableWebMvc class A {}',
    };
    expect((await nodeWith(others)).notes).toEqual([]);
  });
});

describe('a time in JSON', () => {
  const AT = new Date('2024-03-05T23:30:15.123Z');
  const source = (text: string) =>
    javaTree(
      {
        Api: '@FeignClient("a") interface Api { @PostMapping("/t") T put(@RequestBody T t); record T(Instant at, Date old) {} }',
      },
      yml('api', text),
    );

  test.each(['millis', 'seconds', 'yyyy-MM-dd HH:mm:ss'])(
    'keeps its form under the setting dateFormat: %s',
    async (dateFormat) => {
      const { client, sent } = await calling((await generated(source('a: 1'))).load().Api, undefined, {
        services: { a: { dateFormat } },
      });
      await client.put({ at: AT, old: AT });
      expect(JSON.parse(sent())).toEqual({ at: AT.toJSON(), old: AT.toJSON() });
    },
  );

  test('does not go back as milliseconds to a service that reads them as seconds', async () => {
    const { load } = await generated(
      source(
        'spring.jackson.serialization: { write-dates-as-timestamps: true, write-date-timestamps-as-nanoseconds: false }',
      ),
    );
    const { client, sent } = await calling(load().Api, reply(200, { at: AT.getTime(), old: AT.getTime() }), {
      services: { a: { timeZone: 'UTC' } },
    });
    await client.put(await client.put({}));
    expect(JSON.parse(sent())).toEqual({ at: '2024-03-05T23:30:15.123000000Z', old: AT.getTime() });
  });

  test('gets a pattern of --dates only if its type can be read from that', async () => {
    const { load } = await generated(source('a: 1'), '--dates=yyyy-MM-dd HH:mm');
    const { client, sent } = await calling(load().Api, undefined, { services: { a: { timeZone: 'GMT+8' } } });
    await client.put({ at: AT, old: AT });
    expect(JSON.parse(sent())).toEqual({ at: AT.toJSON(), old: '2024-03-06 07:30' });
  });
});

test('a config file of the first release still works', async () => {
  const config = [
    { source: 'api', out: 'out', only: ['Api'], long: 'string', dates: 'millis', naming: 'snake_case', nullable: true },
  ];
  const folder = javaTree({ Api: client('Api'), Node: NODE }, { 'feign-ts.config.json': config });
  expect(await command('generate', '--config', join(folder, 'feign-ts.config.json'))).toMatchObject({
    code: 0,
    notes: [],
  });
});
