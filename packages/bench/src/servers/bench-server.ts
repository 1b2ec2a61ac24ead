// The process that every contender calls: three instances of a JSON service, one server for streams, and a registry.
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { expose } from '../harness/child';
import { FAILING_ID, FIRST_CACHEABLE_ID, FIRST_LARGE_ID, ORDERS_PER_MB, ordersJson, userJson } from './payloads';
import { jsonReply, listen, originOf, rawServer, type Handler } from './raw-http';
import { registryServer } from './registry-server';

export interface Origins {
  readonly instances: readonly string[];
  readonly streams: string;
  readonly registry: string;
}

const orderReplies = new Map<string, Buffer>();

/** For `/orders/<megabytes>?ids=small|large`. */
function ordersReply(target: string, megabytes: number, ids: string): Buffer {
  let reply = orderReplies.get(target);
  if (!reply) {
    reply = Buffer.from(jsonReply(200, ordersJson(megabytes * ORDERS_PER_MB, ids === 'large' ? FIRST_LARGE_ID : 0n)));
    orderReplies.set(target, reply);
  }
  return reply;
}

function jsonService(instance: number): Handler {
  return (target, body, socket) => {
    const [, resource, digits, query = ''] = /^\/(users|orders)\/(\d+)(?:\?\w+=(.*))?$/.exec(target) ?? [];
    const id = Number(digits);
    if (resource === undefined) socket.write(jsonReply(404, '{}'));
    else if (resource === 'orders') socket.write(ordersReply(target, id, query));
    else if (id === FAILING_ID) socket.write(jsonReply(500, '{}'));
    else {
      const echo = body?.length ?? decodeURIComponent(query.replaceAll('+', ' '));
      socket.write(
        jsonReply(200, userJson(id, echo, instance), id >= FIRST_CACHEABLE_ID ? 'cache-control: max-age=3600\r\n' : ''),
      );
    }
  };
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
