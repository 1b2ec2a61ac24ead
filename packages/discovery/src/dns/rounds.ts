import { setTimeout as sleep } from 'node:timers/promises';

const GAP = 10;

/**
 * A pending DNS query keeps the process alive. If the server is silent, the queries of many services could overlap for
 * ever. So they run in rounds, with a short gap between rounds in which the process can exit.
 */
export class Rounds {
  private running = 0;
  private next: { readonly start: Promise<void>; readonly open: () => void } | undefined;

  async join<T>(work: () => Promise<T>): Promise<T> {
    if (this.running > 0) await this.nextRound();
    this.running++;
    try {
      return await work();
    } finally {
      if (--this.running === 0) {
        this.next?.open();
        this.next = undefined;
      }
    }
  }

  private nextRound(): Promise<void> {
    if (!this.next) {
      let open!: () => void;
      // This uses a real timer and not the runtime's clock, because it is the event loop that needs the gap.
      const start = new Promise<void>((resolve) => (open = resolve)).then(() => sleep(GAP, undefined, { ref: false }));
      this.next = { start, open };
    }
    return this.next.start;
  }
}
