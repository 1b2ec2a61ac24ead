import type { Readable } from 'node:stream';

/** One running copy of a service. */
export interface ServiceInstance {
  /** Unique within the service. */
  readonly id: string;
  /** Scheme, host, port and any base path, with no trailing slash and no credentials. */
  readonly url: string;
  readonly host: string;
  readonly port: number;
  readonly secure: boolean;
  readonly zone: string | undefined;
  readonly weight: number;
  readonly metadata: Readonly<Record<string, string>>;
}

/** A value that can be written as text in a path, query, header or form. */
export type Scalar = string | number | boolean | bigint | Date;

/** One value or several for a header or a query key. `null` removes the name. */
export type ParameterValue = Scalar | readonly Scalar[] | null | undefined;

/** Names are lower-case. A list is sent as one header line a value. */
export type RequestHeaders = Readonly<Record<string, string | readonly string[]>>;

/** Names are lower-case. A repeated header is joined with commas, unless it can have only one value. `set-cookie` is always a list. */
export type ResponseHeaders = { readonly [name: string]: string | undefined } & { readonly 'set-cookie'?: string[] };

/** An encoded body. Bytes and blobs can be sent again; a stream cannot. */
export type RequestContent = Uint8Array | Blob | AsyncIterable<Uint8Array | string>;

/** A request on its way. It is immutable: the `with...` methods give copies. */
export interface RequestTemplate {
  /** The HTTP method, in upper case. */
  readonly method: string;
  /** Percent-encoded, without the query. */
  readonly path: string;
  /** Decoded. */
  readonly query: Readonly<Record<string, readonly string[]>>;
  readonly headers: RequestHeaders;
  readonly body: RequestContent | undefined;
  /** Whether the body can be sent more than once. */
  readonly replayable: boolean;

  readonly service: string;
  /** The name of the client's class, or `RestTemplate` or `fetch`. */
  readonly client: string;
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

  /** Where this attempt goes. Set for attempt interceptors and transports only, as `url` and `attempt` are. */
  readonly instance: ServiceInstance | undefined;
  readonly url: string | undefined;
  /** Counts the call's attempts from 1. */
  readonly attempt: number | undefined;

  /** Sets a header, replacing any of that name. */
  withHeader(name: string, value: ParameterValue): RequestTemplate;
  withoutHeader(name: string): RequestTemplate;
  /** Sets a query key, replacing any of that name. */
  withQuery(name: string, value: ParameterValue): RequestTemplate;
  /** Replaces the path. Percent-escapes in it are kept, as in `path`. */
  withPath(path: string): RequestTemplate;
  /** Replaces the body. Content-Type stays unless one is given. Text is sent in its charset, or else as UTF-8. */
  withBody(body: RequestContent | string | undefined, contentType?: string): RequestTemplate;
  /** The request with credentials masked. Outside an attempt `url` starts at the path; `body` is the start of a text. */
  toJSON(): { method: string; url: string; headers: Record<string, string>; body: string | undefined };
}

/** A reply of any status, before it is decoded. */
export interface FeignResponse {
  readonly status: number;
  /** The server's words after the status. Empty over HTTP/2. */
  readonly statusText?: string;
  readonly headers: ResponseHeaders;
  /** Decompressed bytes, or a stream where the method returns `'stream'`, `sse()` or `ndjson()`. */
  readonly body: Uint8Array | Readable;
}

/** Wraps a call or an attempt. `next` resolves for every status, and rejects when there is no reply. */
export type Interceptor = (
  request: RequestTemplate,
  next: (request: RequestTemplate) => Promise<FeignResponse>,
) => Promise<FeignResponse>;

/** An interceptor with dependencies. The runtime's `resolve` option builds it on first use. */
export type InterceptorClass = abstract new (...args: never[]) => { intercept: Interceptor };

/** Performs one HTTP exchange with `request.url`, and gives up when `request.signal` aborts. */
export type Transport = (request: RequestTemplate) => Promise<FeignResponse>;

/** Where log lines and warnings go. */
export interface Logger {
  info(message: string): void;
  warn(message: string): void;
}

/** One line of the log with its facts apart, as the option `log` gets it. It is plain data without credentials. */
export interface LogRecord {
  readonly level: 'info' | 'warn';
  readonly message: string;
  /** What it is about: `request`, `circuit`, `ejection`, `health`, `fallback`, `discovery`, or else `runtime`. */
  readonly event: string;
  readonly service?: string;
  readonly client?: string;
  readonly methodName?: string;
  /** Further facts, such as `instance`, `status` and `reason`. */
  readonly [field: string]: string | number | boolean | undefined;
}

/** How far a body has come. A retry starts again from 0. */
export interface Progress {
  readonly direction: 'upload' | 'download';
  /** In bytes, as they are on the wire. */
  readonly loaded: number;
  /** `undefined` if the length is not known. */
  readonly total: number | undefined;
}
