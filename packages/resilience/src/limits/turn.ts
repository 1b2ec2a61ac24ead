import { OverloadError } from '@feign-ts/api';
import { withoutStack } from '@feign-ts/base';
import {
  Watchdog,
  type CancelListener,
  type Lifetime,
  type OutgoingRequest,
  type Waiter,
  type Watched,
} from '@feign-ts/call';

export function overloaded({ call }: OutgoingRequest, problem: string): OverloadError {
  return withoutStack(() => new OverloadError(problem, call.origin));
}

/** One call's wait under a limit. It ends when the turn is granted, the wait is too long, or the call is cancelled. */
export class Turn implements Waiter, Watched, CancelListener {
  readonly lifetime: Lifetime;
  readonly granted: Promise<void>;
  private readonly watchdog: Watchdog;
  private readonly since: number;
  private resolve!: () => void;
  private reject!: (error: unknown) => void;

  /** `problem` is the error's message if the wait fails. `request` must not be cancelled yet. */
  constructor(
    private readonly request: OutgoingRequest,
    private readonly queue: { delete(turn: Turn): unknown },
    maxWait: number | false,
    private readonly problem: string,
  ) {
    const { lifetime, environment } = request.call;
    this.lifetime = lifetime;
    this.since = environment.clock.now();
    this.granted = new Promise((resolve, reject) => ([this.resolve, this.reject] = [resolve, reject]));
    this.watchdog = new Watchdog(environment.watchdogs, this);
    this.watchdog.set(maxWait);
    request.cancellation.listen(this);
  }

  grant(): void {
    this.leave();
    this.resolve();
  }

  onCancel(reason: unknown): void {
    this.leave();
    this.reject(reason);
  }

  onTimeout(): void {
    this.onCancel(overloaded(this.request, this.problem));
  }

  onTooLate(): void {
    this.onCancel(overloaded(this.request, `${this.problem} before the call came too close to its deadline`));
  }

  private leave(): void {
    const { request } = this;
    this.queue.delete(this);
    this.watchdog.set(false);
    request.cancellation.unlisten(this);
    this.lifetime.noteQueued(request.call.environment.clock.now() - this.since);
  }
}
