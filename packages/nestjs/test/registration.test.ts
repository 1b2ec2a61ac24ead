import { NestFactory } from '@nestjs/core';
import { eureka } from 'feign-ts/discovery';
import { FEIGN, FeignModule, type FeignModuleOptions } from 'feign-ts/nestjs';
import { createServer } from 'node:http';
import { afterTest, ManualClock, serve, until } from '../../../test/support';
import { freePort } from '../../../test/support/real-servers';
import { EurekaStandIn } from '../../discovery/test/stand-ins/eureka';
import { adapterOf, moduleOf, PLATFORMS, startContext, type Platform } from './support';

async function registered(options: FeignModuleOptions = {}) {
  const [registry, port] = [new EurekaStandIn(), await freePort()];
  const server = await serve(registry.handle);
  const discovery = eureka({ urls: `${server.url}/eureka`, register: { app: 'shop', port, hostName: '127.0.0.1' } });
  const status = () => [...registry.records.values()][0]?.status;
  return { port, status, imports: [FeignModule.forRoot({ discovery, ...options })] };
}

async function initialised(platform: Platform, imports: any[]) {
  const app = await NestFactory.create(moduleOf({ imports }), adapterOf(platform), { logger: false });
  afterTest(() => app.close());
  return app.init();
}

test.each(PLATFORMS)('on %s, an application is up only while its port is open', async (platform) => {
  const clock = new ManualClock();
  const { port, status, imports } = await registered({ drainTime: 700, clock });
  const app = await initialised(platform, imports);
  await app.get(FEIGN).loadBalancer.instances('other');
  await app.get(FEIGN).ready();
  expect(status()).toBeUndefined();
  await app.listen(port, '127.0.0.1');
  await until(() => status() === 'UP');

  const closing = app.close();
  await until(() => [...clock.timers].some(({ due }) => due === 700));
  expect([status(), (await fetch(`http://127.0.0.1:${port}`)).status]).toEqual(['DOWN', 404]);
  await clock.advance(700);
  await closing;
  expect(status()).toBeUndefined();
});

test("a server of the application's own counts too, whatever `ready` says", async () => {
  const { port, status, imports } = await registered({ ready: 'skip' });
  const app = await initialised('express', imports);
  await serve(() => {});
  await app.get(FEIGN).ready();
  expect(status()).toBeUndefined();
  const server = createServer(app.getHttpAdapter().getInstance()).listen(port, '127.0.0.1');
  afterTest(() => server.close());
  await until(() => status() === 'UP');
});

test('an application without a server is up from the end of its start until its stop begins', async () => {
  const { status, imports } = await registered();
  const seen: unknown[] = [];
  const look = () => seen.push(status());
  const { app } = await startContext({
    imports,
    providers: [{ provide: 'hooks', useValue: { onModuleInit: look, beforeApplicationShutdown: look } }],
  });
  look();
  await app.close();
  expect(seen).toEqual([undefined, 'UP', 'DOWN']);
});
