import { calling, fromJava, reply, strictErrors, type Generated } from './support';

const outs: string[] = [];
async function from(...args: Parameters<typeof fromJava>) {
  const result = await fromJava(...args);
  outs.push(result.out);
  return result;
}

describe('a @FeignClient', () => {
  let made: Generated;
  beforeAll(async () => {
    made = await from({
      'common:base.Paths': `public interface Paths { String ROOT = "/v" + 1; String TENANT = "X-" + "Tenant"; }`,
      'common:base.Names': `public final class Names { public static final String SHOP = "shop-service"; }`,
      'common:base.Crud': `public interface Crud<T, ID> {
        @GetMapping("/{id}") T get(@PathVariable("id") ID id);
        @PostMapping T create(@RequestBody T item);
      }`,
      Item: `public record Item(Long id, String name, Instant madeAt) {}`,
      ItemClient: `import base.*; import static base.Paths.*; import org.springframework.http.*;
      import org.springframework.data.domain.*; import org.springframework.web.multipart.MultipartFile;
      import reactor.core.publisher.*;
      /** Sells {@code items}. */
      @FeignClient(name = Names.SHOP, path = ROOT + "/items")
      public interface ItemClient extends Crud<Item, Long> {
        /**
         * Finds <b>all</b>.
         * @param name a part of it
         * @return those that fit
         * @deprecated
         */
        @GetMapping List<Item> find(@RequestParam String name);
        @GetMapping List<Item> find(@RequestParam String name, @RequestParam(required = false) List<Integer> sizes);
        @GetMapping("/page") Page<Item> page(Pageable pageable);
        @GetMapping("/maybe") Optional<Item> maybe(@RequestHeader(TENANT) String tenant, @RequestHeader(HttpHeaders.AUTHORIZATION) String token);
        @RequestMapping(value = "/whole", method = RequestMethod.PUT) ResponseEntity<Item> whole(Item item);
        @PostMapping(value = "/photo", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
        void upload(@RequestPart("file") MultipartFile file, @RequestPart("item") Item item);
        @GetMapping("/photo") byte[] photo();
        @GetMapping("/name") Mono<String> name();
        @GetMapping(value = "/feed", produces = MediaType.TEXT_EVENT_STREAM_VALUE) Flux<Item> feed();
        @GetMapping("/all") Flux<Item> all();
        @GetMapping("/search") void search(@SpringQueryMap Item example);
        @GetMapping("/of/{owner}") void ofOwner(@RequestParam("owner") String owner);
        default Item first() { return get(1L); }
      }`,
    });
  });
  const ITEM = { id: 7, name: 'pen', madeAt: '2024-01-02T03:04:05.000Z' };
  const item = { ...ITEM, madeAt: new Date(ITEM.madeAt) };
  const answering = (body: unknown, status = 200, headers = {}) =>
    calling(made.load().ItemClient, reply(status, body, headers));

  test('has its service, its path and the methods that it inherits, from constants in another module', async () => {
    const { client, line, sent } = await answering(ITEM);
    expect(made.files['clients/ItemClient.ts']).toContain("@FeignClient('shop-service')");
    expect([await client.get(7), line()]).toEqual([item, 'GET /v1/items/7']);
    expect([await client.create(item), line(), JSON.parse(sent())]).toEqual([item, 'POST /v1/items', ITEM]);
  });

  test('names an overload after its further parameters', async () => {
    const { client, line } = await answering([ITEM]);
    expect([await client.find('a&b'), line()]).toEqual([[item], 'GET /v1/items?name=a%26b']);
    await client.findWithSizes('a', [1, 2]);
    expect(line()).toBe('GET /v1/items?name=a&sizes=1&sizes=2');
  });

  test('pages', async () => {
    const { client, line } = await answering({ content: [ITEM], totalElements: 1 });
    const page = await client.page({ page: 2, sort: ['name,desc', 'id'] });
    expect(page).toEqual({ content: [item], totalElements: 1 });
    expect(decodeURIComponent(line())).toBe('GET /v1/items/page?page=2&sort=name,desc&sort=id');
  });

  test('gives undefined for an empty Optional, and the status in an entity', async () => {
    const { client, server } = await answering('', 404);
    expect(await client.maybe('t', 'Bearer x')).toBeUndefined();
    expect(server.last().headers).toMatchObject({ 'x-tenant': 't', authorization: 'Bearer x' });
    server.handler = reply(201, ITEM);
    expect(await client.whole(item)).toMatchObject({ status: 201, body: item });
    expect(server.last().method).toBe('PUT');
  });

  test('sends parts, and reads bytes and text', async () => {
    const { client, sent } = await answering('"raw"');
    await client.upload(new File(['abc'], 'a.txt'), item);
    expect(sent()).toMatch(/name="file"; filename="a.txt"[^]*abc[^]*name="item"[^]*application\/json[^]*"name":"pen"/);
    expect(await client.photo()).toEqual(Buffer.from('"raw"'));
    expect(await client.name()).toBe('"raw"');
  });

  test('reads a Flux as events or as a list, by what it produces', async () => {
    const { client, server } = await answering(`data: ${JSON.stringify(ITEM)}\n\n`, 200, {
      'content-type': 'text/event-stream',
    });
    const seen = [];
    for await (const { data } of await client.feed()) seen.push(data);
    server.handler = reply(200, [ITEM]);
    expect([seen, await client.all()]).toEqual([[item], [item]]);
  });

  test('spreads a query object, and puts a @RequestParam that the path names in both places', async () => {
    const { client, line } = await answering('');
    await client.search({ id: 1, name: 'pen' });
    expect(line()).toBe('GET /v1/items/search?id=1&name=pen');
    await client.ofOwner('a/b');
    expect(line()).toBe('GET /v1/items/of/a%2Fb?owner=a%2Fb');
  });

  test('turns Javadoc into TSDoc', () => {
    expect(made.files['clients/ItemClient.ts']).toContain('/** Sells `items`. */');
    expect(made.files['clients/ItemClient.ts']).toMatch(
      /Finds \W*all\W*\n.*@param name - a part of it\n.*@returns those that fit\n.*@deprecated/,
    );
  });

  test('says that a default method is left out', () => {
    expect(made.notes).toEqual([
      expect.stringMatching(/ItemClient\.java:26: ItemClient\.first is left out: it is Java code/),
    ]);
    expect(made.said).toMatch(/1 client, 14 methods .* 1 method left out/);
  });
});

test('an @HttpExchange', async () => {
  const { load } = await from(
    {
      Notes: `import org.springframework.web.service.annotation.*;
      @HttpExchange(url = "notes", accept = "application/json") interface Notes {
        @PatchExchange("/{id}") Map<String, Integer> edit(@PathVariable UUID id, @RequestBody Map<String, Object> changes);
        @PostExchange(contentType = "application/x-www-form-urlencoded") void add(@RequestParam String text);
      }`,
    },
    '--name',
    'notes',
  );
  const { client, line, sent } = await calling(load().Notes, reply(200, { a: 1 }));
  expect([await client.edit('u', { b: null }), line(), sent()]).toEqual([{ a: 1 }, 'PATCH /notes/u', '{"b":null}']);
  await client.add('a b');
  expect([line(), sent()]).toEqual(['POST /notes', 'text=a%20b']);
});

test('a @RequestLine', async () => {
  const { load, notes } = await from({
    Apps: `import feign.*; @Headers("X-Source: cli") interface Apps {
      @RequestLine("GET /apps/{id}?embed={embed}&force={force}") @Headers("Authorization: Bearer {token}")
      String get(@Param("id") String id, @Param("embed") String embed, @Param("token") String token);
      @RequestLine("POST /login") void login(@Param("user") String user);
    }`,
  });
  const { client, line, sent, server } = await calling(load().Apps, reply(200, 'ok'));
  expect([await client.get('a', undefined, 't'), line()]).toEqual(['ok', 'GET /apps/a']);
  expect(server.last().headers).toMatchObject({ 'x-source': 'cli', authorization: 'Bearer t' });
  await client.login('z');
  expect(sent()).toBe('user=z');
  expect(notes).toEqual([expect.stringContaining('get does not send {force}')]);
});

test('a @RestController, on request', async () => {
  const { load } = await from(
    {
      Filter: `@Data class Filter { private String city; }`,
      Users: `import jakarta.servlet.http.*; @RestController @RequestMapping("/{tenant}/users") class Users {
        @GetMapping List<String> list(Filter filter, int size, HttpServletRequest request, java.security.Principal me) { return null; }
        private void helper() {}
      }`,
    },
    '--controllers',
  );
  const { client, line } = await calling(load().Users, reply(200, ['a']));
  expect([await client.list({ city: 'Ulm' }, 3, 't'), line()]).toEqual([['a'], 'GET /t/users?city=Ulm&size=3']);
  expect(client.helper).toBeUndefined();
});

test("a qualified Pageable, a map of matrix variables and a placeholder's own slash", async () => {
  const { load } = await from({
    Odd: `import org.springframework.data.domain.*; @FeignClient(name = "odd", path = "/v1") interface Odd {
      @GetMapping("\${base:/all}/x{m}") void find(@MatrixVariable Map<String, String> m, @Qualifier("a") Pageable a);
    }`,
  });
  const { client, line } = await calling(load().Odd);
  await client.find({ k: 'v' }, { a_page: 1 });
  expect(line()).toBe('GET /v1/all/x;k=v?a_page=1');
});

describe('what is in a jar', () => {
  const classes = {
    Jars: `import jar.Money; import jar.Keys;
    @FeignClient("jars") interface Jars {
      @GetMapping("/price") Money price();
      @GetMapping(Keys.PATH) void path();
      @GetMapping("/who") void who(@RequestHeader(Keys.USER) String user);
    }`,
  };

  test('is told with its file, its line and the option that mends it', async () => {
    const { notes, said, load } = await from(classes);
    expect(notes).toEqual([
      expect.stringMatching(/Jars\.java:3: Money is unknown: .*--type Money=<type>/),
      expect.stringMatching(/Jars\.java:4: Jars\.path is left out: .*--constant Keys\.PATH=<value>/),
      expect.stringMatching(/Jars\.java:5: who takes user as .*--constant Keys\.USER=<value>/),
    ]);
    expect(said).toContain('1 method left out and 1 type unknown');
    const { client, server } = await calling(load().Jars);
    await client.who({ 'X-User': 'z' });
    expect(server.last().headers['x-user']).toBe('z');
  });

  test('can be given stand-ins', async () => {
    const { notes, load } = await from(
      classes,
      '--type=Money=decimal',
      '--constant=Keys.PATH=/p',
      '--constant=Keys.USER=X-User',
    );
    const { client, server, line } = await calling(
      load().Jars,
      reply(200, '1.10', { 'content-type': 'application/json' }),
    );
    expect([notes, await client.price()]).toEqual([[], '1.10']);
    await client.path();
    expect(line()).toBe('GET /p');
    await client.who('z');
    expect(server.last().headers['x-user']).toBe('z');
  });
});

test('all of the above compiles', () => expect(strictErrors(outs)).toEqual([]), 120_000);
