import type { FeignEvents, ServiceInstance } from '@feign-ts/api';

/** A type that contains itself has endless paths, so a method keeps no more than these. */
const MAX_RECORDS = 50;

export type Drift = Pick<FeignEvents['drift'], 'path' | 'expected' | 'got'> & {
  /** Whether it is only a new enum value or variant. */
  readonly isNew: boolean;
};

/** What is known of the drift at one path. All but `since` and `count` are of the latest reply. */
export interface DriftRecord extends Drift {
  readonly methodName: string;
  readonly instance: ServiceInstance | undefined;
  readonly since: number;
  readonly lastAt: number;
  readonly count: number;
}

/** Where the replies of one method have differed from their declared type. */
export class Drifts {
  private readonly byPath = new Map<string, DriftRecord>();

  get records(): Iterable<DriftRecord> {
    return this.byPath.values();
  }

  /** Gives the record, or `undefined` if there is no room for it. */
  add(drift: Drift, methodName: string, instance: ServiceInstance | undefined, now: number): DriftRecord | undefined {
    // RestTemplate's methods share these records.
    const key = `${methodName} ${drift.path}`;
    const known = this.byPath.get(key);
    if (!known && this.byPath.size >= MAX_RECORDS) return undefined;
    const record = {
      ...drift,
      methodName,
      instance,
      since: known?.since ?? now,
      lastAt: now,
      count: (known?.count ?? 0) + 1,
    };
    this.byPath.set(key, record);
    return record;
  }
}
