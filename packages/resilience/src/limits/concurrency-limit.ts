import { WaitQueue, type OutgoingRequest } from '@feign-ts/call';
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

  /** The limit that `maxConcurrent: 'adaptive'` has found. */
  get capacity(): Capacity {
    return (this.found ??= new Capacity());
  }

  /** `bound.limit` may change whenever a call ends. */
  follow(bound: { readonly limit: number }): void {
    this.bound = bound;
    this.queue?.advance(this.serve);
  }

  /** Takes a place for a call, and says whether one was free. None is free while other calls wait. */
  enter(): boolean {
    if (this.count >= this.bound.limit) return false;
    this.count++;
    return true;
  }

  /** Resolves once the call has a place. */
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
