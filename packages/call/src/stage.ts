import type { FeignResponse } from '@feign-ts/api';
import type { OutgoingRequest } from './outgoing-request';

/** The rest of a chain. It never throws: it rejects. */
export type Send<Request = OutgoingRequest, Result = FeignResponse> = (request: Request) => Promise<Result>;

/** One built-in step of a chain. Like an interceptor, it passes a request to `next` and returns a result. */
export type Stage<Request = OutgoingRequest, Result = FeignResponse, InnerRequest = Request, InnerResult = Result> = (
  request: Request,
  next: Send<InnerRequest, InnerResult>,
) => Promise<Result>;

/** Turns a reply into a call's result, which may be a promise. */
export type ReadReply = (response: FeignResponse, request: OutgoingRequest) => unknown;

/** Joins stages from the outside in. The compiler checks that each fits the one before it. */
export class Chain<Request, Result, InnerRequest, InnerResult> {
  private constructor(readonly endingIn: (end: Send<InnerRequest, InnerResult>) => Send<Request, Result>) {}

  static of<Request, Result>(): Chain<Request, Result, Request, Result> {
    return new Chain((end) => end);
  }

  through<NextRequest, NextResult>(
    stage: Stage<InnerRequest, InnerResult, NextRequest, NextResult>,
  ): Chain<Request, Result, NextRequest, NextResult> {
    return new Chain((next) => this.endingIn((request) => stage(request, next)));
  }

  /** Adds stages that can be switched off. A stage that is `false` is left out, so it costs a call nothing. */
  throughAny(
    ...stages: readonly (Stage<InnerRequest, InnerResult> | false)[]
  ): Chain<Request, Result, InnerRequest, InnerResult> {
    return stages.reduce<Chain<Request, Result, InnerRequest, InnerResult>>(
      (chain, stage) => (stage ? chain.through(stage) : chain),
      this,
    );
  }
}
