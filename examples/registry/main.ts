// Providers register themselves in Eureka, and a consumer that knows only the service's name finds them.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { createFeign, FeignClient, Get, remote } from 'feign-ts';
import { eureka } from 'feign-ts/discovery';
import { EurekaStandIn } from '../../packages/discovery/test/stand-ins/eureka';

@FeignClient('greeter')
abstract class Greeter {
  @Get('/greeting', { returns: 'text' })
  greet(): Promise<string> {
    return remote();
  }
}

/** Eureka itself is a Java server, so the tests' stand-in plays its part. ../spring runs the real one. */
function startRegistry(): Server {
  const { handle } = new EurekaStandIn();
  return createServer(async (request, response) => {
    const { method = '', url = '', headers } = request;
    handle({ method, url, headers, body: await buffer(request) }, response);
  }).listen(0, '127.0.0.1');
}

async function main(): Promise<void> {
  const registry = startRegistry();
  await once(registry, 'listening');
  const urls = `http://127.0.0.1:${(registry.address() as AddressInfo).port}/eureka`;
  const startProvider = (name: string) => fork(join(__dirname, 'provider.ts'), [name, urls]);

  const feign = createFeign({ discovery: eureka({ urls, refreshInterval: 200 }) });
  const greeter = feign.client(Greeter);
  await feign.ready();

  async function callsReach(...names: string[]): Promise<void> {
    await new Promise<void>((resolve) => {
      const stop: () => void = feign.on(
        'instances',
        ({ instances }) => instances.length === names.length && (stop(), resolve()),
      );
    });
    const greetings = [];
    for (let call = 0; call < 4; call++) greetings.push(await greeter.greet());
    console.log(`  ${greetings.join('; ')}`);
    assert.deepEqual(new Set(greetings), new Set(names.map((name) => `Hello from ${name}`)));
  }

  console.log('A and B start and register:');
  const [a, b] = [startProvider('A'), startProvider('B')];
  await callsReach('A', 'B');
  console.log('A stops and deregisters:');
  a.disconnect();
  await callsReach('B');

  b.disconnect();
  await Promise.all([feign.close(), once(b, 'exit')]);
  registry.close();
}

setTimeout(() => assert.fail('The example did not finish within a minute'), 60_000).unref();
void main();
