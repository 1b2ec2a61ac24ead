import { byPrecedence, isBlank, isIndex, isVariable, segmentsOf, type Entry, type Section } from '@feign-ts/boot';
import { nearest, relaxed } from '@feign-ts/settings';

const NO_SENTINEL = "there is no Sentinel here. Use the settings 'circuitBreaker', 'rateLimit' and 'maxConcurrent'";

/** What to do instead, by a key's relaxed name. The first that fits is given. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  // No setting reaches a registry or a server of settings, so these come before the advice that names one.
  [
    /^(?:eureka|spring\.cloud\.(?:consul|nacos\.discovery))\.(?:.*\.)?(?:ssl|tls)\./,
    "Java's key stores are not read. Set NODE_EXTRA_CA_CERTS, or make the option 'discovery' yourself with feign-ts/discovery, and give it 'tls'",
  ],
  [
    /^spring\.cloud\.(?:config|nacos)\.(?:.*\.)?(?:ssl|tls)\./,
    "Java's key stores are not read. Set NODE_EXTRA_CA_CERTS to trust the server's certificate",
  ],
  [/^eureka\.client\.(?:restclient|webclient|jersey|httpclient)\./, "it is for Eureka's Java client. Remove it"],
  [
    /^spring\.cloud\.loadbalancer\..*\.(?:retryable|retryonall)exceptions$/,
    "it counts only for the writes that retry-on-all-operations repeats. Use the setting 'retry.when'",
  ],
  [/\.retryer$/, "use the setting 'retry', or the retry keys of Ribbon or spring.cloud.loadbalancer"],
  [/\.errordecoder$/, "it names a Java class. Use the setting 'errorDecoder'"],
  [/\.(?:request|response)interceptors?$|\.capabilities$/, "it names Java classes. Use the setting 'interceptors'"],
  [/\.(?:encoder|decoder|contract)$/, 'it names a Java class. Use the setting of the same name'],
  [
    /threadpool|\.isolation\.(?:strategy|thread\.interrupt)|sharesecuritycontext/,
    "calls here use no threads. Remove it, and limit them with the setting 'maxConcurrent'",
  ],
  [
    /^resilience4j\.retry\..*(?:exceptions|predicate|function)$/,
    "it names Java classes. Use the settings 'retry.when' and 'retry.delay'",
  ],
  [
    /^resilience4j\.retry\..*(?:exponential|randomized)/,
    'it works only if enableExponentialBackoff or enableRandomizedWait is true',
  ],
  [/^resilience4j\..*(?:exceptions|predicate)$/, "it names Java classes. Use the setting 'isFailure'"],
  [
    /^resilience4j\..*halfopen/,
    'an open circuit lets trial calls through after its wait, and a trial call that hangs is replaced after the same wait. Remove this key',
  ],
  [
    /\.(?:micrometer|metrics|stats)\.|healthindicator$|eventconsumer/,
    'use feign-ts/otel, feign.on() or feign.snapshot()',
  ],
  [
    /\.(?:max(?:total)?(?:http)?connections)$/,
    "connections are limited for each instance. Use the setting 'maxConnections'",
  ],
  [
    /\.(?:okhttp|httpclient|restclient|http2client|http\.client)\./,
    "it is for a Java HTTP client. Remove it, or see the settings 'tls', 'proxy' and 'http2'",
  ],
  [/\.sentinel\./, NO_SENTINEL],
  [
    /^spring\.cloud\.nacos\.config\.(?:shared|ext)/,
    "this key is not read when spring.config.import names Nacos. Import the config as 'nacos:<data id>'",
  ],
  [
    /^spring\.cloud\.nacos\..*\.(?:endpoint|accesskey|secretkey)$/,
    'Nacos is reached only by server-addr, username and password',
  ],
  [/\.(?:ssl|tls)\./, "Java's key stores are not read. Use the setting 'tls', or NODE_EXTRA_CA_CERTS"],
  [
    /\.apiversion\.insert\./,
    "a version goes only into a header or the query. Put it in the client's 'path' or 'headers'",
  ],
  [/\.oauth2\./, 'use the interceptor oauth2ClientCredentials()'],
  [
    /^eureka\.client\.healthcheck\./,
    "make the option 'discovery' yourself, with eureka({ register }) of feign-ts/discovery, and call its setStatus() when this process's health changes",
  ],
  [
    /^spring\.cloud\.consul\.discovery\.datacenters\./,
    "give that service the setting 'discovery', with consul({ datacenter })",
  ],
  [
    /^spring\.cloud\.consul\.discovery\./,
    'services are looked up in Consul, but this process is not registered there. Register it with the agent',
  ],
];

const UNKNOWN = 'it is no key that is read here. Remove it, unless a declaration uses it as a placeholder';

/** Spring features whose keys are not read at all. Each gets one warning, and not one for each key. */
const OTHER_SOURCES: Record<string, string> = {
  'spring.cloud.sentinel': NO_SENTINEL,
  'spring.cloud.zookeeper.discovery':
    "there is no discovery for ZooKeeper. Give the option 'discovery' or list the servers",
  'spring.cloud.kubernetes.discovery': "give the option 'discovery', with kubernetes() of feign-ts/discovery",
};

/** Warns once about each key that nothing has read, in the sections that have been claimed. */
export function warnOfUnreadKeys(root: Section): void {
  root.at('spring.cloud.circuitbreaker').claim([]);
  warnOfUnreadAreas(root);
  for (const [prefix, advice] of Object.entries(OTHER_SOURCES)) {
    const entry = root.at(prefix).skip();
    if (entry) root.reading.warnings.noEffect(entry, advice);
  }
}

export function warnOfUnreadAreas({ reading: { areas, used, warnings } }: Section): void {
  const seen = new Set<string>();
  for (const { tree, keys } of areas) {
    const unread = byPrecedence(tree.branches.filter(({ entry }) => !used.has(entry) && !isBlank(entry)));
    for (const { entry, rest } of unread) {
      used.add(entry);
      const name = relaxedNameOf(entry);
      if (seen.has(name)) continue;
      seen.add(name);
      const meant = misspeltKey(rest, keys);
      // Platforms set variables such as EUREKA_PORT for other purposes, so a variable is reported only if it looks
      // misspelt.
      if (!meant && isVariable(entry)) continue;
      const advice = meant
        ? `it is no key that is read here. Did you mean '${meant}'?`
        : (ADVICE.find(([pattern]) => pattern.test(name))?.[1] ?? UNKNOWN);
      warnings.noEffect(entry, advice);
    }
  }
}

/** Gives a key's relaxed name without a final index, so that a whole list gets only one warning. */
function relaxedNameOf({ key }: Entry): string {
  const segments = segmentsOf(key).map(relaxed);
  return (isIndex(segments.at(-1) ?? '') ? segments.slice(0, -1) : segments).join('.');
}

function misspeltKey(rest: readonly string[], keys: readonly string[]): string | undefined {
  const bare = (text: string): string => relaxed(text).replace(/[.*]/g, '');
  const given = bare(rest.filter((segment) => !isIndex(segment)).join(''));
  const names = keys.map(bare);
  // A known key that was not read is not misspelt.
  if (keys.some((key) => relaxed(key) === relaxed(rest.filter((segment) => !isIndex(segment)).join('.'))))
    return undefined;
  const meant = nearest(given, names, Math.min(3, given.length / 4));
  return meant === undefined ? undefined : keys[names.indexOf(meant)]!.replace('.*', '');
}
