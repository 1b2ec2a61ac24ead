// Tells users which credentials each client needs, and how to give them.
import { quoted } from '../write/text';
import type { Node } from './document';
import { listOf } from './omissions';
import type { Credential, Requirement } from './security';

const NONE = 'no credentials';
const BEARER = 'interceptors: [bearerAuth(token)]';

/** The TSDoc about credentials, for a client whose methods have these requirements. */
export interface CredentialDocs {
  readonly client: string | undefined;
  /** Only a method that differs from most of its client's says what it needs. */
  readonly methods: readonly (string | undefined)[];
}

export function credentialDocs(requirements: readonly Requirement[], service: string): CredentialDocs {
  const needs = requirements.map(needOf);
  const [usual = NONE, ...others] = byFrequency(needs);
  if (usual === NONE && others.length === 0) return { client: undefined, methods: [] };
  const lines = [
    `Needs ${usual}${others.length > 0 ? ', unless a method says otherwise' : ''}.`,
    `Give credentials to \`createFeign\`, in \`services[${quoted(service)}]\`:`,
    ...merged(requirements.flat(2)).map((each) => `- ${each.name}, ${wayOf(each, service).join(': `')}\``),
  ];
  return { client: lines.join('\n'), methods: needs.map((need) => (need === usual ? undefined : `Needs ${need}.`)) };
}

/** Gives the lines for the command's summary. Clients that need the same share a line. */
export function credentialSummary(
  clients: readonly (readonly [string, readonly Requirement[]])[],
  service: string,
): string[] {
  const groups = new Map<string, string[]>();
  for (const [name, requirements] of clients) {
    const [usual = NONE, ...others] = byFrequency(requirements.map(needOf));
    const need = others.length > 0 ? `${usual}; some methods need ${others.sort().join('; others ')}` : usual;
    if (need !== NONE) (groups.get(need) ?? groups.set(need, []).get(need)!).push(name);
  }
  const subjectOf = (names: readonly string[]): string => {
    if (names.length === 1) return `${names[0]} needs`;
    return names.length === clients.length ? 'Every client needs' : `${listOf(names)} need`;
  };
  return [
    ...Array.from(groups, ([need, names]) => `${subjectOf(names)} ${need}.`),
    ...merged(clients.flatMap(([, requirements]) => requirements.flat(2))).map((each) => howToGive(each, service)),
  ];
}

export function howToGive(credential: Credential, service: string): string {
  const [what, how] = wayOf(credential, service);
  return `Give ${credential.name}, ${what}, in createFeign's services[${quoted(service)}] as ${how}`;
}

function needOf(requirement: Requirement): string {
  const ways = requirement.filter((way) => way.length > 0).map((way) => way.map(({ name }) => name).sort());
  const texts = ways.map((names) => (names.length > 1 ? `${listOf(names)} together` : names[0]!));
  const isOptional = requirement.length === 0 || ways.length < requirement.length;
  return [...new Set(texts.sort()), ...(isOptional ? [NONE] : [])].join(' or ');
}

function byFrequency(texts: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a).map(([text]) => text);
}

/** Gives each credential once, with every scope that is asked of it. */
function merged(credentials: readonly Credential[]): Credential[] {
  const all = new Map<string, { credential: Credential; scopes: Set<string> }>();
  for (const credential of credentials) {
    if (!all.has(credential.name)) all.set(credential.name, { credential, scopes: new Set() });
    for (const scope of credential.scopes) all.get(credential.name)!.scopes.add(scope);
  }
  return Array.from(all.values(), ({ credential, scopes }) => ({ ...credential, scopes: [...scopes] }));
}

/** Says what a credential is, and gives the setting that sends it. */
function wayOf({ scheme, scopes }: Credential, service: string): [what: string, how: string] {
  const type = scheme?.text('type')?.toLowerCase();
  const kind = type === 'http' ? scheme!.text('scheme')?.toLowerCase() : type;
  if (!scheme || !kind) return ['which the description does not define', 'interceptors: [yourOwn]'];
  if (kind === 'basic') return ['a user name and a password', 'interceptors: [basicAuth(user, password)]'];
  if (kind === 'bearer') return ['a bearer token', BEARER];
  if (kind === 'mutualtls') return ['a client certificate', 'tls: { cert, key }'];
  if (kind === 'apikey') return wayOfKey(scheme);
  if (kind !== 'oauth2' && kind !== 'openidconnect')
    return [
      `an Authorization header of the kind '${kind}', which your own interceptor must set`,
      'interceptors: [yourOwn]',
    ];
  const flow = scheme.get('flow') === 'application' ? scheme : scheme.at('flows').at('clientCredentials');
  const scoped = scopes.length > 0 ? ` for ${listOf(scopes)}` : '';
  if (!flow.exists) return [`an OAuth2 token${scoped} that you obtain yourself`, BEARER];
  const scope = scopes.length > 0 ? `, scope: [${scopes.map(quoted).join(', ')}]` : '';
  return [
    'an OAuth2 client',
    `interceptors: [oauth2ClientCredentials({ ${tokenUrlOf(flow, service)}, clientId, clientSecret${scope} })]`,
  ];
}

function wayOfKey(scheme: Node): [what: string, how: string] {
  const name = scheme.text('name') ?? '';
  if (scheme.get('in') === 'query') return ['an API key in the query', `query: { ${quoted(name)}: key }`];
  if (scheme.get('in') === 'cookie')
    return ['an API key in a cookie', `headers: { cookie: ${quoted(`${name}=`)} + key }`];
  return ['an API key in a header', `headers: { ${quoted(name)}: key }`];
}

/** A URL's login and query may hold a secret, so a URL that has either is left for the user to fill in. */
function tokenUrlOf(flow: Node, service: string): string {
  const url = flow.text('tokenUrl') ?? '';
  if (!/^(?:https?:\/\/|\/(?!\/))[^@?#\s]+$/i.test(url)) return 'tokenUrl';
  return `tokenUrl: ${quoted(url.startsWith('/') ? `lb://${service}${url}` : url)}`;
}
