// Short ways to write a case's keys, and to say what it compares.
import { outcomes, type Played } from './cases';

export const FEIGN = 'spring.cloud.openfeign';
export const BALANCER = 'spring.cloud.loadbalancer';

export const under = (prefix: string, ...lines: string[]) => lines.map((line) => `${prefix}.${line}`);
export const block = (name: string, ...lines: string[]) => under(`${FEIGN}.client.config.${name}`, ...lines);
export const times = (count: number, step: string) => Array<string>(count).fill(step);

/** A service's fixed list. `'a zone=x'` is the server `a`, with that metadata. */
export const listed = (service: string, ...instances: string[]) =>
  instances.flatMap((instance, index) => {
    const [name, ...metadata] = instance.split(' ');
    return under(
      `spring.cloud.discovery.client.simple.instances.${service}[${index}]`,
      `uri=<${name}>`,
      `instance-id=${name}`,
      ...under('metadata', ...metadata),
    );
  });

/** Each request as its server, its method, its URL and these headers. */
export const requests =
  (...headers: string[]) =>
  ({ arrivals }: Played) =>
    arrivals.map(({ at, method, url, headers: all }) =>
      [at, method, url, ...headers.flatMap((name) => (name in all ? `${name}=${all[name]}` : []))].join(' '),
    );

/** The outcomes, and how many requests arrived. */
export const sent = (played: Played) => `${outcomes(played)}, sent ${played.arrivals.length}`;
