import { ConfigError, type Class } from '@feign-ts/api';
import { kindOf, outsideCalls, systemClock, unawaited, type Clock } from '@feign-ts/base';
import {
  RunningCalls,
  Watchdogs,
  type CallObserver,
  type Environment,
  type Log,
  type PlacedRequest,
  type Stage,
} from '@feign-ts/call';
import type { Reuse } from '@feign-ts/reuse';
import { contextOf, Levels, type Fill, type RuntimeOptions } from '@feign-ts/settings';
import type { Configuration, ServiceEnvironment } from './configuration';
import { Discoveries } from './discoveries';
import { EventHub } from './event-hub';
import { IncidentLog } from './incident-log';
import { logOf } from './log';
import { RateLimiters } from './rate-limiters';
import { Services } from './services';

/** The inside of a `Feign`: what its clients, services and pipelines share. */
export class Runtime implements ServiceEnvironment {
  readonly clock: Clock;
  readonly random: () => number;
  readonly logger: Log;
  readonly incidents: IncidentLog | undefined;
  readonly observers: CallObserver[] = [];
  readonly driftObservers: Environment['driftObservers'] = [];
  /** They see each attempt as it is sent, and its reply as it comes. */
  readonly taps: Stage<PlacedRequest>[] = [];
  readonly events: EventHub;
  readonly discoveries: Discoveries;
  readonly rateLimiters: RateLimiters;
  readonly watchdogs: Watchdogs;
  readonly backgroundWatchdogs: Watchdogs;
  readonly running = new RunningCalls();
  readonly services: Services = new Services(this);
  configuration: Configuration;
  private loadedReuse: Reuse | undefined;
  private readonly built = new Map<Class, unknown>();

  constructor(options: RuntimeOptions) {
    const clock = (this.clock = options.clock ?? systemClock);
    const random = (this.random = options.random ?? Math.random);
    const logger = (this.logger = logOf(options));
    this.watchdogs = new Watchdogs(clock, false);
    this.backgroundWatchdogs = new Watchdogs(clock, true);
    this.rateLimiters = new RateLimiters(clock);
    this.events = new EventHub(logger);
    if (options.logIncidents !== false) this.incidents = new IncidentLog(this.events, logger, clock);
    this.configuration = { levels: new Levels(options, contextOf(options, logger)), plugins: undefined };
    this.discoveries = new Discoveries(options, { clock, random, logger });
  }

  get levels(): Levels {
    return this.configuration.levels;
  }

  /** The current options, without the changes made by `configure()`. */
  get options(): RuntimeOptions {
    return this.levels.options;
  }

  get fill(): Fill {
    return this.levels.context.fill;
  }

  /** The cache and `coalesce`. Their code is loaded only when a method first uses one of them. */
  get reuse(): Reuse {
    if (this.loadedReuse) return this.loadedReuse;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import cannot wait until it is needed
    const { Reuse: Loaded } = require('@feign-ts/reuse') as { Reuse: typeof Reuse };
    this.observers.push((this.loadedReuse = new Loaded(this.clock)));
    return this.loadedReuse;
  }

  /** The one instance of a fallback, factory or interceptor class. */
  readonly build = (type: Class): unknown => {
    let instance = this.built.get(type);
    if (instance) return instance;
    // It serves all later calls too, so it must not be built as the first caller.
    instance = outsideCalls(() =>
      this.options.resolve ? unawaited(this.options.resolve(type)) : Reflect.construct(type, []),
    );
    if (typeof instance !== 'object' || instance === null || 'then' in instance) {
      const found = instance && typeof instance === 'object' ? 'a promise' : kindOf(instance);
      throw new ConfigError(`resolve(${type.name}) must give an instance, but gave ${found}`, { key: 'resolve' });
    }
    this.built.set(type, instance);
    return instance;
  };
}
