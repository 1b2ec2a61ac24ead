import { existsSync, readFileSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  command,
  description,
  filesIn,
  folderWith,
  generated,
  gives,
  javaTree,
  json,
  object,
  ref,
  reply,
  serve,
  TEXT,
} from './support';

const shop = (name = 'Item') => description({ '/x': { get: gives(ref(name)) } }, { [name]: object({ id: TEXT }) });
const referring = ($ref: string) => description({ '/x': { get: gives({ $ref }) } });
const CLIENT = '@FeignClient("a") interface A { @GetMapping("/a") void a(); }';

function project(files: Record<string, unknown> = {}) {
  const folder = folderWith({ 'api.json': shop(), ...files });
  const at = (path: string) => join(folder, path);
  return { at, run: (...flags: string[]) => command('generate', at('api.json'), '--out', at('out'), ...flags) };
}

describe('the output folder', () => {
  test('has the same bytes wherever the source lies', async () => {
    const [first, second] = [await generated(javaTree({ A: CLIENT })), await generated(javaTree({ A: CLIENT }))];
    expect(Object.keys(first.files)).toEqual(['clients/A.ts', 'index.ts']);
    expect(second.files).toEqual(first.files);
  });

  test('has the same bytes whatever the description is called', async () => {
    const folder = folderWith({ 'a.json': shop(), 'b.json': shop() });
    expect((await generated(join(folder, 'a.json'))).files).toEqual((await generated(join(folder, 'b.json'))).files);
  });

  test('--check names what drifted, and writes nothing', async () => {
    const { at, run } = project();
    expect([(await run('--check')).code, existsSync(at('out'))]).toEqual([1, false]);
    await run();
    expect(await run('--check')).toMatchObject({ code: 0, said: expect.stringContaining('up to date') });
    const before = filesIn(at('out'));
    writeFileSync(at('api.json'), JSON.stringify(shop('Ware')));
    const { code, said } = await run('--check');
    expect([code, filesIn(at('out'))]).toEqual([1, before]);
    expect(said).toMatch(
      /added: .*Ware\.ts\nchanged: .*DefaultClient\.ts\nchanged: .*index\.ts\nchanged: .*outlines\.ts\nremoved: .*Item\.ts/,
    );
  });

  test('loses the files of the last run, and no others', async () => {
    const { at, run } = project({ 'out/models/mine.ts': 'mine' });
    await run();
    writeFileSync(at('out/models/Copy.ts'), readFileSync(at('out/models/Item.ts')));
    writeFileSync(at('api.json'), JSON.stringify(shop('Ware')));
    await run();
    expect(Object.keys(filesIn(at('out/models')))).toEqual(['Copy.ts', 'Ware.ts', 'mine.ts']);
  });

  test("stays as it is if someone else's file or link is in the way", async () => {
    const { at, run } = project({ 'out/index.ts': 'mine' });
    expect(await run()).toMatchObject({
      code: 2,
      notes: [expect.stringMatching(/index\.ts was not written by feign-ts/)],
    });
    expect(filesIn(at('out'))).toEqual({ 'index.ts': 'mine' });
    rmSync(at('out/index.ts'));
    symlinkSync(at('elsewhere.ts'), at('out/index.ts'));
    expect([(await run()).code, existsSync(at('elsewhere.ts'))]).toEqual([2, false]);
  });
});

describe('a config file', () => {
  test('names several sources from its own folder, and a flag beats it', async () => {
    const runs = [
      { source: 'api.json', out: 'one', name: 'first', importExtension: 'none' },
      { source: 'java', out: 'two' },
    ];
    const { at } = project({ 'config.json': runs, 'java/A.java': CLIENT });
    expect((await command('generate', '--config', at('config.json'), '--name', 'other')).code).toBe(0);
    expect(filesIn(at('one'))['clients/DefaultClient.ts']).toMatch(/models\/Item';[^]*@FeignClient\('other'\)/);
    expect(existsSync(at('two/clients/A.ts'))).toBe(true);
  });

  test.each([
    [{ lnog: 'string' }, /config\.json: .*lnog.*Did you mean 'long'/],
    [[{ long: 'huge' }], /config\.json: .*\[0\]\.long/],
    ['{', /config\.json: /],
  ])('refuses %j', async (config, message) => {
    const { at, run } = project({ 'config.json': config });
    expect(await run('--config', at('config.json'))).toMatchObject({
      code: 2,
      notes: [expect.stringMatching(message)],
    });
  });
});

describe('a $ref', () => {
  const ITEM = 'type: object\nproperties:\n  id: {type: string}\n';

  test('is followed to other files of its folder', async () => {
    const { at, run } = project({ 'api.json': referring('parts/Item.yaml'), 'parts/Item.yaml': ITEM });
    expect((await run()).notes).toEqual([]);
    expect(filesIn(at('out'))['models/Item.ts']).toContain('id?: string');
  });

  test.each(['../Item.yaml', 'link.yaml'])('to %s leaves that folder only when allowed', async (target) => {
    const folder = folderWith({ 'api/api.json': referring(target), 'Item.yaml': ITEM });
    symlinkSync(join(folder, 'Item.yaml'), join(folder, 'api/link.yaml'));
    const refused = await generated(join(folder, 'api/api.json'));
    expect(refused.notes).toEqual([expect.stringMatching(/api\.json:\d+: .*unknown.*--allow-ref/)]);
    expect(refused.files['models/Item.ts']).toBeUndefined();
    expect(
      (await generated(join(folder, 'api/api.json'), '--allow-ref', folder)).files['models/Item.ts'],
    ).toBeDefined();
  });

  test('goes to the network only when allowed, and without the credentials of another origin', async () => {
    const other = await serve(reply(200, ITEM));
    const own = await serve((_request, response) => json(response, referring(`${other.url}/Item.yaml`)));
    const args = [`${own.url}/v3/api-docs?key=secret`, '--header', 'Authorization: Bearer t'] as const;
    expect([(await generated(...args)).notes, other.requests]).toEqual([
      [expect.stringContaining(`--allow-ref ${other.url}`)],
      [],
    ]);
    const { files } = await generated(...args, '--allow-ref', other.url);
    expect(files['models/Item.ts']).toContain('id?: string');
    expect([own.last().headers.authorization, other.last().headers.authorization]).toEqual(['Bearer t', undefined]);
    expect(Object.values(files).join()).not.toMatch(/secret|127\.0/);
  });
});

describe('input that cannot be used', () => {
  const laughs = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} {properties: {x: *a${n}, y: *a${n}}}`);

  test.each([
    ['broken JSON', '{\n"openapi": "3.0.0",\n"paths": {]', /api\.json:3/],
    ['broken YAML', 'openapi: 3.0.0\npaths:\n  a: [\n b: }', /api\.json:\d/],
    ['no description', '{"name": "x"}', /neither 'openapi' nor 'swagger'/],
    ['no operation', description({}), /has no operation/],
    [
      'deep nesting',
      `{"openapi":"3.0.0","components":{"schemas":{"A":${'{"items":'.repeat(50_000)}{}${'}'.repeat(50_002)}}`,
      /nested/,
    ],
    [
      'aliases without end',
      ['openapi: 3.0.0', 'a0: &a0 {type: string}', ...laughs, 'components: {schemas: {A: *a30}}'].join('\n'),
      /limit|alias/,
    ],
  ])('%s', async (_name, text, message) => {
    const { at, run } = project({ 'api.json': text });
    expect(await run()).toMatchObject({ code: 2, notes: [expect.stringMatching(message)] });
    expect(existsSync(at('out'))).toBe(false);
  });

  test('a file that is too large', async () => {
    const { at, run } = project();
    truncateSync(at('api.json'), 2 ** 30);
    expect((await run()).notes).toEqual([expect.stringMatching(/larger than the limit of \d+ MiB/)]);
  });

  test('Java that does not parse', async () => {
    const source = javaTree({ A: '@FeignClient("a") interface A {\n@GetMapping("/a") void a(;\n}' });
    await expect(generated(source)).rejects.toThrow(/A\.java:2: this is not valid Java/);
  });

  test('a server that refuses', async () => {
    await expect(generated((await serve(reply(401))).url)).rejects.toThrow(/answered 401.*--header/);
  });

  test.each([
    ['--chek', /no option --chek.*--check/],
    ['--long=huge', /--long/],
    ['--allow-ref=', /--allow-ref\b/],
    ['--only=defualt', /names no client, tag or method.*default/],
    ['--envelope=R', /CommonResult:code=0/],
  ])('%s', async (flag, message) => {
    expect(await project().run(flag)).toMatchObject({ code: 2, notes: [expect.stringMatching(message)] });
  });
});

test("YAML's enum of strings keeps its spelling", async () => {
  const { at, run } = project({
    'api.json': 'openapi: 3.0.0\ncomponents: {schemas: {V: {type: string, enum: [1.0, 007, yes, "a"]}}}',
  });
  await run();
  expect(filesIn(at('out'))['models/V.ts']).toContain("'1.0' | '007' | 'yes' | 'a'");
});

test('an option that changes nothing is told', async () => {
  expect((await project().run('--type=Nope=string', '--controllers')).notes).toEqual([
    '--type Nope has no effect: no generated method uses that name',
    "The option 'controllers' has no effect on OpenAPI",
  ]);
});

test('--help', async () => {
  expect(await command('generate', '--help')).toMatchObject({
    code: 0,
    said: expect.stringContaining('--out <folder>'),
  });
});

test("the example's client is up to date", async () => {
  const example = join(__dirname, '../../../examples/generate');
  expect((await command('generate', join(example, 'java'), '--out', join(example, 'orders'), '--check')).code).toBe(0);
});

test("the Spring example's client is up to date", async () => {
  const root = join(__dirname, '../../..');
  const source = join(root, 'test/interop/estate/provider/src/main/java/estate/Catalog.java');
  const flags = ['--controllers', '--out', join(root, 'examples/spring/catalog'), '--check'];
  expect((await command('generate', source, ...flags)).code).toBe(0);
});
