import { messageOf } from '@feign-ts/base';
import type { Clock } from 'feign-ts';
import { Cluster } from './cluster';
import { splitUrls, type RegistryConnection } from './connection-options';
import { NacosLogin } from './nacos-login';
import type { RegistryReply } from './registry-reply';
import { Refusal, RegistryError, type RegistryRequest, type RegistryServer } from './registry-server';
import { fieldsOf, reasonIn } from './values';

/** How Nacos is reached. */
export interface NacosConnection extends RegistryConnection {
  /**
   * The Nacos servers, as a list or separated by commas. Each is `host`, `host:port` or a URL.
   * Default: `127.0.0.1:8848`.
   */
  urls?: string | readonly string[];
  /** The path of Nacos on a server whose URL has none. Default: `/nacos`. */
  contextPath?: string;
  /** The namespace's id, which may differ from its name. Default: the public one. */
  namespace?: string;
  /** The user to log in as, for a server that wants a login. Default: none. */
  username?: string;
  /** The password of `username`. Default: none. */
  password?: string;
}

/** One operation in one version of the API. */
export interface NacosCall<T> extends Pick<RegistryRequest, 'method' | 'path' | 'form' | 'hidesComplaint'> {
  /** Whether a 404 is this API's own answer. */
  isAnswer?(reply: RegistryReply): Promise<boolean>;
  read(reply: RegistryReply): T | Promise<T>;
}

/** The statuses with which a server answers when it lacks an API, or has switched it off. */
const NO_SUCH_API = [404, 410, 501];

export function nacosUrlsOf(urls: NacosConnection['urls'] = '127.0.0.1', contextPath = '/nacos'): string[] {
  return splitUrls(urls, /\w+:\/\/|[^@,]*(?:,|$)(?![^/]*@)/).map((text) => {
    const hasScheme = text.includes('://');
    const whole = hasScheme ? text.trim() : `http://${text.trim()}`;
    if (!URL.canParse(whole)) return whole;
    const url = new URL(whole);
    if (!hasScheme && !/:\d+(?:\/|$)/.test(text)) url.port = '8848';
    if (url.pathname === '/') url.pathname = contextPath;
    return url.href;
  });
}

/** The `data` of a reply of the v3 API, or `undefined` if its code is `absent`. */
export function dataOf(body: unknown, absent?: number): unknown {
  const { code, data } = fieldsOf(body);
  if (code === 0) return data ?? null;
  if (code !== undefined && code === absent) return undefined;
  if (typeof code === 'number') throw new Refusal(`it answered with the code ${code}`, reasonIn(body));
  throw new Error('the reply does not look like one from Nacos');
}

/** The servers of one Nacos, with the login and the version of the API that each takes. */
export class NacosServers {
  readonly cluster: Cluster;
  private readonly login: NacosLogin | undefined;
  /** The API version that last worked on each server. The servers of a cluster may differ during an upgrade. */
  private readonly versions = new Map<RegistryServer, number>();

  constructor(connection: NacosConnection) {
    const { urls, contextPath, username, password = '' } = connection;
    this.cluster = new Cluster('Nacos', nacosUrlsOf(urls, contextPath), connection);
    this.login = username ? new NacosLogin(username, password) : undefined;
  }

  /** `versions` are the same operation in each version of the API, always in the same order. */
  call<T>(versions: readonly NacosCall<T>[], clock: Clock, signal: AbortSignal): Promise<T> {
    return this.cluster.attempt(signal, (server) => this.callAt(server, versions, clock, signal));
  }

  async callAt<T>(
    server: RegistryServer,
    versions: readonly NacosCall<T>[],
    clock: Clock,
    signal: AbortSignal,
  ): Promise<T> {
    const { login } = this;
    const token = await login?.token(server, clock, signal);
    try {
      return await this.callWith(token, server, versions, { clock, signal });
    } catch (error) {
      if (!(error instanceof RegistryError) || (error.status !== 401 && error.status !== 403)) throw error;
      const renewed = await login?.replace(token, server, clock, signal);
      if (renewed) return this.callWith(renewed, server, versions, { clock, signal });
      const reason = login ? login.failure : 'It may need a username and a password';
      throw reason ? new Error(`${messageOf(error)}. ${reason}`, { cause: error }) : error;
    }
  }

  private async callWith<T>(
    token: string | undefined,
    server: RegistryServer,
    versions: readonly NacosCall<T>[],
    context: Pick<RegistryRequest, 'clock' | 'signal'>,
  ): Promise<T> {
    const credentials = token ? { authorization: `Bearer ${token}` } : undefined;
    const first = this.versions.get(server) ?? 0;
    for (let tried = 0; tried < versions.length; tried++) {
      const index = (first + tried) % versions.length;
      const { read, isAnswer, ...request } = versions[index]!;
      const outcome = await server.exchange(
        { ...request, ...context, credentials, accept: NO_SUCH_API },
        async (reply) =>
          (reply.status < 300 || (await isAnswer?.(reply))) && { value: await read(reply), isSure: reply.status < 300 },
      );
      if (!outcome) continue;
      if (outcome.isSure) this.versions.set(server, index);
      return outcome.value;
    }
    throw new Error(`${server.label}: it has neither the v1 nor the v3 API. Check its port and its path`);
  }
}
