export type { AttemptPlan, AttemptReport, AttemptWatcher } from './attempt';
export { briefOfError, briefOfReport, statusLine } from './briefs';
export { Call, type CallExtras, type CallObserver, type Recover } from './call';
export type { CallPlan, Delivery, Reopening } from './call-plan';
export { isDecoded, markDecoded, rejectShowingCaller, showCaller } from './caller-stack';
export { Cancellation, type CancelListener } from './cancellation';
export type { OpenedEnvelope } from './envelopes';
export type { Environment, EventSink, Log, LogFields } from './environment';
export { foreseeable, foreseerOf, type Foresee } from './foresight';
export { HeaderClaims, type Standing } from './header-claims';
export { closedError, Lifetime } from './lifetime';
export { healthOf } from './operating/health';
export { nameOf, onIncidents, timeText, type Incident } from './operating/incidents';
export {
  CLIENT_STATE,
  RUNTIME_STATE,
  type ClientState,
  stateOf,
  type InstanceState,
  type MethodState,
  type RuntimeState,
  type ServiceState,
} from './operating/runtime-state';
export { UPDATES, type Updates } from './operating/updates';
export { OutgoingRequest, type AttemptRequest, type PlacedRequest } from './outgoing-request';
export { Pace } from './pace';
export type { Permit } from './permit';
export {
  admit,
  feed,
  MAX_ERROR_BODY,
  ReplyBody,
  tooLarge,
  type BodySink,
  type BodySource,
  type BodyTaker,
} from './reply-body';
export { ReplyStream } from './reply-stream';
export { retryAfter } from './retry-after';
export { RunningCalls } from './running-calls';
export {
  REQUEST_TIMEOUT,
  scopeMiddleware,
  type RequestScopeOptions,
  type ScopeMiddleware,
} from './scope/request-scope';
export { currentScope, runIn, serveIn, type Scope } from './scope/scope';
export { RETRIES_EXHAUSTED } from './scope/served-request';
export { earlierOf, TimeLimit } from './scope/time-limit';
export { Chain, type ReadReply, type Send, type Stage } from './stage';
export { isMissingReply, isPassingStatus, isRefusal, isServiceFailure } from './verdict';
export { WaitQueue, type Waiter } from './wait-queue';
export { Watchdog, Watchdogs, type Watched } from './watchdog';
export { Drifts, type Drift, type DriftRecord } from './drifts';
export { reportDrifts } from './report-drifts';
export { maskedInstance } from './masked-instance';
export { isAbove, LOG_LEVELS } from './operating/log-levels';
