// A small shop's clients under steady traffic, with a dashboard on loopback.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createFeign, FeignClient, Get, PathVariable, Post, remote, type Fallback } from 'feign-ts';
import { dashboard } from 'feign-ts/dashboard';
import type { Faults } from './estate-services';

@FeignClient('catalog')
abstract class CatalogClient {
  @Get('/products/{id}')
  find(@PathVariable('id') id: number): Promise<object> {
    return remote(id);
  }

  @Get('/products')
  search(): Promise<object> {
    return remote();
  }
}

@FeignClient('orders')
abstract class OrderClient {
  @Post('/orders', { totalTimeout: 2000 })
  place(): Promise<object> {
    return remote();
  }
}

@FeignClient({ name: 'payments', fallback: () => PayLater })
abstract class PaymentClient {
  @Post('/charges')
  charge(): Promise<object> {
    return remote();
  }
}

class PayLater implements Fallback<PaymentClient> {
  charge = (): object => ({ deferred: true });
}

/** What goes wrong in turn, for 20 s each. */
const STORY: [news: string, faults: Faults][] = [
  ['All is well', {}],
  ['catalog-2 is slow', { 'catalog-2': 'slow' }],
  ['orders-3 fails some of its calls too', { 'catalog-2': 'slow', 'orders-3': 'flaky' }],
  ['payments is down', { payments: 'down' }],
  ['Everything recovers', {}],
];

export interface Estate extends AsyncDisposable {
  readonly url: string;
  setFaults(faults: Faults): void;
}

export async function startEstate(): Promise<Estate> {
  const child = fork(join(__dirname, 'estate-services.ts'));
  const [services] = await once(child, 'message');
  // The page is on loopback, so whoever reaches it may use its buttons. A real server checks a session here.
  const board = dashboard({ authorize: ({ headers }) => headers.host === new URL(url).host });
  const feign = createFeign({ services, plugins: [board] });
  const server = createServer(board.handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;

  const [catalog, orders, payments] = [
    feign.client(CatalogClient),
    feign.client(OrderClient),
    feign.client(PaymentClient),
  ];
  const calls: [chance: number, call: () => Promise<object>][] = [
    [0.9, () => catalog.find(7)],
    [0.4, catalog.search],
    [0.3, orders.place],
    [0.2, payments.charge],
  ];
  const traffic = setInterval(() => {
    const tide = 0.8 + 0.2 * Math.sin(performance.now() / 5000);
    // The dashboard and the log tell of failures.
    for (const [chance, call] of calls) if (Math.random() < chance * tide) call().catch(() => {});
  }, 5);

  return {
    url,
    setFaults: (faults) => child.send(faults),
    async [Symbol.asyncDispose]() {
      clearInterval(traffic);
      await feign.close();
      server.close().closeAllConnections();
      child.disconnect();
    },
  };
}

export async function runEstate(minutes: number): Promise<void> {
  await using estate = await startEstate();
  console.log(`The dashboard is at ${estate.url} for ${minutes} minutes, or until Ctrl+C.`);
  const endsAt = performance.now() + minutes * 60_000;
  for (let step = 0; performance.now() < endsAt; step++) {
    const [news, faults] = STORY[step % STORY.length]!;
    console.log(`\n== ${news}`);
    estate.setFaults(faults);
    await sleep(Math.min(20_000, endsAt - performance.now()));
  }
}
