import type { ResponseHeaders } from '@feign-ts/api';
import { messageOf } from '@feign-ts/base';
import { retryAfter } from '@feign-ts/call';
import { basicCredentialsOf, FORM } from '@feign-ts/request';
import type { Clock } from 'feign-ts';
import { request as httpRequest, type IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { unescape } from 'node:querystring';
import type { RegistryConnection } from './connection-options';
import { Dialer } from './dialer';
import { RegistryReply } from './registry-reply';
import { parseJson, reasonIn } from './values';

const MAX_EXCERPT = 300;
const REDIRECTS = new Set([301, 302, 307, 308]);
const MAX_REDIRECTS = 5;

/** A failed exchange. */
export class RegistryError extends Error {
  constructor(
    message: string,
    cause: unknown,
    /** Set if the server answered. */
    readonly status: number | undefined,
    /** How long it asked us to wait, in ms. */
    readonly retryAfter: number,
  ) {
    super(message, { cause });
  }
}

/** A refusal in a reply whose status says success. `exchange` shows the server's reason, with secrets masked. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly reason: string,
  ) {
    super(message);
  }
}

export interface RegistryRequest {
  readonly method?: string;
  /** The encoded path and query, relative to the server's URL. */
  readonly path: string;
  /** Headers whose values no message may show. */
  readonly credentials?: Readonly<Record<string, string>>;
  readonly json?: unknown;
  readonly form?: URLSearchParams;
  /** Keeps the reply's text out of error messages. Set it where that text may quote secrets that cannot be masked. */
  readonly hidesComplaint?: boolean;
  /** What to check, for the statuses that come without a reason. */
  readonly advice?: Readonly<Record<number, string>>;
  /** How long the server may hold a long poll, in ms. It is added to the read timeout. */
  readonly wait?: number;
  /** The statuses besides 2xx that count as an answer, and not as a failure. */
  readonly accept?: readonly number[];
  readonly clock: Clock;
  readonly signal: AbortSignal;
}

/** One server of a registry. Requests to it are rare or long, so each has its own connection. */
export class RegistryServer {
  /** Names the server in messages. It holds no credentials. */
  readonly label: string;
  private readonly url: URL;
  private readonly basePath: string;
  private readonly headers: Record<string, string>;
  private readonly secrets: string[];
  private readonly readTimeout: number;
  private readonly dialer: Dialer;

  constructor(
    private readonly system: string,
    address: string,
    private readonly connection: RegistryConnection,
  ) {
    const url = (this.url = new URL(address));
    const password = unescape(url.password);
    const authorization = basicCredentialsOf(url);
    const headers = Object.entries(connection.headers ?? {}).filter(([, value]) => value !== undefined);
    this.basePath = url.pathname.replace(/\/+$/, '');
    this.label = `${system} at ${url.origin}${this.basePath}`;
    this.secrets = [...(authorization ? [authorization, password] : []), ...headers.map(([, value]) => value)];
    this.headers = {
      host: url.host,
      accept: 'application/json',
      'accept-encoding': 'gzip',
      ...(authorization && { authorization }),
      ...Object.fromEntries(headers),
    };
    this.readTimeout = connection.readTimeout ?? 8000;
    this.dialer = new Dialer(url, connection.connectTimeout ?? 2000, connection.tls);
  }

  /** Gives what `read` makes of the reply. Whatever goes wrong, in `read` too, the error names this server. */
  async exchange<T>(
    request: RegistryRequest,
    read: (reply: RegistryReply) => T | Promise<T>,
    redirects = 0,
  ): Promise<T> {
    const { clock, signal } = request;
    const patience = this.readTimeout + (request.wait ?? 0);
    let socket: Socket | undefined;
    let timer: unknown;
    let silence: Error | undefined;
    let reply: RegistryReply | undefined;
    const hangUp = (): void => void socket?.destroy();
    const giveUp = (): void => {
      silence = new Error(`no answer within ${patience} ms`);
      hangUp();
    };
    const restartTimer = (): void => {
      clock.clearTimer(timer);
      if (!socket?.destroyed) timer = clock.setTimer(giveUp, patience, true);
    };
    signal.addEventListener('abort', hangUp);
    try {
      socket = await this.dialer.dial(clock, signal);
      signal.throwIfAborted();
      restartTimer();
      reply = new RegistryReply(await this.send(socket, request), restartTimer);
      const base = redirects < MAX_REDIRECTS && this.baseAfter(reply, request);
      if (base) {
        clock.clearTimer(timer);
        return await this.exchangeAt(base, request, read, redirects + 1);
      }
      const isAnswer = (reply.status >= 200 && reply.status < 300) || request.accept?.includes(reply.status);
      if (!isAnswer) {
        const answer = `it answered ${reply.status}${await this.complaintOf(reply, request)}`;
        throw new Error([answer, request.advice?.[reply.status]].filter(Boolean).join('. '));
      }
      const result = await read(reply);
      // A body without a length ends when the connection closes, so a timeout could look like a complete reply.
      if (silence) throw silence;
      return result;
    } catch (error) {
      const cause = error instanceof Refusal ? new Error(error.message + this.quote(error.reason, request)) : error;
      const wait = reply ? retryAfter({ headers: reply.headers as ResponseHeaders }) : 0;
      throw new RegistryError(
        `${this.label}: ${messageOf(silence ?? signal.reason ?? cause)}`,
        cause,
        reply?.status,
        wait,
      );
    } finally {
      signal.removeEventListener('abort', hangUp);
      clock.clearTimer(timer);
      hangUp();
    }
  }

  /**
   * Gives the new base URL if the reply redirects to the same API. Other redirects, as to a login page, are failures.
   */
  private baseAfter({ status, headers: { location = '' } }: RegistryReply, { path }: RegistryRequest): URL | undefined {
    if (!REDIRECTS.has(status) || !URL.canParse(location, this.url.origin)) return undefined;
    const target = new URL(location, this.url.origin);
    const start = `${target.pathname}/`.indexOf(`${/^\/[^/?]*/.exec(path)![0]}/`);
    if (start < 0 || (target.protocol !== this.url.protocol && target.protocol !== 'https:')) return undefined;
    return Object.assign(target, { pathname: target.pathname.slice(0, start), search: '', hash: '' });
  }

  /** Repeats the request at a redirect's base URL. Credentials are not sent to another origin. */
  private exchangeAt<T>(
    base: URL,
    request: RegistryRequest,
    read: (reply: RegistryReply) => T | Promise<T>,
    redirects: number,
  ): Promise<T> {
    const { system, connection, url } = this;
    if (base.origin === url.origin) {
      const { href } = Object.assign(base, { username: url.username, password: url.password });
      return new RegistryServer(system, href, connection).exchange(request, read, redirects);
    }
    if (request.form?.has('password'))
      throw new Error(`it redirects the login to ${base.origin}, and the password is not sent to another origin`);
    const anonymous = { ...connection, headers: undefined, tls: connection.tls && { ca: connection.tls.ca } };
    return new RegistryServer(system, base.href, anonymous).exchange(
      { ...request, credentials: undefined },
      read,
      redirects,
    );
  }

  private send(socket: Socket, { method, path, credentials, json, form }: RegistryRequest): Promise<IncomingMessage> {
    const body = form?.toString() ?? (JSON.stringify(json) as string | undefined);
    const headers = {
      ...this.headers,
      ...credentials,
      ...(body !== undefined && { 'content-type': form ? FORM : 'application/json' }),
    };
    return new Promise((resolve, reject) => {
      httpRequest({ method, path: this.basePath + path, headers, createConnection: () => socket }, resolve)
        .on('error', reject)
        .end(body);
    });
  }

  private async complaintOf(reply: RegistryReply, request: RegistryRequest): Promise<string> {
    const type = reply.headers['content-type'] ?? 'text/plain';
    if (request.hidesComplaint || !/json|text\/plain/.test(type)) return '';
    try {
      const text = await reply.errorText(64 * 1024);
      // Nacos labels plain text as JSON.
      return this.quote(type.includes('json') && /^\s*[{[<]/.test(text) ? reasonIn(parseJson(text)) : text, request);
    } catch {
      return '';
    }
  }

  /** Gives a server's words for the end of a message, with any credentials in them masked. */
  private quote(words: string, { credentials = {} }: RegistryRequest): string {
    for (const value of [...this.secrets, ...Object.values(credentials)]) {
      const secret = value.replace(/^(?:Bearer|Basic) /i, '');
      if (secret) words = words.replaceAll(secret, '***');
    }
    words = words.replace(/[\s\p{Cc}]+/gu, ' ').trim();
    return words && ` (${words.slice(0, MAX_EXCERPT)})`;
  }
}
