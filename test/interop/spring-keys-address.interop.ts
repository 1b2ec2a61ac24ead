import { describeKeys } from '../support/spring-keys/cases';
import { block, under } from '../support/spring-keys/words';

// The address only goes into a header. Which one fits depends on the machine, so the two sides are compared.
describeKeys("The keys that choose this machine's address", (play) => {
  test.each([
    'ignored-interfaces=.*',
    'ignored-interfaces=docker.*,veth.*',
    'preferred-networks=203.0.113.',
    'preferred-networks=10.,172.,192.',
    'preferred-networks[0]=[0-9.]+',
    'use-only-site-local-interfaces=true',
  ])(
    '%s',
    async (line) => {
      const keys = [
        ...under('spring.cloud.inetutils', line, 'default-ip-address=127.0.0.9'),
        ...block('stock', 'url=<a>', 'default-request-headers.X-Own=${spring.cloud.client.ip-address}'),
      ];
      const [spring, ours] = (await play({ keys, steps: ['get'] })).map(
        ({ arrivals }) => arrivals[0]!.headers['x-own'],
      );
      expect(ours).toBe(spring);
      expect(spring).toMatch(/^[\d.]+$/);
    },
    120_000,
  );
});
