import {
  ArgumentError,
  FeignError,
  withOrigin,
  type CallSite,
  type MethodDeclaration,
  type ParameterDeclaration,
} from '@feign-ts/api';
import { isPromise, reasonOf } from '@feign-ts/base';
import { Call, OutgoingRequest, type CallPlan, type ReadReply, type Recover } from '@feign-ts/call';
import { argumentCopier, compileRequest, type RequestFactory } from '@feign-ts/contract';
import { compileReader, decode } from '@feign-ts/reply';
import { closeStreamsIn, streamsIn, type UrlTemplate } from '@feign-ts/request';
import { timeoutsOf } from '@feign-ts/settings';
import type { Service } from '../runtime/service';
import { serviceAt, targetOf } from './addresses';
import { planUnder, requestUnder, type MergedOptions } from './call-options';
import type { Pipeline, PipelinePlan } from './pipeline';
import { reopen } from './reopen';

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
  private readonly copyArguments: (args: readonly unknown[]) => readonly unknown[];

  constructor(
    readonly method: RemoteMethod,
    readonly pipeline: Pipeline,
  ) {
    this.link = method.declaration.parameters.find(({ kind }) => kind === 'url');
    this.copyArguments = argumentCopier(method.declaration.parameters);
  }

  /** Reads the arguments before it returns, so that the caller may use its objects for the next call. */
  invoke(args: readonly unknown[], options: MergedOptions | undefined, recover: Recover | undefined): Promise<unknown> {
    try {
      const plan = this.plan();
      const callPlan = planUnder(options, plan.call, plan.pipeline.stack);
      const call = Call.inScope(
        this.pipeline.runtime,
        callPlan,
        this.method.declaration.method,
        this.copyArguments(args),
        options,
        // A fallback's value has no reply to show, and would pass for the last page.
        options?.onReply ? undefined : recover,
      );
      const link = this.pageIn(options) ?? (this.link && linkIn(args, this.link));
      const request = plan.buildRequest(call);
      if (!isPromise(request)) return this.start(request, options, link);
      return this.after(call, request, (built) => this.start(built, options, link));
    } catch (cause) {
      return this.refuse(cause, args);
    }
  }

  /** Any other method that the user calls on the way to a page keeps its own address. */
  private pageIn(options: MergedOptions | undefined): string | undefined {
    const page = options?.page;
    const { site, route } = this.method;
    return page?.methodName === site.methodName && page.route === route ? page.link : undefined;
  }

  private start(built: OutgoingRequest, options: MergedOptions | undefined, link: unknown): Promise<unknown> {
    const request = requestUnder(options, built);
    const url = options?.url;
    const { pipeline } = this;
    if (!this.link && link === undefined && url === undefined) return pipeline.send(request);
    const { call } = request;
    const isBare = this.link !== undefined && this.method.isBare === true;
    const { origin, isRooted, path, queryString } = targetOf(request, url, link, isBare, pipeline.service);
    const send = (service: Service): Promise<unknown> => {
      const sent = request.carrying({ ...request, path, queryString });
      return pipeline.send(
        isRooted ? sent.addressedTo({ origin, isOther: service !== pipeline.service }) : sent,
        service,
      );
    };
    const service = origin === undefined ? pipeline.service : serviceAt(origin, pipeline, call.settings.allowedOrigins);
    return isPromise(service) ? this.after(call, service, send) : send(service);
  }

  /** Starts a call that first has to wait for an async schema, or for the list of its instances. */
  private after<Value>(call: Call, work: Promise<Value>, start: (value: Value) => Promise<unknown>): Promise<unknown> {
    const streams = streamsIn(call.args);
    return call.lifetime.prepare(work, start).catch((error: unknown) => {
      closeStreamsIn(streams);
      throw withOrigin(error, call.origin);
    });
  }

  private refuse(cause: unknown, args: readonly unknown[]): Promise<never> {
    closeStreamsIn(args);
    // A getter or a toJSON() of an argument may throw anything.
    const error =
      cause instanceof FeignError
        ? cause
        : new ArgumentError(`an argument cannot be read: ${reasonOf(cause)}`, { cause });
    return Promise.reject(withOrigin(error, { ...this.method.site, sent: false }));
  }

  private plan(): MethodPlan {
    const pipeline = this.pipeline.plan;
    return this.lastPlan?.pipeline === pipeline
      ? this.lastPlan
      : (this.lastPlan = planOf(this.method, this.pipeline, pipeline));
  }
}

function linkIn(args: readonly unknown[], { index, property }: ParameterDeclaration): unknown {
  const argument = args[index];
  const link = property === undefined ? argument : (argument as Record<string, unknown> | undefined)?.[property];
  return link instanceof URL ? link.href : link;
}

function planOf(
  { declaration, template, site, route, owner, select }: RemoteMethod,
  method: Pipeline,
  pipeline: PipelinePlan,
): MethodPlan {
  const settings = pipeline.stack.methodSettings;
  const reader = compileReader(declaration.returns, { settings, owner, outline: declaration.outline });
  const { delivery, collectsJson } = reader;
  const traits = { delivery, collectsJson, isIdempotent: declaration.idempotent };
  const decoded: ReadReply = (response, request) => decode(response, request, reader);
  const read: ReadReply = select ? async (response, request) => select(await decoded(response, request)) : decoded;
  return {
    pipeline,
    call: {
      site,
      route,
      traits,
      returns: declaration.returns,
      produces: declaration.produces,
      settings,
      ...timeoutsOf(pipeline.stack, delivery === 'endless'),
      pace: pipeline.pace,
      drifts: method.drifts,
      circuit: method,
      read,
      reopen: (first: OutgoingRequest, reopening) => reopen(method, first, reopening),
    },
    buildRequest: compileRequest(declaration, template, reader.accept, settings, site.service, owner),
  };
}
