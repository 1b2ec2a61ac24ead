import { context, propagation, ROOT_CONTEXT, SpanKind, trace } from '@opentelemetry/api';
import { UndiciInstrumentation } from '@opentelemetry/instrumentation-undici';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { createFeign, fetchTransport } from 'feign-ts';
import { openTelemetry } from 'feign-ts/otel';
import { createInstrumenter } from 'istanbul-lib-instrument';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { serve } from './support.mjs';

const spans = new InMemorySpanExporter();
new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(spans)] }).register();
new UndiciInstrumentation().enable();

for (const [name, transport] of Object.entries({ 'the built-in transport': undefined, fetch: fetchTransport() })) {
  test(`beside OpenTelemetry's instrumentation of undici, each server finds its parent, with ${name}`, async (t) => {
    const url = await serve(t, ({ headers }, response) =>
      response.end(JSON.stringify(trace.getSpanContext(propagation.extract(ROOT_CONTEXT, headers)) ?? {})),
    );
    const feign = createFeign({ plugins: [openTelemetry()], defaults: { transport, maxConnections: 1 } });
    t.after(() => feign.close());
    const roots = [1, 2, 3].map(() => trace.getTracer('app').startSpan('root'));
    const parents = await Promise.all(
      roots.map((root) =>
        context.with(trace.setSpan(ROOT_CONTEXT, root), () => feign.restTemplate.getForObject(url, Object)),
      ),
    );
    assert.deepEqual(
      parents.map(({ traceId }) => traceId),
      roots.map((root) => root.spanContext().traceId),
    );
    const kindOf = ({ spanId }) => spans.getFinishedSpans().find((span) => span.spanContext().spanId === spanId)?.kind;
    assert.deepEqual(parents.map(kindOf), Array(3).fill(SpanKind.CLIENT));
  });
}

test("a program runs with Istanbul's counters in its methods", () => {
  writeFileSync(
    'esm/covered.js',
    createInstrumenter({ esModules: true }).instrumentSync(readFileSync('esm/job.js', 'utf8'), 'job.js'),
  );
  assert.equal(execFileSync(process.execPath, ['esm/covered.js'], { encoding: 'utf8' }).trim(), 'done');
});
