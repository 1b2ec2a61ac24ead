import type { Environment } from '@feign-ts/call';

/** With the jitter, a registry is asked early at most once a second, and at least once in 5 s. */
const [MIN_PAUSE, FIRST_PAUSE, MAX_PAUSE] = [1000, 1250, 5000];
const JITTER = 0.2;

/** Has the registry asked early for as long as a service has no instance that accepts connections. */
export class Shortage {
  /** Set while the first early look-up is under way. It may well bring the instances of a new deployment. */
  firstLookup: Promise<void> | undefined;
  private endWait: (() => void) | undefined;
  /** It is 0 while there is no shortage. */
  private pause = 0;
  private lookedUpAt = -Infinity;

  /** `hurry` gives `false` if the registry is not one that is asked. */
  constructor(
    private readonly environment: Environment,
    private readonly hurry: (delay: number) => boolean,
  ) {}

  /** The last instance that was thought to work has refused a connection. */
  begin(): void {
    if (this.pause > 0) return;
    const { clock } = this.environment;
    this.pause = FIRST_PAUSE;
    const delay = Math.max(0, this.lookedUpAt + MIN_PAUSE - clock.now());
    if (!this.hurry(delay) || delay > 0) return;
    this.firstLookup = new Promise((resolve) => {
      const timer = clock.setTimer(() => this.stopWaiting(), MIN_PAUSE);
      this.endWait = () => (clock.clearTimer(timer), resolve());
    });
  }

  end(): void {
    this.pause = 0;
  }

  onList(isShort: boolean): void {
    const { clock, random } = this.environment;
    this.lookedUpAt = clock.now();
    this.stopWaiting();
    this.pause = isShort ? Math.min(2 * this.pause || FIRST_PAUSE, MAX_PAUSE) : 0;
    if (isShort) this.hurry(this.pause * (1 - JITTER * random()));
  }

  stopWaiting(): void {
    this.endWait?.();
    this.firstLookup = this.endWait = undefined;
  }
}
