import { fetchTransport, withOptions, type Progress, type ServiceSettings } from 'feign-ts';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { reply, type Handler } from '../../../test/support';
import { fleet } from '../../../test/support/fleet';

const LARGE = Buffer.alloc(1_000_000, 'x');

async function progressOf(body: unknown, handler: Handler, settings?: ServiceSettings) {
  const { api } = await fleet([handler], settings);
  const events: Progress[] = [];
  await withOptions(api, { onProgress: (event) => events.push(event) }).post(body);
  const steps = (direction: string) => events.filter((event) => event.direction === direction);
  return { up: steps('upload'), down: steps('download') };
}

test.each<ServiceSettings>([{}, { transport: fetchTransport() }])(
  'large bodies report their steps both ways, under %p',
  async (settings) => {
    const { up, down } = await progressOf(LARGE, reply(200, LARGE, { 'content-length': '1000000' }), settings);
    for (const steps of [up, down]) {
      expect(steps.length).toBeGreaterThan(2);
      expect(steps.at(-1)).toMatchObject({ loaded: 1_000_000, total: 1_000_000 });
      expect(steps.every(({ loaded }, index) => loaded > (steps[index - 1]?.loaded ?? 0))).toBe(true);
    }
  },
);

test('a small body is one step, and a compressed one counts as it is on the wire', async () => {
  const zipped = gzipSync(LARGE);
  const { up, down } = await progressOf(
    'abc',
    reply(200, zipped, { 'content-encoding': 'gzip', 'content-length': `${zipped.length}` }),
  );
  expect([up, down.at(-1)]).toMatchObject([[{ loaded: 3, total: 3 }], { loaded: zipped.length, total: zipped.length }]);
});

test('a stream has no total', async () => {
  const { up, down } = await progressOf(Readable.from(['ab', 'c']), reply(200, 'de'));
  expect([up.at(-1), down]).toEqual([
    { direction: 'upload', loaded: 3, total: undefined },
    [{ direction: 'download', loaded: 2, total: undefined }],
  ]);
});

test('a listener that throws harms no call, and is warned of once', async () => {
  const { api, feign } = await fleet([reply(200, [1])]);
  expect(await withOptions(api, { onProgress: () => JSON.parse('') }).post(LARGE)).toEqual([1]);
  expect(feign.warnings).toEqual([expect.stringContaining('onProgress threw')]);
});
