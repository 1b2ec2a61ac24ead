import * as runtime from 'feign-ts';
import { calling, description, fromDescription, reply, serve, testFeign, TEXT } from './support';

const key = (place: string, name: string) => ({ type: 'apiKey', in: place, name });
const secured = (securitySchemes: object, paths: object, security?: object[]) =>
  description(paths, {}, { components: { securitySchemes }, security });
const oneCall = (scheme: object, details = {}) =>
  secured({ Door: scheme }, { '/x': { get: { operationId: 'run', ...details } } }, [{ Door: ['read'] }]);

/** Follows the summary's advice to the letter, and gives the request that is then sent. */
async function following(document: object) {
  const { said, load, files } = await fromDescription(document, '--name=shop');
  const [, advice] = /^Give Door, .* in createFeign's services\['shop'] as (.*)$/m.exec(said)!;
  const comment = files['clients/DefaultClient.ts']!.replace(/\n \* ?/g, ' ');
  expect(comment).toContain(`\`${advice}\``);
  const scope = { ...runtime, token: 't', user: 'u', password: 'p', key: 'k', clientId: 'id', clientSecret: 's' };
  const settings = new Function('scope', `with (scope) return { ${advice} };`)(scope);
  const server = await serve(reply(200, { access_token: 'fetched', token_type: 'Bearer' }));
  const feign = testFeign({ services: { shop: { servers: [server.address], ...settings } } });
  await (feign.client(load().DefaultClient) as any).run();
  return server;
}

test.each([
  [{ type: 'http', scheme: 'Bearer' }, { headers: { authorization: 'Bearer t' } }],
  [{ type: 'http', scheme: 'basic' }, { headers: { authorization: 'Basic dTpw' } }],
  [{ type: 'openIdConnect' }, { headers: { authorization: 'Bearer t' } }],
  [{ type: 'oauth2', flows: { implicit: {} } }, { headers: { authorization: 'Bearer t' } }],
  [key('header', 'X-Key'), { headers: { 'x-key': 'k' } }],
  [key('query', 'api-key'), { url: '/x?api-key=k' }],
  [key('cookie', 'sid'), { headers: { cookie: 'sid=k' } }],
])('the advice for %j works', async (scheme, request) => {
  expect((await following(oneCall(scheme))).last()).toMatchObject(request);
});

test.each([
  ['OpenAPI 3', oneCall({ type: 'oauth2', flows: { clientCredentials: { tokenUrl: '/token' } } })],
  [
    'Swagger 2',
    {
      swagger: '2.0',
      securityDefinitions: { Door: { type: 'oauth2', flow: 'application', tokenUrl: '/token' } },
      paths: { '/x': { get: { operationId: 'run', security: [{ Door: ['read'] }] } } },
    },
  ],
])('the advice for client credentials in %s fetches a token', async (_version, document) => {
  const [token, call] = (await following(document)).requests;
  expect([token!.url, String(token!.body), call!.headers.authorization]).toEqual([
    '/token',
    expect.stringContaining('scope=read'),
    'Bearer fetched',
  ]);
});

test('clients that need the same share a line, and a method says where it differs', async () => {
  const get = (tag: string, security?: object[]) => ({ get: { tags: [tag], security } });
  const paths = {
    '/a': get('a'),
    '/b': get('b'),
    '/c': get('c', [{ Key: [], Cert: [] }, { Token: [] }]),
    '/d': get('d', []),
    '/e': get('e'),
    '/e2': get('e'),
    '/e3': get('e', [{}, { Key: [] }]),
  };
  const schemes = { Token: { type: 'http', scheme: 'bearer' }, Key: key('header', 'K'), Cert: { type: 'mutualTLS' } };
  const { said, files } = await fromDescription(secured(schemes, paths, [{ Token: [] }]));
  expect(said.split('\n').slice(0, -1)).toEqual([
    'AClient and BClient need Token.',
    'CClient needs Cert and Key together or Token.',
    'EClient needs Token; some methods need Key or no credentials.',
    expect.stringMatching(/^Give Token, /),
    expect.stringMatching(/^Give Key, /),
    expect.stringMatching(/^Give Cert, .* tls: \{ cert, key }$/),
  ]);
  expect(files['clients/DClient.ts']).not.toContain('/**');
  expect(files['clients/EClient.ts']).toMatch(
    /Needs Token, unless a method says otherwise[^]*Needs Key or no credentials. \*\/\s+@GetMapping\('\/e3'/,
  );
});

test.each([
  [key('header', 'X-Key'), 'header', 'x-key', true],
  [key('query', 'key'), 'query', 'key', true],
  [key('cookie', 'sid'), 'cookie', 'sid', true],
  [key('query', 'key'), 'query', 'Key', false],
  [key('query', 'key'), 'header', 'key', false],
])('with %j, a required %s %s is optional: %s', async (scheme, place, name, isOptional) => {
  const { load } = await fromDescription(
    oneCall(scheme, { parameters: [{ name, in: place, required: true, schema: TEXT }] }),
  );
  const { client, server } = await calling(load().DefaultClient);
  await client.run({}).catch(() => {});
  expect(server.requests).toHaveLength(isOptional ? 1 : 0);
});

test.each(['https://me:hunter2@auth.invalid/token', 'https://auth.invalid/token?secret=hunter2'])(
  'the secret in %s is not repeated',
  async (tokenUrl) => {
    const { said, notes, files } = await fromDescription(
      oneCall({ type: 'oauth2', flows: { clientCredentials: { tokenUrl } } }),
    );
    expect(said).toContain('({ tokenUrl, clientId');
    expect(JSON.stringify([said, notes, files])).not.toContain('hunter2');
  },
);

test('a scheme that is only defined, or only asked for, is still named', async () => {
  const paths = { '/x': { get: {} } };
  expect((await fromDescription(secured({ Door: key('header', 'K') }, paths))).said).toContain(
    'No operation asks for Door',
  );
  expect((await fromDescription(secured({}, paths, [{ Door: [] }]))).said).toContain(
    'Door, which the description does not define',
  );
});
