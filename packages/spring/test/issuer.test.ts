import { json, rejection, serve } from '../../../test/support';
import { fetchLines } from './support';

const OPENID = '/.well-known/openid-configuration';
const RFC_8414 = '/.well-known/oauth-authorization-server';

/** Loads a registration whose issuer has its metadata at `place`, and answers `status` elsewhere. */
async function ask(path: string, place: string | undefined, status = 404) {
  const server = await serve(({ url }, response) =>
    url === place
      ? json(response, { issuer: server.url + path, token_endpoint: server.url })
      : json(response, {}, status),
  );
  const loading = fetchLines([
    'spring.cloud.openfeign.oauth2.enabled=true',
    ...[
      ...['client-id=a', 'client-secret=s', 'authorization-grant-type=client_credentials'].map(
        (key) => `registration.a.${key}`,
      ),
      `provider.a.issuer-uri=${server.url}${path}`,
    ].map((key) => `spring.security.oauth2.client.${key}`),
  ]);
  return { loading, asked: () => server.requests.map(({ url }) => url) };
}

test.each([
  ['', [OPENID, RFC_8414]],
  ['/realm', [`/realm${OPENID}`, `${OPENID}/realm`]],
  ['/realm/', [`/realm${OPENID}`, `${OPENID}/realm`, `${RFC_8414}/realm`]],
])("an issuer with the path '%s' is asked at %j", async (path, places) => {
  const { loading, asked } = await ask(path, places.at(-1));
  expect([(await loading).defaults.interceptors.length, asked()]).toEqual([1, places]);
});

test('the error names each place that refused', async () => {
  const { message } = await rejection((await ask('', undefined, 401)).loading);
  for (const place of [OPENID, RFC_8414]) expect(message).toContain(`answered 401 for ${place}`);
});

test('an issuer that fails is asked at no other place', async () => {
  const { loading, asked } = await ask('', RFC_8414, 500);
  expect([(await rejection(loading)).message, asked()]).toEqual([expect.stringContaining('answered 500'), [OPENID]]);
});
