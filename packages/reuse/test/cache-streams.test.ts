import { defineClient, route, type ServiceSettings } from 'feign-ts';
import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { rejection, until } from '../../../test/support';
import { PLACES, things } from './support';

const Files = defineClient({ name: 'api' }, { get: route('GET /{id}', { returns: 'stream' }) });

describe.each(PLACES)('%s', (_place, placing) => {
  /** The server sends each reply's head, and leaves its body to the test. */
  async function downloads(cache: ServiceSettings['cache'] = true) {
    const responses: ServerResponse[] = [];
    let headers = {};
    const { feign, clock } = await things(
      (_request, response) => {
        responses.push(response);
        response.writeHead(200, { 'cache-control': 'max-age=60', ...headers }).flushHeaders();
      },
      { cache, ...placing },
    );
    const open = (id: string, more = {}) => ((headers = more), feign.client(Files).get({ id }) as Promise<Readable>);
    /** Starts a download, and reads its first `size` bytes. Gives the function that ends it. */
    async function start(id: string, size: number, more = {}) {
      const stream = await open(id, more);
      const response = responses.at(-1)!;
      let read = 0;
      stream.on('data', (chunk) => (read += chunk.length));
      response.write('x'.repeat(size));
      await until(() => read === size);
      return Object.assign(() => (response.end(), once(stream, 'end')), { stream });
    }
    async function isKept(id: string) {
      const before = responses.length;
      (await open(id)).destroy();
      return responses.length === before;
    }
    return { responses, clock, open, start, isKept };
  }

  test.each([0, 1])('destroying a stream after %d bytes ends its request', async (size) => {
    const { responses, open, start, isKept } = await downloads();
    const stream = size ? (await start('a', size)).stream : await open('a');
    stream.destroy();
    await once(responses[0], 'close');
    expect(await isKept('a')).toBe(false);
  });

  test('a stream that breaks fails its reader, and is not kept', async () => {
    const { responses, open, isKept } = await downloads();
    const reading = rejection(text(await open('a')));
    responses[0].write('start', () => responses[0].destroy());
    expect([(await reading).code, await isKept('a')]).toEqual([expect.stringMatching(/^FEIGN_/), false]);
  });

  test('a download that is too long by its header takes no room from others', async () => {
    const { start, isKept } = await downloads({ maxSize: 40_000 });
    await start('huge', 30_000, { 'content-length': 100_000 });
    await (
      await start('small', 20_000)
    )();
    expect(await isKept('small')).toBe(true);
  });

  test('the copies of running downloads share maxSize, and give their room back', async () => {
    const { start, isKept } = await downloads({ maxSize: 40_000 });
    const first = await start('first', 30_000);
    await (
      await start('second', 20_000)
    )();
    expect(await isKept('second')).toBe(false);
    first.stream.destroy();
    for (const id of ['third', 'fourth']) {
      await (
        await start(id, 30_000)
      )();
      expect(await isKept(id)).toBe(true);
    }
  });

  test('a download ages while it is read', async () => {
    const { start, clock, isKept } = await downloads();
    const finish = await start('a', 1);
    clock.skip(5000);
    await finish();
    clock.skip(54_999);
    const before = await isKept('a');
    clock.skip(1);
    expect([before, await isKept('a')]).toEqual([true, false]);
  });
});
