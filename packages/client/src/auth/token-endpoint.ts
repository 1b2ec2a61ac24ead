import {
  ConfigError,
  FeignError,
  HttpError,
  TransportError,
  type FeignErrorOptions,
  type Settings,
} from '@feign-ts/api';
import { messageOf, Redactor, withoutStack } from '@feign-ts/base';
import { isPassingStatus, retryAfter, statusLine, timeText } from '@feign-ts/call';
import { FeignClient, Post, remote, RequestBody, RequestHeader } from '@feign-ts/contract';
import { basicHeader } from '@feign-ts/request';
import { TOKEN_CLIENT } from '@feign-ts/settings';
import { generateClient } from '../declared/client-factory';
import type { Runtime } from '../runtime/runtime';
import type { OAuth2Options } from './oauth2-options';
import { codeIn, grantIn, parseTokenReply, reasonIn, type Grant } from './token-reply';

type TokenRequest = (form: URLSearchParams, authorization: string | undefined) => Promise<string>;

/** The longest Retry-After that is obeyed. A wrong one would otherwise stop all calls until a restart. */
const MAX_ASKED_PAUSE = 3_600_000;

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
  /** The least time before the endpoint is asked again. It is `undefined` if the endpoint gave no refusal. */
  readonly pause: number | undefined;

  constructor(
    message: string,
    private readonly kind: 'refusal' | 'outage' | 'mistake',
    private readonly details: { cause?: unknown; excerpt?: string; pause?: number | undefined },
  ) {
    super(message);
    this.pause = details.pause;
  }

  /** The same fault, for a call that comes while the endpoint is left alone. */
  repeated(left: number): TokenFault {
    return withoutStack(
      () =>
        new TokenFault(`${this.message}. It is asked again in ${timeText(Math.ceil(left))}`, this.kind, this.details),
    );
  }

  /**
   * Makes one call's error. It is never an HttpError, because a caller would think that its status came from the
   * service.
   */
  toError(origin: FeignErrorOptions): FeignError {
    const options = { ...origin, cause: this.details.cause, excerpt: this.details.excerpt };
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
  const request = tokenRequest(new URL(tokenUrl), runtime);

  return async () => {
    let text: string;
    try {
      text = await request(form, isInForm ? undefined : basic);
    } catch (error) {
      if (!(error instanceof HttpError)) {
        const problem = messageOf(error).replace('[OAuth2#token] ', '');
        throw new TokenFault(`${prefix}: ${problem}`, error instanceof ConfigError ? 'mistake' : 'outage', {
          cause: error,
        });
      }
      // The HttpError is not kept as the cause, because it quotes a body that may repeat the client's secret.
      const { status } = error;
      const body = typeof error.body === 'string' ? parseTokenReply(error.body) : error.body;
      const kind = isPassingStatus(status) ? 'outage' : 'refusal';
      const asked = Math.min(retryAfter(error), MAX_ASKED_PAUSE);
      // An endpoint that is down has a circuit, which lets calls through as soon as it is back.
      const pause = status >= 500 && asked === 0 ? undefined : asked;
      throw new TokenFault(`${prefix}: it answered ${statusLine(status)}${codeIn(body)}`, kind, {
        excerpt: reasonIn(body, secrets),
        pause,
      });
    }
    const reply = parseTokenReply(text);
    const grant = grantIn(reply);
    if (typeof grant === 'string')
      throw new TokenFault(`${prefix}: ${grant}${codeIn(reply)}`, 'refusal', {
        excerpt: reasonIn(reply, secrets),
        pause: 0,
      });
    return grant;
  };
}

function tokenRequest({ protocol, hostname, origin, pathname, search }: URL, runtime: Runtime): TokenRequest {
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
  class OAuth2 {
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
  const handler = generateClient(OAuth2, runtime).handlers.get('token')!;
  const extras = { settings: undefined, servesRunningCall: true };
  return (...args) => handler.invoke(args, extras, undefined) as Promise<string>;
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
