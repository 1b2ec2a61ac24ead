import { ValidationPipe } from '@nestjs/common';
import { IsNumber } from 'class-validator';
import {
  date,
  decimal,
  Get,
  long,
  mapOf,
  PathVariable,
  Post,
  QueryMap,
  remote,
  RequestBody,
  RequestParam,
  setOf,
  Shape,
  FeignClient,
} from 'feign-ts';
import { Implements } from 'feign-ts/nestjs';
import { PLATFORMS, post, startApp } from './support';

class Invoice {
  @IsNumber() count = 1;
  @Shape(long()) invoiceId!: string;
  @Shape(mapOf(decimal())) taxRates!: Map<string, string>;
  @Shape(Date) dueAt!: Date;
}
class Filter {
  @Shape(date('dd.MM.yyyy')) from!: Date;
  @Shape(mapOf(BigInt)) limits!: Map<string, bigint>;
}

@FeignClient({ name: 'billing', timeZone: 'Asia/Tokyo', dateFormat: 'array' })
abstract class Billing {
  @Post('/snake', { returns: Invoice, naming: 'snake_case' })
  snake(@RequestBody({ type: Invoice }) invoice: Invoice): Promise<Invoice> {
    return remote(invoice);
  }
  @Post('/plain', { returns: Invoice })
  plain(@RequestBody({ type: Invoice }) invoice: Invoice): Promise<Invoice> {
    return remote(invoice);
  }
  @Get('/{id}', { returns: decimal() })
  total(
    @PathVariable('id', { type: BigInt }) id: bigint,
    @RequestParam('rate', { type: setOf(decimal()) }) rates: Set<string>,
    @QueryMap({ type: Filter }) filter: Filter,
  ): Promise<string> {
    return remote(id, rates, filter);
  }
}

let seen: unknown[];

@Implements(Billing)
class BillingController {
  snake(invoice: Invoice) {
    return this.plain(invoice);
  }
  plain(invoice: Invoice) {
    seen = [invoice];
    return invoice;
  }
  total(id: bigint, rates: Set<string>, filter: Filter) {
    seen = [id, rates, filter];
    return '12345678901234567.80';
  }
}

const metadata = { controllers: [BillingController] };
const invoice = {
  count: 1,
  invoiceId: '7',
  taxRates: new Map([['a_b', '0.190']]),
  dueAt: new Date('2024-03-05T05:30Z'),
};

describe.each(PLATFORMS)('on %s', (platform) => {
  test("a body and a result follow the contract's shapes and settings", async () => {
    const { client, url } = await startApp(platform, metadata, { rawBody: true });
    expect([await client(Billing).snake(invoice), ...seen]).toEqual([invoice, invoice]);
    const json = '{"count":1,"invoice_id":9007199254740993,"tax_rates":{"a_b":0.190},"due_at":[2024,3,5,14,30]}';
    expect(await (await fetch(`${url}/snake`, post('application/json', json))).text()).toBe(json);
  });

  test('so do a path and a query', async () => {
    const { client, send } = await startApp(platform, metadata);
    const args = [
      9007199254740993n,
      new Set(['1.50']),
      { from: new Date('2024-03-05'), limits: new Map([['a', 1n]]) },
    ] as const;
    expect([await client(Billing).total(...args), seen]).toEqual(['12345678901234567.80', args]);
    expect((await send('/1.5')).status).toBe(400);
  });

  test('a ValidationPipe that builds the class loses no shape', async () => {
    const configure = (app: any) => app.useGlobalPipes(new ValidationPipe({ transform: true }));
    const { client } = await startApp(platform, metadata, { rawBody: true, configure });
    expect([await client(Billing).plain(invoice), ...seen]).toEqual([invoice, invoice]);
  });

  test("a decimal that Nest's parser may have rounded is the server's error", async () => {
    const { send, logger } = await startApp(platform, metadata);
    expect((await send('/plain', post('application/json', '{"taxRates":{"a":0.19}}'))).status).toBe(500);
    expect(logger.messages('error', 'ExceptionsHandler').join()).toContain('rawBody');
  });

  test('so is a time in seconds whose fraction that parser has dropped', async () => {
    const { send } = await startApp(platform, metadata);
    expect((await send('/plain', post('application/json', '{"dueAt":1709649015.000}'))).status).toBe(500);
    await send('/plain', post('application/json', '{"dueAt":1709649015000}'));
    expect(seen).toMatchObject([{ dueAt: new Date(1709649015000) }]);
  });

  test("a body whose bytes are not text in its charset is the caller's error", async () => {
    const { send } = await startApp(platform, metadata, { rawBody: true });
    const body: any = Buffer.from('{"name":"\xe9"}', 'latin1');
    expect((await send('/plain', post('application/json', body))).status).toBe(400);
  });
});
