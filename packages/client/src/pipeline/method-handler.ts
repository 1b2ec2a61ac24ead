import {
  ArgumentError,
  Call,
  compileReader,
  compileRequest,
  decode,
  FeignError,
  isPending,
  reasonOf,
  withOrigin,
  type CallPlan,
  type CallSite,
  type MethodDeclaration,
  type OutgoingRequest,
  type ParameterDeclaration,
  type ParameterValue,
  type Recover,
  type RequestFactory,
  type UrlTemplate,
} from '@feign-ts/core';
import type { Service } from '../runtime/service';
import { timeoutsOf } from '../settings/timeouts';
import { beforeStart, serviceAt, targetOf } from './addresses';
import { planUnder, requestUnder, type MergedOptions, type ViewOptions } from './call-options';
import type { Pipeline, PipelinePlan } from './pipeline';

/** A remote method as it is declared, whatever the settings say. */
export interface RemoteMethod {
  readonly declaration: Omit<MethodDeclaration, 'name' | 'path'>;
  readonly template: UrlTemplate;
  readonly site: CallSite;
  readonly route: string | undefined;
  /** Whether the method has no path of its own, besides the client's path. */
  readonly isBare?: boolean;
  /** The client that `typeFrom` reads. */
  readonly owner?: object;
  /** Takes the result out of the decoded reply. */
  readonly select?: (decoded: unknown) => unknown;
}

interface Repeat {
  readonly plan: CallPlan;
  readonly headers: [name: string, value: ParameterValue][];
}

interface MethodPlan {
  readonly pipeline: PipelinePlan;
  readonly call: CallPlan;
  readonly buildRequest: RequestFactory;
}

/** Makes the calls of one method. Work that does not depend on the arguments is done once, at the first call. */
export class MethodHandler {
  private lastPlan: MethodPlan | undefined;
  /** The parameter with `@Url()`. */
  private readonly link: ParameterDeclaration | undefined;

  constructor(
    readonly method: RemoteMethod,
    readonly pipeline: Pipeline,
  ) {
    this.link = method.declaration.parameters.find(({ kind }) => kind === 'url');
  }

  invoke(args: readonly unknown[], view: ViewOptions | undefined, recover: Recover | undefined): Promise<unknown> {
    const options = view?.merged;
    if (this.pipeline.isTooEarly) return Promise.resolve().then(() => this.start(args, options, recover));
    return this.start(args, options, recover);
  }

  /** `repeat` is set when an event stream reconnects. */
  private start(
    args: readonly unknown[],
    options: MergedOptions | undefined,
    recover: Recover | undefined,
    repeat?: Repeat,
  ): Promise<unknown> {
    let plan: MethodPlan;
    let request: OutgoingRequest;
    try {
      plan = this.plan();
      const callPlan = repeat?.plan ?? planUnder(options, plan.call, plan.pipeline.stack);
      const call = new Call(this.pipeline.runtime, callPlan, args, options, recover);
      if (callPlan.traits.delivery === 'endless') call.again = this.repeaterOf(args, options);
      request = requestUnder(options, plan.buildRequest(call));
      if (repeat) request = request.withHeaders(repeat.headers);
      if (this.link || options?.url !== undefined) return this.sendToAddress(request, options?.url);
    } catch (cause) {
      return this.refuse(cause);
    }
    return plan.pipeline.send(request);
  }

  private repeaterOf(args: readonly unknown[], options: MergedOptions | undefined): Call['again'] {
    return (plan, signal, headers) =>
      this.start(args, { settings: undefined, ...options, signals: [signal] }, undefined, { plan, headers });
  }

  private sendToAddress(request: OutgoingRequest, url: string | URL | undefined): Promise<unknown> {
    const { pipeline, link } = this;
    const { call } = request;
    const argument = link && call.args[link.index];
    const given =
      link?.property === undefined ? argument : (argument as Record<string, unknown> | undefined)?.[link.property];
    const { origin, isRooted, path, queryString } = targetOf(
      request,
      url,
      given,
      link !== undefined && this.method.isBare === true,
      pipeline.service,
    );
    const send = (service: Service): Promise<unknown> => {
      if (isRooted) call.address = { origin, isOther: service !== pipeline.service };
      return pipeline.senderTo(service)(request.carrying({ ...request, path, queryString }));
    };
    const service =
      origin === undefined ? pipeline.service : serviceAt(origin, pipeline.service, call.settings.allowedOrigins);
    return isPending(service)
      ? beforeStart(request, service).then(send, (error: unknown) => Promise.reject(withOrigin(error, call.origin)))
      : send(service);
  }

  private refuse(cause: unknown): Promise<never> {
    // A getter or a toJSON() of an argument may throw anything.
    const error =
      cause instanceof FeignError
        ? cause
        : new ArgumentError(`an argument cannot be read: ${reasonOf(cause)}`, { cause });
    return Promise.reject(withOrigin(error, { ...this.method.site, sent: false }));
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
      produces: declaration.produces,
      settings,
      ...timeoutsOf(pipeline.stack, delivery),
      pace: pipeline.pace,
      read,
    },
    buildRequest: compileRequest(declaration, template, reader.accept, settings, owner),
  };
}
