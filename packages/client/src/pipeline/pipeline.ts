import type { CallSite, CircuitState, LogLevel } from '@feign-ts/api';
import { RecentReplies } from '@feign-ts/balancer';
import { Drifts, isAbove, Pace, type MethodState, type OutgoingRequest, type Send } from '@feign-ts/call';
import { declaredClientKeys } from '@feign-ts/contract';
import { Circuits, ConcurrencyLimit, RecentLatencies, type Breaker } from '@feign-ts/resilience';
import {
  BUILT_IN_LEVEL,
  explainSettings,
  type ExplainedMethod,
  type Levels,
  type MethodSettings,
  type SettingsStack,
} from '@feign-ts/settings';
import type { Configuration } from '../runtime/configuration';
import type { Runtime } from '../runtime/runtime';
import type { Service } from '../runtime/service';
import { buildChain, type PipelineState } from './stages';

const DASHBOARD_LEVEL = { name: 'dashboard', isForOneMethod: true };

/** How calls go under one configuration. It is immutable. */
export interface PipelinePlan {
  readonly configuration: Configuration;
  readonly stack: SettingsStack;
  readonly pace: Pace;
  readonly isForcedOpen: boolean;
  readonly send: Send<OutgoingRequest, unknown>;
  /** The chains to other origins that calls have named. Each is built when it is first needed. */
  others?: WeakMap<Service, Send<OutgoingRequest, unknown>>;
}

/** What the calls of one method share: a plan, which is built at first use and can be replaced, and the state that outlives it. */
export class Pipeline implements MethodState {
  forced: MethodState['forced'];
  forcedAt = 0;
  private raised: LogLevel | undefined;
  private madeDrifts: Drifts | undefined;
  private lastPlan: PipelinePlan | undefined;
  private madeState: PipelineState | undefined;

  /** `stackUnder` gives the method's settings under the runtime's levels. RestTemplate's pipelines are not `declared`. */
  constructor(
    readonly site: CallSite,
    /** The service to call. It is replaced only when the configuration is. */
    public service: Service,
    readonly runtime: Runtime,
    private readonly stackUnder: (levels: Levels) => SettingsStack,
    readonly declared?: { readonly client: object; readonly request: string; readonly written: string },
  ) {}

  /** It is made at first use, because a process calls few of the methods that it declares. */
  get state(): PipelineState {
    return (this.madeState ??= {
      limit: new ConcurrencyLimit(),
      latencies: new RecentLatencies(),
      replies: new RecentReplies(),
      pace: new Pace(),
      circuits: new Circuits(this.site, this.runtime),
    });
  }

  get pace(): Pace {
    return this.state.pace;
  }

  get drifts(): Drifts {
    return (this.madeDrifts ??= new Drifts());
  }

  get stack(): SettingsStack {
    const { raised } = this;
    const stack = this.stackUnder(this.runtime.levels);
    return raised && isAbove(raised, stack.get('logLevel')) ? stack.with(DASHBOARD_LEVEL, { logLevel: raised }) : stack;
  }

  get logLevel(): LogLevel {
    return this.stackUnder(this.runtime.levels).get('logLevel');
  }

  get hasFixedUrl(): boolean {
    return this.service.fixedUrl !== undefined;
  }

  get plan(): PipelinePlan {
    const { configuration } = this.runtime;
    if (this.lastPlan?.configuration === configuration) return this.lastPlan;
    const { stack, pace, breaker } = this;
    const isForcedOpen = breaker && breaker.forceOpen;
    configuration.levels.checkClientKeys(declaredClientKeys);
    return (this.lastPlan = { configuration, stack, pace, isForcedOpen, send: buildChain(this, stack, this.service) });
  }

  get isForcedOpen(): boolean {
    return this.plan.isForcedOpen;
  }

  /** Sends a call down the chain to the method's own service, or to another origin. */
  send(request: OutgoingRequest, service = this.service): Promise<unknown> {
    const { scope } = request.call.lifetime;
    if (scope && !this.declared) scope.pace = this.pace.ofRoute(request.method, request.route ?? request.path);
    // A call that a plugin makes during its setup waits, so that it passes every plugin.
    if (!this.runtime.configuration.plugins) return Promise.resolve().then(() => this.chainTo(service)(request));
    return this.chainTo(service)(request);
  }

  /**
   * The breaker's settings. A circuit that is forced open or closed overrides them, even if they switch the breaker
   * off.
   */
  get breaker(): MethodSettings['circuitBreaker'] {
    const { forced, stack } = this;
    if (!forced) return stack.get('circuitBreaker');
    const circuitBreaker = { forceOpen: forced === 'open', forceClosed: forced === 'closed' };
    return stack.with(BUILT_IN_LEVEL, { circuitBreaker }).get('circuitBreaker');
  }

  get circuitState(): CircuitState | undefined {
    const { breaker } = this;
    return breaker ? this.state.circuits.own.stateUnder(breaker) : undefined;
  }

  get opening(): MethodState['opening'] {
    return this.state.circuits.opening;
  }

  get openKeys(): number {
    return this.state.circuits.openKeys;
  }

  get active(): number {
    return this.state.limit.active;
  }

  get written(): string | undefined {
    return this.declared?.written;
  }

  raiseLog(level: LogLevel | undefined): void {
    this.raised = level;
    this.lastPlan = undefined;
  }

  force(forced: MethodState['forced']): void {
    const [wasForced, before] = [this.forced, this.circuitState ?? 'closed'];
    const reason = forced ? `it is forced ${forced}` : 'it was reset';
    this.forced = forced;
    this.forcedAt = this.runtime.clock.now();
    this.lastPlan = undefined;
    this.state.circuits.clear(reason);
    const state = this.circuitState ?? 'closed';
    if (state !== before || forced !== wasForced)
      this.runtime.events.emit('circuit', { ...this.site, state, reason, byHand: true });
  }

  /** Gives the circuit's opossum breaker. The next plan gets the stage that counts calls for it. */
  shareBreaker(): Breaker {
    const { circuits } = this.state;
    if (!circuits.figures) this.lastPlan = undefined;
    const breaker = circuits.share(() => this.breaker);
    if (this.runtime.running.isClosed) this.close();
    return breaker;
  }

  close(): void {
    this.madeState?.circuits.shutDown();
  }

  explain(): ExplainedMethod['settings'] {
    return explainSettings(this.stack, this.runtime.options.sources);
  }

  /** The chain to another origin is freed along with its service. */
  private chainTo(service: Service): PipelinePlan['send'] {
    const { plan } = this;
    if (service === this.service) return plan.send;
    const known = (plan.others ??= new WeakMap<Service, PipelinePlan['send']>());
    if (!known.has(service)) known.set(service, buildChain(this, plan.stack, service));
    return known.get(service)!;
  }
}
