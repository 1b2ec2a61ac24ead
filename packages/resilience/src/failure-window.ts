import { EventEmitter } from 'node:events';
import Opossum from 'opossum';

const BUCKETS = 10;
const FAILURE = new Error('a failed call');

export interface WindowSettings {
  readonly volumeThreshold: number;
  readonly errorThresholdPercentage: number;
  readonly window: number;
}

/**
 * One closed period of a circuit: an opossum breaker that counts outcomes and decides when to open.
 * It is told of calls after they end, so that aborts and refusals never dilute its error rate, and it is not reused
 * once it has opened, because opossum would keep the old failures.
 */
export class FailureWindow {
  private readonly breaker: Opossum<[], void>;
  /** Rotating as calls come spares each idle breaker a timer. */
  private readonly rotation = new EventEmitter();
  private readonly bucketTime: number;
  private rotateAt: number;

  constructor(
    private readonly settings: WindowSettings,
    now: number,
  ) {
    const { volumeThreshold, errorThresholdPercentage, window } = settings;
    this.bucketTime = window / BUCKETS;
    this.rotateAt = now + this.bucketTime;
    this.breaker = new Opossum(fail, {
      volumeThreshold,
      // opossum opens above its threshold; Hystrix and Resilience4j open at it.
      errorThresholdPercentage: errorThresholdPercentage - 1e-9,
      rollingCountBuckets: BUCKETS,
      rotateBucketController: this.rotation,
      timeout: false,
      rollingPercentilesEnabled: false,
      enableSnapshots: false,
    });
  }

  /** Its figures mean nothing under other settings. */
  follows({ volumeThreshold, errorThresholdPercentage, window }: WindowSettings): boolean {
    const own = this.settings;
    return (
      own.volumeThreshold === volumeThreshold &&
      own.errorThresholdPercentage === errorThresholdPercentage &&
      own.window === window
    );
  }

  /** Says whether this outcome opens the circuit. */
  record(failed: boolean, now: number): boolean {
    if (now >= this.rotateAt) this.rotate(now);
    if (!failed) {
      // opossum counts calls by this event, and judges only at a failure. Firing would cost a twentieth of a request.
      this.breaker.emit('fire');
      return false;
    }
    this.breaker.fire().catch(() => {});
    if (!this.breaker.opened) return false;
    this.breaker.shutdown();
    return true;
  }

  private rotate(now: number): void {
    const elapsed = Math.floor((now - this.rotateAt) / this.bucketTime) + 1;
    for (let bucket = 0; bucket < Math.min(elapsed, BUCKETS); bucket++) this.rotation.emit('rotate');
    this.rotateAt += elapsed * this.bucketTime;
  }
}

/** Throws at once, so that opossum has judged by the time `fire` returns. */
function fail(): never {
  throw FAILURE;
}
