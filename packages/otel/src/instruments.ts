import { ValueType, type BatchObservableCallback, type Counter, type Histogram, type Meter } from '@opentelemetry/api';
import type { CircuitState, Feign, InstanceStats } from 'feign-ts';
import { siteAttributes } from './attributes';

/** The histograms' bucket bounds in seconds, as OpenTelemetry advises for `http.client.request.duration`. */
const BUCKETS = [0.005, 0.01, 0.025, 0.05, 0.075, 0.1, 0.25, 0.5, 0.75, 1, 2.5, 5, 7.5, 10];
const CIRCUIT_STATES: readonly CircuitState[] = ['closed', 'open', 'half-open'];
const INSTANCE_STATES = ['available', 'ejected', 'unhealthy'] as const;

/** The metrics of one runtime. */
export class Instruments {
  readonly attemptDuration: Histogram;
  readonly callDuration: Histogram;
  readonly retries: Counter;
  readonly fallbacks: Counter;
  readonly drift: Counter;
  /** Stops reporting the runtime's state. */
  readonly stop: () => void;

  constructor(meter: Meter, feign: Feign) {
    const duration = (name: string, description: string): Histogram =>
      meter.createHistogram(name, { description, unit: 's', advice: { explicitBucketBoundaries: BUCKETS } });
    this.attemptDuration = duration('http.client.request.duration', 'Duration of HTTP client requests.');
    this.callDuration = duration('feign.call.duration', 'Duration of calls, with their retries and fallback.');
    this.retries = meter.createCounter('feign.retries', counting('{attempt}', 'Retries and hedges.'));
    this.fallbacks = meter.createCounter('feign.fallbacks', counting('{call}', 'Calls that went to a fallback.'));
    this.drift = meter.createCounter(
      'feign.drift',
      counting('{reply}', 'Replies that differed from their declared type.'),
    );
    this.stop = observeState(meter, feign);
  }
}

function counting(unit: string, description: string): { unit: string; description: string; valueType: ValueType } {
  return { unit, description, valueType: ValueType.INT };
}

/** State is read when metrics are collected, so it costs a call nothing. */
function observeState(meter: Meter, feign: Feign): () => void {
  const circuits = meter.createObservableUpDownCounter(
    'feign.circuit.state',
    counting('{circuit}', 'Circuits in each state.'),
  );
  const instances = meter.createObservableUpDownCounter(
    'feign.instances',
    counting('{instance}', 'Known instances in each state.'),
  );
  const observe: BatchObservableCallback = (result) => {
    const { services, methods } = feign.snapshot();
    for (const method of methods) {
      if (method.circuit === undefined) continue;
      for (const state of CIRCUIT_STATES) {
        result.observe(circuits, Number(state === method.circuit), { ...siteAttributes(method), 'feign.state': state });
      }
    }
    for (const [name, service] of Object.entries(services)) {
      const states = service.instances.map(stateOf);
      for (const state of INSTANCE_STATES) {
        const count = states.filter((each) => each === state).length;
        result.observe(instances, count, { 'feign.service': name, 'feign.state': state });
      }
    }
  };
  meter.addBatchObservableCallback(observe, [circuits, instances]);
  return () => meter.removeBatchObservableCallback(observe, [circuits, instances]);
}

function stateOf({ healthy, ejected }: InstanceStats): (typeof INSTANCE_STATES)[number] {
  if (!healthy) return 'unhealthy';
  return ejected ? 'ejected' : 'available';
}
