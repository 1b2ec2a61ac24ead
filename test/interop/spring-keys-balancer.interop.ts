import { describeCases, type Case, type Played } from '../support/spring-keys/cases';
import type { Arrival } from '../support/spring-keys/instances';
import { BALANCER, listed, requests, sent, times, under } from '../support/spring-keys/words';

const SIMPLE = 'spring.cloud.discovery.client.simple.instances';
const BALANCED_DEPOT = 'spring.http.serviceclient.depot.base-url=lb://depot';
const ABC = listed('stock', 'a', 'b', 'c');

const calls = ({ arrivals }: Played) => arrivals.filter(({ url }) => !url.includes('health'));
/** The instances that got calls. */
const reached = (played: Played) => [...new Set(calls(played).map(({ at }) => at))].sort().join(' ');
const spread = (played: Played) => new Set(calls(played).map(({ at }) => at)).size;
const shares = (played: Played) => [...'abc'].map((name) => calls(played).filter(({ at }) => at === name).length);
const instance = (...lines: string[]) => [...under(`${SIMPLE}.stock[0]`, ...lines), `${BALANCER}.retry.enabled=false`];
const chosen = (configuration: string, ...lines: string[]) =>
  under(BALANCER, `configurations=${configuration}`, ...lines);

/** Waits for a second round of checks, so that the first has been judged. */
const checked = (path: string) => (arrivals: Arrival[]) =>
  arrivals.filter(({ at, url }) => at === 'a' && url === path).length >= 3;
/** The first call starts the checks. Only the calls after them are compared. */
const afterChecks = (title: string, path: string, lines: string[]): Case => ({
  title,
  keys: [...ABC, ...chosen('health-check', 'health-check.interval=400ms', ...lines)],
  replies: { [`a ${path}`]: '500' },
  steps: ['query', checked(path), ...times(6, 'get')],
  see: ({ arrivals }) => [...new Set(arrivals.filter(({ url }) => url === '/get/200').map(({ at }) => at))].sort(),
  both: ['b', 'c'],
});

describeCases("LoadBalancer's keys for choosing an instance", [
  { title: 'calls in turn', keys: ABC, steps: times(6, 'get'), see: shares, both: [2, 2, 2] },
  {
    title: 'a service without instances',
    keys: [...ABC, `${BALANCER}.retry.enabled=false`],
    steps: ['price.get'],
    both: 'no-instance',
  },
  {
    title: 'an instance by its host and port',
    keys: instance('host=127.0.0.1', 'port=<b.port>'),
    steps: ['get'],
    see: requests(),
    both: ['b GET /get/200'],
  },
  {
    title: "an instance's uri loses its path",
    keys: instance('uri=<a>/v1'),
    steps: ['get'],
    see: requests(),
    both: ['a GET /get/200'],
  },
  ...[
    ['host=127.0.0.1', 'port=<a.port>', 'secure=true'],
    ['uri=<a>', 'secure=true'],
    ['uri=https://127.0.0.1:<a.port>', 'secure=false'],
  ].map((lines) => ({
    title: `${lines.join(', ')} sends no plain text`,
    keys: instance(...lines),
    steps: ['get'],
    see: sent,
    both: 'broken, sent 0',
  })),
  {
    title: 'a uri with a host and a port beside it',
    keys: instance('uri=<a>', 'host=localhost', 'port=<b.port>'),
    steps: ['get'],
    see: requests(),
    both: ['a GET /get/200'],
  },
  {
    title: 'zone-preference',
    keys: [...listed('stock', 'a zone=x', 'b zone=y', 'c zone=X'), ...chosen('zone-preference', 'zone=x')],
    steps: times(6, 'get'),
    see: reached,
    both: 'a c',
  },
  {
    title: 'zone-preference with no instance in the zone',
    keys: [...listed('stock', 'a zone=x', 'b zone=y'), ...chosen('zone-preference', 'zone=z')],
    steps: times(4, 'get'),
    see: reached,
    both: 'a b',
  },
  {
    title: 'a zone without zone-preference',
    keys: [...listed('stock', 'a zone=x', 'b zone=y'), `${BALANCER}.zone=x`],
    steps: times(4, 'get'),
    see: reached,
    both: 'a b',
  },
  {
    title: 'zone-preference with a dead zone',
    keys: [...listed('stock', 'dead zone=x', 'b zone=y'), ...chosen('zone-preference', 'zone=x')],
    steps: ['get'],
    row: 'zone preference',
    spring: 'broken',
    ours: 'ok',
  },
  {
    title: "one service's own configuration",
    keys: [
      ...listed('stock', 'a zone=x', 'b zone=y'),
      ...listed('price', 'a zone=x', 'c zone=y'),
      ...under(BALANCER, 'zone=x', 'clients.stock.configurations=zone-preference'),
    ],
    steps: [...times(4, 'get'), ...times(4, 'price.get')],
    see: shares,
    both: [6, 0, 2],
  },
  {
    title: 'weighted',
    keys: [...listed('stock', 'a weight=3', 'b weight=2', 'c'), ...chosen('weighted')],
    steps: times(12, 'get'),
    see: shares,
    both: [6, 4, 2],
  },
  {
    title: 'weights without weighted',
    keys: listed('stock', 'a weight=3', 'b'),
    steps: times(8, 'get'),
    see: shares,
    both: [4, 4, 0],
  },
  {
    title: 'weight 0',
    keys: [...listed('stock', 'a weight=0', 'b weight=2'), ...chosen('weighted')],
    steps: times(6, 'get'),
    see: shares,
    row: 'weight 0',
    spring: [2, 4, 0],
    ours: [0, 6, 0],
  },
  {
    title: 'same-instance-preference',
    keys: [...ABC, ...chosen('same-instance-preference')],
    steps: times(6, 'get'),
    see: spread,
    both: 1,
  },
  {
    title: 'subset',
    keys: [...ABC, ...chosen('subset', 'subset.size=1', 'subset.instance-id=me')],
    steps: times(6, 'get'),
    see: spread,
    both: 1,
  },
  {
    title: 'a sticky session',
    only: 4,
    keys: [BALANCED_DEPOT, ...listed('depot', 'a', 'b', 'c'), ...chosen('request-based-sticky-session')],
    steps: times(3, 'depot.cookie 200 sc-lb-instance-id=b'),
    see: reached,
    both: 'b',
  },
  {
    title: 'a sticky session with a cookie of its own, which is added',
    only: 4,
    keys: [
      ...[BALANCED_DEPOT, ...listed('depot', 'b'), ...chosen('request-based-sticky-session')],
      ...under(`${BALANCER}.sticky-session`, 'instance-id-cookie-name=node', 'add-service-instance-cookie=true'),
    ],
    steps: ['depot.get'],
    see: requests('cookie'),
    both: ['b GET /get/200 cookie=node=b'],
  },
  {
    title: "a sticky session of Feign's",
    keys: [...ABC, ...chosen('request-based-sticky-session')],
    steps: times(3, 'cookie 200 sc-lb-instance-id=b'),
    see: reached,
    row: "keys that today's OpenFeign ignores",
    spring: 'a b c',
    ours: 'b',
  },
  {
    title: 'hints from the keys and from a header',
    keys: [
      ...['stock', 'price'].flatMap((service) => listed(service, 'a hint=x', 'b hint=y', 'c hint=z')),
      ...under(BALANCER, 'hint.default=x', 'hint.price=y', 'hint-header-name=X-Tag'),
      'estate.hints=true',
    ],
    steps: ['get', 'get', 'price.get', 'price.get', 'header 200 z', 'header 200 z'],
    see: ({ arrivals }) => arrivals.map(({ at }) => at).join(' '),
    both: 'a a b b c c',
  },
  {
    title: 'a hint that no code switches on',
    keys: [...listed('stock', 'a hint=x', 'b'), `${BALANCER}.hint.default=x`],
    steps: times(4, 'get'),
    see: reached,
    row: 'hints, sticky sessions, subsets and health checks',
    spring: 'a b',
    ours: 'a',
  },
  afterChecks('health checks of the default path', '/actuator/health', []),
  afterChecks("health checks of a service's own path", '/own/health', [
    'health-check.path.default=/all/health',
    'health-check.path.stock=/own/health',
  ]),
  {
    title: 'health checks at another port',
    keys: [
      ...listed('stock', 'b'),
      ...chosen('health-check', 'health-check.interval=400ms', 'health-check.port=<a.port>'),
    ],
    steps: ['get', checked('/actuator/health')],
    see: (played) => [...new Set(requests()(played))].sort(),
    both: ['a GET /actuator/health', 'b GET /get/200'],
  },
  {
    title: 'an empty path switches health checks off',
    keys: [...listed('stock', 'a'), ...chosen('health-check', 'health-check.path.stock=')],
    steps: times(2, 'get'),
    see: sent,
    both: 'ok ok, sent 2',
  },
  {
    title: 'a health path that no configuration switches on',
    keys: [...listed('stock', 'a'), `${BALANCER}.health-check.path.default=/health`],
    steps: ['get after_1000'],
    see: sent,
    row: 'hints, sticky sessions, subsets and health checks',
    spring: 'ok, sent 1',
    ours: 'ok, sent 2',
  },
  {
    title: 'health checks that all fail',
    keys: [...listed('stock', 'a'), ...chosen('health-check', 'health-check.interval=400ms', 'retry.enabled=false')],
    replies: { 'a /actuator/health': '500' },
    steps: ['query', checked('/actuator/health'), 'get'],
    see: ({ outcomes }) => outcomes[1],
    row: 'no healthy instance',
    spring: 'no-instance',
    ours: 'ok',
  },
  {
    title: 'a failing instance',
    keys: listed('stock', 'a', 'b'),
    replies: { a: '500' },
    stopsClock: true,
    steps: times(16, 'post 200 x'),
    see: shares,
    row: 'a failing instance',
    spring: [8, 8, 0],
    ours: [5, 11, 0],
  },
]);
