import { foreseeable, stateOf } from '@feign-ts/call';
import {
  metrics,
  propagation,
  trace,
  type MeterProvider,
  type TextMapPropagator,
  type TracerProvider,
} from '@opentelemetry/api';
import type { Plugin } from 'feign-ts';
import { siteAttributes } from './attributes';
import { Instruments } from './instruments';
import { Recorder } from './recorder';

/** What `openTelemetry` takes. */
export interface OpenTelemetryOptions {
  /** Makes the spans of calls and attempts. Default: the one that the application has registered globally. */
  tracerProvider?: TracerProvider;
  /** Records the metrics. Default: the one that the application has registered globally. */
  meterProvider?: MeterProvider;
  /**
   * Writes the trace context into each attempt's headers.
   * Default: the one that the application has registered globally.
   */
  propagator?: TextMapPropagator;
}

const SCOPE = 'feign-ts';

/**
 * A plugin that gives each call and each attempt a span, propagates the trace context, and reports metrics. An OAuth2
 * token request has a trace of its own. OpenTelemetry's instrumentation for undici adds its span below each HTTP/1.1
 * attempt's, and the server gets one `traceparent`, which is the attempt's.
 */
export function openTelemetry({ tracerProvider, meterProvider, propagator }: OpenTelemetryOptions = {}): Plugin {
  return (feign) => {
    let provider: MeterProvider | undefined;
    let current: Instruments;
    let isClosed = false;

    // A tracer follows an SDK that starts later, but a meter does not. So the meter provider is checked at each use.
    function instruments(): Instruments {
      const latest = meterProvider ?? metrics.getMeterProvider();
      if (latest === provider || isClosed) return current;
      if (provider) current.stop();
      provider = latest;
      return (current = new Instruments(latest.getMeter(SCOPE), feign));
    }

    instruments();
    const tracer = (tracerProvider ?? trace).getTracer(SCOPE);
    const recorder = new Recorder({ tracer, propagator: propagator ?? propagation, instruments });
    feign.on('retry', (event) => recorder.retry(event));
    feign.on('fallback', (event) => recorder.fallback(event));
    stateOf(feign).driftObservers.push(({ instance, path, ...site }) => {
      const sender = instance && { 'server.address': instance.host, 'server.port': instance.port };
      instruments().drift.add(1, { ...siteAttributes(site), ...sender, 'feign.drift.path': path });
    });
    return {
      aroundCall: (request, run) => recorder.call(request, run),
      attemptInterceptor: foreseeable(
        (request, next) => recorder.attempt(request, next),
        (request) => recorder.foresee(request),
      ),
      close() {
        isClosed = true;
        current.stop();
      },
    };
  };
}
