// A Node service between real Spring services: OpenFeign calls service.ts, which calls a Spring provider.
// `npm run example:spring` generates catalog/ from the provider's Java source, and then runs this.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { hasTools, INSTALL_ADVICE } from '../../test/interop/estate/estate';
import { killAtExit } from '../../test/support/real-servers';
import { startSpringSide } from './spring-side';

async function main(): Promise<void> {
  const spring = await startSpringSide();
  setTimeout(() => assert.fail('The example did not finish within two minutes'), 120_000).unref();
  const askCaller = async <Reply>(path: string): Promise<Reply> =>
    (await fetch(spring.callerUrl + path)).json() as Promise<Reply>;

  async function untilSpringSees(count: number, service: string): Promise<void> {
    while ((await askCaller<unknown[]>(`/instances/${service}`)).length !== count) await sleep(200);
  }

  async function expectQuote(product: string, expected: string): Promise<void> {
    const { text } = await askCaller<{ text: string }>(`/quotes/${product}`);
    console.log(`OpenFeign got: ${text}`);
    assert.equal(text, expected);
  }

  await untilSpringSees(1, 'provider');
  console.log('\nThe Node service starts:');
  const env = { ...process.env, CONFIG_URL: spring.configUrl, EUREKA_URL: spring.eurekaUrl };
  const service = fork(join(__dirname, 'service.ts'), { env });
  killAtExit(service);
  const ended = once(service, 'exit').then(([code]) => assert.equal(code, 0, 'The Node service failed'));
  await untilSpringSees(1, 'quotes');

  console.log('\nThe Spring caller finds it in Eureka and calls it, and it calls the Spring provider:');
  await expectQuote('pen', 'A pen costs 1.10 EUR');
  await expectQuote('piano', 'We sell no piano');

  console.log("\nThe Node service stops and leaves Eureka, so the caller's fallback answers:");
  service.kill('SIGTERM');
  await ended;
  await untilSpringSees(0, 'quotes');
  await expectQuote('pen', 'no quote: ServiceUnavailable');

  await spring.stop();
}

if (!hasTools()) {
  console.error(`This example runs real Spring services. ${INSTALL_ADVICE}`);
  process.exit(1);
}
// Exiting ends the children, and a signal by itself would not.
process.on('SIGINT', () => process.exit(130)).on('SIGTERM', () => process.exit(143));
void main();
