// Trouble in this process is held against no instance and no circuit.
import { spawnSync } from 'node:child_process';
import { rejection, until } from '../../../test/support';
import { fleet, heard, simulated } from '../../../test/support/fleet';
import { ROOT } from '../../../test/support/doc-samples';
import { countOf } from '../../../test/support/load';
import { runScript, serveElsewhere } from '../../../test/support/other-process';

const SERVER = "require('http').createServer((_request, response) => setTimeout(() => response.end('ok'), 50))";

/** A script in which `burst(n)` makes n POSTs at once, and `report` prints their outcomes and all that was blamed. */
function scriptOf(servers: string[], settings: object, body: string) {
  return `
    const feign = require('feign-ts').createFeign({ services: { s: { servers: ${JSON.stringify(servers)}, ...${JSON.stringify(settings)} } } });
    const blamed = [];
    for (const name of ['ejection', 'circuit', 'health']) feign.on(name, () => blamed.push(name));
    const post = () => feign.restTemplate.postForObject('http://s/x', 'a', 'text').catch((error) => error.code);
    const burst = (count) => Promise.all(Array.from({ length: count }, post));
    const stall = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
    const turn = () => new Promise(setImmediate);
    const report = (outcomes) => console.log(JSON.stringify([[...new Set(outcomes)], blamed]));
    (async () => { ${body} })();
  `;
}

describe('a stalled event loop', () => {
  const whileWaiting =
    'await burst(30); const calls = burst(30); await turn(); await turn(); stall(1300); report(await calls);';
  test.each<[string, object, string]>([
    [
      'while connecting',
      { connectTimeout: 1000, healthCheck: { path: '/', timeout: 1000 } },
      'await turn(); const calls = burst(30); await new Promise(process.nextTick); stall(1300); report(await calls);',
    ],
    [
      'while replies come',
      { readTimeout: 1000, circuitBreaker: { slowCallDuration: 1000, slowCallThresholdPercentage: 20 } },
      whileWaiting,
    ],
    [
      'past a deadline that nobody set',
      { readTimeout: 600, connectTimeout: 600, retry: false },
      'await burst(30); const calls = burst(30); stall(1300); report(await calls);',
    ],
  ])('%s loses no call', async (_title, settings, body) => {
    expect(await runScript(scriptOf([await serveElsewhere(SERVER)], settings, body))).toBe('[["ok"],[]]');
  });

  test('does not stretch a deadline that the user set, but blames nobody for it', async () => {
    const script = scriptOf(
      [await serveElsewhere("require('http').createServer(() => {})")],
      { totalTimeout: 1000 },
      'const calls = burst(30); await turn(); stall(1300); report(await calls);',
    );
    expect(await runScript(script)).toBe('[["FEIGN_TIMEOUT"],[]]');
  });
});

test('nothing is sent once the deadline has passed, even if its timer has not run yet', async () => {
  const busy = (request: any, next: any) => (setup.clock.skip(100), next(request));
  const setup = await fleet([(_request, response) => response.end()], {
    totalTimeout: 100,
    attemptInterceptors: [busy],
  });
  expect(await rejection(setup.api.post())).toMatchObject({ phase: 'total', sent: false });
  expect([setup.servers[0].connections, setup.feign.snapshot().services.api.instances[0].failures]).toEqual([0, 0]);
});

describe('with no file descriptors left', () => {
  async function run(body: string) {
    const script = scriptOf(
      [await serveElsewhere(SERVER), await serveElsewhere(SERVER)],
      {},
      `const fs = require('fs'); const useUp = () => { const files = []; try { for (;;) files.push(fs.openSync(process.execPath)); } catch {} return files; }; process.stdout; ${body}`,
    );
    const args = ['-c', 'ulimit -n 256; exec "$@"', 'sh', process.execPath, '--import', 'tsx', '-e', script];
    const { stdout, stderr } = spawnSync('sh', args, { cwd: ROOT, encoding: 'utf8', timeout: 25_000 });
    return stdout.trim() || stderr;
  }

  test('calls wait for the connections that there are', async () => {
    expect(await run('await burst(20); useUp(); report(await burst(200));')).toBe('[["ok"],[]]');
  });

  test('and with none they fail, until there are descriptors again', async () => {
    const body =
      'const files = useUp(); const first = await burst(50); files.forEach((file) => fs.closeSync(file)); report([...first, ...(await burst(5))]);';
    expect(await run(body)).toBe('[["FEIGN_TRANSPORT","ok"],[]]');
  });

  test("a custom transport's error says the same", async () => {
    const { api, behaviours, stats } = simulated(['a'], { circuitBreaker: { volumeThreshold: 1 } });
    behaviours.a = () =>
      Promise.reject(new TypeError('fetch failed', { cause: { code: 'EMFILE', syscall: 'connect' } }));
    expect([(await rejection(api.get())).code, (await rejection(api.get())).code]).toEqual([
      'FEIGN_TRANSPORT',
      'FEIGN_TRANSPORT',
    ]);
    expect(stats('a')).toMatchObject({ failures: 0, ejected: false });
  });
});

describe('in the queue for a connection', () => {
  /** Two connections to a server that takes 100 ms on the manual clock, so 20 calls a second. */
  async function queueing() {
    const setup = await fleet([(_request, response) => void setup.clock.setTimer(() => response.end('ok'), 100)], {
      maxConnections: 2,
      totalTimeout: 500,
    });
    const { clock, servers, feign } = setup;
    const attempts = heard(feign, 'attempt');
    let started = 0;
    const call = () => (
      started++,
      setup.api.get().then(
        () => 'ok',
        (error) => error,
      )
    );
    /** Lets the sockets catch up with the clock: each connection is at the server, unless no call is left for it. */
    async function advance(ms: number) {
      const atServer = () =>
        [...clock.timers].filter(({ callback }) => String(callback).includes('response.end')).length;
      const answered = () => attempts.filter(({ status }) => status).length;
      const settled = () =>
        until(
          () =>
            atServer() === Math.min(2, started - attempts.length) &&
            answered() + atServer() === servers[0].requests.length,
        );
      await settled();
      await clock.advance(ms);
      await settled();
    }
    return { ...setup, call, advance };
  }

  test('twice the capacity keeps the capacity, and no call is sent in vain', async () => {
    const { call, advance, counts, feign } = await queueing();
    const calls = [];
    for (let tick = 0; tick < 220; tick++) {
      if (tick < 200) calls.push(call());
      await advance(25);
    }
    const successes = countOf(await Promise.all(calls), 'ok');
    expect(successes).toBeGreaterThanOrEqual(100);
    expect(counts()).toEqual([successes]);
    expect([feign.snapshot().methods[0].circuit, feign.snapshot().services.api.instances[0].failures]).toEqual([
      'closed',
      0,
    ]);
  });

  test('a call that can no longer succeed fails at once, and says why', async () => {
    const { call, advance } = await queueing();
    const calls = Array.from({ length: 12 }, call);
    for (let tick = 0; tick < 4; tick++) await advance(100);
    expect((await Promise.all(calls)).filter((each) => each !== 'ok')[0]).toMatchObject({
      phase: 'total',
      sent: false,
      message: expect.stringContaining(
        'was not sent, because it waited for a connection until only 100 ms of totalTimeout (500 ms) were left, and the fastest replies take 100 ms',
      ),
    });
  });
});
