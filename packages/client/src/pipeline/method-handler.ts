import {
  ArgumentError,
  Call,
  compileReader,
  compileRequest,
  decode,
  FeignError,
  reasonOf,
  withOrigin,
  type CallPlan,
  type CallSite,
  type MethodDeclaration,
  type OutgoingRequest,
  type Recover,
  type RequestFactory,
  type UrlTemplate,
} from '@feign-ts/core';
import { timeoutsOf } from '../settings/timeouts';
import { planUnder, requestUnder, type ViewOptions } from './call-options';
import type { Pipeline, PipelinePlan } from './pipeline';

/** A remote method as it is declared, whatever the settings say. */
export interface RemoteMethod {
  readonly declaration: Omit<MethodDeclaration, 'name' | 'path'>;
  readonly template: UrlTemplate;
  readonly site: CallSite;
  readonly route: string | undefined;
  /** The client that `typeFrom` reads. */
  readonly owner?: object;
  /** Takes the result out of the decoded reply. */
  readonly select?: (decoded: unknown) => unknown;
}

interface MethodPlan {
  readonly pipeline: PipelinePlan;
  readonly call: CallPlan;
  readonly buildRequest: RequestFactory;
}

/** Makes the calls of one method. All that does not depend on the arguments is done once, at the first. */
export class MethodHandler {
  private lastPlan: MethodPlan | undefined;

  constructor(
    readonly method: RemoteMethod,
    readonly pipeline: Pipeline,
  ) {}

  invoke(args: readonly unknown[], view: ViewOptions | undefined, recover: Recover | undefined): Promise<unknown> {
    const { pipeline } = this;
    if (pipeline.isTooEarly) return Promise.resolve().then(() => this.start(args, view, recover));
    return this.start(args, view, recover);
  }

  private start(
    args: readonly unknown[],
    view: ViewOptions | undefined,
    recover: Recover | undefined,
  ): Promise<unknown> {
    let plan: MethodPlan;
    let request: OutgoingRequest;
    try {
      plan = this.plan();
      const options = view?.merged;
      const call = new Call(
        this.pipeline.runtime,
        planUnder(options, plan.call, plan.pipeline.stack),
        args,
        options,
        recover,
      );
      request = requestUnder(options, plan.buildRequest(call));
    } catch (cause) {
      // A getter or a toJSON() of an argument may throw anything.
      const error =
        cause instanceof FeignError
          ? cause
          : new ArgumentError(`an argument cannot be read: ${reasonOf(cause)}`, { cause });
      return Promise.reject(withOrigin(error, { ...this.method.site, sent: false }));
    }
    return plan.pipeline.send(request);
  }

  private plan(): MethodPlan {
    const pipeline = this.pipeline.plan;
    return this.lastPlan?.pipeline === pipeline ? this.lastPlan : (this.lastPlan = planOf(this.method, pipeline));
  }
}

function planOf(
  { declaration, template, site, route, owner, select }: RemoteMethod,
  pipeline: PipelinePlan,
): MethodPlan {
  const settings = pipeline.stack.methodSettings;
  const reader = compileReader(declaration.returns, settings, owner);
  const { delivery, collectsJson } = reader;
  const traits = { delivery, collectsJson, isIdempotent: declaration.idempotent === true };
  const decoded: CallPlan['read'] = (response, request) => decode(response, request, reader);
  const read: CallPlan['read'] = select
    ? async (response, request) => select(await decoded(response, request))
    : decoded;
  return {
    pipeline,
    call: {
      site,
      route,
      traits,
      returns: declaration.returns,
      settings,
      ...timeoutsOf(pipeline.stack, delivery),
      pace: pipeline.pace,
      read,
    },
    buildRequest: compileRequest(declaration, template, reader.accept, settings, owner),
  };
}
