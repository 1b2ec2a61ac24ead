import { basicCredentialsOf, messageOf } from '@feign-ts/core';
import type { Clock } from 'feign-ts';
import { request as httpRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { unescape } from 'node:querystring';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { RegistryConnection } from './connection-options';
import { Dialer } from './dialer';
import { fieldsOf, parseJson, textOf } from './values';

/** Of a reply after decompression, or of one line of a stream. 100,000 Eureka instances take under half of it. */
const MAX_SIZE = 256 * 2 ** 20;
const MAX_EXCERPT = 300;

export interface RegistryRequest {
  readonly method?: string;
  /** Below the server's URL, encoded, with its query. */
  readonly path: string;
  /** Headers whose values no message may show. */
  readonly credentials?: Readonly<Record<string, string>>;
  readonly json?: unknown;
  /** How long the server has been asked to stay silent. */
  readonly wait?: number;
  /** Statuses besides 2xx that are an answer. */
  readonly accept?: readonly number[];
  readonly clock: Clock;
  readonly signal: AbortSignal;
}

/** One server of a registry. Requests to it are rare or long, so each has its own connection. */
export class RegistryServer {
  /** Without credentials. */
  private readonly label: string;
  private readonly basePath: string;
  private readonly headers: Record<string, string>;
  private readonly secrets: string[];
  private readonly readTimeout: number;
  private readonly dialer: Dialer;

  constructor(system: string, address: string, connection: RegistryConnection) {
    const url = new URL(address);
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
  async exchange<T>(request: RegistryRequest, read: (reply: RegistryReply) => T | Promise<T>): Promise<T> {
    const { clock, signal } = request;
    const patience = this.readTimeout + (request.wait ?? 0);
    let socket: Socket | undefined;
    let timer: unknown;
    let silence: Error | undefined;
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
      const reply = new RegistryReply(await this.send(socket, request), restartTimer);
      const isAnswer = (reply.status >= 200 && reply.status < 300) || request.accept?.includes(reply.status);
      if (!isAnswer) throw new Error(`it answered ${reply.status}${await this.complaintOf(reply, request)}`);
      const result = await read(reply);
      // Where the end of the connection ends the body, hanging up looks like a whole reply.
      if (silence) throw silence;
      return result;
    } catch (cause) {
      throw new Error(`${this.label}: ${messageOf(silence ?? signal.reason ?? cause)}`, { cause });
    } finally {
      signal.removeEventListener('abort', hangUp);
      clock.clearTimer(timer);
      hangUp();
    }
  }

  private send(socket: Socket, { method, path, credentials, json }: RegistryRequest): Promise<IncomingMessage> {
    const headers = {
      ...this.headers,
      ...credentials,
      ...(json !== undefined && { 'content-type': 'application/json' }),
    };
    return new Promise((resolve, reject) => {
      httpRequest({ method, path: this.basePath + path, headers, createConnection: () => socket }, resolve)
        .on('error', reject)
        .end(JSON.stringify(json));
    });
  }

  /** The server's own words, less any credential that it echoes. */
  private async complaintOf(reply: RegistryReply, { credentials = {} }: RegistryRequest): Promise<string> {
    const type = reply.headers['content-type'] ?? 'text/plain';
    let words: string;
    try {
      if (!/json|text\/plain/.test(type)) return '';
      words = await reply.text(64 * 1024);
      if (type.includes('json')) {
        const { message, error } = fieldsOf(parseJson(words));
        words = textOf(message) ?? textOf(error) ?? '';
      }
    } catch {
      return '';
    }
    for (const value of [...this.secrets, ...Object.values(credentials)]) {
      const secret = value.replace(/^(?:Bearer|Basic) /i, '');
      if (secret) words = words.replaceAll(secret, '***');
    }
    words = words.replace(/[\s\p{Cc}]+/gu, ' ').trim();
    return words && ` (${words.slice(0, MAX_EXCERPT)})`;
  }
}

export class RegistryReply {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;

  constructor(
    private readonly message: IncomingMessage,
    private readonly onProgress: () => void,
  ) {
    this.status = message.statusCode ?? 0;
    this.headers = message.headers;
  }

  async text(limit = MAX_SIZE): Promise<string> {
    let text = '';
    for await (const chunk of this.chunks()) text = bounded(text + chunk, limit);
    return text;
  }

  async json(): Promise<unknown> {
    return parseJson(await this.text());
  }

  /** A stream of one JSON value a line, in the batches in which it arrives. */
  async *jsonLines(): AsyncGenerator<unknown[]> {
    let partial = '';
    for await (const chunk of this.chunks()) {
      const lines = chunk.split('\n');
      lines[0] = bounded(partial + lines[0], MAX_SIZE);
      partial = lines.pop()!;
      if (lines.length > 0) yield lines.filter((line) => line.trim()).map(parseJson);
    }
    if (partial.trim()) yield [parseJson(partial)];
  }

  private async *chunks(): AsyncGenerator<string> {
    const isGzip = this.headers['content-encoding']?.toLowerCase() === 'gzip';
    const body: Readable = isGzip ? pipeline(this.message, createGunzip(), () => {}) : this.message;
    for await (const chunk of body.setEncoding('utf8')) {
      this.onProgress();
      yield chunk as string;
    }
  }
}

function bounded(text: string, limit: number): string {
  if (text.length > limit) throw new Error(`the reply is larger than ${limit} bytes`);
  return text;
}
