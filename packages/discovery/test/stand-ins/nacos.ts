// Nacos's HTTP API for naming, config and login, as the source of 2.5 and 3.1 describes it, with its traps.
import type { IncomingHttpHeaders, ServerResponse } from 'node:http';

/** `'3'` has both APIs, `'3 strict'` answers v1 with 410, and `'3.2'` has none of it. */
export const NACOS_VERSIONS = ['2', '3', '3 strict', '3.2'] as const;

interface Request {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

type Answer = [status: number, body: unknown];

const errorPage = (status: number): Answer => [status, { timestamp: '', status, error: 'Error', path: '' }];
const result = (data: unknown, code = 0): Answer => [200, { code, message: code ? 'failure' : 'success', data }];

export class NacosStandIn {
  instances: any[] = [];
  /** By `namespace/group/dataId`, where the default namespace is empty. */
  readonly configs = new Map<string, string>();
  /** `user:password`, if the server wants a login. */
  login: string | undefined;
  tokenTtl = 18_000;
  /** Each with its expiry. */
  readonly tokens = new Map<string, number>();
  logins = 0;

  constructor(
    public version: (typeof NACOS_VERSIONS)[number] = '2',
    private readonly now: () => number = Date.now,
  ) {}

  put(service: string, port: number, fields: Record<string, unknown> = {}) {
    const {
      ip = '127.0.0.1',
      clusterName = 'DEFAULT',
      group = 'DEFAULT_GROUP',
      namespace = 'public',
      ...rest
    } = fields;
    const serviceName = `${group}@@${service}`;
    const instanceId = `${ip}#${port}#${clusterName}#${serviceName}`;
    const usual = { weight: 1, healthy: true, enabled: true, ephemeral: true, metadata: {}, beatAt: this.now() };
    this.instances = this.instances.filter((each) => each.instanceId !== instanceId);
    this.instances.push({ instanceId, ip, port, clusterName, serviceName, namespace, ...usual, ...rest });
  }

  readonly handle = (request: Request, response: ServerResponse) => {
    const [status, body] = this.answer(request);
    const isText = typeof body === 'string';
    const type = isText ? `text/${body.startsWith('<') ? 'html' : 'plain'};charset=UTF-8` : 'application/json';
    response.writeHead(status, { 'content-type': type });
    response.end(isText ? body : JSON.stringify(body));
  };

  private answer({ method, url, headers, body }: Request): Answer {
    const { pathname, searchParams } = new URL(url, 'http://nacos');
    const isForm = method === 'POST' && headers['content-type']?.startsWith('application/x-www-form-urlencoded');
    const given = Object.fromEntries([...new URLSearchParams(isForm ? String(body) : ''), ...searchParams]);
    const [, api, route] = /^\/nacos\/(v1|v3)(?:\/client)?(\/.*)/.exec(pathname) ?? [];
    if (!api) return [404, '<!doctype html>'];
    const isV3 = api === 'v3';
    if (isV3 && this.version === '2') return errorPage(404);
    if (route === (isV3 ? '/auth/user/login' : '/auth/users/login')) return this.logIn(given);
    if (!isV3 && this.version.length > 1) return errorPage(this.version === '3.2' ? 404 : 410);
    const token = headers.authorization?.replace('Bearer ', '') ?? given.accessToken;
    if (this.login && !(this.tokens.get(token)! > this.now()))
      return [403, { message: token ? 'token expired!' : 'user not found!' }];
    return route === (isV3 ? '/cs/config' : '/cs/configs')
      ? this.config(given, isV3)
      : this.naming(`${method} ${route}`, given, isV3);
  }

  private logIn({ username, password }: Record<string, string>): Answer {
    this.logins++;
    if (`${username}:${password}` !== this.login) return [403, `user not found: ${username} ${password}`];
    const accessToken = `token-${this.logins}`;
    this.tokens.set(accessToken, this.now() + this.tokenTtl * 1000);
    return [200, { accessToken, tokenTtl: this.tokenTtl, globalAdmin: false, username }];
  }

  private config(given: Record<string, string>, isV3: boolean): Answer {
    const written = (isV3 ? given.namespaceId : given.tenant) ?? '';
    // Only from version 3 on is 'public' the default namespace's id.
    const namespace = this.version !== '2' && written === 'public' ? '' : written;
    const group = isV3 ? given.groupName : given.group;
    if (!group || !/^[\w:.-]+$/.test(given.dataId ?? '')) return errorPage(400);
    const content = this.configs.get(`${namespace}/${group}/${given.dataId}`);
    if (isV3) return content === undefined ? result(null, 20_004) : result({ content, encryptedDataKey: '' });
    return content === undefined ? [404, 'config data not exist\n'] : [200, content];
  }

  private naming(call: string, given: Record<string, string>, isV3: boolean): Answer {
    const { serviceName, ip, port } = given;
    const [group, namespace] = [given.groupName || 'DEFAULT_GROUP', given.namespaceId || 'public'];
    if (!serviceName || (isV3 && serviceName.includes('@@'))) return errorPage(400);
    this.expire();
    const all = this.instances.filter(
      (each) => each.serviceName === `${group}@@${serviceName}` && each.namespace === namespace,
    );
    if (call === 'GET /ns/instance/list') {
      // Java's split drops empty texts at the end.
      const clusters = ((isV3 ? given.clusterName?.trim() || 'DEFAULT' : given.clusters) ?? '')
        .split(',')
        .filter(Boolean);
      const hosts = all.filter(
        (each) => each.enabled && (clusters.length === 0 || clusters.includes(each.clusterName)),
      );
      return isV3
        ? result(hosts)
        : [200, { name: `${group}@@${serviceName}`, cacheMillis: 10_000, hosts, valid: true }];
    }
    if (!ip || !port) return errorPage(400);
    const ephemeral = given.ephemeral !== 'false';
    const known = all.find((each) => each.ip === ip && each.port === Number(port) && each.ephemeral === ephemeral);
    if (isV3 ? given.heartBeat === 'true' : call === 'PUT /ns/instance/beat') {
      if (known?.clusterName === (given.clusterName || 'DEFAULT'))
        Object.assign(known, { beatAt: this.now(), healthy: true });
      return isV3
        ? result(known ? 'ok' : null, known ? 0 : 21_003)
        : [200, { code: known ? 10_200 : 20_404, clientBeatInterval: 5000 }];
    }
    if (call === 'DELETE /ns/instance') this.instances = this.instances.filter((each) => each !== known);
    else if (call !== 'POST /ns/instance') return errorPage(501);
    else {
      const fields = {
        weight: Number(given.weight ?? 1),
        enabled: given.enabled !== 'false',
        metadata: JSON.parse(given.metadata ?? '{}'),
      };
      this.put(serviceName, Number(port), {
        ...fields,
        ip,
        group,
        namespace,
        ephemeral,
        clusterName: given.clusterName || 'DEFAULT',
        isLeased: ephemeral,
      });
    }
    return isV3 ? result('ok') : [200, 'ok'];
  }

  /** Instances that a test has put stay without heartbeats. */
  private expire() {
    const isOver = (each: any, key: string, usual: number) =>
      each.isLeased && this.now() - each.beatAt > Number(each.metadata[key] ?? usual);
    for (const each of this.instances) if (isOver(each, 'preserved.heart.beat.timeout', 15_000)) each.healthy = false;
    this.instances = this.instances.filter((each) => !isOver(each, 'preserved.ip.delete.timeout', 30_000));
  }
}
