import type { ServiceSettings } from 'feign-ts';
import { createServer as createHttp1Server } from 'node:http';
import { createServer as createHttp2Server } from 'node:http2';
import type { Server } from 'node:net';
import { listen, ManualClock, testFeign, until } from '../../../test/support';
import { Api } from '../../../test/support/fleet';

describe.each<[string, (handler: any) => Server, ServiceSettings]>([
  ['HTTP/1.1', (handler) => createHttp1Server({ keepAliveTimeout: 600_000 }, handler), {}],
  ['HTTP/2', createHttp2Server, { http2: 'prior-knowledge' }],
])('over %s', (_protocol, createServer, settings) => {
  async function counted() {
    const sockets = { opened: 0, closed: 0 };
    const server = createServer((_request: unknown, response: any) => response.end('ok'));
    server.on('connection', (socket) => (sockets.opened++, socket.on('close', () => sockets.closed++)));
    return { sockets, address: (await listen(server)).address };
  }

  test('an attempt that was placed just before its instance was removed leaves no connection', async () => {
    const [old, next] = [await counted(), await counted()];
    let onPlaced = () => {};
    const attemptInterceptors: ServiceSettings['attemptInterceptors'] = [
      (request, send) => (onPlaced(), send(request)),
    ];
    const feign = testFeign({
      clock: new ManualClock(),
      services: { api: { servers: [old.address], attemptInterceptors, ...settings } },
    });
    const api = feign.client(Api);
    let undo!: () => void;
    onPlaced = () => (undo = feign.configure({ services: { api: { servers: [next.address] } } }));
    expect(String(await api.get())).toBe('ok');
    await until(() => old.sockets.closed === 1);

    // Once the instance is back, its connection is kept again.
    onPlaced = () => {};
    undo();
    for (let call = 0; call < 3; call++) await api.get();
    expect([old.sockets, next.sockets.opened]).toEqual([{ opened: 2, closed: 1 }, 0]);
  });
});
