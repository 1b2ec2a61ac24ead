import { describeCases } from '../support/spring-keys/cases';
import { block, listed, requests, under } from '../support/spring-keys/words';

const AT_A = block('stock', 'url=<a>');

describeCases('The keys of HTTP service clients', [
  {
    title: "a service client's URL, headers and version",
    only: 4,
    keys: under(
      'spring.http.serviceclient.depot',
      ...['base-url=<a>/v1', 'default-header.X-A=1', 'default-header.X-B=2,3', 'apiversion.default=1.2'],
      ...['apiversion.insert.header=X-Version', 'apiversion.insert.query-parameter=v'],
    ),
    steps: ['depot.get'],
    see: requests('x-a', 'x-b', 'x-version'),
    both: ['a GET /v1/get/200?v=1.2 x-a=1 x-b=2, 3 x-version=1.2'],
  },
  {
    title: "a service client's own timeout, and the shared key for redirects",
    only: 4,
    keys: [
      ...under('spring.http.clients', 'read-timeout=1m', 'redirects=dont-follow'),
      ...under('spring.http.serviceclient.depot', 'base-url=<a>', 'read-timeout=1s'),
      'spring.cloud.loadbalancer.retry.enabled=false',
      'spring.cloud.circuitbreaker.resilience4j.disable-time-limiter=true',
    ],
    steps: ['depot.get 302', 'depot.get after_5000'],
    see: (played) => [played.outcomes[1], ...requests()(played)],
    both: ['timeout', 'a GET /get/302', 'a GET /get/after_5000'],
  },
  {
    title: 'a balanced service client',
    only: 4,
    keys: ['spring.http.serviceclient.depot.base-url=lb://depot', ...listed('depot', 'b')],
    steps: ['depot.get'],
    see: requests(),
    both: ['b GET /get/200'],
  },
  {
    title: "the shared keys of service clients leave Feign's alone",
    keys: [...AT_A, ...under('spring.http.clients', 'read-timeout=100ms', 'redirects=dont-follow')],
    steps: ['get 302', 'get after_300'],
    both: 'ok ok',
  },
]);
