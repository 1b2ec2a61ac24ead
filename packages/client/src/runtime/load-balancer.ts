import { ArgumentError, HttpError, type ServiceInstance } from '@feign-ts/api';
import type { Balancer, Member } from '@feign-ts/balancer';
import { Cancellation, closedError } from '@feign-ts/call';
import type { Runtime } from './runtime';
import type { Service } from './service';

/** A service's balancer, for calls that the library does not make itself. */
export interface LoadBalancer {
  /** Gives every listed instance of the service, whether or not it is available. */
  instances(service: string): Promise<readonly ServiceInstance[]>;
  /**
   * Gives the instance that a call would go to now, or rejects with a `NoInstancesError`. `key` is for the rule
   * `'consistentHash'` and for your own rules.
   */
  choose(service: string, key?: string | number): Promise<ServiceInstance>;
  /**
   * Runs `work` once with a chosen instance, and counts the outcome in that instance's stats. Whatever `work` throws
   * counts as a failure, except an `HttpError` with a status below 500.
   */
  execute<T>(service: string, work: (instance: ServiceInstance) => T | Promise<T>): Promise<T>;
  /** Gives `url` with the instance's scheme, host, port and base path in place of the service's name. */
  reconstructUrl(instance: ServiceInstance, url: string | URL): string;
}

export function createLoadBalancer({ services, running, clock }: Runtime): LoadBalancer {
  function serviceOf(name: string): Service {
    if (running.isClosed) throw closedError();
    return services.named(name);
  }

  async function choose<T>(
    service: string,
    key: string | number | undefined,
    use: (member: Member, balancer: Balancer) => T,
  ): Promise<Awaited<T>> {
    const { balancer, name } = serviceOf(service);
    await balancer.pending(new Cancellation());
    const member = balancer.choose({ key: key?.toString() });
    if (!member) throw balancer.noInstances({ service: name });
    // `use` runs right after the choice, with no wait between, so that the next choice sees the load that it adds.
    return await use(member, balancer);
  }

  return {
    instances: async (service) => serviceOf(service).balancer.instances(),
    choose: (service, key) => choose(service, key, ({ instance }) => instance),
    execute: (service, work) =>
      choose(service, undefined, async (member, balancer) => {
        const lease = balancer.begin(member);
        let failed = false;
        let thrown: unknown;
        try {
          return await work(member.instance);
        } catch (error) {
          failed = !(error instanceof HttpError && error.status < 500);
          throw (thrown = error);
        } finally {
          member.onAttemptIdle();
          const now = clock.now();
          balancer.judge(
            lease,
            failed,
            {
              evidence: failed ? 'failed' : 'working',
              outcome: { response: undefined, error: thrown },
              latency: now - lease.startedAt,
            },
            now,
          );
        }
      }),
    reconstructUrl(instance, url) {
      const rest = String(url).replace(/^[a-z][a-z\d+.-]*:\/\/[^/?#]*/i, '');
      if (!/^(?:[/?#]|$)/.test(rest))
        throw new ArgumentError("reconstructUrl needs a whole URL, or a path that starts with '/'");
      return instance.url + rest;
    },
  };
}
