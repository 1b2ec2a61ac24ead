import {
  FeignClient,
  fields,
  Get,
  PathVariable,
  Post,
  RequestBody,
  remote,
  typeFrom,
  withOptions,
  type Class,
} from 'feign-ts';
import { json, serve, testFeign } from '../../../../test/support';

class User {
  id!: number;
}
class Order {
  id!: number;
}

abstract class Monitored {
  @Get('/health', { returns: 'text' }) health(): Promise<string> {
    return remote();
  }
}

abstract class Crud<T> extends Monitored {
  abstract readonly item: Class<T>;

  @Get('/{id}', { returns: typeFrom('item') }) find(@PathVariable('id') id: number): Promise<T> {
    return remote(id);
  }
  @Get('/page', { returns: fields({ content: [typeFrom('item')] }) }) page(): Promise<{ content: T[]; total: number }> {
    return remote();
  }
  @Post('', { returns: typeFrom('item') }) create(@RequestBody() item: T): Promise<T> {
    return remote(item);
  }

  findAll(...ids: number[]) {
    return Promise.all(ids.map((id) => this.find(id)));
  }
}

@FeignClient({ name: 'shop', path: '/users', contextId: 'people' })
abstract class Users extends Crud<User> {
  readonly item = User;
  #greeting = 'hello';

  greet() {
    return this.#greeting;
  }
}

@FeignClient({ name: 'shop', path: '/orders' })
abstract class Orders extends Crud<Order> {
  readonly item = Order;

  @Get('/status', { returns: 'text' })
  override health(): Promise<string> {
    return remote();
  }

  override find(id: number) {
    return super.find(id + 100);
  }
}

async function shop(clients = {}) {
  const server = await serve(({ url }, response) =>
    json(response, url.endsWith('page') ? { content: [{ id: 1 }], total: 1 } : { id: 1 }),
  );
  const feign = testFeign({ services: { shop: { servers: [server.address] } }, clients });
  return { server, users: feign.client(Users), orders: feign.client(Orders) };
}

test('a generic base gives each subclass its own item class', async () => {
  const { users, orders } = await shop();
  expect(await users.find(1)).toBeInstanceOf(User);
  expect(await orders.create({ id: 1 })).toBeInstanceOf(Order);
  expect(await users.page()).toEqual({ content: [expect.any(User)], total: 1 });
});

test('methods are inherited over several levels, remapped, or overridden around super', async () => {
  const { server, users, orders } = await shop();
  await users.health();
  await orders.health();
  await orders.find(1);
  expect(server.requests.map(({ url }) => url)).toEqual(['/users/health', '/orders/status', '/orders/101']);
});

test('helper methods run on the client, or on the view that they were called on', async () => {
  const { server, users, orders } = await shop();
  const { greet } = users;
  expect(greet()).toBe('hello');
  await withOptions(orders, { headers: { 'x-view': 'yes' } }).findAll(1);
  await orders.findAll(2);
  expect(server.requests.map(({ url, headers }) => [url, headers['x-view']])).toEqual([
    ['/orders/101', 'yes'],
    ['/orders/102', undefined],
  ]);
});

test('two clients of one service have their own settings and share its connections', async () => {
  const { server, users, orders } = await shop({
    people: { headers: { 'x-who': 'users' } },
    shop: { headers: { 'x-who': 'orders' } },
  });
  await users.find(1);
  await orders.find(1);
  expect(server.requests.map(({ headers }) => headers['x-who'])).toEqual(['users', 'orders']);
  expect(server.connections).toBe(1);
});

test("another decorator's wrapper around a declared method runs", async () => {
  const server = await serve();
  const Doubled = (_target: object, _name: string, descriptor: PropertyDescriptor) => {
    const inner = descriptor.value;
    descriptor.value = function (id: number) {
      return inner.call(this, id * 2);
    };
  };
  @FeignClient({ url: server.url })
  abstract class Wrapped {
    @Doubled @Get('/{id}') find(@PathVariable('id') id: number): Promise<unknown> {
      return remote(id);
    }
  }
  await testFeign().client(Wrapped).find(21);
  expect(server.last().url).toBe('/42');
});

test('a subclass that names no item class is refused', () => {
  @FeignClient('shop')
  abstract class Vague extends Crud<User> {}
  expect(() => testFeign().client(Vague)).toThrow(
    "[Vague#find] 'returns' reads the property 'item'; set it to a class in the client",
  );
});
