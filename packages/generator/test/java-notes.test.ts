// What the generator cannot follow in Java source gets a line, and what its options do about that.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { calling, command, folderWith, fromJava, generated, javaTree, rejection, reply, strictErrors } from './support';

const API = '@FeignClient("a") interface Api { @GetMapping("/a") void a(); }';
const CONTROLLER = '@RestController class Api { @GetMapping("/a") void a() {} }';

test.each<[string, string, RegExp]>([
  [
    'Bell.kt',
    'package a\n// @FeignClient\n@FeignClient("b") interface Bell',
    /Bell\.kt:3: Kotlin source is not read\. So declare/,
  ],
  ['Bell.java', '\n@RegisterRestClient interface Bell {}', /Bell\.java:2: MicroProfile source is not read/],
  ['Bell.java', 'import retrofit2.http.GET;\ninterface Bell {}', /Bell\.java:1: Retrofit source is not read/],
  [
    'Json.java',
    'class Json {\n@Bean Module times() { return new SimpleModule().addSerializer(Instant.class, new A()); } }',
    /Json\.java:2: code sets up how JSON.*--dates.*serializers for Instant/,
  ],
  [
    'Sign.java',
    'import feign.RequestInterceptor;\nclass Sign implements RequestInterceptor {}',
    /Sign\.java:2: Sign is a RequestInterceptor.*interceptors/,
  ],
])('%s with %j gets a note', async (file, text, note) => {
  expect((await generated(javaTree({ Api: API }, { [file]: text }))).notes).toEqual([expect.stringMatching(note)]);
});

test.each([
  ['class A implements ResponseBodyAdvice<Object> {}', /advice.*'envelope'/],
  ['class A { void a(PathMatchConfigurer c) { c.addPathPrefix("/x", null); } }', /prefix.*--base-path/],
  ['class A { @InitBinder void a() {} }', /how parameters are read/],
  ['class A { RouterFunction<ServerResponse> routes() { return null; } }', /RouterFunction is not read/],
])('%s gets a note only where controllers are read', async (A, note) => {
  expect((await fromJava({ Api: CONTROLLER, A }, '--controllers')).notes).toEqual([expect.stringMatching(note)]);
  expect((await fromJava({ Api: API, A })).notes).toEqual([]);
});

test('source that has only Kotlin says so', async () => {
  const { code, notes } = await command('generate', folderWith({ 'A.kt': '@FeignClient("a") interface A' }), '--out=x');
  expect([code, notes[0]]).toEqual([2, expect.stringMatching(/A\.kt:1: Kotlin/)]);
});

test.each([
  ['@GetExchange(url = "/a", version = "1.1") void b();', /b does not send its version 1\.1.*'headers'/],
  ['@GetMapping(path = "/a", headers = "X-Key") void b();', /b needs the header X-Key/],
  ['@GetMapping("/a") K b(); class K { @JsonAlias("tail") public int size; }', /K\.size may also arrive as tail/],
  [
    '@GetMapping("/a") K b(); enum K { A; public String toString() { return look(this); } }',
    /K is generated as a string.*--type K=/,
  ],
  [
    '@PostMapping("/a") K b(@RequestBody K k); @Value class K { boolean isNew; }',
    /K is written with new, but read with isNew/,
  ],
  [
    '@PostMapping("/a") void b(@RequestBody K k); @Data @Accessors(fluent = true) class K { int size; }',
    /K has fluent accessors/,
  ],
  [
    '@PostMapping("/a") void b(@RequestBody K k); enum K { A; @JsonCreator static K of(int code) { return A; } }',
    /K is read by the code in of/,
  ],
  ['@GetMapping("/a") com.x.Wrapped<String> b();', /--envelope Wrapped:code=0/],
  ['@PostMapping("/a") void b(@RequestPart("v") List<String> v);', /v is sent as one part of JSON/],
  [
    '@GetMapping("/a") void b(@Qualifier("x") org.springframework.data.domain.Pageable x, org.springframework.data.domain.Pageable y);',
    /b is left out.*--controllers/,
  ],
])('%s gets a note', async (method, note) => {
  expect((await fromJava({ Api: API.replace('}', `${method} }`) }, '--boot=4')).notes).toEqual([
    expect.stringMatching(note),
  ]);
});

test('each mapping of a @Controller is a method or gets a note', async () => {
  const { load, notes } = await fromJava(
    {
      Toll: `@Controller class Toll {
        @GetMapping("/receipt") void receipt(jakarta.servlet.http.HttpServletResponse out) {}
        @GetMapping("/fee") org.springframework.http.ResponseEntity<Integer> fee() { return null; }
        @GetMapping("/page") String page() { return "page"; }
        @OpenGetMapping("/own") @ResponseBody String own() { return ""; }
      }`,
    },
    '--controllers',
  );
  expect(notes).toEqual([
    expect.stringMatching(/:4: Toll\.page is left out: it renders a view/),
    expect.stringMatching(/:5: Toll\.own is left out: its mapping/),
  ]);
  const { client } = await calling(load().Toll, reply(200, 1));
  expect([await client.receipt(), (await client.fee()).body]).toEqual([Buffer.from('1'), 1]);
});

test('dismiss404 gives undefined for a 404', async () => {
  const Api = `@FeignClient(name = "a", dismiss404 = true) interface Api {
    @GetMapping("/a") Long one(); @GetMapping("/a") void none(); @GetMapping("/a") org.springframework.http.ResponseEntity<String> whole(); }`;
  const { load, out } = await fromJava({ Api });
  const { client } = await calling(load().Api, reply(404));
  expect([await client.one(), await client.none(), (await client.whole()).status, strictErrors([out])]).toEqual([
    undefined,
    undefined,
    404,
    [],
  ]);
});

describe("a client's own decoder", () => {
  const source = (made: string, more: Record<string, string> = {}) => ({
    Api: `@FeignClient(name = "a", configuration = Api.Parts.class) interface Api {
      record Crate(Instant at) {}
      class Parts { @Bean feign.codec.Decoder decoder() { return ${made}; } }
      @GetMapping("/a") Crate crate(); @GetMapping("/a") String text(); @GetMapping("/a") Box<Crate> boxed();
    }`,
    Other: '@FeignClient("b") interface Other { @GetMapping("/b") Api.Crate crate(); }',
    Box: 'class Box<T> { public String code; public String msg; public T body; }',
    ...more,
  });

  test("gets a note, unless it is Feign's or Spring's", async () => {
    expect((await fromJava(source('new Unbox()'))).notes).toEqual([
      expect.stringMatching(/Api\.java:3: decoder is a Decoder.*--envelope/),
    ]);
    expect((await fromJava(source('(reply, type) -> null'))).notes).toHaveLength(1);
    expect((await fromJava(source('new ResponseEntityDecoder(new SpringDecoder(converters))'))).notes).toEqual([]);
  });

  test.each([{}, { Unbox: 'class Unbox { Box<?> box; }' }])('is served by --envelope', async (more) => {
    const { load, notes, said, files } = await fromJava(source('new Unbox()', more), '--envelope=Box:code=0');
    expect([notes, said]).toEqual([[], expect.stringContaining('Api has a Decoder of its own')]);
    expect(files['clients/Other.ts']).not.toContain('envelope');
    const answer = async (method: string, body: object) =>
      (await calling(load().Api, reply(200, body))).client[method]();
    const crate = { code: '0', body: { at: '2024-03-05T00:00:00Z' } };
    expect([await answer('crate', crate), await answer('boxed', crate)]).toEqual(
      Array(2).fill({ at: new Date('2024-03-05') }),
    );
    expect(await answer('text', { code: 0, body: 'a' })).toBe('a');
    expect(await rejection(answer('crate', { code: '9', msg: 'no' }))).toMatchObject({
      name: 'EnvelopeError',
      excerpt: 'no',
    });
  });

  test('is not taken for the envelope if its source knows nothing of that', async () => {
    const { notes, files } = await fromJava(
      source('new Unbox()', { Unbox: 'class Unbox {}' }),
      '--envelope=Box:code=0',
    );
    expect([notes.length, files['clients/Api.ts']!.match(/ envelope, outline/g)?.length]).toEqual([1, 1]);
  });
});

describe("a generic type of the user's own", () => {
  async function wrappedAs(declaration: string) {
    const Api =
      '@FeignClient("a") interface Api { record Lamp(Instant lit) {} @GetMapping("/a") com.x.Wrapped<Lamp> one(); }';
    const out = folderWith({ 'package.json': { type: 'module' } });
    writeFileSync(join(out, 'own.ts'), declaration);
    const made = await generated(javaTree({ Api }), `--type=Wrapped=${join(out, 'own.js')}#Wrapped`);
    return {
      ...made,
      errors: () => strictErrors([made.out, out]),
      result: /one\(\): (.*) \{/.exec(made.files['clients/Api.ts']!)![1],
    };
  }

  test('keeps its argument, whose values are converted', async () => {
    const { load, result, errors } = await wrappedAs(
      'export interface Wrapped<T> {\n  code: number; // T\n  data?: T | null;\n  more: T[];\n}',
    );
    expect([result, errors()]).toEqual(['Promise<Wrapped<Lamp>>', []]);
    const [text, lit] = [{ lit: '2024-03-05T00:00:00Z' }, { lit: new Date('2024-03-05') }];
    const { client } = await calling(load().Api, reply(200, { code: 0, data: text, more: [text] }));
    expect(await client.one()).toEqual({ code: 0, data: lit, more: [lit] });
  });

  test('promises no more than it can convert', async () => {
    expect(await wrappedAs('export type Wrapped<T> = { page: { rows: T[] } };')).toMatchObject({
      result: 'Promise<Wrapped<unknown>>',
      notes: [expect.stringContaining('does not show which fields hold it')],
    });
    expect(await wrappedAs('export interface Wrapped { data: unknown }')).toMatchObject({
      result: 'Promise<Wrapped>',
      notes: [],
    });
  });
});

describe('picking and renaming', () => {
  const SOURCE = {
    Orders: `@FeignClient("a") interface Orders {
      @GetMapping("/a") Order find(@RequestParam("id") int id); @GetMapping("/b") Line find(@RequestParam("id") int id, @RequestParam("line") int line);
      @GetMapping("/c") com.x.Missing lost(); record Order(int id) {} record Line(int id) {} }`,
    Users: '@FeignClient("b") interface Users { @GetMapping("/a") void find(); @GetMapping("/b") void ordersOf(); }',
  };
  const methodsWith = async (...flags: string[]) => {
    const { files, notes } = await fromJava(SOURCE, ...flags);
    const names = Object.entries(files).flatMap(([file, text]) =>
      file.startsWith('models')
        ? file.slice(7, -3)
        : Array.from(text.matchAll(/^ {2}(\w+)\(/gm), ([, name]) => `${file.slice(8, -3)}.${name}`),
    );
    return [...names, ...notes.map(() => 'a note')].join(' ');
  };

  test.each([
    ['--only=find', 'Orders.find Orders.findWithLine Users.find Line Order'],
    ['--only=Users.find,findWithLine', 'Orders.findWithLine Users.find Line'],
    ['--only=Orders*', 'Orders.find Orders.findWithLine Orders.lost Line Order a note'],
    ['--only=Users --rename=find=get --rename=Users.ordersOf=orders', 'Users.get Users.orders'],
    ['--only=line --rename=findWithLine=line', 'Orders.line Line'],
    ['--only=Orders.find --rename=find=get', 'Orders.get Orders.findWithLine Line Order'],
    ['--only=Users --rename=fnid=get', 'Users.find Users.ordersOf a note'],
  ])('%s gives %s', async (flags, names) => {
    expect(await methodsWith(...flags.split(' '))).toBe(names);
  });

  test.each([
    ['--rename=find=ordersOf', /gives Users two methods named ordersOf/],
    ['--rename=find=then', /--rename.*a name for a method/],
    ['--only=orderOf', /names no client, tag or method.*ordersOf/],
  ])('%s is refused', async (flag, message) => {
    await expect(methodsWith(flag)).rejects.toThrow(message);
  });
});
