import { loadLines } from './support';

const COMPRESSION = 'spring.cloud.openfeign.compression.request';
const COMPRESSES = `${COMPRESSION}.enabled=true`;

test.each<[line: string, advice: string | undefined, ...others: string[]]>([
  [`${COMPRESSION}.content-encoding-types=gzip`, undefined, COMPRESSES],
  [`${COMPRESSION}.content-encoding-types=deflate`, 'only with gzip', COMPRESSES],
  [`${COMPRESSION}.level=9`, 'no key that is read here. Remove it', COMPRESSES],
  [`${COMPRESSION}.mime-types=text/xml`, 'request compression is off'],
  ['spring.cloud.openfeign.client.config.default.url=http://a.test', "only in a client's own block"],
  ['spring.cloud.loadbalancer.retry.retryable-exceptions=java.io.IOException', 'retry-on-all-operations'],
  ['resilience4j.retry.instances.a.randomizedWaitFactor=0.2', 'enableRandomizedWait is true'],
  ['eureka.client.healthcheck.enabled=true', 'with eureka({ register })'],
  ['eureka.client.tls.key-store=a.p12', "make the option 'discovery' yourself"],
  ['eureka.client.restclient.timeout.connect-timeout=1', "Eureka's Java client"],
  [
    'spring.cloud.consul.tls.key-store-path=a.p12',
    "make the option 'discovery' yourself",
    'spring.cloud.consul.host=a.test',
  ],
  ['spring.http.serviceclient.a.ssl.bundle=b', "Use the setting 'tls'"],
])('the warning for %s says %s', (line, advice, ...others) => {
  expect(loadLines([line, ...others]).warnings).toEqual(advice ? [expect.stringContaining(advice)] : []);
});
