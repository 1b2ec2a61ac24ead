import { OutgoingRequest, type Call, type Reopening } from '@feign-ts/call';
import { withDefaults } from '@feign-ts/request';
import { serviceAt } from './addresses';
import { withViewQuery, type MergedOptions } from './call-options';
import type { Pipeline } from './pipeline';

/** An event stream reconnects as the call that opened it, whoever reads it and whatever became of its arguments. */
export function reopen(
  pipeline: Pipeline,
  first: OutgoingRequest,
  { signal, headers, read }: Reopening,
): Promise<unknown> {
  const { plan, extras, context } = first.call;
  return context!.runInAsyncScope(async () => {
    const now = pipeline.plan.stack.methodSettings;
    const settings = { ...plan.settings, headers: now.headers, query: now.query };
    const call = first.call.further({ ...plan, settings, read }, { ...extras, signals: [signal] });
    const request = repeatedFor(call, first).withOwnHeaders(headers);
    const origin = first.address?.origin;
    if (origin === undefined) return pipeline.send(request);
    const service = await serviceAt(origin, pipeline, settings.allowedOrigins);
    return pipeline.send(request.addressedTo({ origin, isOther: service !== pipeline.service }), service);
  });
}

/** Gives the first request again, with the `headers` and `query` that are configured now. */
function repeatedFor(call: Call, first: OutgoingRequest): OutgoingRequest {
  const [before, now] = [first.call.settings, call.settings];
  const configured = Object.keys({ ...before.headers, ...now.headers }).filter(
    (name) => !first.claims.isOwn(name) && first.headers[name] === before.headers[name],
  );
  const oldPairs = new Set(before.query.split('&'));
  const ownPairs = first.queryString.split('&').filter((pair) => !oldPairs.has(pair));
  const queryString = before.query === now.query ? first.queryString : withDefaults(ownPairs.join('&'), now.query);
  const request = first
    .forCall(call)
    .carrying({ ...first, queryString })
    .withHeaders(configured.map((name) => [name, now.headers[name]]));
  const { query } = (call.extras ?? {}) as Partial<MergedOptions>;
  return query && queryString !== first.queryString ? withViewQuery(request, query) : request;
}
