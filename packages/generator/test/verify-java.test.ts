import { verifyContract } from 'feign-ts/testing';
import { basename } from 'node:path';
import { generated, javaTree } from './support';

const SOURCE = {
  Orders: `@RestController @RequestMapping("/orders") class Orders {
    @GetMapping("/{id}") Order find(@PathVariable Long id, @RequestHeader(value = "X-Tenant", required = false) String tenant) { return null; }
    @GetMapping List<Order> list(@RequestParam(required = false) Integer page, @RequestParam State state) { return null; }
    @GetMapping("/search") Box<Order> search(Filter filter) { return null; }
    @PostMapping Order place(@RequestBody NewOrder order) { return null; }
    @PutMapping("/{id}/address") Address move(@PathVariable long id, @RequestBody Address address) { return null; }
    @PostMapping("/{id}/scan") void scan(@PathVariable long id, @RequestParam org.springframework.web.multipart.MultipartFile file) {}
    /* methods */ }`,
  Order: `@Data class Order {
    Long id;
    String item;
    int count;
    BigDecimal price;
    Instant placedAt;
    State state;
    List<Line> lines;
    Payment payment;
    /* order */ }`,
  Line: 'record Line(String sku, Map<String, Integer> sizes /* line */) {}',
  NewOrder: `@Data class NewOrder {
    @NotNull String item;
    String note;
    double weight;
    Speed speed;
    /* new order */ }`,
  Address: '@Data class Address { @NotNull String city; int floor; String street; /* address */ }',
  Filter: '@Data class Filter { String text; LocalDate since; /* filter */ }',
  Box: '@Data class Box<T> { List<T> items; long total; }',
  State: 'enum State { NEW, PAID }',
  Speed: 'enum Speed { SLOW, FAST }',
  Payment: `@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes({ @JsonSubTypes.Type(value = Card.class, name = "card"), @JsonSubTypes.Type(value = Cash.class, name = "cash") })
    interface Payment {}`,
  Card: 'record Card(String last4) implements Payment {}',
  Cash: 'record Cash(String till) implements Payment {}',
};
const client = generated(javaTree(SOURCE), '--controllers').then((made) => made.load().Orders);

type Change = readonly [from: string, to: string];

async function after(changes: readonly Change[], more = {}, others = {}) {
  const classes: Record<string, string> = { ...SOURCE, ...more };
  for (const [from, to] of changes) {
    const name = Object.keys(classes).find((each) => classes[each]!.includes(from))!;
    classes[name] = classes[name]!.replace(from, to);
  }
  return verifyContract(await client, javaTree(classes, others));
}

const BREAKS: [...Change, method: string, message: string][] = [
  ['"/search"', '"/find"', 'search', 'the route is gone. The nearest is GET /orders/find'],
  ['@PutMapping', '@PatchMapping', 'move', 'the route is gone. The nearest is PATCH /orders/{id}/address'],
  [
    '@RequestParam(required = false) Integer',
    '@RequestParam Integer',
    'list',
    "the query parameter 'page' has become required",
  ],
  ['Integer page', 'Integer from', 'list', "the query parameter 'page' is sent, but is not read"],
  [
    'State state)',
    'State state, @RequestParam int size)',
    'list',
    "the query parameter 'size' is required, but is not sent",
  ],
  ['"X-Tenant", required = false', '"X-Tenant"', 'find', "the header 'X-Tenant' has become required"],
  [
    '@PathVariable Long id',
    '@PathVariable UUID id',
    'find',
    "the path variable 'id' is a string, but the client sends a whole number",
  ],
  ['String text;', 'String words;', 'search', "the query parameter 'text' is sent, but is not read"],
  ['MultipartFile file', 'MultipartFile page', 'scan', "'file' is sent, but is not read"],
  ['String note;', '@NotBlank String note;', 'place', "the body's field 'note' has become required"],
  ['String note;', '@JsonProperty("remark") String note;', 'place', "the body's field 'note' is sent, but is not read"],
  ['/* new order */', '@NotNull String coupon;', 'place', "the body's field 'coupon' is required, but is not sent"],
  [
    'double weight;',
    'int weight;',
    'place',
    "the body's field 'weight' is an int, but the client sends a number with a fraction",
  ],
  ['SLOW, FAST', 'SLOW', 'place', "the body's field 'speed' no longer takes 'FAST'"],
  ['@RequestBody NewOrder order', '', 'place', 'the body is sent, but is not read'],
  ['String street;', '@NotNull String street;', 'move', "the body's field 'street' has become required"],
  ['int floor;', 'String floor;', 'move', "the reply's field 'floor' is a string, but the client reads a number"],
  ['String item;\n    int', 'int', 'find', "the reply's field 'item' is gone"],
  ['int count;', 'Integer count;', 'find', "the reply's field 'count' may now be absent"],
  ['Long id;', 'String id;', 'find', "the reply's field 'id' is a string, but the client reads a whole number"],
  ['Long id;', 'Double id;', 'find', "the reply's field 'id' is a number with a fraction, but the client reads a long"],
  [
    'Instant placedAt;',
    '@JsonFormat(pattern = "dd.MM.yyyy") LocalDate placedAt;',
    'find',
    "'placedAt' is a date as dd.MM.yyyy, but the client reads a date as iso",
  ],
  ['Map<String, Integer>', 'Map<String, String>', 'list', "the reply's field '[*].lines[*].sizes.*' is a string"],
  ['String last4', 'int last4', 'find', "the reply's field 'payment.last4' is a number"],
  ['name = "cash"', 'name = "coins"', 'find', "'payment.type' no longer has the variant 'cash', and has 'coins'"],
  ['NEW, PAID', 'NEW, SETTLED', 'find', "the reply's field 'state' no longer has 'PAID', and has 'SETTLED'"],
  ['List<T> items', 'List<T> rows', 'search', "the reply's field 'items' is gone"],
  ['List<Order> list', 'Box<Order> list', 'list', 'the reply is an object, but the client reads an array'],
  [
    'String street;',
    '@JsonProperty(access = Access.WRITE_ONLY) String street;',
    'move',
    "the reply's field 'street' is gone",
  ],
  [
    'String street;',
    '@JsonProperty(access = Access.READ_ONLY) String street;',
    'move',
    "'street' is sent, but is not read",
  ],
  ['Order place', 'void place', 'place', 'the reply is nothing, but the client reads JSON'],
  ['Order find', 'Optional<Order> find', 'find', 'the reply may now be empty'],
  ['BigDecimal price', 'com.acme.Money price', 'find', "the reply's field 'price' cannot be compared"],
];

const ADDITIONS: Change[] = [
  ['/* methods */', '@DeleteMapping("/{id}") void remove(@PathVariable long id) {} /* methods */'],
  ['/* methods */', '@PostMapping("/again") NewOrder again(@RequestBody Order order) { return null; } /* methods */'],
  ['State state)', 'State state, @RequestParam(defaultValue = "9") int size)'],
  ['/* order */', 'long version; com.acme.Money fee;'],
  ['"/orders"', '{"/v2/orders", "/orders"}'],
  ['@GetMapping("/search")', '@RequestMapping({"/find", "/search"})'],
  [
    '@PostMapping Order place',
    '@RequestMapping(path = {"/new", ""}, method = {RequestMethod.PUT, RequestMethod.POST}) Order place',
  ],
  ['/* line */', ', boolean isGift'],
  ['/* new order */', 'String coupon; int priority;'],
  ['/* address */', 'String zip;'],
  ['/* filter */', 'Integer limit;'],
  ['NEW, PAID', 'NEW, PAID, SENT'],
  ['SLOW, FAST', 'SLOW, FAST, NOW'],
  ['"cash") ', '"cash"), @JsonSubTypes.Type(value = Gift.class, name = "gift") '],
];
const GIFT = { Gift: 'record Gift(int code) implements Payment {}' };

test('the same source breaks nothing', async () => {
  expect(await after([])).toEqual([]);
});

test.each(BREAKS)('%s becomes %s, which breaks %s', async (from, to, methodName, message) => {
  expect(await after([[from, to]])).toContainEqual(
    expect.objectContaining({ client: 'Orders', methodName, message: expect.stringContaining(message) }),
  );
});

test.each(ADDITIONS)('%s becomes %s, which raises no alarm', async (...change) => {
  expect(await after([change], GIFT)).toEqual([]);
});

test('among all additions at once, each break still shows', async () => {
  expect(await after(ADDITIONS, GIFT)).toEqual([]);
  const isApart = ([from]: (typeof BREAKS)[number]) =>
    !ADDITIONS.some(([each]) => each.includes(from) || from.includes(each) || /cash/.test(from));
  for (const [from, to, methodName] of BREAKS.filter(isApart))
    expect([
      to,
      (await after([[from, to], ...ADDITIONS], GIFT)).some((each) => each.methodName === methodName),
    ]).toEqual([to, true]);
});

test("a finding has the field's file and line, and only the methods that it breaks", async () => {
  const found = await after([['double weight;', 'String weight;']]);
  expect(found.map(({ methodName, message, file, line }) => [methodName, message, basename(file), line])).toEqual([
    ['place', "POST /orders: the body's field 'weight' is a string, but the client sends a number", 'NewOrder.java', 4],
  ]);
});

test("the service's keys count", async () => {
  const yml = (text: string) => after([], {}, { 'api/src/main/resources/application.yml': text });
  expect((await yml('spring.jackson.property-naming-strategy: SNAKE_CASE'))[0]!.message).toContain(
    "'placedAt' is gone",
  );
  expect((await yml('server.servlet.context-path: /v2'))[0]!.message).toMatch(
    /nearest is GET \/v2\/orders\/\{id}.*basePath/,
  );
});

test('a controller counts, and not an interface that has gone stale', async () => {
  const Api = `@FeignClient("orders") interface Api {
    @GetMapping("/orders/{id}") Order find(@PathVariable Long id);
    @GetMapping("/orders/old") Order old(); }`;
  const source = javaTree({ ...SOURCE, Api });
  const found = await verifyContract((await generated(source)).load().Api, source);
  expect(found).toMatchObject([{ methodName: 'old', message: expect.stringContaining('the route is gone') }]);
});

test("an interface counts for a service that is elsewhere, whatever this one's controllers serve", async () => {
  const Api = '@FeignClient("stock") interface Api { @GetMapping("/orders/{id}") int count(@PathVariable String id); }';
  const source = javaTree(
    { ...SOURCE, Api },
    { 'api/src/main/resources/application.yml': 'spring.application.name: orders' },
  );
  expect(await verifyContract((await generated(source)).load().Api, source)).toEqual([]);
});

test('a method that cannot be read is not said to be gone', async () => {
  const found = await after([['"/search"', 'com.acme.Paths.SEARCH']]);
  expect(found).toMatchObject([
    { methodName: 'search', message: expect.stringMatching(/cannot be compared, since .*SEARCH/) },
  ]);
});

test('what a controller does not show is taken from the interface by which Java calls it', async () => {
  const treeWith = (result: string) =>
    javaTree(
      {
        Api: `@FeignClient("a") interface Api { @GetMapping("/shop/n") Box<${result}> n(@RequestHeader("from") String from); }`,
        Served: '@RestController class Served { @GetMapping("/n") Box n() { return null; } }',
        Box: SOURCE.Box,
      },
      { 'api/src/main/resources/application.yml': 'spring: { application.name: a, config.import: "configserver:" }' },
    );
  const { Api } = (await generated(treeWith('String'))).load();
  expect(await verifyContract(Api, treeWith('String'))).toEqual([]);
  expect(await verifyContract(Api, treeWith('Boolean'))).toMatchObject([
    { message: expect.stringContaining("'items[*]' is a boolean") },
  ]);
});

test('a field that travels one way is no break for the client that was generated from it', async () => {
  const Address = SOURCE.Address.replace('int floor', '@JsonProperty(access = Access.READ_ONLY) int floor').replace(
    'String street',
    '@JsonProperty(access = Access.WRITE_ONLY) String street',
  );
  const tree = javaTree({ ...SOURCE, Address });
  expect(await verifyContract((await generated(tree, '--controllers')).load().Orders, tree)).toEqual([]);
});
