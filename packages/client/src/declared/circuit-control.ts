import { ArgumentError, type CircuitState } from '@feign-ts/api';
import { didYouMean } from '@feign-ts/settings';
// eslint-disable-next-line @typescript-eslint/no-require-imports -- users' projects may lack esModuleInterop
import type CircuitBreaker = require('opossum');
import type { GeneratedClient } from './client-factory';

/**
 * Controls the circuit of one client method, and the circuits of its keys. What is forced here wins over the settings.
 */
export interface CircuitControl {
  /** The circuit's state now. A circuit breaker that is switched off counts as closed. */
  readonly state: CircuitState;
  /**
   * The opossum breaker that holds whether the circuit is open. Its `open()` and `close()` act, unless the circuit is
   * forced or switched off. It counts the method's calls from the first time that you read this.
   */
  readonly breaker: CircuitBreaker;
  /** Refuses every call, until `forceClosed` or `reset`. */
  forceOpen(): void;
  /** Lets every call through, until `forceOpen` or `reset`. */
  forceClosed(): void;
  /** Ends any forcing, closes the circuit, and forgets the calls that it has counted. */
  reset(): void;
}

export function circuitControlOf({ handlers }: GeneratedClient, className: string, methodName: string): CircuitControl {
  const pipeline = handlers.get(methodName)?.pipeline;
  if (!pipeline) {
    const name = String(methodName);
    throw new ArgumentError(
      `'${name}' is not a remote method of this client.${didYouMean(name, [...handlers.keys()])}`,
      {
        client: className,
      },
    );
  }
  return {
    get state() {
      return pipeline.circuitState ?? 'closed';
    },
    get breaker() {
      return pipeline.shareBreaker().opossum;
    },
    forceOpen: () => pipeline.force('open'),
    forceClosed: () => pipeline.force('closed'),
    reset: () => pipeline.force(undefined),
  };
}
