import type { Method, Outcome } from './call';

export interface Call extends Outcome {
  readonly id: string;
  readonly method: Method;
  readonly startedAt: number;
  readonly endedAt: number;
}

/** Starts GETs and POSTs at a steady rate, however long each takes. */
export class Traffic {
  private ended: Call[] = [];
  private readonly running = new Set<Promise<void>>();
  private timer: NodeJS.Timeout | undefined;
  private started = 0;
  private countsFrom = 0;
  /** A failure of the run itself, which must not pass for a lost call. */
  private fault: Error | undefined;

  constructor(
    readonly side: string,
    private readonly send: (method: Method, id: string, index: number) => Promise<Outcome>,
  ) {}

  /** The calls that count and have ended, in the order of their ends. */
  get calls(): readonly Call[] {
    if (this.fault) throw this.fault;
    return this.ended;
  }

  get lost(): Call[] {
    return this.calls.filter(({ item }) => !item);
  }

  start(perSecond: number): void {
    clearInterval(this.timer);
    const pause = 1000 / perSecond;
    let dueAt = performance.now();
    this.timer = setInterval(() => {
      // A late timer is made up for, so that a busy machine does not lower the rate.
      for (; dueAt <= performance.now(); dueAt += pause) {
        const call = this.call(this.started++)
          .catch((error: Error) => void (this.fault ??= error))
          .finally(() => this.running.delete(call));
        this.running.add(call);
      }
    }, pause);
  }

  hasReached(port: number): boolean {
    return this.calls.some(({ item }) => item?.port === port);
  }

  /** Forgets the calls of the set-up, which fail until the caller has learnt of the providers. */
  countFromNow(): void {
    [this.ended, this.countsFrom] = [[], this.started];
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    await Promise.all(this.running);
  }

  private async call(index: number): Promise<void> {
    // In strict turns they would fall in step with a round robin, and only GETs would meet a dead instance.
    const method = Math.random() < 0.5 ? 'GET' : 'POST';
    const [id, startedAt] = [`${this.side}-${method}-${index}`, performance.now()];
    const outcome = await this.send(method, id, index);
    if (outcome.item && outcome.item.id !== id) throw new Error(`${id} got the reply to ${outcome.item.id}`);
    if (index >= this.countsFrom) this.ended.push({ ...outcome, id, method, startedAt, endedAt: performance.now() });
  }
}
