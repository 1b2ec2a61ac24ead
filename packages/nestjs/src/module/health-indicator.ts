import { healthOf, stateOf } from '@feign-ts/call';
import { Inject } from '@nestjs/common';
import type { Feign } from 'feign-ts';
import { FEIGN } from './options';

/** A health indicator for Terminus. `FeignModule` provides it. */
export class FeignHealthIndicator {
  constructor(@Inject(FEIGN) private readonly feign: Feign) {}

  /**
   * Gives the health under `key`, which is `'feign'` by default, with any troubles. The status is `'up'` unless the
   * runtime is closed or a `critical` service cannot be called. By default no service is critical.
   */
  check(
    key = 'feign',
    { critical }: { critical?: readonly string[] } = {},
  ): Record<string, { status: 'up' | 'down'; troubles: Readonly<Record<string, readonly string[]>> }> {
    const { isUp, troubles } = healthOf(stateOf(this.feign), critical);
    return { [key]: { status: isUp ? 'up' : 'down', troubles } };
  }
}
