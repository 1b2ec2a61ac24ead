// Jobs that turn JSON into class instances, without the network.
import assert from 'node:assert/strict';
import { createFeign, decimal, FeignClient, Get, long, plain, remote, Shape } from 'feign-ts';
import { plainToInstance, Type } from 'class-transformer';
import { FIRST_LARGE_ID, ordersJson } from '../servers/payloads';
import type { Job, Mapper } from './jobs';

class Customer {
  name!: string;
  email!: string;
}

class Order {
  id!: number;
  @Type(() => Date) placedAt!: Date;
  @Type(() => Customer) customer!: Customer;
}

class Payment {
  @Shape(long()) id!: string;
  @Shape(decimal()) total!: string;
}

class Catalog {
  prices!: Record<string, number>;
}

/** As the generator writes it, for a type that converts nothing. A call then does least besides the check. */
const outlines = {
  Order: '{id:int,placedAt,total:number,paid?:boolean,customer:Customer,note?}',
  Customer: '{name,email?}',
};

@FeignClient({ name: 'shop', url: 'http://shop.invalid' })
abstract class ShopClient {
  @Get('/orders', { returns: [Order] })
  orders(): Promise<Order[]> {
    return remote();
  }

  @Get('/orders', { returns: [Payment] })
  payments(): Promise<Payment[]> {
    return remote();
  }

  @Get('/orders', { returns: [plain()], outline: [outlines, '()Order[]'] })
  generated(): Promise<Order[]> {
    return remote();
  }

  @Get('/catalog', { returns: Catalog })
  catalog(): Promise<Catalog> {
    return remote();
  }
}

/** Gives a function that reads `json`. feign-ts does a whole call, and starts from bytes; the others get the text. */
function reader<Result>(
  mapper: Mapper,
  json: string,
  type: new () => object,
  call: (shop: ShopClient) => Promise<Result>,
  checkReplies?: 'throw' | false,
): () => Result | Promise<Result> {
  const body = Buffer.from(json);
  const text = body.toString();
  if (mapper === 'json-parse') return () => JSON.parse(text);
  if (mapper === 'plain-to-instance') return () => plainToInstance(type, JSON.parse(text)) as Result;
  const reply = { status: 200, headers: { 'content-type': 'application/json' }, body };
  const shop = createFeign({ defaults: { transport: async () => reply, checkReplies } }).client(ShopClient);
  return () => call(shop);
}

export function ordersJob(mapper: Mapper): Job {
  const read = reader(mapper, ordersJson(1000), Order, (shop) => shop.orders());
  return {
    async once() {
      const last = (await read())[999];
      assert.equal(last?.customer.name, 'Customer 999');
      if (mapper === 'json-parse') return;
      assert.ok(last instanceof Order && last.customer instanceof Customer && last.placedAt instanceof Date);
    },
  };
}

export function checkedJob(count: number, isChecked: boolean): Job {
  const read = reader('feign-ts', ordersJson(count), Order, (shop) => shop.generated(), isChecked && 'throw');
  return { once: async () => assert.equal((await read())[999]?.customer.name, 'Customer 999') };
}

export function keysJob(mapper: Mapper, count: number): Job {
  const prices = Object.fromEntries(Array.from({ length: count }, (_, index) => [`sku-${index}`, index]));
  const read = reader(mapper, JSON.stringify({ prices }), Catalog, (shop) => shop.catalog());
  return {
    async once() {
      const catalog = await read();
      assert.equal(catalog.prices[`sku-${count - 1}`], count - 1);
      assert.ok(mapper === 'json-parse' || catalog instanceof Catalog);
    },
  };
}

export function decimalsJob(count: number): Job {
  const json = ordersJson(count, FIRST_LARGE_ID).replace(/"total":\d+/g, '"total":12345678901234567');
  const read = reader('feign-ts', json, Payment, (shop) => shop.payments());
  return {
    async once() {
      const { id, total } = (await read())[999]!;
      assert.deepEqual([id, total], [String(FIRST_LARGE_ID + 999n), '12345678901234567.99']);
    },
  };
}
