import { Pace, type CallSite, type OutgoingRequest, type Send, type SettingsStack } from '@feign-ts/core';
import { Circuits, ConcurrencyLimit, RecentLatencies } from '@feign-ts/resilience';
import type { Configuration, Runtime } from '../runtime/runtime';
import type { Service } from '../runtime/service';
import type { Levels } from '../settings/levels';
import { buildChain } from './stages';

/** How calls go under one configuration. It is immutable. */
export interface PipelinePlan {
  readonly configuration: Configuration;
  readonly stack: SettingsStack;
  readonly pace: Pace;
  readonly send: Send<OutgoingRequest, unknown>;
}

/** What the calls of one method share: a plan, which is built at first use and can be replaced, and the state that outlives it. */
export class Pipeline {
  readonly limit = new ConcurrencyLimit();
  readonly latencies = new RecentLatencies();
  readonly circuits: Circuits;
  private readonly pace = new Pace();
  private lastPlan: PipelinePlan | undefined;

  /** `stackUnder` gives the method's settings under the runtime's levels. `client` stands for its client. */
  constructor(
    readonly site: CallSite,
    readonly service: Service,
    readonly runtime: Runtime,
    private readonly stackUnder: (levels: Levels) => SettingsStack,
    readonly client: object = service,
  ) {
    this.circuits = new Circuits(site, runtime);
  }

  get stack(): SettingsStack {
    return this.stackUnder(this.runtime.levels);
  }

  get plan(): PipelinePlan {
    const { configuration } = this.runtime;
    if (this.lastPlan?.configuration === configuration) return this.lastPlan;
    const { stack } = this;
    configuration.levels.checkClientKeys();
    return (this.lastPlan = { configuration, stack, pace: this.pace, send: buildChain(this, stack) });
  }

  /** Whether a plugin is calling while it is set up. Such a call waits a moment, so that it passes every plugin. */
  get isTooEarly(): boolean {
    return this.runtime.configuration.plugins === undefined;
  }
}
