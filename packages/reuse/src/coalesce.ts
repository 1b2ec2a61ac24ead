import { FeignError, type FeignResponse } from '@feign-ts/api';
import { Call, isMissingReply, OutgoingRequest, type CancelListener, type Send, type Stage } from '@feign-ts/call';
import { AsyncResource } from 'node:async_hooks';
import { copyFor, flightKeyOf, idOf, variesBetween, type Origin } from './identity';
import { resourceOf, type Reading, type Readings } from './writes';

/** Lets equal GETs of one method share the request that is in flight. It must see the request's final headers. */
export function coalesceStage<Request extends OutgoingRequest>(origin: Origin, readings: Readings): Stage<Request> {
  const flights = new Map<string, Flight>();
  return (request, next) => {
    const { call, method, body, cancellation, currentAttempt } = request;
    const isShareable =
      method === 'GET' && body === undefined && call.plan.traits.delivery === 'whole' && !call.extras?.onProgress;
    // A hedge never joins a shared request, because its purpose is to send a second one.
    const isHedge = currentAttempt !== undefined && currentAttempt.number > 1 && !currentAttempt.plan.isRetry;
    if (!isShareable || isHedge || cancellation.cancelled) return next(request);
    // Calls share a request only if their timeout and retry settings are the same.
    const key = `${flightKeyOf(request, origin)} ${call.settings.readTimeout} ${idOf(call.settings.retry)} ${request.methodName}`;
    const known = flights.get(key);
    if (known)
      return known.join(
        request,
        AsyncResource.bind(() => next(request)),
      );

    const resource = resourceOf(call, request.path);
    const flight = new Flight(request, () => {
      if (flights.get(key) === flight) flights.delete(key);
      readings.delete(resource, flight);
    });
    flights.set(key, flight);
    readings.add(resource, flight);
    const reply = flight.join(request);
    flight.start(next as Send);
    return reply;
  };
}

interface Passenger extends CancelListener {
  readonly request: OutgoingRequest;
  readonly isFirst: boolean;
  readonly sendAlone: (() => Promise<FeignResponse>) | undefined;
  resolve(response: FeignResponse | Promise<FeignResponse>): void;
  reject(error: unknown): void;
}

/** One request for many callers. It is a call of its own, with no deadline and no signal, that lasts while anyone waits. */
class Flight implements Reading {
  private readonly request: OutgoingRequest;
  private readonly passengers = new Set<Passenger>();

  /** The flight calls `close` to stop further callers from joining it. */
  constructor(
    first: OutgoingRequest,
    private readonly close: () => void,
  ) {
    const { environment, plan, args, extras, address } = first.call;
    const call = new Call(environment, plan, args, {
      key: extras?.key,
      attributes: extras?.attributes,
      servesRunningCall: true,
    });
    call.address = address;
    const own = OutgoingRequest.of(call, first);
    this.request = first.instance ? own.forAttempt(first.currentAttempt!.plan).at(first.instance) : own;
  }

  start(send: Send): void {
    const { lifetime } = this.request.call;
    lifetime.beginUntimed(this.request);
    const end = (tell: (passenger: Passenger) => void): void => {
      this.close();
      for (const passenger of [...this.passengers]) tell(passenger);
      lifetime.answer();
    };
    send(this.request).then(
      (response) => end((passenger) => this.answer(passenger, response)),
      (error: unknown) => {
        this.request.currentAttempt?.conclude(undefined, error);
        end((passenger) => this.fail(passenger, copyOf(error)));
      },
    );
  }

  /**
   * Adds a caller. Every caller but the first has `sendAlone`, for when the reply's Vary header shows that it does not
   * fit.
   */
  join(request: OutgoingRequest, sendAlone?: Passenger['sendAlone']): Promise<FeignResponse> {
    return new Promise((resolve, reject) => {
      const passenger: Passenger = {
        request,
        isFirst: !sendAlone,
        sendAlone,
        resolve,
        reject,
        onCancel: (reason) => this.onCancel(passenger, reason),
      };
      this.passengers.add(passenger);
      request.call.lifetime.transfer = this.request.call.lifetime.transfer;
      request.cancellation.listen(passenger);
    });
  }

  onWritten(): void {
    this.close();
  }

  private onCancel(passenger: Passenger, reason: unknown): void {
    const { lifetime } = this.request.call;
    const isLate = passenger.request.call.lifetime.isDeadlineError(reason);
    // Once a caller has timed out, no new ones may join, or a request that hangs could live for ever.
    if (isLate || this.passengers.size === 1) this.close();
    this.fail(passenger, reason);
    if (this.passengers.size > 0) return;
    // The last caller has left. A timeout should count against the circuit and the instance, but an abort should not.
    if (isLate) lifetime.onTimeout();
    else lifetime.abort(reason);
  }

  private answer(passenger: Passenger, response: FeignResponse): void {
    const { request, sendAlone } = passenger;
    if (!sendAlone || !variesBetween(response, this.request.headers, request.headers))
      return this.leave(passenger, undefined).resolve(copyFor(response, passenger.isFirst));
    this.passengers.delete(passenger);
    request.cancellation.unlisten(passenger);
    passenger.resolve(sendAlone());
  }

  private fail(passenger: Passenger, error: unknown): void {
    this.leave(passenger, error).reject(error);
  }

  /**
   * Tells the caller's call or attempt what became of the request. Only the first caller's attempt counts for the
   * instance.
   */
  private leave(passenger: Passenger, error: unknown): Passenger {
    const { request, isFirst } = passenger;
    const { call, currentAttempt: attempt } = request;
    const { call: shared, currentAttempt: sharedAttempt } = this.request;
    this.passengers.delete(passenger);
    request.cancellation.unlisten(passenger);
    call.envelopes.areTrusted = shared.envelopes.areTrusted;
    if (!attempt) return (call.adoptAttemptsOf(shared), passenger);

    attempt.isBorrowed = !isFirst;
    attempt.destination = request;
    // A shared request uses only one permit of a rate limit, which is the first caller's.
    if (!isFirst) attempt.onSent = undefined;
    if (shared.sent) attempt.noteSent();
    attempt.noteRedirect(sharedAttempt!.redirect);
    const { blame = 'instance', hitStaleConnection } = sharedAttempt!.report ?? {};
    if (isMissingReply(error))
      attempt.noteEnd({ error, blame: isFirst && blame !== 'caller' ? blame : 'process', hitStaleConnection });
    return passenger;
  }
}

/** Each caller gets an error of its own, which will show that caller's stack. */
function copyOf(error: unknown): unknown {
  if (!(error instanceof FeignError)) return error;
  const copy = Object.setPrototypeOf(new Error(), Object.getPrototypeOf(error) as object) as Error;
  const { stack: _stack, ...fields } = Object.getOwnPropertyDescriptors(error);
  return Object.assign(Object.defineProperties(copy, fields), { stack: error.stack });
}
