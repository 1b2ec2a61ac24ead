import type { Readable } from 'node:stream';

/** One running copy of a service. */
export interface ServiceInstance {
  /** Tells the instance from the service's other instances. */
  readonly id: string;
  /** The scheme, host, port and any base path, with no slash at the end and no credentials. */
  readonly url: string;
  /** The host name or IP address. An IPv6 address has no brackets. */
  readonly host: string;
  /** The port. If the address names none, it is 80 for `http` and 443 for `https`. */
  readonly port: number;
  /** Whether the instance is called over HTTPS. */
  readonly secure: boolean;
  /** Where the instance runs, if that is known. */
  readonly zone: string | undefined;
  /** Its share of the calls under the rule `'weighted'`, relative to the others. It is 1 unless one was given. */
  readonly weight: number;
  /** What the registry or the list of `servers` says about the instance. */
  readonly metadata: Readonly<Record<string, string>>;
}

/** A value that can be written as text in a path, query, header or form. */
export type Scalar = string | number | boolean | bigint | Date;

/** One value or several for a header or a query key. `null` removes the name. */
export type ParameterValue = Scalar | readonly Scalar[] | null | undefined;

/** A request's headers, by their names in lower case. Each value of a list is sent on a header line of its own. */
export type RequestHeaders = Readonly<Record<string, string | readonly string[]>>;

/**
 * A reply's headers, by their names in lower case. The values of a repeated header are joined with commas, unless it is
 * one that can have only one value.
 */
export type ResponseHeaders = { readonly [name: string]: string | undefined } & {
  /** The cookies that the reply sets. It is a list even if there is only one. */
  readonly 'set-cookie'?: string[];
};

/** An encoded body. Bytes and blobs can be sent again; a stream cannot. */
export type RequestContent = Uint8Array | Blob | AsyncIterable<Uint8Array | string>;

/** A request on its way. It is immutable: the `with...` methods give copies. */
export interface RequestTemplate {
  /** The HTTP method, in upper case. */
  readonly method: string;
  /** The path, percent-encoded and without the query. */
  readonly path: string;
  /** The values of each query parameter, not percent-encoded. */
  readonly query: Readonly<Record<string, readonly string[]>>;
  /** The headers, by their names in lower case. */
  readonly headers: RequestHeaders;
  /** The encoded body, or `undefined` if there is none. */
  readonly body: RequestContent | undefined;
  /** Whether the body can be sent more than once. */
  readonly replayable: boolean;

  /** The name of the service that is called. */
  readonly service: string;
  /** The name of the client's class, or `RestTemplate` or `fetch`. */
  readonly client: string;
  /** The name of the client's method. */
  readonly methodName: string;
  /** The path before its variables were filled, such as `/users/{id}`. A plain URL has none. */
  readonly route: string | undefined;
  /** What the caller passed to the method. All requests of one call, and no others, share this array. */
  readonly args: readonly unknown[];
  /** The balancing key from `withOptions`. */
  readonly key: string | undefined;
  /** The values that the caller attached through `withOptions`. */
  readonly attributes: Readonly<Record<string, unknown>>;
  /** Aborts when the call, or this attempt, is cancelled or times out. */
  readonly signal: AbortSignal;
  /** What is left of the call's deadline now, in ms. `Infinity` if it has none. */
  readonly remainingTime: number;

  /** The instance that this attempt goes to. Only attempt interceptors and transports see it. */
  readonly instance: ServiceInstance | undefined;
  /** The whole URL of this attempt, with its query. Only attempt interceptors and transports see it. */
  readonly url: string | undefined;
  /** This attempt's number within its call, from 1. Only attempt interceptors and transports see it. */
  readonly attempt: number | undefined;

  /** Gives a copy with this header, in place of any header of that name. */
  withHeader(name: string, value: ParameterValue): RequestTemplate;
  /** Gives a copy without this header. The name ignores case. */
  withoutHeader(name: string): RequestTemplate;
  /** Gives a copy with this query parameter, in place of any parameter of that name. */
  withQuery(name: string, value: ParameterValue): RequestTemplate;
  /** Gives a copy with another path. Percent-escapes in it are kept, and are not encoded again. */
  withPath(path: string): RequestTemplate;
  /**
   * Gives a copy with another body. The Content-Type stays unless you give one. Text is sent in the charset that the
   * Content-Type names, or else as UTF-8.
   */
  withBody(body: RequestContent | string | undefined, contentType?: string): RequestTemplate;
  /**
   * Gives the request as plain data, with credentials masked. Outside an attempt, `url` starts at the path. `body`
   * holds only the start of a text body.
   */
  toJSON(): { method: string; url: string; headers: Record<string, string>; body: string | undefined };
}

/** A reply of any status, before it is decoded. */
export interface FeignResponse {
  /** The HTTP status, such as 200. */
  readonly status: number;
  /** The server's words after the status, such as `Not Found`. It is empty over HTTP/2. */
  readonly statusText?: string;
  /** The headers, by their names in lower case. */
  readonly headers: ResponseHeaders;
  /** Decompressed bytes, or a stream where the method returns `'stream'`, `sse()` or `ndjson()`. */
  readonly body: Uint8Array | Readable;
}

/**
 * Wraps a call or an attempt. It may change the request before it passes it to `next`, and the reply after that. `next`
 * resolves for every status, and rejects when there is no reply.
 */
export type Interceptor = (
  request: RequestTemplate,
  next: (request: RequestTemplate) => Promise<FeignResponse>,
) => Promise<FeignResponse>;

/** An interceptor as a class, which may have dependencies. The option `resolve` builds it at its first use. */
export type InterceptorClass = abstract new (...args: never[]) => { intercept: Interceptor };

/** Performs one HTTP exchange with `request.url`, and gives up when `request.signal` aborts. */
export type Transport = (request: RequestTemplate) => Promise<FeignResponse>;

/** Where log lines and warnings go. */
export interface Logger {
  /** Writes an ordinary line, such as one that `logLevel` asks for. */
  info(message: string): void;
  /** Writes a warning, such as that a circuit has opened. */
  warn(message: string): void;
}

/** One line of the log with its facts as fields, as the option `log` gets it. It is plain data without credentials. */
export interface LogRecord {
  /** Whether it is an ordinary line or a warning. */
  readonly level: 'info' | 'warn';
  /** The line's text. */
  readonly message: string;
  /** What it is about: `request`, `circuit`, `ejection`, `health`, `fallback`, `drift`, `discovery`, or else `runtime`. */
  readonly event: string;
  /** The name of the service, if the line is about one. */
  readonly service?: string;
  /** The name of the client's class, if the line is about a client. */
  readonly client?: string;
  /** The name of the client's method, if the line is about one. */
  readonly methodName?: string;
  /** Further facts, such as `instance`, `status` and `reason`. */
  readonly [field: string]: string | number | boolean | undefined;
}

/** How much of a body has been sent or received. A retry starts again from 0. */
export interface Progress {
  /** `'upload'` is for the request's body, and `'download'` for the reply's. */
  readonly direction: 'upload' | 'download';
  /** The bytes so far, counted as they are on the network, and so before decompression. */
  readonly loaded: number;
  /** The bytes of the whole body, or `undefined` if its length is not known. */
  readonly total: number | undefined;
}
