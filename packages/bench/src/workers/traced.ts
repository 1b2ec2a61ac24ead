// A GET under OpenTelemetry's SDK. Both sides make two spans, send the trace context and record the request's duration.
import assert from 'node:assert/strict';
import { context, metrics, propagation, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import { UndiciInstrumentation } from '@opentelemetry/instrumentation-undici';
import { MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics';
import { BasicTracerProvider, NoopSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { openTelemetry } from 'feign-ts/otel';
import * as feignTs from '../contenders/feign-ts';
import * as poolRequest from '../contenders/pool-request';
import { ECHO_HEADERS, type User } from '../servers/payloads';
import type { Job, Side } from './jobs';

/** Without a reader the SDK would drop every measurement. */
class IdleReader extends MetricReader {
  protected async onShutdown(): Promise<void> {}
  protected async onForceFlush(): Promise<void> {}
}

function findOnPool(origins: readonly string[]): (id: number) => Promise<User> {
  new UndiciInstrumentation().enable();
  const [users, tracer] = [poolRequest.create(origins), trace.getTracer('bench')];
  return (id) => tracer.startActiveSpan('find', (span) => users.find(id, ECHO_HEADERS).finally(() => span.end()));
}

export function tracedJob(origins: readonly string[], side: Side): Job {
  let [calls, spans] = [0, 0];
  const counter = Object.assign(new NoopSpanProcessor(), { onEnd: () => void spans++ });
  trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [counter] }));
  metrics.setGlobalMeterProvider(new MeterProvider({ readers: [new IdleReader()] }));
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  propagation.setGlobalPropagator(new W3CTraceContextPropagator());
  const users = side === 'feign-ts' ? feignTs.create(origins, {}, [openTelemetry()]) : undefined;
  const find = users ? (id: number) => users.find(id, ECHO_HEADERS) : findOnPool(origins);
  return {
    async once(id) {
      const user = await find(id);
      calls++;
      if (user.id !== id || !String(user.echo).startsWith(',,00-'))
        assert.fail(`Call ${id} got ${JSON.stringify(user)}`);
    },
    verify: () => assert.equal(spans, 2 * calls),
  };
}
