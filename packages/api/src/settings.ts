import type { Interceptor, InterceptorClass, ParameterValue, Transport } from './messages';
import type { Placeholder } from './placeholder';
import type { Decoder, Encoder, ErrorDecoder } from './replaceable-parts';
import type { CircuitBreakerSettings, Outcome, RateLimitSettings, RetrySettings } from './resilience-settings';
import type { DataShape } from './returns';

/**
 * How much of each attempt is logged. `'BASIC'` logs the method, URL, status and time. `'HEADERS'` adds the headers,
 * and `'FULL'` adds the first 4096 bytes of each text body.
 */
export type LogLevel = 'NONE' | 'BASIC' | 'HEADERS' | 'FULL';

/** How the cache keeps replies in memory. */
export interface CacheSettings {
  /**
   * The size of the cache in bytes. All methods under the level that changes it share one cache, and so do all methods
   * with the default. Default: 32 MiB.
   */
  maxSize?: number | Placeholder;
  /**
   * For how many ms after its expiry a cached reply may still be used when the service is down. `true` means always,
   * and `false` never. Default: what the reply's `stale-if-error` directive says.
   */
  staleIfError?: number | boolean | Placeholder;
}

/**
 * Names whose values are masked in logs and errors, besides the usual names of credentials. They ignore case, and the
 * lists of all levels add up.
 */
export interface RedactSettings {
  /** The names of headers. Default: none. */
  headers?: readonly string[];
  /** The names of query parameters. Default: none. */
  query?: readonly string[];
  /** The names of fields in JSON, form and XML bodies, at any depth. Default: none. */
  fields?: readonly string[];
}

/** Describes an envelope: the wrapper that a service puts around every result, such as `{ code, message, data }`. */
export interface EnvelopeSettings {
  /** The name of the field that holds the result. Default: none, so the whole body is the result. */
  data?: string;
  /** Says whether the body reports a success. If it does not, the call fails with an `EnvelopeError`. */
  ok: EnvelopeFunction<boolean>;
  /**
   * Says whether a body that is not `ok` counts like a status 500 for retries, the circuit and the fallback.
   * Default: none, so each such body goes to the caller like a 4xx.
   */
  failure?: EnvelopeFunction<boolean>;
  /** The field that holds the text for the error's `excerpt`, or a function that gives that text. Default: none. */
  message?: string | EnvelopeFunction<string | undefined>;
}

/** A function that reads a parsed envelope. Its parameter may be declared with your own type of envelope. */
// CallableFunction admits a function whose parameter is annotated with the user's own envelope type.
export type EnvelopeFunction<Result> = ((body: Record<string, unknown>) => Result) | CallableFunction;

/**
 * Settings for any level, from `defaults` down to one method. A later, narrower level wins over an earlier one, field
 * by field. `false` turns a feature off, and `true` or an object turns it on. Times are in ms.
 */
export interface Settings {
  /** How long it may take to open a connection, with TLS and any proxy. Default: 2000. */
  connectTimeout?: number | Placeholder;
  /**
   * How long an attempt waits for the reply's headers after it has sent its last byte. It also limits each pause in a
   * body. `false` means no limit. Default: 10000.
   */
  readTimeout?: number | false | Placeholder;
  /**
   * How long the whole call may take, with its retries and waits. `false` means no limit.
   * Default: `connectTimeout` plus `readTimeout` for each allowed attempt, plus the waits of `retry.backoff`, and
   * longer while a body moves at 16 KiB/s or more.
   */
  totalTimeout?: number | false | Placeholder;
  /** When a failed attempt is repeated. Default: true, which allows one retry on another instance. */
  retry?: boolean | RetrySettings | Placeholder;
  /**
   * Adds a random `Idempotency-Key` to a write that has none, the same for all of its attempts. The write is then retried
   * like a read, and never hedged. Set it only if the service honours that header. Default: false.
   */
  idempotencyKey?: boolean | Placeholder;
  /**
   * Sends a second attempt to another instance when the first is slow, and uses the first success. Only calls that are
   * safe to repeat are hedged. Default: false.
   */
  hedge?:
    | false
    | Placeholder
    | {
        /** How long the first attempt runs alone: a time, or a quantile of recent latencies such as `'p95'`. */
        after: number | `p${number}` | Placeholder;
      };
  /** Refuses a method's calls for a while when too many of them fail. Default: true. */
  circuitBreaker?: boolean | CircuitBreakerSettings | Placeholder;
  /**
   * How many calls of one client method may wait for a reply at the same time. With a number, one more call is refused
   * at once with an `OverloadError`. `'adaptive'` finds out how many the service can take. Default: 10000.
   */
  maxConcurrent?:
    | number
    | Placeholder
    | {
        /** The most calls at the same time. */
        limit: number | Placeholder;
        /** How long a further call waits for a free place before it is refused. Default: 0. */
        maxWait?: number | Placeholder;
      }
    | 'adaptive';
  /** Limits how many requests are sent in a period. A call past it gets an `OverloadError`. Default: false. */
  rateLimit?: RateLimitSettings | false | Placeholder;
  /**
   * Decides whether an attempt counts as a failure for the circuit and for the instance.
   * Default: `usual`, which is true for no reply, a 5xx and a 429. A 429 only reaches the fallback.
   */
  isFailure?: (outcome: Outcome, usual: boolean) => boolean;
  /**
   * Decides whether the fallback answers in place of an error.
   * Default: `usual`, which is true for failures, an open circuit, no instances and overload.
   */
  fallbackOn?: (error: unknown, usual: boolean) => boolean;
  /** The statuses besides 2xx that are a normal reply, and no `HttpError`. Default: none. */
  acceptStatus?: readonly (number | Placeholder)[] | ((status: number) => boolean);
  /**
   * Takes the result out of the parsed body, by a field's name or by a function. What the function throws reaches the
   * caller unchanged. Default: none.
   */
  // CallableFunction admits a function whose parameter is annotated with the user's own envelope type.
  unwrap?: string | false | ((envelope: Record<string, unknown>) => unknown) | CallableFunction;
  /** Checks the wrapper around each reply for an error, and takes the result out of it. Default: none. */
  envelope?: EnvelopeSettings | false;
  /**
   * How a Date is written in JSON. Dates are read in this format as well as in the usual ones. It may be a Java pattern
   * such as `'yyyy-MM-dd HH:mm:ss'`. Default: `'iso'`.
   */
  dateFormat?: 'iso' | 'millis' | 'seconds' | 'array' | (string & {});
  /**
   * The time zone of times that name none: an IANA name such as `Europe/Paris`, or an offset such as `GMT+8`.
   * Default: the time zone of this process.
   */
  timeZone?: string;
  /** How the fields of classes and of `fields()` are spelt in JSON. Default: `'camelCase'`, which changes no name. */
  naming?:
    | 'camelCase'
    | 'PascalCase'
    | 'snake_case'
    | 'UPPER_SNAKE_CASE'
    | 'kebab-case'
    | 'dot.case'
    | 'lowercase'
    | Placeholder;
  /**
   * With `naming`, a JSON key that belongs to no known field is turned into camel case. `true` keeps its spelling, and
   * lets it be read in camel case too. Default: false.
   */
  keepWireNames?: boolean | Placeholder;
  /** How a nested object is written in a query or a form: as `a.b=1` or as `a[b]=1`. Default: `'dots'`. */
  nesting?: 'dots' | 'brackets' | Placeholder;
  /** The shape that an `HttpError`'s body is read as, by status: `404`, `'4xx'` or `'default'`. Default: none. */
  errors?: Readonly<Partial<Record<number | `${3 | 4 | 5}xx` | 'default', DataShape>>>;
  /**
   * The origins that `@Url()` and the `url` of `withOptions` may lead to, besides the client's own. It is a list such
   * as `['https://*.example.com']`, or a function that gives `true` for an allowed origin. Default: none.
   */
  allowedOrigins?: readonly string[] | ((origin: string) => boolean);
  /** Keeps replies to GET requests in memory, by the HTTP caching rules of RFC 9111. Default: false. */
  cache?: boolean | CacheSettings | Placeholder;
  /** Lets equal GET calls of one method share one request while it is running. Default: false. */
  coalesce?: boolean | Placeholder;
  /** How much of each request and reply is logged. Default: `'NONE'`. */
  logLevel?: LogLevel | Placeholder;
  /** More names whose values are masked in logs and errors. Default: only the usual names of credentials. */
  redact?: RedactSettings;
  /**
   * Headers that are sent with every request. `null` removes a header that an earlier level set.
   * Default: `{ 'user-agent': 'feign-ts' }`.
   */
  headers?: Readonly<Record<string, ParameterValue>>;
  /** Query parameters that are sent with every request. `null` removes one that an earlier level set. Default: none. */
  query?: Readonly<Record<string, ParameterValue>>;
  /**
   * These run once for each call, outside the circuit and the retries. The lists of all levels add up, and the earliest
   * interceptor runs first. Default: none.
   */
  interceptors?: readonly (Interceptor | InterceptorClass)[];
  /** These run once for each attempt, and see the chosen `request.instance`. The lists add up too. Default: none. */
  attemptInterceptors?: readonly (Interceptor | InterceptorClass)[];
  /** `false` drops the interceptors and attempt interceptors of earlier levels. Default: true. */
  inheritInterceptors?: boolean | Placeholder;
  /** Writes request bodies in a format of your own. Default: only the built-in encoder. */
  encoder?: Encoder;
  /** Reads reply bodies in a format of your own. Default: only the built-in decoder. */
  decoder?: Decoder;
  /**
   * Replaces an `HttpError` with an error of your own. Retries and the circuit still go by the status.
   * Default: none.
   */
  errorDecoder?: ErrorDecoder;
  /** The function that sends each request, such as `fetchTransport()`. Default: the built-in transport. */
  transport?: Transport;
  /** Makes a call resolve to `undefined` when the status is 404, in place of an `HttpError`. Default: false. */
  decode404?: boolean | Placeholder;
  /** What a JSON integer past 2^53 is read as. `'number'` rounds it, as `JSON.parse` does. Default: `'bigint'`. */
  largeIntegers?: 'bigint' | 'string' | 'number' | Placeholder;
  /** Whether bodies are compressed on the network. Default: `{ request: false, response: true }`. */
  compression?: {
    /** Compresses request bodies with gzip. Many servers cannot read such a body. Default: false. */
    request?:
      | boolean
      | Placeholder
      | {
          /** A body with fewer bytes than this is not compressed. Default: 2048. */
          minSize?: number | Placeholder;
          /** The content types that are compressed. Each may hold one `*`. Default: all text, JSON and XML types. */
          mimeTypes?: readonly string[];
        };
    /** Asks the server for compressed replies. One that comes unasked is still decompressed. Default: true. */
    response?: boolean | Placeholder;
  };
  /**
   * Follows up to 10 redirects in a row, but no 301 or 302 to a POST. A redirect that is not followed is an
   * `HttpError`. Default: true.
   */
  followRedirects?: boolean | Placeholder;
  /**
   * What happens if a reply differs from its declared type in a field. `'report'` keeps the reply, and emits `drift`.
   * `'throw'` also fails the call, but not for a new enum value or variant. With `false`, only shapes and schemas refuse
   * a reply. Default: `'report'`.
   */
  checkReplies?: 'report' | 'throw' | false | Placeholder;
  /** Sends `x-request-timeout-ms`, the time for which each attempt will be awaited. Default: false. */
  propagateDeadline?: boolean | Placeholder;
  /**
   * The most bytes in a reply's body after decompression; more is a `LimitError`. For `sse()` and `ndjson()` it limits
   * each item, and `'stream'` has no limit. Default: 64 MiB.
   */
  maxResponseSize?: number | Placeholder;
}
