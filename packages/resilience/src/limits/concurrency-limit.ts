import { WaitQueue, type OutgoingRequest } from '@feign-ts/core';
import { Capacity } from './capacity';
import { Turn } from './turn';

/** Counts one method's calls that wait for a reply. One that has its reply and is still streaming is not among them. */
export class ConcurrencyLimit {
  private count = 0;
  private bound = { limit: 0 };
  private queue: WaitQueue<Turn> | undefined;
  private found: Capacity | undefined;

  get active(): number {
    return this.count;
  }

  /** What `'adaptive'` has found out. */
  get capacity(): Capacity {
    return (this.found ??= new Capacity());
  }

  /** `bound.limit` may change whenever a call ends. */
  follow(bound: { readonly limit: number }): void {
    this.bound = bound;
    this.queue?.advance(this.serve);
  }

  /** Says whether there was room. There is none while others wait. */
  enter(): boolean {
    if (this.count >= this.bound.limit) return false;
    this.count++;
    return true;
  }

  /** Resolves once the call has entered. */
  wait(request: OutgoingRequest, maxWait: number, problem: string): Promise<void> {
    const queue = (this.queue ??= new WaitQueue());
    const turn = new Turn(request, queue, maxWait, problem);
    queue.add(turn);
    return turn.granted;
  }

  leave(): void {
    this.count--;
    this.queue?.advance(this.serve);
  }

  private readonly serve = (turn: Turn): boolean => this.enter() && (turn.grant(), true);
}
