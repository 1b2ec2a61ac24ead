// One service of a chain. It passes each request on, or answers it if it is the last.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { createFeign, gatewayStatus, requestScope, type ServiceSettings } from 'feign-ts';
import { ItemClient, watchBlame } from './traffic';
import { expose } from '../harness/child';
import { moment } from '../harness/numbers';

export interface HopSetUp {
  /** The instances of the next service. The last hop has none. */
  readonly next?: readonly string[];
  readonly hasScopes?: boolean;
  readonly settings?: ServiceSettings;
  /** How often it makes its read, one after the other and whatever comes of it. */
  readonly reads?: number;
  /** It answers 503 to the first request for each id. */
  readonly failsOnce?: boolean;
  /** For the last hop. `'never'` is a hang. */
  readonly delay?: number | 'never';
  readonly status?: number;
}

function freshCounts() {
  return { requests: 0, open: 0, cutOff: 0, lastStart: 0, lastCut: 0, ejections: 0, openings: 0 };
}

let counts = freshCounts();
let handle: (request: IncomingMessage, response: ServerResponse) => void;
const server = createServer((request, response) => {
  const own = counts;
  own.requests++;
  own.open++;
  own.lastStart = moment();
  response.on('close', () => {
    own.open--;
    if (!response.writableEnded) [own.cutOff, own.lastCut] = [own.cutOff + 1, moment()];
  });
  handle(request.resume(), response);
});

const api = {
  async listen(): Promise<string> {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  },

  setUp({ next, hasScopes, settings, reads = 1, failsOnce, delay = 0, status = 200 }: HopSetUp): void {
    const feign = createFeign({
      logIncidents: false,
      services: { items: { servers: next, propagateDeadline: hasScopes, ...settings } },
    });
    counts = Object.assign(watchBlame(feign), freshCounts());
    const items = next && feign.client(ItemClient);
    const failed = new Set<number>();
    async function statusOf(method: string | undefined, id: number): Promise<number> {
      if (failsOnce && !failed.has(id)) return (failed.add(id), 503);
      if (!items) return delay === 'never' ? new Promise(() => {}) : delay ? sleep(delay, status) : status;
      for (let count = 1; count < reads; count++) await items.find(id).catch(() => {});
      return (method === 'GET' ? items.find(id) : items.save(id, { id })).then(() => 200, gatewayStatus);
    }
    const answer: typeof handle = async ({ method, url }, response) => {
      const id = Number(url!.split('/').at(-1));
      response.writeHead(await statusOf(method, id), { 'content-type': 'application/json' }).end(`{"id":${id}}`);
    };
    const scope = requestScope({ timeout: 30_000, trustCallers: true });
    handle =
      hasScopes && items ? (request, response) => scope(request, response, () => answer(request, response)) : answer;
  },

  counts: (): typeof counts => counts,

  /** The heap in MB, after a full collection. */
  heap(): number {
    gc!();
    return process.memoryUsage().heapUsed / 1e6;
  },
};
export type HopWorker = typeof api;
expose(api);
