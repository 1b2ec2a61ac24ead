import { fetchTransport, Get } from 'feign-ts';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { afterTest, reply } from '../../../test/support';
import { endpoint } from '../../../test/support/endpoint';

/** Adds headers in the way that undici offers to instrumentation. */
function instrument(headers: Record<string, string>) {
  const listener = ({ request }: any) =>
    Object.entries(headers).forEach(([name, value]) => request.addHeader(name, value));
  subscribe('undici:request:create', listener);
  afterTest(() => unsubscribe('undici:request:create', listener));
}

describe.each([undefined, fetchTransport()])('transport %#', (transport) => {
  test("the call's trace headers stay the only ones, and other baggage is kept", async () => {
    instrument({ traceparent: 'theirs', tracestate: 'theirs', baggage: 'a=1' });
    instrument({ Traceparent: 'third', baggage: 'b=2' });
    const headers = { traceparent: 'ours', tracestate: 'ours', baggage: 'a=1' };
    const { call, server } = await endpoint(Get(), [], reply(200), { transport, headers });
    await Promise.all([call(), call(), call()]);
    for (const request of server.requests) expect(request.headers).toMatchObject({ ...headers, baggage: 'a=1, b=2' });
  });

  test("without any of its own, the instrumentation's are sent", async () => {
    instrument({ traceparent: 'theirs' });
    expect((await (await endpoint(Get(), [], reply(200), { transport })).sent()).headers.traceparent).toBe('theirs');
  });
});
