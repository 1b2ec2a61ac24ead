import {
  basicHeader,
  ConfigError,
  FeignClient,
  FeignError,
  HttpError,
  isPassingStatus,
  isRecord,
  MASK,
  messageOf,
  oneLine,
  Post,
  Redactor,
  remote,
  RequestBody,
  RequestHeader,
  statusLine,
  TransportError,
  type FeignErrorOptions,
  type Settings,
} from '@feign-ts/core';
import { generateClient } from '../declared/client-factory';
import type { Runtime } from '../runtime/runtime';
import { TOKEN_CLIENT } from '../settings/unused-keys';
import { isBearerToken } from './credentials';
import type { OAuth2Options } from './oauth2-options';

export interface Grant {
  readonly token: string;
  /** In ms; infinite where the endpoint did not say. */
  readonly lifetime: number;
}

interface TokenClient {
  token(form: URLSearchParams, authorization: string | undefined): Promise<string>;
}

const MAX_REASON = 200;

/**
 * A token request uses the runtime's connection settings. These settings switch off all that could change, redirect or
 * log it.
 */
const PROTOCOL_SETTINGS: Settings = {
  inheritInterceptors: false,
  headers: { authorization: null },
  encoder: () => undefined,
  decoder: () => undefined,
  errorDecoder: () => undefined,
  compression: { request: false },
  acceptStatus: [],
  envelope: false,
  unwrap: false,
  decode404: false,
  followRedirects: false,
  maxResponseSize: 1024 * 1024,
  logLevel: 'NONE',
};

/** Why there is no token. Many calls may wait for one request, and each gets an error of its own. */
export class TokenFault extends Error {
  constructor(
    message: string,
    private readonly kind: 'refusal' | 'outage' | 'mistake',
    cause?: unknown,
  ) {
    super(message, { cause });
  }

  /**
   * Makes one call's error. It is never an HttpError, because a caller would think that its status came from the
   * service.
   */
  toError(origin: FeignErrorOptions): FeignError {
    const options = { ...origin, cause: this.cause };
    if (this.kind === 'refusal') return new FeignError('FEIGN_AUTH', this.message, options);
    return this.kind === 'outage' ? new TransportError(this.message, options) : new ConfigError(this.message, options);
  }
}

/** Gives the function that makes a client credentials request (RFC 6749, 4.4). It rejects with a TokenFault. */
export function tokenEndpoint(options: OAuth2Options, runtime: Runtime): () => Promise<Grant> {
  const { tokenUrl, clientId, clientSecret } = options;
  const form = new URLSearchParams({ grant_type: 'client_credentials', ...options.parameters });
  const scope = [options.scope ?? []].flat().join(' ');
  if (scope) form.set('scope', scope);
  const basic = basicHeader(formEncoded(clientId), formEncoded(clientSecret));
  const isInForm = options.clientAuthentication === 'client_secret_post';
  if (isInForm) {
    form.set('client_id', clientId);
    form.set('client_secret', clientSecret);
  }
  const secrets = [basic.slice('Basic '.length), formEncoded(clientSecret), clientSecret];
  const prefix = `no OAuth2 token from ${Redactor.usual.url(tokenUrl)}`;
  const client = tokenClient(new URL(tokenUrl), runtime);

  return async () => {
    let text: string;
    try {
      text = await client.token(form, isInForm ? undefined : basic);
    } catch (error) {
      if (!(error instanceof HttpError)) {
        const problem = messageOf(error).replace('[OAuth2#token] ', '');
        throw new TokenFault(`${prefix}: ${problem}`, error instanceof ConfigError ? 'mistake' : 'outage', error);
      }
      // The HttpError is not kept as the cause, because it quotes a body that may repeat the client's secret.
      const { status, body } = error;
      const kind = isPassingStatus(status) ? 'outage' : 'refusal';
      throw new TokenFault(`${prefix}: it answered ${statusLine(status)}${reasonIn(body, secrets)}`, kind);
    }
    const reply = parsed(text);
    const grant = grantIn(reply);
    if (typeof grant === 'string') throw new TokenFault(`${prefix}: ${grant}${reasonIn(reply, secrets)}`, 'refusal');
    return grant;
  };
}

function tokenClient({ protocol, hostname, origin, pathname, search }: URL, runtime: Runtime): TokenClient {
  const target = pathname + search.replace(/[{}]/g, encodeURIComponent);

  // What `defaults` adds to requests is meant for the application's services, and may be a credential for them.
  const { headers, query } = runtime.options.defaults ?? {};
  const withoutDefaults = {
    headers: removing(headers, (name) => name.toLowerCase() !== 'user-agent'),
    query: removing(query),
  };

  @FeignClient({
    ...withoutDefaults,
    name: hostname,
    url: protocol === 'lb:' ? '' : origin,
    contract: (declared) => declared,
  })
  class OAuth2 implements TokenClient {
    @Post(target, { ...PROTOCOL_SETTINGS, returns: 'text', produces: 'application/json', idempotent: true })
    token(
      @RequestBody() form: URLSearchParams,
      @RequestHeader('authorization') authorization: string | undefined,
    ): Promise<string> {
      return remote(form, authorization);
    }
  }
  // Settings, telemetry and stubs find this class by its name, which a minifier would change.
  Object.defineProperty(OAuth2, 'name', { value: TOKEN_CLIENT });
  return generateClient(OAuth2, runtime).client as TokenClient;
}

function removing(given: object = {}, isRemoved = (_name: string): boolean => true): Record<string, null> {
  return Object.fromEntries(
    Object.keys(given)
      .filter(isRemoved)
      .map((name) => [name, null]),
  );
}

/** RFC 6749 has the id and secret form-encoded before they are joined. `%20` also suits servers that only unescape. */
function formEncoded(text: string): string {
  return encodeURIComponent(text.toWellFormed());
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The SyntaxError is dropped, because it quotes the body, which may hold a token.
    return undefined;
  }
}

/** The grant, or what is wrong with the reply. */
function grantIn(reply: unknown): Grant | string {
  if (!isRecord(reply)) return 'its reply is not a JSON object';
  const { access_token: token, token_type: type, expires_in: expiresIn } = reply;
  if (!isBearerToken(token)) return 'its reply has no usable access_token';
  if (typeof type === 'string' && type.toLowerCase() !== 'bearer') return 'its token_type is not Bearer';
  const seconds = Number.parseFloat(String(expiresIn));
  return { token, lifetime: Number.isNaN(seconds) ? Infinity : Math.max(0, seconds * 1000) };
}

/** The standard fields of an error reply, and nothing else of it. */
function reasonIn(reply: unknown, secrets: readonly string[]): string {
  if (!isRecord(reply)) return '';
  const reason = [reply.error, reply.error_description].filter((part) => typeof part === 'string').join(': ');
  const masked = secrets.reduce((text, secret) => text.replaceAll(secret, MASK), reason);
  return reason && ` (${oneLine(Redactor.usual.text(masked.slice(0, MAX_REASON)))})`;
}
