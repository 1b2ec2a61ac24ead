import type { FeignEvents } from '../api/events';
import type { Logger } from '../api/messages';
import type { Clock } from '../base/clock';
import type { RunningCalls } from './running-calls';
import type { Watchdogs } from './watchdog';

export interface EventSink {
  /** Lets the hot path skip building an event that nobody hears. */
  isHeard(name: keyof FeignEvents): boolean;
  emit<Name extends keyof FeignEvents>(name: Name, event: FeignEvents[Name]): void;
}

/** What every part of one runtime shares. */
export interface Environment {
  readonly clock: Clock;
  readonly random: () => number;
  readonly logger: Logger;
  readonly events: EventSink;
  readonly running: RunningCalls;
  readonly watchdogs: Watchdogs;
  /** These do not keep the process alive. */
  readonly backgroundWatchdogs: Watchdogs;
}
