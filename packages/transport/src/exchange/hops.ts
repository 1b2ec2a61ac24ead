import { LimitError, type ServiceInstance } from '@feign-ts/api';
import { isBytes } from '@feign-ts/base';
import type { PlacedRequest } from '@feign-ts/call';
import { compress, shouldCompress } from './compression';
import type { Follow, Hop, WireResponse } from './hop';
import { MAX_REDIRECTS, nextHop } from './redirect';

/** Makes one exchange, and gives what `follow` makes of its reply. */
export type Carry = (request: PlacedRequest, hop: Hop, follow: Follow) => Promise<WireResponse>;

interface Endpoint {
  readonly origin: string;
  readonly basePath: string;
}

const endpoints = new WeakMap<ServiceInstance, Endpoint>();

export function endpointOf(instance: ServiceInstance): Endpoint {
  let endpoint = endpoints.get(instance);
  if (!endpoint) {
    const { origin } = new URL(instance.url);
    endpoints.set(instance, (endpoint = { origin, basePath: instance.url.slice(origin.length) }));
  }
  return endpoint;
}

/** Sends a request to its instance, compressed if the settings say so, and follows the redirects. */
export function sendHops(request: PlacedRequest, carry: Carry): Promise<WireResponse> {
  const { method, headers, body, call, currentAttempt } = request;
  const { origin, basePath } = endpointOf(request.instance);
  const { request: compression, response: acceptsCompressed } = call.settings.compression;
  const hop: Hop = {
    origin,
    isForeign: false,
    method,
    target: basePath + request.target,
    headers,
    body,
    acceptsCompressed,
  };
  currentAttempt.noteRedirect(undefined);
  if (!compression || !shouldCompress(hop, compression)) return send(request, hop, carry, 0);
  return compress(hop).then((compressed) => send(request, compressed, carry, 0));
}

function send(request: PlacedRequest, hop: Hop, carry: Carry, redirects: number): Promise<WireResponse> {
  return carry(request, hop, (response) => {
    const next = nextHop(hop, response, request);
    if (!next) return response;
    // The next hop waits a microtask, so that this reply's exchange has given its connection back.
    return Promise.resolve().then(async () => {
      if (!isBytes(response.body)) response.body.destroy();
      const { currentAttempt: attempt } = request;
      const wasSeeOther = response.status === 303 || attempt.redirect?.wasSeeOther === true;
      attempt.noteRedirect({ url: next.origin + next.target, isForeign: next.isForeign, wasSeeOther });
      if (redirects >= MAX_REDIRECTS)
        throw new LimitError(
          `${request.describe()} was redirected more than ${MAX_REDIRECTS} times`,
          request.call.origin,
        );
      if (next.isForeign) return send(request.withoutPermits(), next, carry, redirects + 1);
      for (const permit of request.permits) await permit.renew?.();
      return send(request, next, carry, redirects + 1);
    });
  });
}
