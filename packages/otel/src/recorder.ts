import { attempted } from '@feign-ts/base';
import type { OutgoingRequest } from '@feign-ts/call';
import {
  context,
  defaultTextMapSetter,
  SpanKind,
  trace,
  type Context,
  type TextMapPropagator,
  type Tracer,
} from '@opentelemetry/api';
import type { FeignEvents, FeignResponse, Interceptor, RequestTemplate } from 'feign-ts';
import { callAttributes, errorTypeOf, knownMethods, OTHER } from './attributes';
import type { Instruments } from './instruments';
import { Operation } from './operation';

export interface Telemetry {
  readonly tracer: Tracer;
  readonly propagator: Pick<TextMapPropagator, 'inject'>;
  instruments(): Instruments;
}

/** Turns the calls and attempts of one runtime into spans and measurements. */
export class Recorder {
  private readonly methods = knownMethods();
  /**
   * The running calls, by the `args` array that their attempts and events share. This works without a context manager.
   */
  private readonly calls = new WeakMap<object, Operation>();

  constructor(private readonly telemetry: Telemetry) {}

  /**
   * Each attempt has a client span. OpenTelemetry allows no client span around those, so the call's span is internal.
   */
  call(request: RequestTemplate, run: () => Promise<unknown>): Promise<unknown> {
    const labels = callAttributes(request, this.methods);
    const parent = context.active();
    const name = request.client === 'fetch' ? 'fetch' : `${request.client}.${request.methodName}`;
    const span = this.telemetry.tracer.startSpan(name, { kind: SpanKind.INTERNAL, attributes: labels }, parent);
    const call = new Operation(span, trace.setSpan(parent, span), labels, this.telemetry.instruments().callDuration);
    this.calls.set(request.args, call);
    // Under a context manager each promise costs far more, and an async function would make two more of them.
    return context.with(call.context, run).then(
      (result) => (call.end(), result),
      (error: unknown) => call.fail(error, request),
    );
  }

  attempt(request: RequestTemplate, next: Parameters<Interceptor>[1]): Promise<FeignResponse> {
    const attempt = this.startAttempt(request);
    const send = (): Promise<FeignResponse> =>
      context.with(attempt.context, next, undefined, this.propagate(request, attempt.context));
    return attempted(send).then(
      (response) => {
        if (isBorrowed(request)) return response;
        attempt.note('http.response.status_code', response.status);
        if (response.status >= 400) attempt.markFailed(String(response.status));
        attempt.end();
        return response;
      },
      (error: unknown) => (isBorrowed(request) ? Promise.reject(error) : attempt.fail(error, request)),
    );
  }

  /** Adds the call's own trace headers, which each attempt replaces. Their baggage may name a user or a tenant. */
  foresee(request: RequestTemplate): RequestTemplate {
    return this.propagate(request, this.contextOf(request));
  }

  retry({ request, kind, delay }: FeignEvents['retry']): void {
    const call = this.calls.get(request.args)!;
    call.span.addEvent('feign.retry', { 'feign.retry.kind': kind, 'feign.retry.delay': delay / 1000 });
    this.telemetry.instruments().retries.add(1, { ...call.labels, 'feign.retry.kind': kind });
  }

  fallback({ request, error }: FeignEvents['fallback']): void {
    const call = this.calls.get(request.args)!;
    const cause = { 'error.type': errorTypeOf(error, request) ?? OTHER };
    call.note('feign.fallback', true);
    call.span.addEvent('feign.fallback', cause);
    this.telemetry.instruments().fallbacks.add(1, { ...call.labels, ...cause });
  }

  private startAttempt(request: RequestTemplate): Operation {
    const { host, port, secure, id } = request.instance!;
    const labels = callAttributes(request, this.methods);
    labels['server.address'] = host;
    labels['server.port'] = port;
    labels['url.scheme'] = secure ? 'https' : 'http';

    const attributes = Object.assign({}, labels);
    attributes['feign.instance'] = id;
    attributes['url.full'] = fullUrlOf(request);
    const isKnown = labels['http.request.method'] !== OTHER;
    if (!isKnown) attributes['http.request.method_original'] = request.method;
    if (request.attempt! > 1) attributes['http.request.resend_count'] = request.attempt! - 1;
    const method = isKnown ? request.method : 'HTTP';
    const name = request.route === undefined ? method : `${method} ${request.route}`;

    const parent = this.contextOf(request);
    const span = this.telemetry.tracer.startSpan(name, { kind: SpanKind.CLIENT, attributes }, parent);
    return new Operation(span, trace.setSpan(parent, span), labels, this.telemetry.instruments().attemptDuration);
  }

  /** The active context is the call's, with any span or baggage that an interceptor added. Without a manager it is empty. */
  private contextOf({ args }: RequestTemplate): Context {
    const active = context.active();
    return trace.getSpan(active) ? active : this.calls.get(args)!.context;
  }

  private propagate(original: RequestTemplate, from: Context): RequestTemplate {
    const headers: Record<string, string> = {};
    this.telemetry.propagator.inject(from, headers, defaultTextMapSetter);
    let request = original;
    for (const name in headers) request = request.withHeader(name, headers[name]);
    return request;
  }
}

/** A reply from the cache or from another call's request is no HTTP request. Its span is not ended, and so not exported. */
function isBorrowed(request: RequestTemplate): boolean {
  return (request as OutgoingRequest).currentAttempt!.isBorrowed;
}

function fullUrlOf(request: RequestTemplate): string {
  const url = request.url!;
  return url.includes('?')
    ? (request as OutgoingRequest).call.settings.redact.url(url).replaceAll('=***', '=REDACTED')
    : url;
}
