// Nacos's HTTP API, with its traps. nacos-replies.interop.ts compares it with exchanges with real servers.
import { createHash } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import type { SeenRequest } from '../../../../test/support';
import { NacosNaming } from './nacos-naming';
import { errorPage, illegalParameter, JSON_UTF8, result, type Answer, type Given } from './nacos-replies';

/** `'3'` has both APIs, `'3 strict'` answers v1 with 410, and `'3.2'` has none of it. */
export const NACOS_VERSIONS = ['2', '3', '3 strict', '3.2'] as const;

export class NacosStandIn extends NacosNaming {
  /** By `namespace/group/dataId`, where the default namespace is empty. */
  readonly configs = new Map<string, string>();
  /** The type with which a config was published, by the same key, unless it is `text`. */
  readonly configTypes = new Map<string, string>();
  /** `user:password`, if the server wants a login. */
  login: string | undefined;
  mayWrite = true;
  tokenTtl = 18_000;
  /** Each with its expiry. */
  readonly tokens = new Map<string, number>();
  logins = 0;
  /** What is wrong with the peer to which a v1 write is forwarded. */
  owner: { state: 'dead' | 'frozen' | 'disputed'; port: number } | undefined;

  constructor(
    public version: (typeof NACOS_VERSIONS)[number] = '2',
    now: () => number = Date.now,
  ) {
    super(now);
  }

  readonly handle = (request: SeenRequest, response: ServerResponse) => {
    // Version 2 names the charset in every reply about configs.
    const usualType = this.version === '2' && request.url.includes('/v1/cs/') ? JSON_UTF8 : 'application/json';
    const [status, body, type = usualType] = this.answer(request, usualType);
    response.writeHead(status, type ? { 'content-type': type } : {});
    response.end(typeof body === 'string' ? body : JSON.stringify(body));
  };

  private answer({ method, url, headers, body }: SeenRequest, usualType: string): Answer {
    const { pathname: path, searchParams } = new URL(url, 'http://nacos');
    const isForm = method === 'POST' && headers['content-type']?.startsWith('application/x-www-form-urlencoded');
    const given = Object.fromEntries([...new URLSearchParams(isForm ? String(body) : ''), ...searchParams]);
    const [, api, route] = /^\/nacos\/(v1|v3)(?:\/client)?(\/.*)/.exec(path) ?? [];
    if (!api) return [404, '<!doctype html><title>HTTP Status 404 – Not Found</title>', 'text/html;charset=utf-8'];
    const [isV3, call] = [api === 'v3', `${method} ${route}`];
    if (isV3 && this.version === '2') return errorPage(404, path);
    if (route === (isV3 ? '/auth/user/login' : '/auth/users/login')) return this.logIn(given, path);
    const refusal =
      (isV3 ? undefined : this.retired(call, path)) ??
      this.denial(headers.authorization?.replace('Bearer ', '') ?? given.accessToken, method, path);
    if (refusal) return refusal;
    const illegal = illegalParameter(given);
    if (illegal) return [400, illegal, usualType === JSON_UTF8 ? usualType : null];
    if (route === (isV3 ? '/cs/config' : '/cs/configs')) return this.config(given, isV3, path);
    if (!given.serviceName) return errorPage(400, path);
    if (this.owner && !isV3 && method !== 'GET') return this.failedForward(path);
    return this.naming(call, given, isV3, this.version === '2') ?? errorPage(501, path);
  }

  private retired(call: string, path: string): Answer | undefined {
    if (this.version === '3.2') return errorPage(404, path);
    const api = call === 'GET /ns/instance' ? 'admin' : 'client';
    if (this.version === '2' || (this.version === '3' && api === 'client')) return undefined;
    const successor = call === 'PUT /ns/instance/beat' ? 'POST /ns/instance?heartBeat=true' : call;
    const instead = successor.replace(' ', ` \${contextPath:nacos}/v3/${api}`);
    const message = `Current API will be deprecated, please use API(s) \`${instead}\` instead, or set \`nacos.core.api.compatibility.${api}.enabled=true\` in application.properties.`;
    return errorPage(410, path, JSON.stringify({ code: 40_000, message }));
  }

  private denial(token: string | undefined, method: string, path: string): Answer | undefined {
    const deny = (code: number, words: string) =>
      errorPage(403, path, this.version === '2' ? words : `Code: ${code}, Message: ${words}.`);
    if (!this.login) return undefined;
    if (!token)
      return deny(
        401,
        this.version === '2' ? 'user not found!' : 'User not found! Please check user exist or password is right!',
      );
    if (!(this.tokens.get(token)! > this.now())) return deny(401, 'token expired!');
    return method === 'GET' || this.mayWrite ? undefined : deny(403, 'authorization failed!');
  }

  private logIn({ username, password }: Given, path: string): Answer {
    this.logins++;
    if (`${username}:${password}` !== this.login) {
      const isUser = this.login?.startsWith(`${username}:`);
      if (this.version === '2') return isUser ? [403, 'user not found!'] : [500, `caused: User ${username} not found;`];
      return isUser ? errorPage(500, path) : errorPage(403, path, 'Access Denied');
    }
    const accessToken = `token-${this.logins}`;
    this.tokens.set(accessToken, this.now() + this.tokenTtl * 1000);
    return [200, { accessToken, tokenTtl: this.tokenTtl, globalAdmin: false, username }];
  }

  private failedForward(path: string): Answer {
    const { state, port } = this.owner!;
    if (state === 'disputed')
      return [400, errorPage(400, path, 'receive invalid redirect request from peer 127.0.0.1')[1], JSON_UTF8];
    const refused = `org.apache.http.conn.HttpHostConnectException: Connect to 127.0.0.1:${port} [/127.0.0.1] failed: Connection refused`;
    return [500, state === 'dead' ? refused : 'java.net.SocketTimeoutException: Read timed out', JSON_UTF8];
  }

  private config(given: Given, isV3: boolean, path: string): Answer {
    const written = (isV3 ? given.namespaceId : given.tenant) ?? '';
    // Only from version 3 on is 'public' the default namespace's id.
    const namespace = this.version !== '2' && written === 'public' ? '' : written;
    const group = isV3 ? given.groupName : given.group;
    if (!group || !given.dataId) return errorPage(400, path);
    const key = `${namespace}/${group}/${given.dataId}`;
    const content = this.configs.get(key);
    if (content === undefined)
      return isV3 ? result(null, 20_004, 'resource not found') : [404, 'config data not exist\n'];
    if (!isV3) return [200, content, 'text/plain;charset=UTF-8'];
    return result({
      ...{ resultCode: 200, errorCode: 0, message: null, requestId: null, tag: null, beta: false, success: true },
      content,
      encryptedDataKey: '',
      contentType: this.configTypes.get(key) ?? 'text',
      md5: createHash('md5').update(content).digest('hex'),
      lastModified: this.now(),
    });
  }
}
