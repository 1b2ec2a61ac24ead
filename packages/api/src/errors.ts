import { oneLine, Redactor } from '@feign-ts/base';
import { inspect } from 'node:util';
import { describeCauses } from './error-causes';
import { HEADERS, REPLY, replyOf } from './error-reply';
import type { ResponseHeaders } from './messages';

/** What an error's constructor can be told about the call that failed. */
export interface FeignErrorOptions {
  /** The error that led to this one. Default: none. */
  cause?: unknown;
  /** The name of the service that was called. Default: none. */
  service?: string;
  /** The name of the client's class. It is put before the message. Default: none. */
  client?: string;
  /** The name of the client's method. Default: none. */
  methodName?: string;
  /** Whether a request may have reached a server. Default: true for `HttpError` and `EnvelopeError`, else false. */
  sent?: boolean;
  /** How many attempts the call made. Default: 0. */
  attempts?: number;
  /** The id of the instance whose attempt decided the call. Default: none. */
  instance?: string | undefined;
  /** That attempt's URL, with credentials masked. It is kept only together with `instance`. Default: none. */
  url?: string | undefined;
  /** The start of the reply's body, with credentials masked. Default: none. */
  excerpt?: string | undefined;
}

/** The base of every error that the library raises. */
export class FeignError extends Error {
  /** Names the kind of error. It never changes between releases. */
  readonly code: string;
  /** The service that was called. */
  readonly service: string | undefined;
  /** The name of the client's class. */
  readonly client: string | undefined;
  /** The name of the client's method. */
  readonly methodName: string | undefined;
  /** Whether any attempt may have reached a server. */
  readonly sent: boolean;
  /** How many attempts the call made, retries and hedges among them. */
  readonly attempts: number;
  /** The id of the instance whose attempt decided the call. Like `url`, it is absent if no attempt was made. */
  declare readonly instance?: string;
  /** That attempt's URL, with credentials masked. */
  declare readonly url?: string;
  /**
   * The start of the reply's body, with credentials masked, if the error is about a reply. It is not in `message`,
   * because web frameworks send that to their own callers.
   */
  declare readonly excerpt?: string;

  constructor(code: string, message: string, options: FeignErrorOptions = {}) {
    // Line breaks are escaped, so that a quoted key or reply cannot forge a log line. A ContractError has only our own
    // lines.
    const text = code === 'FEIGN_CONTRACT' ? message : oneLine(message);
    super(prefixOf(options) + text, options.cause === undefined ? undefined : { cause: options.cause });
    this.code = code;
    this.service = options.service;
    this.client = options.client;
    this.methodName = options.methodName;
    this.sent = options.sent ?? false;
    this.attempts = options.attempts ?? 0;
    if (options.instance !== undefined) Object.assign(this, { instance: options.instance, url: options.url });
    if (options.excerpt) this.excerpt = options.excerpt;
  }

  /** Gives the error's fields as plain data, with credentials masked. */
  toJSON(): Record<string, unknown> {
    const fields: Record<string, unknown> = { name: this.name, message: this.message };
    return Object.assign(
      fields,
      this,
      this.cause instanceof Error && { cause: Redactor.usual.message(String(this.cause)) },
    );
  }
}

/** A reply whose status is neither 2xx nor in `acceptStatus`. */
export class HttpError extends FeignError {
  /** The reply's HTTP status, such as 404. */
  readonly status: number;
  // Not enumerable, so that loggers which walk an error's fields do not print cookies and tokens.
  /**
   * The reply's headers, to be read by name. They are not enumerable, because web frameworks copy the headers of an
   * uncaught error into their own reply.
   */
  declare readonly headers: ResponseHeaders;
  /** The first 64 KiB of the body: parsed JSON, text or bytes, as its Content-Type says. */
  declare readonly body: unknown;

  constructor(
    message: string,
    options: FeignErrorOptions & { status: number; headers?: ResponseHeaders; body?: unknown },
  ) {
    super('FEIGN_HTTP', message, options.sent === undefined ? { ...options, sent: true } : options);
    this.status = options.status;
    Object.defineProperty(this, REPLY, { value: { redactor: Redactor.usual, headers: options.headers } });
    Object.defineProperty(this, 'headers', HEADERS);
    Object.defineProperty(this, 'body', { value: options.body });
  }

  override toJSON(): Record<string, unknown> {
    return { ...super.toJSON(), ...maskedReplyOf(this) };
  }
}

/** A reply reports an error in its body: the function `ok` of the setting `envelope` gave false. */
export class EnvelopeError extends FeignError {
  /** The whole envelope, as it was parsed. Like an `HttpError`'s, it is not enumerable. */
  declare readonly body: unknown;

  constructor(message: string, options: FeignErrorOptions & { body?: unknown } = {}) {
    super('FEIGN_ENVELOPE', message, { sent: true, ...options });
    Object.defineProperty(this, REPLY, { value: { redactor: Redactor.usual } });
    Object.defineProperty(this, 'body', { value: options.body });
  }

  override toJSON(): Record<string, unknown> {
    return { ...super.toJSON(), ...maskedReplyOf(this) };
  }
}

/** A timeout ran out. The request was cancelled. */
export class TimeoutError extends FeignError {
  /** Which setting's time ran out: `connectTimeout`, `readTimeout` or `totalTimeout`. */
  readonly phase: 'connect' | 'read' | 'total';

  constructor(message: string, options: FeignErrorOptions & { phase: 'connect' | 'read' | 'total' }) {
    super('FEIGN_TIMEOUT', message, options);
    this.phase = options.phase;
  }
}

/** The connection failed or broke before a whole reply came. */
export class TransportError extends FeignError {
  constructor(message: string, options?: FeignErrorOptions) {
    super('FEIGN_TRANSPORT', message, options);
  }
}

/** The method's circuit is open, so nothing was sent. `cause` is the last failure. */
export class CircuitOpenError extends FeignError {
  /** The ms until a trial call is let through. It is `undefined` while the circuit is forced open. */
  readonly retryAfter: number | undefined;

  constructor(message: string, options?: FeignErrorOptions & { retryAfter?: number | undefined }) {
    super('FEIGN_CIRCUIT_OPEN', message, options);
    this.retryAfter = options?.retryAfter;
  }
}

/** The service has no instance to call. If discovery failed, `cause` says why. */
export class NoInstancesError extends FeignError {
  constructor(message: string, options?: FeignErrorOptions) {
    super('FEIGN_NO_INSTANCES', message, options);
  }
}

/** The call was refused, because the limit of `maxConcurrent` or `rateLimit` is reached. */
export class OverloadError extends FeignError {
  constructor(message: string, options?: FeignErrorOptions) {
    super('FEIGN_OVERLOAD', message, options);
  }
}

/** A reply does not fit what the method `returns`. */
export class DecodeError extends FeignError {
  /** The field at fault, such as `content[2].email`; empty for the body as a whole. */
  readonly path: string;

  constructor(message: string, options: FeignErrorOptions & { path?: string } = {}) {
    super('FEIGN_DECODE', message, options);
    this.path = options.path ?? '';
  }
}

/** A reply is past a limit of size, depth or redirects. */
export class LimitError extends FeignError {
  constructor(message: string, options?: FeignErrorOptions) {
    super('FEIGN_LIMIT', message, options);
  }
}

/** An argument cannot be sent as it is. */
export class ArgumentError extends FeignError {
  constructor(message: string, options?: FeignErrorOptions) {
    super('FEIGN_ARGUMENT', message, options);
  }
}

/** A client is declared wrongly. */
export class ContractError extends FeignError {
  constructor(message: string, options?: FeignErrorOptions) {
    super('FEIGN_CONTRACT', message, options);
  }
}

/** A setting is unknown or has a bad value. */
export class ConfigError extends FeignError {
  /** The setting's path, such as `services.orders.readTimeout`. */
  readonly key: string | undefined;
  /** The file that holds the setting, if it came from one. */
  readonly file: string | undefined;
  /** The setting's line in that file, if it is known. */
  readonly line: number | undefined;

  constructor(message: string, options: FeignErrorOptions & { key?: string; file?: string; line?: number } = {}) {
    super('FEIGN_CONFIG', message, options);
    this.key = options.key;
    this.file = options.file;
    this.line = options.line;
  }
}

// Each error's name is set from text, because minifiers rename classes.
for (const [name, type] of Object.entries({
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
})) {
  Object.defineProperty(type.prototype, 'name', { value: name, writable: true, configurable: true });
}

Object.defineProperty(FeignError.prototype, inspect.custom, {
  value(this: FeignError, _depth: number, options: object): string {
    const details = {
      ...this,
      ...((this instanceof HttpError || this instanceof EnvelopeError) && maskedReplyOf(this)),
    };
    return `${this.stack} ${inspect(details, options)}${describeCauses(this.cause)}`;
  },
});

/** Makes the error print with a client's own `redact` settings. */
export function maskWith<E extends HttpError | EnvelopeError>(redactor: Redactor, error: E): E {
  replyOf(error).redactor = redactor;
  return error;
}

function maskedReplyOf(error: HttpError | EnvelopeError): { headers?: unknown; body: unknown } {
  const { redactor } = replyOf(error);
  return {
    ...(error instanceof HttpError && { headers: redactor.headers(error.headers) }),
    body: redactor.value(error.body),
  };
}

function prefixOf({ client, methodName }: FeignErrorOptions): string {
  if (client === undefined) return '';
  return methodName === undefined ? `[${client}] ` : `[${client}#${methodName}] `;
}

/** Adds the call's names to a FeignError that lacks them, such as one from an encoder. Other errors stay unchanged. */
export function withOrigin<E>(error: E, origin: FeignErrorOptions): E {
  if (!(error instanceof FeignError) || error.client !== undefined) return error;
  const { stack, message } = error;
  const named = prefixOf(origin) + message;
  return Object.assign(error, origin, { message: named, stack: stack?.replace(message, () => named) });
}

/** The start of the reply that an error is about, to stand after its message in a log. */
export function quoteOf(error: unknown): string {
  return error instanceof FeignError && error.excerpt ? `: ${error.excerpt}` : '';
}
