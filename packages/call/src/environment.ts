import type { FeignEvents, LogRecord } from '@feign-ts/api';
import type { Clock } from '@feign-ts/base';

import type { RunningCalls } from './running-calls';
import type { Watchdogs } from './watchdog';

export interface EventSink {
  /** Lets the hot path skip building an event that nobody hears. */
  isHeard(name: keyof FeignEvents): boolean;
  emit<Name extends keyof FeignEvents>(name: Name, event: FeignEvents[Name]): void;
}

export type LogFields = Partial<LogRecord>;

/** The runtime's log. Only the option `log` gets the fields. */
export interface Log {
  info(message: string, fields?: LogFields): void;
  warn(message: string, fields?: LogFields): void;
}

/** What every part of one runtime shares. */
export interface Environment {
  readonly clock: Clock;
  readonly random: () => number;
  readonly logger: Log;

  readonly events: EventSink;
  /** They hear of every reply that drifts, while the event comes only for the first. */
  readonly driftObservers: ((drift: FeignEvents['drift']) => void)[];
  readonly running: RunningCalls;
  readonly watchdogs: Watchdogs;
  /** These do not keep the process alive. */
  readonly backgroundWatchdogs: Watchdogs;
}
