import { ConfigError, type FeignEvents, type Logger } from '@feign-ts/api';
import { outsideCalls, reasonOf } from '@feign-ts/base';
import type { EventSink } from '@feign-ts/call';

type Listener = (event: never) => unknown;

/** These events are somebody's act. The others are about the runtime, whichever call brought them about. */
const IN_CALLERS_CONTEXT: ReadonlySet<keyof FeignEvents> = new Set(['attempt', 'retry', 'fallback', 'configure']);

/** Hands events to listeners, none of which can harm a call. */
export class EventHub implements EventSink {
  /** Each list is replaced and never changed in place, so that a listener may unsubscribe while it runs. */
  private readonly listeners: Record<keyof FeignEvents, readonly { listener: Listener; hasFailed?: boolean }[]> = {
    attempt: [],
    retry: [],
    fallback: [],
    drift: [],
    circuit: [],
    ejection: [],
    health: [],
    instances: [],
    configure: [],
  };

  constructor(private readonly logger: Logger) {}

  on(name: keyof FeignEvents, listener: Listener): () => void {
    if (!Object.hasOwn(this.listeners, name) || typeof listener !== 'function') {
      throw new ConfigError(
        `on() takes a function and one of the events ${Object.keys(this.listeners).join(', ')}; got '${name}'`,
      );
    }
    const entry = { listener };
    this.listeners[name] = [...this.listeners[name], entry];
    return () => {
      this.listeners[name] = this.listeners[name].filter((other) => other !== entry);
    };
  }

  isHeard(name: keyof FeignEvents): boolean {
    return this.listeners[name].length > 0;
  }

  emit<Name extends keyof FeignEvents>(name: Name, event: FeignEvents[Name]): void {
    if (IN_CALLERS_CONTEXT.has(name)) this.tell(name, event);
    else outsideCalls(() => this.tell(name, event));
  }

  private tell<Name extends keyof FeignEvents>(name: Name, event: FeignEvents[Name]): void {
    for (const entry of this.listeners[name]) {
      harmless(
        () => entry.listener(event as never),
        (error) => {
          if (!entry.hasFailed) this.logger.warn(`A listener for '${name}' threw: ${reasonOf(error)}`);
          entry.hasFailed = true;
        },
      );
    }
  }
}

/** Runs users' code, which may throw or reject. */
export function harmless(run: () => unknown, onError: (error: unknown) => void = () => {}): void {
  try {
    (run() as Partial<Promise<unknown>> | null | undefined)?.then?.(undefined, onError);
  } catch (error) {
    onError(error);
  }
}
