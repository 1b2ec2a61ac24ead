import {
  defineClient,
  gatewayStatus,
  requestScope,
  route,
  type FeignOptions,
  type RequestScopeOptions,
} from 'feign-ts';
import { createServer, request as send, type IncomingMessage, type ServerResponse } from 'node:http';
import { hang, listen, serve, testFeign, until, type Handler } from '../../../../test/support';

export * from '../../../../test/support';

export const Items = defineClient({ name: 'items' }, { read: route('GET /'), write: route('POST /') });

/** A service, and a client for it. `open` holds the replies that the service has not finished. */
export async function backend(handler: Handler = hang, options: FeignOptions = {}) {
  const open = new Set<ServerResponse>();
  const server = await serve((request, response) => {
    open.add(response.on('close', () => open.delete(response)));
    return state.handler(request, response);
  });
  const feign = testFeign({ ...options, services: { items: { servers: [server.address] } } });
  const state = {
    server,
    feign,
    open,
    handler,
    items: feign.client(Items) as any,
    got: (count: number) => until(() => server.requests.length >= count),
  };
  return state;
}

/** A server whose requests each run `work` in a scope. `outcomes` gets what that gives or throws. */
export async function middle(
  work: (request: IncomingMessage, response: ServerResponse) => Promise<unknown>,
  options?: RequestScopeOptions,
) {
  const scope = requestScope(options);
  const outcomes: any[] = [];
  const server = createServer((request, response) =>
    scope(request, response, () =>
      work(request, response).then(
        (result) => (outcomes.push(result), response.end('{}')),
        (error) => (outcomes.push(error), Object.assign(response, { statusCode: gatewayStatus(error) }).end()),
      ),
    ),
  );
  return Object.assign(await listen(server), { outcomes, done: (count = 1) => until(() => outcomes.length >= count) });
}

/** Sends a request, and gives the function by which its caller leaves. */
export function visit(url: string, headers = {}, method = 'GET') {
  const request = send(url, { headers, method, agent: false }).on('error', () => {});
  request.end(method === 'POST' ? '{}' : undefined);
  return () => void request.destroy();
}
