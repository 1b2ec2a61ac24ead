/// <reference types="node" preserve="true" />

export {
  FeignClient,
  remote,
  describeClient,
  Get,
  Post,
  Put,
  Patch,
  Delete,
  Head,
  Options,
  GetMapping,
  PostMapping,
  PutMapping,
  PatchMapping,
  DeleteMapping,
  HeadMapping,
  OptionsMapping,
  RequestMapping,
  PathVariable,
  RequestParam,
  RequestHeader,
  CookieValue,
  RequestBody,
  QueryMap,
  HeaderMap,
  FormField,
  RequestPart,
  RequestObject,
  Url,
  defineClient,
  route,
  Shape,
} from '@feign-ts/contract';
export { filePart } from '@feign-ts/request';
export { linksOf, isHttpError } from '@feign-ts/reply';
export {
  entity,
  sse,
  ndjson,
  FeignError,
  HttpError,
  EnvelopeError,
  TimeoutError,
  TransportError,
  CircuitOpenError,
  NoInstancesError,
  OverloadError,
  DecodeError,
  LimitError,
  ArgumentError,
  ContractError,
  ConfigError,
  gatewayStatus,
} from '@feign-ts/api';
export { optional, fields, typeFrom } from '@feign-ts/values';
export {
  date,
  long,
  decimal,
  record,
  mapOf,
  setOf,
  nullable,
  oneOf,
  generic,
  lazy,
  plain,
  anyOf,
  safeLong,
  shapeOf,
} from '@feign-ts/values';
export type {
  Class,
  CollectionFormat,
  ParameterStyle,
  ClientDeclaration,
  MethodDeclaration,
  ParameterDeclaration,
  Returns,
  DataShape,
  ShapeOf,
  Composed,
  ValueShapeKind,
  StandardSchema,
  SseOptions,
  Decoded,
  ResponseEntity,
  ServerSentEvent,
  Settings,
  ClientSettings,
  ServiceSettings,
  RetrySettings,
  CircuitBreakerSettings,
  RateLimitSettings,
  CacheSettings,
  EnvelopeSettings,
  EnvelopeFunction,
  EjectionSettings,
  RedactSettings,
  TlsSettings,
  LogLevel,
  RequestTemplate,
  RequestHeaders,
  RequestContent,
  Scalar,
  ParameterValue,
  FeignResponse,
  ResponseHeaders,
  Outcome,
  Progress,
  Interceptor,
  InterceptorClass,
  Transport,
  Encoder,
  Decoder,
  ErrorDecoder,
  Contract,
  Logger,
  ServiceInstance,
  InstanceAddress,
  InstanceStats,
  Discovery,
  PolledDiscovery,
  PushedDiscovery,
  DiscoveryLifecycle,
  DiscoveryContext,
  DiscoveryWatcher,
  Rule,
  RuleName,
  InstanceFilter,
  ChoiceContext,
  HealthCheck,
  FeignEvents,
  CallSite,
  CircuitState,
  LogRecord,
  FeignErrorOptions,
} from '@feign-ts/api';
export type {
  FeignClientOptions,
  Fallback,
  FallbackFactory,
  MappingOptions,
  ParameterOptions,
  StyleOptions,
  QueryStyleOptions,
  ParameterKind,
  Place,
  FormPlace,
  DefineClientOptions,
  Route,
  RouteOptions,
  RoutePlaces,
  ClientOfRoutes,
  MappingDecoratorFactory,
  MappingDecorator,
  PlaceDecorator,
  ShapeDecorator,
  ParameterTypeAt,
  FallbackCheck,
  ReturnsCheck,
  PlacesCheck,
} from '@feign-ts/contract';
export type { PartOptions, FilePart } from '@feign-ts/request';
export type { ShapesByName } from '@feign-ts/values';
export type { Clock } from '@feign-ts/base';
export type { StatusesOf } from '@feign-ts/reply';
export { fetchTransport } from '@feign-ts/transport';

export { createFeign, type Feign, type FeignOptions, type Plugin } from './feign';
export type { CircuitControl } from './declared/circuit-control';
export { withOptions } from './pipeline/call-options';
export { paginate, type ItemOf, type PageOf, type PagingOptions } from './views/paginate';
export { withResponse, type FullResponse, type ResponseView } from './views/with-response';
export type { Placeholder } from '@feign-ts/api';
export type { LoadBalancer } from './runtime/load-balancer';
export type { AroundCall, PluginParts } from './runtime/plugins';
export type { CallOptions, ClientOverrides, RuntimeOptions, SettingChanges, SettingSource } from '@feign-ts/settings';
export type { ExplainedMethod, ExplainedSetting } from '@feign-ts/settings';
export type { Snapshot } from './pipeline/snapshot';
export type { Fetch } from './undeclared/fetch';
export type { RestTemplate, UrlVariables } from './undeclared/rest-template';

export { bearerAuth, type BearerOptions } from './auth/bearer-auth';
export { basicAuth } from './auth/credentials';
export { forwardHeaders, type HeaderForwarder, type IncomingHeaders } from './auth/forward-headers';
export { oauth2ClientCredentials } from './auth/oauth2';
export type { OAuth2Options } from './auth/oauth2-options';
export type { RequestScopeOptions, ScopeMiddleware } from '@feign-ts/call';
export { requestScope, withScope, type ScopeOptions } from './scopes';
export type { GatewayOptions } from '@feign-ts/api';
