// Services in memory, on the injected clock. What befalls a request depends on the seed, its call and its attempt alone.
import type { FeignResponse, RequestTemplate, Transport } from 'feign-ts';
import { seededRandom, type ManualClock } from '../support';

export type Fault = 'unavailable' | 'reset' | 'hang';

export interface Conditions {
  /** How many requests an instance works on at a time. It queues the others, and works on them even if their caller has left. */
  workers: number;
  fault(host: string, draw: number): Fault | undefined;
}

const WORK = 40;
const JSON_TYPE = { 'content-type': 'application/json' };

export class World {
  /** The requests whose sender still waits. */
  open = 0;
  readonly arrivals: number[] = [];
  /** The ids of the calls whose write was carried out, once for each time. */
  readonly writes: string[] = [];
  private tokens = 0;
  private oldestToken = 0;
  private readonly freeAt = new Map<string, number[]>();

  constructor(
    private readonly clock: ManualClock,
    private readonly seed: number,
    private readonly conditions: Conditions,
  ) {}

  revokeTokens() {
    this.oldestToken = this.tokens + 1;
  }

  readonly transport: Transport = (request) => {
    if (request.service === 'issuer')
      return this.after(5, request, () => json(200, { access_token: ++this.tokens + '' }));
    const { headers, method, path, instance, attempt } = request;
    this.arrivals.push(this.clock.now());
    const token = headers.authorization?.toString().replace('Bearer ', '');
    if (Number(token) < this.oldestToken) return this.after(1, request, () => json(401, {}));

    const id = String(headers['x-request-id']);
    const random = seededRandom(Math.imul(this.seed + Number(id), 0x9e3779b1) ^ Math.imul(attempt!, 0x85ebca6b));
    const fault = this.conditions.fault(instance!.host, (random(), random()));
    if (method === 'POST' && fault !== 'unavailable') this.writes.push(id);
    if (fault === 'hang') return this.after(Infinity, request, () => json(500, {}));
    return this.after(this.timeFor(instance!.host, WORK * (0.9 + 0.2 * random())), request, () => {
      if (fault === 'reset') throw Object.assign(new Error('reset'), { code: 'ECONNRESET' });
      return fault ? json(503, {}) : json(200, { user: headers['x-user'], path }, { 'cache-control': 'max-age=1' });
    });
  };

  private timeFor(host: string, work: number) {
    const now = this.clock.now();
    if (this.conditions.workers === Infinity) return work;
    const workers = this.freeAt.get(host) ?? Array(this.conditions.workers).fill(0);
    this.freeAt.set(
      host,
      workers.sort((a, b) => a - b),
    );
    workers[0] = Math.max(now, workers[0]) + work;
    return workers[0] - now;
  }

  private after(time: number, { signal }: RequestTemplate, answer: () => FeignResponse): Promise<FeignResponse> {
    let timer: unknown;
    this.open++;
    return new Promise<void>((resolve, reject) => {
      if (time < Infinity) timer = this.clock.setTimer(resolve, time);
      signal.addEventListener('abort', () => reject(signal.reason));
    })
      .finally(() => (this.open--, this.clock.clearTimer(timer)))
      .then(answer);
  }
}

function json(status: number, value: object, headers = {}): FeignResponse {
  return { status, headers: { ...JSON_TYPE, ...headers }, body: Buffer.from(JSON.stringify(value)) } as FeignResponse;
}
