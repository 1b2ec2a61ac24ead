// A function that must answer at once, and is async by mistake, never counts as yes and never ends the process.
import { runScript } from '../../../../test/support/other-process';

test('each gives an error or the usual answer', async () => {
  const output = await runScript(`
    const { createFeign, defineClient, route } = require('feign-ts');
    const rejects = async () => { throw new Error('late'); };
    const transport = async ({ method }) => ({ status: method === 'GET' ? 500 : 200, headers: { 'content-type': 'application/json' }, body: '{}' });
    const routes = { get: route('GET /', { args: { link: 'url' } }), post: route('POST /', { body: true }) };
    const run = async (settings, call = (api) => api.get(), options, declared) => {
      const feign = createFeign({ log() {}, defaults: { servers: ['a.test'], transport, ...settings }, ...options });
      return call(feign.client(defineClient({ name: 'api', ...declared }, routes)));
    };
    const post = (api) => api.post({ body: {} });
    Promise.allSettled([
      run({ filters: [rejects] }),
      run({ rule: { choose: rejects } }),
      run({ encoder: rejects }, post),
      run({ contract: rejects }),
      run({}, undefined, { plugins: [rejects] }),
      run({ interceptors: [class { intercept() {} }] }, undefined, { resolve: rejects }),
      run({}, undefined, {}, { fallbackFactory: { create: rejects } }),
      run({ acceptStatus: rejects }),
      run({ acceptStatus: async () => false }),
      run({ allowedOrigins: rejects }, (api) => api.get({ link: 'http://b.test/' })),
      run({ envelope: { ok: () => false, message: rejects } }, post),
    ]).then((all) => setImmediate(() => console.log(all.map(({ reason }) => reason.name).join())));
  `);
  expect(output.trim().split(',')).toEqual([
    ...Array(7).fill('ConfigError'),
    'HttpError',
    'HttpError',
    'ArgumentError',
    'EnvelopeError',
  ]);
});
