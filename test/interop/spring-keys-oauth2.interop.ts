import { describeCases, outcomes, type Case, type Played } from '../support/spring-keys/cases';
import { block, FEIGN, listed, requests, under } from '../support/spring-keys/words';

const AT_A = block('stock', 'url=<a>');
const OAUTH = 'spring.security.oauth2.client';
const registration = (name: string, ...lines: string[]) => [
  `${FEIGN}.oauth2.enabled=true`,
  ...under(`${OAUTH}.registration.${name}`, 'client-id=me', 'authorization-grant-type=client_credentials', ...lines),
];
const named = (provider: string, ...lines: string[]) => [
  ...AT_A,
  `${FEIGN}.oauth2.clientRegistrationId=main`,
  ...registration('main', ...lines),
  `${OAUTH}.provider.main.${provider}`,
];
/** A token as it is, or a client's id and secret as a server decodes them. */
const readable = (header = '') =>
  header.startsWith('Basic ') ? decodeURIComponent(atob(header.slice(6)).replaceAll('+', ' ')) : header || [];
const credentials = ({ arrivals }: Played) =>
  arrivals.map(({ at, headers, body }) =>
    [
      at,
      readable(headers.authorization),
      ...[...new URLSearchParams(String(body))].map((pair) => pair.join('=')).sort(),
    ]
      .flat()
      .join(' '),
  );
const issuer = (path: string, ...asked: string[]): Case => ({
  title: `issuer-uri with the path ${path}, found at ${asked.at(-1)}`,
  keys: named(`issuer-uri=<b>${path.replace(/^\/$/, '')}`, 'client-secret=s'),
  replies: { [`b ${asked.at(-1)}`]: `issuer ${path}` },
  steps: ['get'],
  // Spring asks twice where two of its places are the same.
  see: (played) => [...new Set(requests()(played))],
  both: [...asked.map((each) => `b GET ${each}`), 'b POST /token', 'a GET /get/200'],
});
const [OPENID, RFC_8414] = ['/.well-known/openid-configuration', '/.well-known/oauth-authorization-server'];

describeCases('The keys for OAuth2', [
  {
    title: 'one token for two calls',
    keys: named('token-uri=<b>/token', 'client-secret=s:+ x', 'scope=read,write'),
    steps: ['get', 'get'],
    see: credentials,
    both: ['b me:s:+ x grant_type=client_credentials scope=read write', 'a Bearer tb', 'a Bearer tb'],
  },
  {
    title: 'client_secret_post',
    keys: named('token-uri=<b>/token', 'client-secret=s', 'client-authentication-method=client_secret_post'),
    steps: ['get'],
    see: credentials,
    both: ['b client_id=me client_secret=s grant_type=client_credentials', 'a Bearer tb'],
  },
  {
    title: 'a token that is refused',
    keys: named('token-uri=<b>/denied', 'client-secret=s'),
    steps: ['get'],
    see: (played) => [outcomes(played), ...requests()(played)],
    both: ['no-token', 'b POST /denied'],
  },
  {
    title: "the registration with the service's name, and a service that has none",
    keys: [
      ...[...listed('stock', 'a'), ...listed('price', 'c')],
      ...registration('stock', 'client-secret=s', 'provider=ours'),
      `${OAUTH}.provider.ours.token-uri=<b>/token`,
    ],
    steps: ['get', 'price.get'],
    see: (played) => [outcomes(played), ...credentials(played).slice(1)],
    row: 'a service with no OAuth2 registration',
    spring: ['ok no-token', 'a Bearer tb'],
    ours: ['ok ok', 'a Bearer tb', 'c'],
  },
  issuer('/', OPENID),
  issuer('/realm', `/realm${OPENID}`, `${OPENID}/realm`),
  issuer('/realm', `/realm${OPENID}`, `${OPENID}/realm`, `${RFC_8414}/realm`),
  issuer('/', OPENID, RFC_8414),
  {
    title: 'an issuer that fails is not asked at other paths',
    keys: named('issuer-uri=<b>', 'client-secret=s'),
    replies: { b: '500' },
    steps: ['get'],
    see: requests(),
    both: [`b GET ${OPENID}`],
  },
]);
