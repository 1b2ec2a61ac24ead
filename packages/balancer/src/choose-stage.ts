import { FeignError, withOrigin, type FeignResponse } from '@feign-ts/api';
import {
  isServiceFailure,
  type AttemptReport,
  type AttemptRequest,
  type PlacedRequest,
  type Send,
  type Stage,
} from '@feign-ts/call';
import type { Balancer } from './balancer';
import type { Evidence, Lease } from './fleet/lease';
import type { Member } from './fleet/member';
import type { RecentReplies } from './fleet/slowness';

/**
 * Chooses an instance for each attempt, and tells the balancer how the attempt ended. A failed attempt does not reject:
 * its error is in the report.
 */
export function chooseStage(
  balancer: Balancer,
  replies: RecentReplies,
): Stage<AttemptRequest, AttemptReport, PlacedRequest, FeignResponse> {
  const { clock, events } = balancer.environment;

  function conclude(
    request: AttemptRequest,
    lease: Lease,
    servedFrom: number,
    response: FeignResponse | undefined,
    error?: unknown,
  ): AttemptReport {
    const attempt = request.currentAttempt;
    const report = attempt.conclude(response, error);
    const now = clock.now();
    const duration = now - lease.startedAt;
    const latency = Math.max(0, request.call.lifetime.serviceTime(now) - servedFrom);
    // Only good replies are timed, because a quick 404 does not show how long the real work takes.
    const isGood = response !== undefined && response.status < 400 && report.blame === undefined;
    const wasOvertaken = error instanceof FeignError && error.code === 'FEIGN_HEDGE_LOST';
    const { pace } = request.call.plan;
    const { scope } = request.call.lifetime;
    if (isGood) pace?.add(latency, report.wasHurried ? now : undefined);
    if (isGood && scope && scope.pace !== pace) scope.pace?.add(latency, report.wasHurried ? now : undefined);
    // Callers who leave keep an instance that hangs from ever timing out.
    const wasGivenUp = report.sent && request.call.lifetime.wasGivenUp(error, latency);
    const evidence = wasGivenUp ? 'timed-out' : evidenceOf(report);
    const finding = {
      evidence,
      wasRefused: !report.sent && !response && evidence !== 'unknown',
      outcome: report,
      latency,
      replies: (isGood || wasOvertaken) && !report.redirect ? replies : undefined,
    };
    balancer.judge(lease, isServiceFailure(report), finding, now);
    if (events.isHeard('attempt') && !report.isBorrowed) {
      const { shown: instance } = lease.member;
      events.emit('attempt', {
        ...request.call.site,
        instance,
        attempt: attempt.number,
        duration,
        status: response?.status,
        error,
      });
    }
    return report;
  }

  function memberFor(request: AttemptRequest): Member {
    const { cancellation, call } = request;
    const { instance, avoid } = request.currentAttempt.plan;
    const origin = request.address?.origin;
    if (cancellation.cancelled) throw cancellation.reason;
    try {
      const member = origin
        ? balancer.roster.at(origin)
        : ((instance && balancer.roster.find(instance.id)) ?? balancer.choose(request, avoid));
      if (member) return member;
    } catch (error) {
      throw withOrigin(error, call.origin);
    }
    throw balancer.noInstances(call.origin);
  }

  function send(request: AttemptRequest, next: Send<PlacedRequest>): Promise<AttemptReport> {
    let member: Member;
    try {
      member = memberFor(request);
    } catch (error) {
      return Promise.resolve(request.currentAttempt.conclude(undefined, error));
    }
    const { instance, authorization } = member;
    const lease = balancer.begin(member);
    const servedFrom = request.call.lifetime.serviceTime(lease.startedAt);
    const placed = request.at(request.address ? member.root : instance);
    request.currentAttempt.place(instance, placed, member);
    const needsCredentials =
      authorization !== undefined &&
      request.headers.authorization === undefined &&
      !request.claims.isDecided('authorization');
    return next(needsCredentials ? placed.withHeader('authorization', authorization) : placed).then(
      (response) => conclude(request, lease, servedFrom, response),
      (error: unknown) => conclude(request, lease, servedFrom, undefined, error),
    );
  }

  return (request, next) => {
    const waiting = balancer.pending(request.cancellation);
    if (!waiting) return send(request, next);
    return request.call.lifetime.pauseDeadlineFor(waiting).then(
      () => send(request, next),
      (error: unknown) => request.currentAttempt.conclude(undefined, error),
    );
  };
}

function evidenceOf(report: AttemptReport): Evidence {
  const { response, sent } = report;
  if (report.blame === 'caller') return 'unknown';
  // A 429 is a failure, yet it comes from an instance that works.
  if (response) return isServiceFailure(report) && response.status !== 429 ? 'failed' : 'working';
  // A closed idle connection proves nothing, because healthy servers close them too. If the server is dead, the next
  // attempt to connect shows it.
  if (!isServiceFailure(report) || report.hitStaleConnection) return 'unknown';
  if (report.timedOut) return sent ? 'timed-out' : 'failed';
  return sent ? 'failed' : 'unreachable';
}
