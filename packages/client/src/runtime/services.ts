import { reasonOf } from '@feign-ts/base';
import type { ServiceEnvironment } from './configuration';

import { Service } from './service';

/** Names and addresses may come from data. So when there are more services than this, idle ones are forgotten. */
const MAX_SERVICES = 1000;

/** The services of one runtime. Those that a client or the options name stay for good. */
export class Services implements Iterable<Service> {
  private readonly byKey = new Map<string, { service: Service; lastUse: number }>();
  private uses = 0;
  private nextSweepAt = MAX_SERVICES;

  constructor(private readonly runtime: ServiceEnvironment) {}

  /** Gives the service of this name. With `url`, it gives a separate one whose only instance is that address. */
  get(name: string, url: string | undefined, isOtherOrigin = false): Service {
    const key = `${name.toLowerCase()} ${url ?? ''}${isOtherOrigin ? ' other' : ''}`;
    let known = this.byKey.get(key);
    if (!known) {
      const { runtime } = this;
      if (this.byKey.size >= this.nextSweepAt) this.forgetIdle();
      const service = new Service(
        runtime.levels.spellingOf(name),
        url,
        runtime.levels.ofService(name),
        runtime,
        isOtherOrigin,
      );
      this.byKey.set(key, (known = { service, lastUse: 0 }));
    }
    known.lastUse = ++this.uses;
    return known.service;
  }

  /** Gives the service for calls that have no declared client, such as those of `restTemplate`. */
  named(name: string): Service {
    return this.get(name, this.runtime.levels.ofService(name).get('url'));
  }

  *[Symbol.iterator](): Iterator<Service> {
    for (const { service } of this.byKey.values()) yield service;
  }

  /** Forgets the services that have been idle longest, so that a busy one keeps its circuit and its connections. */
  private forgetIdle(): void {
    const { running, levels, logger } = this.runtime;
    const called = running.targets;
    const isIdle = ({ name, url, isOtherOrigin, isWanted, balancer }: Service): boolean =>
      balancer.isIdle &&
      (isOtherOrigin ? !called.has(url) : !isWanted && !levels.isConfigured(name) && !called.has(name));
    const idle = [...this.byKey]
      .filter(([, { service }]) => isIdle(service))
      .sort(([, a], [, b]) => a.lastUse - b.lastUse);
    for (const [key, { service }] of idle.slice(0, Math.max(0, idle.length - MAX_SERVICES / 2))) {
      this.byKey.delete(key);
      service
        .close()
        .catch((error: unknown) => logger.warn(`Closing '${service.name}' was not clean: ${reasonOf(error)}`));
    }
    this.nextSweepAt = this.byKey.size + MAX_SERVICES / 2;
  }
}
