import { afterTest, rejection, reply, serve, testFeign } from '../../../test/support';
import { runScript } from '../../../test/support/other-process';
import { Api } from '../../../test/support/fleet';

/** Replaces every proxy variable of the process for one test. */
function setEnvironment(variables: Record<string, string>) {
  const others = Object.entries(process.env).filter(([name]) => !/_proxy$/i.test(name));
  const replaced = jest.replaceProperty(process, 'env', { ...Object.fromEntries(others), ...variables });
  afterTest(() => replaced.restore());
}

/** Who answers a call to `host`. In values, PROXY stands for the proxy's address and PORT for the server's port. */
async function answerer(variables: Record<string, string>, proxy = 'env', host = '127.0.0.1') {
  const [direct, via] = [await serve(reply(200, ['server'])), await serve(reply(200, ['proxy']))];
  const fill = (text: string) => text.replace('PROXY', via.address).replace('PORT', String(direct.port));
  setEnvironment(Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, fill(value)])));
  const [who] = await testFeign({ defaults: { url: `http://${host}:${direct.port}`, proxy: fill(proxy) } })
    .client(Api)
    .get();
  return { who, via };
}

test.each<[Record<string, string>, string]>([
  [{}, 'server'],
  [{ HTTP_PROXY: '' }, 'server'],
  [{ HTTPS_PROXY: 'PROXY' }, 'server'],
  [{ HTTP_PROXY: 'http://PROXY/' }, 'proxy'],
  [{ http_proxy: ' PROXY ', HTTP_PROXY: '127.0.0.1:PORT' }, 'proxy'],
  [{ http_proxy: '', ALL_PROXY: 'PROXY' }, 'proxy'],
])('with %j the %s answers', async (variables, who) => {
  expect((await answerer(variables)).who).toBe(who);
});

test.each([
  ['*', '127.0.0.1', 'server'],
  ['a.test, 127.0.0.1', '127.0.0.1', 'server'],
  ['127.0.0.0/8 ::1', '127.0.0.1', 'server'],
  ['127.0.0.1:PORT', '127.0.0.1', 'server'],
  ['.LOCALHOST', 'localhost', 'server'],
  ['127.0.0.1:1,0.1,10.0.0.0/8,[::1]:PORT', '127.0.0.1', 'proxy'],
  ['host', 'localhost', 'proxy'],
])('with NO_PROXY=%s a call to %s goes to the %s', async (NO_PROXY, host, who) => {
  expect((await answerer({ HTTP_PROXY: 'PROXY', NO_PROXY }, 'env', host)).who).toBe(who);
});

test('the setting itself may be empty or lack a scheme, and credentials are sent', async () => {
  const { via } = await answerer({}, 'user:p%40ss@PROXY');
  expect([via.last().headers['proxy-authorization'], (await answerer({ HTTP_PROXY: 'PROXY' }, '')).who]).toEqual([
    `Basic ${btoa('user:p@ss')}`,
    'server',
  ]);
});

test.each([
  [
    { HTTPS_PROXY: 'socks5://user:hunter2@a:1' },
    'HTTPS_PROXY names a socks5 proxy, and only http and https are supported',
  ],
  [
    { http_proxy: 'http://user:hunter2/x@a:1' },
    'http_proxy is not a valid proxy address. Write it as http://host:port',
  ],
  [{ NO_PROXY: '10.0.0.0/99' }, "NO_PROXY has the range '10.0.0.0/99'"],
])('%j says what to mend', async (variables, message) => {
  const error = await rejection(answerer(variables));
  expect([error.code, error.message.includes(message), error.message.includes('hunter2')]).toEqual([
    'FEIGN_CONFIG',
    true,
    false,
  ]);
});

test.each([{ NODE_USE_ENV_PROXY: '1' }, {}])(
  "with %j and no setting, a call goes where Node's own requests go",
  async (variables) => {
    const [direct, via] = [await serve(reply(200, 'server')), await serve(reply(200, 'proxy'))];
    setEnvironment({ NODE_USE_ENV_PROXY: '', ...variables, HTTP_PROXY: via.url, ALL_PROXY: 'socks5://127.0.0.1:1' });
    const output = await runScript(`
    const ours = (proxy) => require('feign-ts').createFeign({ defaults: { proxy } }).restTemplate.getForObject('${direct.url}', 'text');
    const nodes = new Promise((resolve) => require('node:http').get('${direct.url}', resolve)).then(require('node:stream/consumers').text);
    Promise.all([nodes, ours(), ours(false)]).then((all) => console.log(all.join()));
  `);
    const [nodes, ...ours] = output.split(',');
    expect(ours).toEqual([nodes, 'server']);
  },
);
