// A shop on NestJS: the storefront calls two processes that serve the catalog's contract, and those ask for prices.
import assert from 'node:assert/strict';
import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { NestFactory } from '@nestjs/core';
import { ConsumerModule } from './consumer';
import { startPrices } from './prices';

function show(title: string, actual: unknown, expected: unknown): void {
  console.log(title, actual);
  assert.deepEqual(actual, expected);
}

async function stop(provider: ChildProcess): Promise<void> {
  provider.kill();
  await once(provider, 'exit');
}

async function main(): Promise<void> {
  const [prices, canary] = [await startPrices([3900, 450]), await startPrices([3500, 400])];
  const priceServers = JSON.stringify([prices.url, { url: canary.url, metadata: { track: 'canary' } }]);
  const providers = ['A', 'B'].map((name) => fork(require.resolve('./provider'), [name, priceServers]));
  const servers = await Promise.all(
    providers.map(async (provider) => String(await once(provider, 'message').then(([url]) => url))),
  );
  const app = await NestFactory.create(ConsumerModule.calling(servers), {
    logger: ['error', 'warn'],
    forceCloseConnections: true,
  });
  await app.listen(0, '127.0.0.1');
  const shop = await app.getUrl();
  const browse = async (path: string, init?: RequestInit): Promise<string> => (await fetch(shop + path, init)).text();
  const basket = async (): Promise<string[]> => [await browse('/lines/1'), await browse('/lines/2')];

  show('Both providers answer:', await basket(), ['Kettle, 3900 cents, from A', 'Tea, 450 cents, from B']);
  show('Suggestions:', await browse('/extras'), '["Tea"]');
  show('An unknown product:', (await fetch(`${shop}/lines/9`)).status, 404);

  const browser = new AbortController();
  const page = browse('/lines/3', { signal: browser.signal }).catch((error: Error) => error.name);
  const [, slowReply] = await once(prices.server, 'request');
  browser.abort();
  await once(slowReply, 'close');
  show('The browser leaves, and the call two hops away is cancelled:', await page, 'AbortError');

  await stop(providers[0]!);
  show('With A stopped:', await basket(), ['Kettle, 3900 cents, from B', 'Tea, 450 cents, from B']);
  const tagged = await browse('/lines/1', { headers: { 'x-track': 'canary' } });
  show("A tagged request reaches the prices' canary:", tagged, 'Kettle, 3500 cents, from B');
  await stop(providers[1]!);
  show('With both stopped, the fallback suggests:', await browse('/extras'), '[]');
  await app.close();
}

setTimeout(() => assert.fail('The example did not finish within a minute'), 60_000).unref();
void main();
