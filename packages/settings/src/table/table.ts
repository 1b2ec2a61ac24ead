// Every setting has one row here: its check, its default, how levels merge, and what `explain` masks.
// The part of the table that it stands in says at which levels it may be set.
import {
  RULE_NAMES,
  type CacheSettings,
  type ClientSettings,
  type Contract,
  type Decoder,
  type Discovery,
  type EjectionSettings,
  type Encoder,
  type EnvelopeSettings,
  type ErrorDecoder,
  type Filled,
  type InstanceAddress,
  type InstanceFilter,
  type Interceptor,
  type InterceptorClass,
  type RedactSettings,
  type Rule,
  type ServiceSettings,
  type Settings,
  type TlsSettings,
  type Transport,
} from '@feign-ts/api';
import { MASK, Redactor } from '@feign-ts/base';
import { encodeEntries, headerName, setHeader, textsOf } from '@feign-ts/request';
import { checkDataShape, dateFormatOf, NAMINGS } from '@feign-ts/values';
import {
  ANYTHING,
  between,
  BOOLEAN,
  callback,
  dictionaryOf,
  DURATION,
  either,
  enforce,
  FALSE,
  FUNCTION,
  listOf,
  must,
  NAME,
  objectOf,
  optionsOf,
  parsedBy,
  PORT,
  refined,
  refuseSetting,
  STATUS,
  TEXT,
  TIMEOUT,
  whole,
  withMethods,
  word,
  type Check,
  type ChecksOf,
} from './checks';
import {
  checkAddresses,
  ownRule,
  probeOf,
  requireZone,
  toHeaders,
  toServers,
  toStatusRule,
  yesOrNo,
} from './conversions';
import { parseInstance } from './instance-address';
import { originMatcher, toOriginRule } from './origins';
import { CIRCUIT_BREAKER, HEDGE, MAX_CONCURRENT, RATE_LIMIT, RETRY } from './resilience-rows';
import {
  added,
  byName,
  converted,
  feature,
  fixed,
  latest,
  merged,
  perCall,
  printable,
  shownAs,
  traced,
  type RowsOf,
  type ValuesOf,
} from './rows';

export const USER_AGENT = 'feign-ts';
export const USUAL_RULE = 'leastActive';
export const USUAL_FAILURES = 5;
export const USUAL_CACHE_SIZE = 32 * 1024 * 1024;
export const DISCOVERY = either(withMethods<Discovery>('instances'), withMethods<Discovery>('watch'));

const INTERCEPTORS = added(callback<Interceptor | InterceptorClass>(), 'inheritInterceptors');
const PEM = must<string | Buffer>(
  'PEM text or bytes',
  (value) => (typeof value === 'string' && value.includes('-----')) || ArrayBuffer.isView(value),
);
const SERVER = objectOf({
  url: TEXT,
  id: TEXT,
  zone: TEXT,
  weight: between(0, Infinity),
  priority: between(0, Infinity),
  metadata: dictionaryOf(TEXT),
} satisfies ChecksOf<Exclude<InstanceAddress, string>>) as Check<InstanceAddress>;

const ADDRESS = { ...parsedBy(either(TEXT, SERVER), (address) => checkAddresses([address])), separator: ',' };

const ENVELOPE = refined(
  optionsOf<EnvelopeSettings>({ data: TEXT, ok: FUNCTION, failure: FUNCTION, message: either(TEXT, FUNCTION) }),
  ({ ok }, key) => ok ?? refuseSetting(key, "needs 'ok', a function that tells a result from an error"),
);

const OF_CONNECTIONS = "it is read only once, when the service's connections are set up";

const isObject = (value: unknown): boolean => typeof value === 'object';

/** For any level, from `defaults` down to one method. */
export const METHOD_SETTINGS = {
  connectTimeout: latest(DURATION, 2000),
  readTimeout: perCall(latest(TIMEOUT, 10_000)),
  totalTimeout: perCall(latest(TIMEOUT)),
  retry: perCall(RETRY),
  idempotencyKey: latest(BOOLEAN, false),
  hedge: HEDGE,
  circuitBreaker: CIRCUIT_BREAKER,
  maxConcurrent: MAX_CONCURRENT,
  rateLimit: RATE_LIMIT,
  isFailure: ownRule<NonNullable<Settings['isFailure']>>(yesOrNo, (_outcome, usual) => usual),
  fallbackOn: latest(callback<Settings['fallbackOn']>()),
  acceptStatus: converted(latest(either(listOf(STATUS), callback<(status: number) => boolean>())), toStatusRule),
  unwrap: latest(either(TEXT, callback<CallableFunction>(), FALSE)),
  envelope: shownAs('(custom)', latest(either(FALSE, ENVELOPE)), isObject),
  dateFormat: latest(parsedBy(TEXT, dateFormatOf), 'iso'),
  timeZone: latest(parsedBy(TEXT, requireZone)),
  naming: latest(word(...(Object.keys(NAMINGS) as (keyof typeof NAMINGS)[]))),
  keepWireNames: latest(BOOLEAN),
  nesting: latest(word('dots', 'brackets')),
  errors: byName({
    check: (status) =>
      refined(ANYTHING, (shape, key) => {
        if (!/^(?:[1-5](?:\d\d|xx)|default)$/.test(status))
          refuseSetting(key, "is not an HTTP status; use one such as 404, '4xx' or 'default'");
        enforce(
          parsedBy(ANYTHING, () => checkDataShape(shape, undefined, 'it')),
          shape,
          key,
        );
      }),
    resolve: (entries) => new Map(entries.map(({ name, value }) => [name, value])),
    show: ({ value }) => (typeof value === 'function' ? printable(value) : '(shape)'),
  }),
  allowedOrigins: converted(
    latest(either(listOf(parsedBy(TEXT, originMatcher)), callback<(origin: string) => boolean>())),
    toOriginRule,
  ),
  cache: feature('off', {
    maxSize: traced(latest(whole(1), USUAL_CACHE_SIZE)),
    staleIfError: latest(either(between(0, Infinity, 'a time in ms'), BOOLEAN)),
  } satisfies RowsOf<CacheSettings>),
  coalesce: latest(BOOLEAN),
  logLevel: perCall(latest(word('NONE', 'BASIC', 'HEADERS', 'FULL'), 'NONE')),
  redact: converted(
    merged({ headers: added(TEXT), query: added(TEXT), fields: added(TEXT) } satisfies RowsOf<RedactSettings>),
    (names) => new Redactor(names),
  ),
  headers: byName({
    check: (name) => parsedBy(ANYTHING, (value) => setHeader({}, headerName(name), value, 'its value')),
    builtIn: { 'user-agent': USER_AGENT },
    ignoresCase: true,
    resolve: toHeaders,
    show: ({ name, value }, redactor, headers) =>
      headers()[name] === undefined
        ? null
        : redactor.header(name, String(String(value).includes('${') ? value : headers()[name])),
  }),
  query: byName({
    check: () => parsedBy(ANYTHING, (value) => textsOf(value, 'its value')),
    resolve: (entries) =>
      encodeEntries(
        entries.map(({ name, value }) => [name, value]),
        (name) => `the setting query.${name}`,
      ),
    show: ({ name, value }, redactor) => (redactor.hidesQuery(name) ? MASK : printable(value)),
  }),
  interceptors: INTERCEPTORS,
  attemptInterceptors: INTERCEPTORS,
  inheritInterceptors: latest(BOOLEAN),
  encoder: latest(callback<Encoder>()),
  decoder: latest(callback<Decoder>()),
  errorDecoder: latest(callback<ErrorDecoder>()),
  transport: latest(callback<Transport>()),
  decode404: latest(BOOLEAN, false),
  largeIntegers: latest(word('bigint', 'string', 'number'), 'bigint'),
  compression: merged({
    request: feature('off', {
      minSize: latest(whole(0), 2048),
      mimeTypes: latest(listOf(TEXT), [
        'text/*',
        'application/json',
        'application/*+json',
        'application/xml',
        'application/*+xml',
      ]),
    }),
    response: latest(BOOLEAN, true),
  }),
  followRedirects: latest(BOOLEAN, true),
  checkReplies: latest(either(word('report', 'throw'), FALSE), 'report'),
  propagateDeadline: latest(BOOLEAN, false),
  maxResponseSize: latest(whole(1), 64 * 1024 * 1024),
} satisfies RowsOf<Settings>;

/** For a whole client or more. */
export const CLIENT_SETTINGS = {
  url: fixed(
    "a client keeps the url that it was made with; change 'servers' instead",
    // As in Spring, an empty one means that discovery finds the service.
    converted(
      latest(parsedBy(TEXT, (url) => url.trim() === '' || parseInstance(url))),
      (url) => url?.trim() || undefined,
    ),
  ),
  contract: fixed('it is applied only once, when the client is made', latest(callback<Contract>())),
} satisfies RowsOf<Omit<ClientSettings, keyof Settings>>;

/** For `defaults` and `services`, because the clients of a service share its instances and connections. */
export const SERVICE_SETTINGS = {
  servers: converted(
    latest(parsedBy(either(listOf(ADDRESS), NAME), (servers) => checkAddresses(toServers(servers)))),
    (servers) => (servers === undefined ? undefined : toServers(servers)),
  ),
  discovery: fixed(
    "a discovery runs until the runtime closes; set 'servers' to override it",
    shownAs('(custom)', latest(DISCOVERY), isObject),
  ),
  rule: shownAs('(custom)', latest(either(word(...RULE_NAMES), withMethods<Rule>('choose')), USUAL_RULE), isObject),
  filters: latest(listOf(either(word('zonePreference', 'zoneAffinity'), callback<InstanceFilter>()))),
  refreshInterval: latest(DURATION, 30_000),
  maxActive: latest(whole(1)),
  healthCheck: converted(
    feature(
      'off',
      {
        path: latest(TEXT),
        port: latest(PORT),
        check: latest(FUNCTION),
        interval: latest(DURATION, 10_000),
        timeout: latest(DURATION, 2000),
      },
      (object) => either(FALSE, FUNCTION, object),
    ),
    (fields, key, _context, given) =>
      fields && {
        probe: probeOf(given, key, fields.path),
        port: fields.port,
        interval: fields.interval,
        timeout: fields.timeout,
      },
  ),
  ejection: feature('on', {
    failures: latest(whole(1), USUAL_FAILURES),
    duration: latest(DURATION, 1000),
    maxDuration: latest(DURATION, 30_000),
    outliers: latest(BOOLEAN),
  } satisfies RowsOf<EjectionSettings>),
  slowStart: latest(TIMEOUT, false),
  maxConnections: latest(whole(1), 256),
  maxIdleTime: latest(DURATION),
  maxConnectionAge: latest(TIMEOUT, 180_000),
  maxHeaderSize: latest(whole(1024, 16 * 1024 * 1024)),
  tls: fixed(
    OF_CONNECTIONS,
    converted(
      merged({
        ca: shownAs('(PEM)', latest(either(PEM, listOf(PEM)))),
        cert: shownAs('(PEM)', latest(PEM)),
        key: shownAs(MASK, latest(PEM)),
        pfx: shownAs(MASK, latest(must<Buffer>('bytes', ArrayBuffer.isView))),
        passphrase: shownAs(MASK, latest(TEXT)),
        servername: latest(TEXT),
        rejectUnauthorized: latest(BOOLEAN),
        minVersion: latest(word('TLSv1.2', 'TLSv1.3')),
      } satisfies RowsOf<TlsSettings>),
      (tls, _key, _context, given): Filled<TlsSettings> | undefined => (given.length > 0 ? tls : undefined),
    ),
  ),
  proxy: fixed(
    OF_CONNECTIONS,
    latest(
      either(
        parsedBy(TEXT, (proxy) => proxy === 'env' || proxy.trim() === '' || parseInstance(proxy)),
        FALSE,
      ),
    ),
  ),
  http2: fixed(OF_CONNECTIONS, latest(either(BOOLEAN, word('prior-knowledge')), false)),
  eager: latest(BOOLEAN, false),
} satisfies RowsOf<Omit<ServiceSettings, keyof ClientSettings>>;

export const ALL_SETTINGS = { ...METHOD_SETTINGS, ...CLIENT_SETTINGS, ...SERVICE_SETTINGS };

/** The settings in force for a method, in the forms that stages use. */
export type MethodSettings = ValuesOf<typeof METHOD_SETTINGS>;

/** The same for what the clients of a service share. */
export type SharedSettings = ValuesOf<typeof SERVICE_SETTINGS>;

export type EffectiveSettings = ValuesOf<typeof ALL_SETTINGS>;

/** The fields of a feature that is switched on. */
export type Enabled<Feature> = Exclude<Feature, false>;
