export { atOnce } from './at-once';
export {
  RULE_NAMES,
  type ChoiceContext,
  type EjectionSettings,
  type HealthCheck,
  type InstanceFilter,
  type InstanceStats,
  type Rule,
  type RuleName,
} from './balancing';
export type {
  Class,
  ClientDeclaration,
  ClientSettings,
  CollectionFormat,
  Contract,
  MethodDeclaration,
  ParameterDeclaration,
  ParameterStyle,
} from './declarations';
export type {
  Discovery,
  DiscoveryContext,
  DiscoveryLifecycle,
  DiscoveryWatcher,
  InstanceAddress,
  PolledDiscovery,
  PushedDiscovery,
} from './discovery';
export {
  ArgumentError,
  CircuitOpenError,
  ConfigError,
  ContractError,
  DecodeError,
  EnvelopeError,
  FeignError,
  HttpError,
  LimitError,
  maskWith,
  NoInstancesError,
  OverloadError,
  quoteOf,
  TimeoutError,
  TransportError,
  withOrigin,
  type FeignErrorOptions,
} from './errors';
export type { CallSite, CircuitState, FeignEvents } from './events';
export { asCallerLeft, CALLER_LEFT, gatewayStatus, type GatewayOptions } from './gateway-status';
export { isInterceptorClass } from './interceptor-class';
export type {
  FeignResponse,
  Interceptor,
  InterceptorClass,
  Logger,
  LogRecord,
  ParameterValue,
  Progress,
  RequestContent,
  RequestHeaders,
  RequestTemplate,
  ResponseHeaders,
  Scalar,
  ServiceInstance,
  Transport,
} from './messages';
export type { Decoder, Encoder, ErrorDecoder } from './replaceable-parts';
export type { CircuitBreakerSettings, Outcome, RateLimitSettings, RetrySettings } from './resilience-settings';
export {
  entity,
  ndjson,
  sse,
  type Composed,
  type DataShape,
  type Decoded,
  type IsChecked,
  type IsGeneric,
  type ResponseEntity,
  type Returns,
  type ServerSentEvent,
  type ShapeCheck,
  type ShapeOf,
  type SseOptions,
  type StandardSchema,
  type ValueShapeKind,
} from './returns';
export type { ServiceSettings, TlsSettings } from './service-settings';
export type { CacheSettings, EnvelopeFunction, EnvelopeSettings, LogLevel, RedactSettings, Settings } from './settings';
export {
  FEEDBACK,
  MEMBERSHIP,
  membershipOf,
  type Feedback,
  type LinkedWatcher,
  type Membership,
} from './registry-links';
export type { Filled, Placeholder } from './placeholder';
