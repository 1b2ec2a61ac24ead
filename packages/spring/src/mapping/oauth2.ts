// Feign's `oauth2.*`, and the registrations of `spring.security.oauth2.client` that it uses.
import {
  BOOLEAN,
  errorAt,
  HTTP_URL,
  NEEDS_NETWORK,
  oneOf,
  RAW_TEXT,
  TEXT,
  type Entry,
  type Outside,
  type Section,
} from '@feign-ts/boot';
import { oauth2ClientCredentials, type Interceptor, type OAuth2Options } from 'feign-ts';
import { feignOf } from './feign';
import { tokenUrlOf } from './issuer';
import type { OptionsBuilder } from './levels';

const REGISTRATION_KEYS = [
  'client-id',
  'client-secret',
  'authorization-grant-type',
  'client-authentication-method',
  'scope',
  'provider',
];
const AUTHENTICATION = oneOf({
  client_secret_basic: 'client_secret_basic',
  basic: 'client_secret_basic',
  client_secret_post: 'client_secret_post',
  post: 'client_secret_post',
});
/** These clients may call any host, so they do not get the token that is meant for declared clients. */
const UNDECLARED = new Set(['fetch', 'RestTemplate']);

export function readOAuth2(root: Section, { defaults }: OptionsBuilder, outside: Outside): void {
  const oauth2 = feignOf(root).at('oauth2');
  const enabled = oauth2.get('enabled', BOOLEAN);
  if (!enabled?.value) return void oauth2.skip();
  const client = root.at('spring.security.oauth2.client');
  const all = client.at('registration').children(REGISTRATION_KEYS);
  const id = oauth2.get('client-registration-id', TEXT);
  // Without `client-registration-id`, each service uses the registration that has the service's name.
  const used = all.filter(([name, section]) =>
    id ? name.toLowerCase() === id.value.toLowerCase() : isForMachines(section),
  );
  if (used.length === 0)
    throw errorAt(
      id?.entry ?? enabled.entry,
      'finds no client_credentials entry in spring.security.oauth2.client.registration',
    );
  const options = used.map(
    ([name, section]) => [name.toLowerCase(), optionsOf(name, section, client, outside)] as const,
  );
  const interceptor = outside.keep(['oauth2', options, !id], () => interceptorOf(options, !id));
  defaults.set('interceptors', { value: [interceptor], entry: enabled.entry });
}

function isForMachines(registration: Section): boolean {
  return registration.get('authorization-grant-type', RAW_TEXT)?.value.toLowerCase() === 'client_credentials';
}

function optionsOf(name: string, registration: Section, client: Section, outside: Outside): OAuth2Options {
  const entry = registration.firstEntry()!;
  if (!isForMachines(registration))
    throw errorAt(entry, 'belongs to a registration whose authorization-grant-type is not client_credentials');
  const clientAuthentication = registration.get('client-authentication-method', AUTHENTICATION)?.value;
  const [clientId, clientSecret] = ['client-id', 'client-secret'].map((key) => registration.get(key, TEXT)?.value);
  if (!clientId || !clientSecret)
    throw errorAt(entry, 'belongs to a registration that needs a client-id and a client-secret');
  const provider = client.at('provider').named(registration.get('provider', TEXT)?.value ?? name);
  return {
    tokenUrl: provider.get('token-uri', TEXT)?.value ?? discoveredTokenUrl(provider, entry, outside),
    clientId,
    clientSecret,
    scope: registration.list('scope', TEXT)?.value,
    clientAuthentication,
  };
}

function discoveredTokenUrl(provider: Section, registration: Entry, { answer }: Outside): string {
  const issuer = provider.get('issuer-uri', HTTP_URL);
  if (!issuer)
    throw errorAt(registration, 'belongs to a registration whose provider needs a token-uri or an issuer-uri');
  if (!answer) throw errorAt(issuer.entry, `must be asked for its token-uri, but ${NEEDS_NETWORK}, or set token-uri`);
  const url = answer({
    id: `issuer ${issuer.value}`,
    entry: issuer.entry,
    isOptional: false,
    isRefreshed: false,
    ask: (clock, signal) => tokenUrlOf(issuer.value, clock, signal),
  });
  // The reading is repeated once the answer has come.
  if (url === undefined) throw errorAt(issuer.entry, 'has not answered');
  return url;
}

function interceptorOf(
  registrations: readonly (readonly [string, OAuth2Options])[],
  isByService: boolean,
): Interceptor {
  const byName = new Map(registrations.map(([name, options]) => [name, oauth2ClientCredentials(options)]));
  const [only] = byName.values();
  return function springOAuth2(request, next) {
    const authorize = isByService ? byName.get(request.service.toLowerCase()) : only;
    return authorize && !UNDECLARED.has(request.client) ? authorize(request, next) : next(request);
  };
}
