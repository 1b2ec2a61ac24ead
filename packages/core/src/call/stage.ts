import type { FeignResponse } from '../api/messages';
import type { OutgoingRequest } from './outgoing-request';

/** The rest of a chain. It never throws: it rejects. */
export type Send<Request = OutgoingRequest, Result = FeignResponse> = (request: Request) => Promise<Result>;

/** A built-in link of a chain. Most pass on what they get, and give back what they are given. */
export type Stage<Request = OutgoingRequest, Result = FeignResponse, InnerRequest = Request, InnerResult = Result> = (
  request: Request,
  next: Send<InnerRequest, InnerResult>,
) => Promise<Result>;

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

  /** For stages that can be switched off. One that is `false` is absent from the chain, and costs a call nothing. */
  throughAny(
    ...stages: readonly (Stage<InnerRequest, InnerResult> | false)[]
  ): Chain<Request, Result, InnerRequest, InnerResult> {
    return stages.reduce<Chain<Request, Result, InnerRequest, InnerResult>>(
      (chain, stage) => (stage ? chain.through(stage) : chain),
      this,
    );
  }
}
