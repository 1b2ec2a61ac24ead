// The process that every contender calls: three instances of a JSON service, one server for streams, and a registry.
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { expose } from '../harness/child';
import {
  ECHO_HEADERS,
  FAILING_ID,
  FIRST_CACHEABLE_ID,
  FIRST_LARGE_ID,
  MISSING_ID,
  NOT_FOUND_JSON,
  ORDERS_PER_MB,
  ordersJson,
  userJson,
} from './payloads';
import { listen, originOf, rawServer, springReply, type Handler } from './raw-http';
import { registryServer } from './registry-server';

export interface Origins {
  readonly instances: readonly string[];
  readonly streams: string;
  readonly registry: string;
}

/** The size of Tomcat's buffer. */
const CHUNK = 8192;
const largeReplies = new Map<string, Buffer>();

/** For `/orders/<megabytes>?ids=small|large`. */
function ordersReply(megabytes: number, ids: string): string {
  const json = ordersJson(megabytes * ORDERS_PER_MB, ids === 'large' ? FIRST_LARGE_ID : 0n);
  return springReply(
    200,
    Array.from({ length: Math.ceil(json.length / CHUNK) }, (_, at) => json.slice(at * CHUNK, (at + 1) * CHUNK)),
  );
}

/** For `/events/<count>`. Each event is a chunk of its own, as it is when the server flushes it. */
function eventsReply(count: number): string {
  const events = Array.from({ length: count }, (_, id) => `id:${id}\nevent:user\ndata:${userJson(id, '', 0)}\n\n`);
  return springReply(200, events, { type: 'text/event-stream' });
}

function jsonService(instance: number): Handler {
  return (target, body, socket, head) => {
    const [, resource, digits, query = ''] = /^\/(users|orders|events)\/(\d+)(?:\?\w+=(.*))?$/.exec(target) ?? [];
    const id = Number(digits);
    if (resource === undefined || id === MISSING_ID) return socket.write(springReply(404, [NOT_FOUND_JSON]));
    if (resource !== 'users') {
      if (!largeReplies.has(target))
        largeReplies.set(target, Buffer.from(resource === 'orders' ? ordersReply(id, query) : eventsReply(id)));
      return socket.write(largeReplies.get(target)!);
    }
    if (id === FAILING_ID) return socket.write(springReply(500, ['{}']));
    const echo =
      query === ECHO_HEADERS
        ? ['authorization', 'x-request-id', 'traceparent'].map((name) => headerIn(head, name)).join()
        : (body?.length ?? decodeURIComponent(query.replaceAll('+', ' ')));
    const caching = id >= FIRST_CACHEABLE_ID ? 'Cache-Control: max-age=3600' : undefined;
    socket.write(springReply(200, [userJson(id, echo, instance)], { caching }));
  };
}

function headerIn(head: string, name: string): string | undefined {
  return head.split(`\r\n${name}: `)[1]?.split('\r')[0];
}

/** `GET /bytes/<count>` sends that many, and `POST /bytes` says how many it got. */
async function streamService(request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (request.method === 'POST') {
    let bytes = 0;
    for await (const chunk of request) bytes += (chunk as Buffer).length;
    response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify({ bytes }));
    return;
  }
  const chunk = Buffer.alloc(2 ** 16, 'x');
  await pipeline(function* () {
    for (let left = Number(request.url?.split('/')[2]); left > 0; left -= chunk.length) yield chunk.subarray(0, left);
  }, response);
}

const api = {
  async start(): Promise<Origins> {
    const ports = await Promise.all([0, 1, 2].map((instance) => listen(rawServer(jsonService(instance)))));
    return {
      instances: ports.map(originOf),
      streams: originOf(await listen(createServer(streamService))),
      registry: originOf(await listen(registryServer())),
    };
  },
};
export type BenchServer = typeof api;
expose(api);
