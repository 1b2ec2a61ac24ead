import type { FeignResponse } from '@feign-ts/api';
import { BoundedMap } from '@feign-ts/base';
import type { OutgoingRequest, Send, Stage } from '@feign-ts/call';
import { AsyncResource } from 'node:async_hooks';
import { idOf, sharingKeyOf, type ServiceIdentity } from './identity';
import { isForOneCaller, SharedRequest } from './shared-request';
import { resourceOf, type Readings } from './writes';

const MAX_UNSHARED = 1000;

/** Lets equal GETs of one method share the request that is in flight. It must see the request's final headers. */
export function coalesceStage<Request extends OutgoingRequest>(
  identity: ServiceIdentity,
  readings: Readings,
): Stage<Request> {
  const latest = new Map<string, SharedRequest>();
  /** The routes whose last reply was for one caller. Waiting for another's would only cost their callers time. */
  const unshared = new BoundedMap<string, true>(MAX_UNSHARED);

  function learn({ route, path }: Request, response: FeignResponse): FeignResponse {
    if (isForOneCaller(response)) unshared.set(route ?? path, true);
    else if (response.status < 400) unshared.delete(route ?? path);
    return response;
  }

  function share(request: Request, next: Send<Request>, mayStartAnew: boolean): Promise<FeignResponse> {
    const { readTimeout, retry } = request.call.settings;
    const key = `${sharingKeyOf(request, identity)} ${readTimeout} ${textOf(retry)} ${request.methodName}`;
    const known = latest.get(key);
    const sendOwn = AsyncResource.bind((isAlone: boolean) => (isAlone ? next(request) : share(request, next, false)));
    if (known?.admits(request)) return known.join(request, sendOwn, mayStartAnew);

    const resource = resourceOf(request.call, request.path);
    const reading = { onWritten: forget };
    function forget(): void {
      if (latest.get(key) === shared) latest.delete(key);
      readings.delete(resource, reading);
    }
    const shared = new SharedRequest(request, known, forget);
    latest.set(key, shared);
    readings.add(resource, reading);
    const reply = shared.join(request, sendOwn, false);
    // The calls of one turn join first, so that the deadline of the first does not decide for all.
    queueMicrotask(() => shared.start(next as Send));
    return reply;
  }

  return (request, next) => {
    if (!isShareable(request)) return next(request);
    const reply = unshared.has(request.route ?? request.path) ? next(request) : share(request, next, true);
    return reply.then((response) => learn(request, response));
  };
}

function isShareable({ call, method, body, headers, cancellation, currentAttempt }: OutgoingRequest): boolean {
  if (method !== 'GET' || body !== undefined || call.plan.traits.delivery !== 'whole') return false;
  // A hedge never joins a shared request, because its purpose is to send a second one.
  const isHedge =
    currentAttempt !== undefined && currentAttempt.plan.avoid !== undefined && !currentAttempt.plan.isRetry;
  const wantsOwn = call.extras?.onProgress !== undefined || /no-store/i.test(String(headers['cache-control']));
  return !isHedge && !wantsOwn && !cancellation.cancelled;
}

const texts = new WeakMap<object, string>();

/** Equal settings give equal text, though each view has objects of its own. */
function textOf(settings: object | false): string {
  if (!settings) return '';
  const withIds = (_key: string, value: unknown): unknown => (typeof value === 'function' ? idOf(value) : value);
  if (!texts.has(settings)) texts.set(settings, JSON.stringify(settings, withIds));
  return texts.get(settings)!;
}
