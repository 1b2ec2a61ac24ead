import { gunzipSync } from 'node:zlib';
import { describeCases, outcomes, type Played } from '../support/spring-keys/cases';
import { BALANCER, block, FEIGN, listed, requests, sent, under } from '../support/spring-keys/words';

const AT_A = [...block('stock', 'url=<a>'), ...block('price', 'url=<a>')];
const NO_RETRY = `${BALANCER}.retry.enabled=false`;

/** The pairs of each query, as a server reads them. Spring sends them in no fixed order. */
const queries = ({ arrivals }: Played) =>
  arrivals.flatMap(({ url }) =>
    [...new URLSearchParams(url.split('?').slice(1).join('?'))].map((pair) => pair.join(' = ')).sort(),
  );
const parameters = (...lines: string[]) => [
  ...AT_A,
  ...block('stock', ...lines.map((line) => `default-query-parameters${line}`)),
];

/** The length of each body, after a `z` if it came compressed. */
const bodies = ({ arrivals }: Played) =>
  arrivals
    .map(({ headers, body }) => (headers['content-encoding'] ? `z${gunzipSync(body).length}` : body.length))
    .join(' ');
const write = (method: string, length: number) => `${method} 200 ${'x'.repeat(length)}`;
/** On Boot 3 the default encodings include deflate, which Feign's client for Apache refuses. */
const compression = (...lines: string[]) => [
  ...AT_A,
  ...under(`${FEIGN}.compression`, 'request.content-encoding-types=gzip', ...lines),
];

describeCases("Feign's keys", [
  {
    title: 'a block belongs to a contextId, and its url may have a path',
    keys: [...block('stock', 'url=<a>/v1'), ...block('shelf', 'url=<b>/v2/'), ...listed('price', 'c')],
    steps: ['get', 'shelf.get', 'price.get'],
    see: requests(),
    both: ['a GET /v1/get/200', 'b GET /v2/get/200', 'c GET /get/200'],
  },
  {
    title: "a service's block and a second client of that service",
    keys: [...listed('stock', 'b'), ...block('stock', 'url=<a>', 'default-request-headers.X-Key=secret')],
    steps: ['get', 'shelf.get'],
    see: requests('x-key'),
    both: ['a GET /get/200 x-key=secret', 'b GET /get/200'],
  },
  {
    title: 'a url wins over the list, and one in the default block does nothing',
    keys: [
      ...listed('stock', 'b'),
      ...listed('price', 'b'),
      ...block('stock', 'url=<a>'),
      ...block('default', 'url=<c>'),
    ],
    steps: ['get', 'price.get'],
    see: requests(),
    both: ['a GET /get/200', 'b GET /get/200'],
  },
  {
    title: 'a url with a query',
    keys: block('stock', 'url=<a>/v1?key=a%2Bb'),
    steps: ['get'],
    see: requests(),
    both: ['a GET /v1/get/200?key=a%2Bb'],
  },
  {
    title: 'default headers are merged by name, and may be lists',
    keys: [
      ...AT_A,
      ...block('default', ...under('default-request-headers', 'X-A=all', 'X-B=all')),
      ...block('stock', ...under('default-request-headers', 'X-B=own', 'X-C=1,2', 'X-D[0]=a b', 'X-D[1]=c%20d')),
    ],
    steps: ['get', 'price.get'],
    see: requests('x-a', 'x-b', 'x-c', 'x-d'),
    both: ['a GET /get/200 x-a=all x-b=own x-c=1, 2 x-d=a b, c%20d', 'a GET /get/200 x-a=all x-b=all'],
  },
  {
    title: 'an argument replaces a default header or query parameter',
    keys: [...AT_A, ...block('stock', 'default-request-headers.X-Tag=file', 'default-query-parameters.q=file')],
    steps: ['header 200 own', 'query 200 own'],
    see: requests('x-tag'),
    both: ['a GET /header/200?q=file x-tag=own', 'a GET /query/200?q=own x-tag=file'],
  },
  {
    title: 'default-config names the default block',
    keys: [...AT_A, `${FEIGN}.client.default-config=all`, ...block('all', 'default-query-parameters.v=1')],
    steps: ['get'],
    see: queries,
    both: ['v = 1'],
  },
  {
    title: 'the names and values of default query parameters',
    keys: parameters(
      ...['.apiKey=a b/c=', '.page_size=1,2', '.sort[0]=name,asc', '.page.size=5', '[$top]=5', '[a%5Bb%5D]=1'],
      ...['.sig=ab%2Bc%3D', '.rate=100%', '.mixed=a b%2Bc%', '.name=caf\\u00e9%C3%A9', '.empty='],
    ),
    steps: ['get'],
    see: queries,
    both: [
      ...['$top = 5', 'a[b] = 1', 'apiKey = a b/c=', 'mixed = a b+c%', 'name = caféé', 'page.size = 5'],
      ...['page_size = 1', 'page_size = 2', 'rate = 100%', 'sig = ab+c=', 'sort = name,asc'],
    ],
  },
  {
    title: 'default query parameters with brackets in their names',
    keys: parameters('[filter[status]]=open', '[ids[]]=1', '[lines[0].sku][0]=1'),
    steps: ['get'],
    see: queries,
    both: ['filter[status] = open', 'ids[] = 1', 'lines[0].sku = 1'],
  },
  {
    title: 'default query parameters that Spring changes',
    keys: parameters('.$top=5', '.a=1&b=2', '.sig=x+y'),
    steps: ['get'],
    see: queries,
    row: 'special characters in a default query parameter',
    spring: ['a = 1', 'b = 2', 'sig = x y', 'top = 5'],
    ours: ['$top = 5', 'a = 1&b=2', 'sig = x+y'],
  },
  {
    title: 'braces in a default query parameter',
    keys: parameters('.json={x}'),
    steps: ['get'],
    see: (played) => [played.outcomes[0] === 'ok', ...queries(played)],
    row: 'special characters in a default query parameter',
    spring: [false],
    ours: [true, 'json = {x}'],
  },
  {
    title: 'dismiss404',
    keys: [...AT_A, ...block('default', 'dismiss404=true'), ...block('price', 'dismiss404=false')],
    steps: ['get 404', 'price.get 404', 'get 410'],
    row: 'a 404 with `decode404`',
    spring: 'ok 404 410',
    ours: 'nothing 404 410',
  },
  {
    title: 'follow-redirects',
    keys: [...AT_A, ...block('price', 'follow-redirects=false')],
    steps: ['get 302', 'price.get 302', 'post 303 x', 'post 307 x'],
    see: (played) => [outcomes(played), ...requests()(played).filter((line) => line.includes('moved'))],
    both: ['ok 302 ok ok', 'a GET /moved/200', 'a GET /moved/200', 'a POST /moved/200'],
  },
  {
    title: 'a 302 to a POST',
    keys: AT_A,
    steps: ['post 302 x'],
    see: sent,
    row: 'a 301 or 302 to a POST',
    spring: 'ok, sent 2',
    ours: '302, sent 1',
  },
  {
    title: "a block's read-timeout wins over the default block's, and 0 is none",
    keys: [
      ...[...AT_A, ...block('shelf', 'url=<a>', 'read-timeout=0'), NO_RETRY],
      ...[...block('default', 'read-timeout=200'), ...block('price', 'read-timeout=20000')],
    ],
    steps: ['get after_5000', 'price.get after_500', 'shelf.get after_500'],
    both: 'timeout ok ok',
  },
  {
    title: 'connect-timeout',
    keys: [...block('stock', 'url=<stuck>', 'connect-timeout=2300'), NO_RETRY],
    steps: ['get'],
    // Our default is 2 s, and Feign's 10 s.
    see: (played) => [outcomes(played), played.took > 2200 && played.took < 9900],
    both: ['no-connection', true],
  },
  {
    title: 'httpclient.connection-timeout',
    keys: [
      ...[...block('stock', 'url=<stuck>'), NO_RETRY],
      ...under(FEIGN, 'httpclient.connection-timeout=200', 'circuitbreaker.enabled=true'),
      'resilience4j.timelimiter.configs.default.timeout-duration=1800ms',
    ],
    steps: ['get'],
    row: "keys that today's OpenFeign ignores",
    spring: 'deadline',
    ours: 'no-connection',
  },
  {
    title: 'a url in the declaration and in a block',
    keys: ['estate.url=<b>', ...AT_A],
    steps: ['price.get'],
    see: requests(),
    row: 'a `url` in both the annotation and a file',
    spring: ['b GET /get/200'],
    ours: ['a GET /get/200'],
  },
  {
    title: 'httpclient.max-connections-per-route',
    keys: [...AT_A, `${FEIGN}.httpclient.max-connections-per-route=2`],
    steps: ['get', ['get held', 'get held', 'get held']],
    see: (played) => [outcomes(played), played.mostHeld],
    both: ['ok ok ok ok', 2],
  },
  {
    title: 'request compression, with its default size and types',
    keys: compression('request.enabled=true'),
    steps: [write('post', 2048), write('post', 2049), write('put', 3000)],
    see: bodies,
    both: '2048 z2049 3000',
  },
  {
    title: 'request compression, with a size and types of its own',
    keys: compression(...under('request', 'enabled=true', 'min-request-size=10', 'mime-types=text/plain')),
    steps: [write('put', 10), write('put', 11), write('post', 3000)],
    see: bodies,
    both: '10 z11 3000',
  },
  {
    title: 'request compression that is not enabled',
    keys: compression('request.min-request-size=10'),
    steps: [write('post', 3000)],
    see: bodies,
    both: '3000',
  },
  ...[true, false].map((isOn) => ({
    title: `response compression ${isOn}, with Feign's own HTTP client`,
    keys: [...compression(`response.enabled=${isOn}`), `${FEIGN}.httpclient.hc5.enabled=false`],
    steps: [isOn ? 'get gzip' : 'get'],
    see: (played: Played) => [outcomes(played), /gzip/.test(played.arrivals[0]!.headers['accept-encoding'] ?? '')],
    both: ['ok', isOn],
  })),
  {
    title: 'the old prefix',
    keys: [...AT_A, 'feign.client.config.stock.default-query-parameters.v=1'],
    steps: ['get'],
    see: queries,
    row: "keys that today's OpenFeign ignores",
    spring: [],
    ours: ['v = 1'],
  },
  {
    title: 'a slash in a path value',
    keys: AT_A,
    steps: ['get x/200'],
    see: requests(),
    row: 'a slash in a path value',
    spring: ['a GET /get/x/200'],
    ours: ['a GET /get/x%2F200'],
  },
  {
    title: 'an encoded argument',
    keys: AT_A,
    steps: ['query 200 a%20b'],
    see: queries,
    row: 'an argument that is already percent-encoded',
    spring: ['q = a b'],
    ours: ['q = a%20b'],
  },
  {
    title: 'a lost connection',
    keys: AT_A,
    steps: ['put reset x'],
    see: sent,
    row: 'a write whose connection is lost',
    spring: 'broken, sent 2',
    ours: 'broken, sent 1',
  },
]);
