import type { MethodDeclaration } from './declarations';
import type { DataShape } from './returns';
import type { HttpError, TimeoutError, TransportError } from './errors';
import type { FeignResponse, Interceptor, InterceptorClass, ParameterValue, RequestContent, RequestTemplate, Transport } from './messages';

/** How much of each exchange is logged. */
export type LogLevel = 'NONE' | 'BASIC' | 'HEADERS' | 'FULL';

/** When a failed attempt is repeated. */
export interface RetrySettings {
  /** Further attempts on each instance. Default 0. */
  sameInstance?: number;
  /** Further instances to try. Default 1. */
  nextInstance?: number;
  /** Also repeat POST, PUT, PATCH and DELETE requests that may have arrived. Default false. */
  allMethods?: boolean;
  /** Replies that are worth another attempt. Default 502, 503 and 504. */
  statuses?: readonly number[];
  /** Waits `initial` (100) ms, growing by `multiplier` (2) up to `max` (2000), less a random share up to `jitter` (0.5). Off by default. */
  backoff?: boolean | { initial?: number; max?: number; multiplier?: number; jitter?: number };
  /** Over `window` (10000) ms, a service gets retries for `ratio` (0.2) of its calls, plus `minPerSecond` (10). */
  budget?: boolean | { ratio?: number; minPerSecond?: number; window?: number };
  /** Whether an attempt is worth another. It is asked for every reply, and cannot repeat what may not be repeated. */
  when?: (outcome: Outcome, usual: boolean) => boolean;
  /** The wait before the next attempt. `usual` follows from `backoff` and Retry-After. */
  delay?: (outcome: Outcome, usual: number) => number;
}

/** When a method's circuit opens and closes. */
export interface CircuitBreakerSettings {
  /** The fewest calls in the window that can open the circuit. Default 20. */
  volumeThreshold?: number;
  /** The share of failures that opens it. Default 50. */
  errorThresholdPercentage?: number;
  /** How far back calls are counted. Default 10000. */
  window?: number;
  /** Counts the last so many calls, in place of a time. */
  windowCalls?: number;
  /** A call that takes longer is slow, also if it succeeds. By default none is. */
  slowCallDuration?: number | false;
  /** The share of slow calls that opens it. Default 100. */
  slowCallThresholdPercentage?: number;
  /** How long it stays open before calls probe the service. Default 5000. */
  resetTimeout?: number;
  /** How many calls probe. Their shares of failed and slow calls decide. Default 1. */
  probes?: number;
  /** Gives each key, such as a tenant, a circuit of its own. Calls without one share the method's. */
  key?: (request: RequestTemplate) => string | number | null | undefined;
  /** Refuse every call. Beats `forceClosed`. */
  forceOpen?: boolean;
  /** Refuse none. */
  forceClosed?: boolean;
}

/** How many requests may be sent in any stretch of time. */
export interface RateLimitSettings {
  /** Attempts in any `period`, by all methods under the level that sets it. */
  limit?: number;
  /** Default 1000. */
  period?: number;
  /** A call that would wait longer for its turn is refused at once. Default 0. */
  maxWait?: number;
  /** Each service under that level has the limit to itself. Default false. */
  perService?: boolean;
}

/** How replies are kept. */
export interface CacheSettings {
  /** In bytes, for all methods under the level that sets it. Default 32 MiB, for all that set none. */
  maxSize?: number;
  /** For how many ms past its freshness a reply stands in when the service is down. Default: as long as the reply says. */
  staleIfError?: number | boolean;
}

/** Names to mask besides the usual credentials. They ignore case, and add up across levels. */
export interface RedactSettings {
  headers?: readonly string[];
  query?: readonly string[];
  fields?: readonly string[];
}

/** How an attempt or a call ended: with a reply, or with no reply. */
export type Outcome =
  | { readonly response: FeignResponse; readonly error?: undefined }
  | { readonly response?: undefined; readonly error: TransportError | TimeoutError };

/** A service's wrapper around every result, such as `{ code, message, data }`. */
export interface EnvelopeSettings {
  /** The field with the payload. Without it, the whole body is the result. */
  data?: string;
  /** A body for which this is false is an `EnvelopeError`. */
  ok: EnvelopeFunction<boolean>;
  /** Whether a body that is not `ok` counts like a 500. Otherwise it goes to the caller like a 4xx. */
  failure?: EnvelopeFunction<boolean>;
  /** The field with the error's text, or a function that gives it. */
  message?: string | EnvelopeFunction<string | undefined>;
}

// CallableFunction admits a function whose parameter is annotated with the user's own envelope type.
export type EnvelopeFunction<Result> = ((body: Record<string, unknown>) => Result) | CallableFunction;

/** Encodes a `@RequestBody` argument. `undefined` leaves it to the built-in encoder. */
export type Encoder = (
  value: unknown,
  context: { readonly contentType: string | undefined },
) => { body: RequestContent | string; contentType?: string } | undefined;

/** Parses a body into plain data, before `unwrap` and `returns`. `undefined` leaves it to the built-in decoder. */
export type Decoder = (
  body: Uint8Array,
  context: {
    /** The Content-Type in lower case without parameters; empty if there is none. */
    readonly mediaType: string;
    /** The body in its declared charset. */
    text(): string;
    readonly response: FeignResponse;
    readonly request: RequestTemplate;
  },
) => unknown;

/** Gives the error to throw in place of an `HttpError`. `undefined` keeps the `HttpError`. */
export type ErrorDecoder = (error: HttpError) => Error | undefined | Promise<Error | undefined>;

/** Decides a client's methods, given those that the decorators declare. The result is checked as theirs is. */
export type Contract = (
  declared: readonly MethodDeclaration[],
  type: abstract new (...args: never[]) => object,
) => readonly MethodDeclaration[];

/** Settings for any level, from `defaults` down to one method. Times are in ms. */
export interface Settings {
  /** To a usable connection. Default 2000. */
  connectTimeout?: number;
  /** An attempt's wait for headers after its last byte, and the longest stall in a body. Default 10000. */
  readTimeout?: number | false;
  /** The whole call. By default there is room for every allowed attempt. */
  totalTimeout?: number | false;
  retry?: boolean | RetrySettings;
  /** Sends a second attempt elsewhere `after` a delay, or after a quantile of recent latencies such as `'p95'`. */
  hedge?: false | { after: number | `p${number}` };
  circuitBreaker?: boolean | CircuitBreakerSettings;
  /**
   * Calls running per client method; one more is refused at once, or waits up to `maxWait` ms for a place. `'adaptive'`
   * finds what the service can take. Default 10000.
   */
  maxConcurrent?: number | { limit: number; maxWait?: number } | 'adaptive';
  rateLimit?: RateLimitSettings | false;
  /** Which outcomes count against breaker and instance. `usual` is true for no reply, 5xx and 429. */
  isFailure?: (outcome: Outcome, usual: boolean) => boolean;
  /** Which errors reach the fallback. `usual` is true for failures, an open circuit, no instances and overload. */
  fallbackOn?: (error: unknown, usual: boolean) => boolean;
  /** Statuses besides 2xx that are a normal reply. */
  acceptStatus?: readonly number[] | ((status: number) => boolean);
  /** Takes the payload out of an envelope, by field name or by function. What it throws passes unchanged. */
  // CallableFunction admits a function whose parameter is annotated with the user's own envelope type.
  unwrap?: string | false | ((envelope: Record<string, unknown>) => unknown) | CallableFunction;
  /** Checks each reply's envelope, and takes the payload out. `false` switches an earlier level's off. */
  envelope?: EnvelopeSettings | false;
  /** How a Date is written in JSON, and a further form that is read. It may be a Java pattern. Default `'iso'`. */
  dateFormat?: 'iso' | 'millis' | 'seconds' | 'array' | (string & {});
  /** The IANA zone, or an offset such as `GMT+8`, of times that name none. Default: the process's. */
  timeZone?: string;
  /** How the fields of classes and of `fields()` are spelt in JSON. Default `'camelCase'`, which is as they are written. */
  naming?: 'camelCase' | 'PascalCase' | 'snake_case' | 'UPPER_SNAKE_CASE' | 'kebab-case' | 'dot.case' | 'lowercase';
  /** Under `naming`, a key that no known field claims keeps its spelling, and can also be read in camel case. */
  keepWireNames?: boolean;
  /** How an object inside a query or a form is written: `a.b=1`, which is the default, or `a[b]=1`. */
  nesting?: 'dots' | 'brackets';
  /** The shapes of error replies' bodies, by status: `404`, `'4xx'` or `'default'`. */
  errors?: Readonly<Partial<Record<number | `${3 | 4 | 5}xx` | 'default', DataShape>>>;
  /** Where `@Url()` and `withOptions`' `url` may lead besides the client's own address: `https://*.example.com`, or a test. */
  allowedOrigins?: readonly string[] | ((origin: string) => boolean);
  /** Keeps replies to GETs by the rules of RFC 9111. */
  cache?: boolean | CacheSettings;
  /** Equal GETs in flight share one request. */
  coalesce?: boolean;
  /** Default `'NONE'`. */
  logLevel?: LogLevel;
  redact?: RedactSettings;
  /** Sent with every request. Values take `${key:default}` placeholders; `null` removes a header. */
  headers?: Readonly<Record<string, ParameterValue>>;
  /** Sent with every request; `null` removes a key. */
  query?: Readonly<Record<string, ParameterValue>>;
  /** Run once a call. */
  interceptors?: readonly (Interceptor | InterceptorClass)[];
  /** Run once an attempt, and see `request.instance`. */
  attemptInterceptors?: readonly (Interceptor | InterceptorClass)[];
  /** `false` drops the interceptors of earlier levels. */
  inheritInterceptors?: boolean;
  encoder?: Encoder;
  decoder?: Decoder;
  errorDecoder?: ErrorDecoder;
  transport?: Transport;
  /** A 404 resolves to `undefined`. */
  decode404?: boolean;
  /** What a JSON integer past 2^53 becomes. Default `'bigint'`. */
  largeIntegers?: 'bigint' | 'string' | 'number';
  /** `request` gzips bodies from `minSize` (2048) bytes; `response` (true) asks for compressed replies. */
  compression?: { request?: boolean | { minSize?: number; mimeTypes?: readonly string[] }; response?: boolean };
  /** At most 10. Default true. */
  followRedirects?: boolean;
  /** Bytes after decompression; for `sse` and `ndjson`, of one item. Default 64 MiB. */
  maxResponseSize?: number;
}

/** Settings for a whole client. */
export interface ClientSettings extends Settings {
  /** A fixed address, which bypasses discovery. */
  url?: string;
  contract?: Contract;
}
