import { ArgumentError, didYouMean, type CircuitState } from '@feign-ts/core';
import type { GeneratedClient } from './client-factory';

/** The circuit of one client method, with those of its keys. What is forced here beats the settings. */
export interface CircuitControl {
  /** As it is now. A breaker that is switched off counts as closed. */
  readonly state: CircuitState;
  /** Refuses every call, until `forceClosed` or `reset`. */
  forceOpen(): void;
  /** Refuses none, until `forceOpen` or `reset`. */
  forceClosed(): void;
  /** Ends any forcing, closes the circuit, and forgets the calls that it has counted. */
  reset(): void;
}

export function circuitControlOf({ handlers }: GeneratedClient, className: string, methodName: string): CircuitControl {
  const pipeline = handlers.get(methodName)?.pipeline;
  if (!pipeline) {
    const name = String(methodName);
    throw new ArgumentError(`'${name}' is no remote method.${didYouMean(name, [...handlers.keys()])}`, {
      client: className,
    });
  }
  return {
    get state() {
      return pipeline.circuitState ?? 'closed';
    },
    forceOpen: () => pipeline.force('open'),
    forceClosed: () => pipeline.force('closed'),
    reset: () => pipeline.force(undefined),
  };
}
