/// <reference types="node" preserve="true" />

export {
  // Declarations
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
  entity,
  optional,
  fields,
  sse,
  ndjson,
  typeFrom,
  // Errors
  FeignError,
  HttpError,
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
} from '@feign-ts/core';
export type {
  Class,
  FeignClientOptions,
  MappingOptions,
  Fallback,
  FallbackFactory,
  CollectionFormat,
  ClientDeclaration,
  MethodDeclaration,
  ParameterDeclaration,
  Returns,
  DataShape,
  ResponseEntity,
  ServerSentEvent,
  Settings,
  ClientSettings,
  RetrySettings,
  CircuitBreakerSettings,
  LogLevel,
  RequestTemplate,
  FeignResponse,
  ServiceInstance,
  Interceptor,
  Transport,
  Encoder,
  Decoder,
  ErrorDecoder,
  Contract,
  FeignEvents,
  CircuitState,
  Clock,
  Logger,
  ChoiceContext,
  Discovery,
  DiscoveryContext,
  DiscoveryWatcher,
  PolledDiscovery,
  PushedDiscovery,
  HealthCheck,
  InstanceAddress,
  InstanceFilter,
  InstanceStats,
  Rule,
  RuleName,
  ServiceSettings,
  TlsSettings,
} from '@feign-ts/core';
export { fetchTransport } from '@feign-ts/transport';

export { createFeign, type Feign, type FeignOptions, type Plugin } from './feign';
export { withOptions } from './pipeline/call-options';
export type { LoadBalancer } from './runtime/load-balancer';
export type { CallOptions, ClientOverrides, SettingSource } from './settings/options';
export type { ExplainedMethod, ExplainedSetting } from './settings/explain';
export type { Snapshot } from './pipeline/snapshot';
export type { RestTemplate } from './undeclared/rest-template';

export { basicAuth, bearerAuth } from './auth/credentials';
export { forwardHeaders, type HeaderForwarder, type IncomingHeaders } from './auth/forward-headers';
export { oauth2ClientCredentials } from './auth/oauth2';
export type { OAuth2Options } from './auth/oauth2-options';
