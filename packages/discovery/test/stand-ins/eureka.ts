// Eureka's REST API as its source describes it, strict wherever either Netflix's or Spring's server is.
// It needs no test runner, so the example uses it too.
import type { IncomingHttpHeaders, ServerResponse } from 'node:http';
import { gzipSync } from 'node:zlib';

const DELTA_RETENTION = 180_000;
const OWN_DATA_CENTER = 'com.netflix.appinfo.InstanceInfo$DefaultDataCenterInfo';

interface Request {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/** A record as a Spring service registers it. */
export function springRecord(app: string, port: number, fields: Record<string, unknown> = {}) {
  return {
    instanceId: `${app}:${port}`,
    hostName: '127.0.0.1',
    ipAddr: '127.0.0.1',
    app: app.toUpperCase(),
    status: 'UP',
    port: { $: port, '@enabled': 'true' },
    securePort: { $: 443, '@enabled': 'false' },
    dataCenterInfo: { '@class': OWN_DATA_CENTER, name: 'MyOwn' },
    metadata: { '@class': 'java.util.Collections$EmptyMap' },
    vipAddress: app,
    secureVipAddress: app,
    ...fields,
  };
}

export class EurekaStandIn {
  /** By `APP/id`. A change made here is in no delta. */
  readonly records = new Map<string, any>();
  /** `user:password`, if the server wants one. */
  login: string | undefined;
  givesDeltas = true;
  private readonly changes: { at: number; record: any }[] = [];

  constructor(private readonly now: () => number = Date.now) {}

  put(record: any) {
    const key = `${record.app}/${record.instanceId}`;
    const stored = { ...record, actionType: this.records.has(key) ? 'MODIFIED' : 'ADDED' };
    this.records.set(key, stored);
    this.changes.push({ at: this.now(), record: stored });
  }

  /** As an operator does. The override outlasts new registrations, but not a removal. */
  override(key: string, status: string) {
    this.put({ ...this.records.get(key), status, overriddenStatus: status });
  }

  /** Forgets everything, and tells nobody. */
  restart() {
    this.records.clear();
    this.changes.length = 0;
  }

  remove(app: string, id: string) {
    const key = `${app.toUpperCase()}/${id}`;
    const record = this.records.get(key);
    if (record) this.changes.push({ at: this.now(), record: { ...record, actionType: 'DELETED' } });
    return this.records.delete(key);
  }

  readonly handle = (request: Request, response: ServerResponse) => {
    const { method, headers } = request;
    const { pathname, searchParams } = new URL(request.url, 'http://eureka');
    const [isRoute, ...segments] = /^\/eureka(?:\/v2)?\/apps(?:\/([^/]+))?(?:\/([^/]+))?$/.exec(pathname) ?? [];
    const [app, id] = segments.map((segment) => segment && decodeURIComponent(segment));
    const end = (status: number) => void response.writeHead(status).end();

    if (this.login && headers.authorization !== `Basic ${Buffer.from(this.login).toString('base64')}`) return end(401);
    if (!isRoute) return end(404);
    if (method === 'POST' && app && !id) return end(this.register(app, request));
    if (method === 'PUT' && app && id) return end(this.renew(app, id, searchParams));
    if (method === 'DELETE' && app && id) return end(this.remove(app, id) ? 200 : 404);
    if (method === 'GET' && app && id) {
      const instance = this.records.get(`${app.toUpperCase()}/${id}`);
      return instance ? void response.end(JSON.stringify({ instance })) : end(404);
    }
    if (method !== 'GET' || (app && app !== 'delta')) return end(405);
    if (app && !this.givesDeltas) return end(403);
    if (!headers['accept-encoding']?.includes('gzip')) return end(406);
    if (!headers.accept?.includes('json')) return void response.end('<applications/>');

    const recent = this.changes.filter(({ at }) => this.now() - at <= DELTA_RETENTION).map(({ record }) => record);
    response.writeHead(200, { 'content-type': 'application/json', 'content-encoding': 'gzip' });
    response.end(gzipSync(JSON.stringify(this.applications(app ? recent : [...this.records.values()]))));
  };

  private applications(records: any[]) {
    const names = [...new Set(records.map(({ app }) => app))];
    const application = names.map((name) => ({ name, instance: records.filter(({ app }) => app === name) }));
    const statuses = Array.from(this.records.values(), ({ status }) => status).sort();
    const count = (status: string) => statuses.lastIndexOf(status) - statuses.indexOf(status) + 1;
    const hash = Array.from(new Set(statuses), (status) => `${status}_${count(status)}_`).join('');
    return { applications: { versions__delta: '1', apps__hashcode: hash, application } };
  }

  private register(app: string, { headers, body }: Request) {
    if (headers['content-type'] !== 'application/json') return 415;
    const { instance } = JSON.parse(String(body));
    const { instanceId, hostName, ipAddr, dataCenterInfo } = instance ?? {};
    const isWhole = instanceId && hostName && ipAddr && dataCenterInfo?.name;
    if (!isWhole || dataCenterInfo['@class'] !== OWN_DATA_CENTER) return 400;
    if (instance.app?.toUpperCase() !== app.toUpperCase()) return 400;
    const stored = this.records.get(`${app.toUpperCase()}/${instanceId}`);
    const isOlder = Number(instance.lastDirtyTimestamp) < Number(stored?.lastDirtyTimestamp);
    // LeaseExistsRule: between these two, a registration changes nothing.
    const isKept = [instance.status, stored?.status].every((status) => /^(?:UP|OUT_OF_SERVICE)$/.test(status));
    const { overriddenStatus = 'UNKNOWN' } = stored ?? {};
    const isOverridden = overriddenStatus !== 'UNKNOWN' && !/^(?:DOWN|STARTING)$/.test(instance.status);
    const status = isOverridden ? overriddenStatus : (isKept ? stored : instance).status;
    if (!isOlder) this.put({ ...instance, app: app.toUpperCase(), status, overriddenStatus });
    return 204;
  }

  /** The status in a heartbeat changes nothing. */
  private renew(app: string, id: string, query: URLSearchParams) {
    const stored = this.records.get(`${app.toUpperCase()}/${id}`);
    return !stored || Number(query.get('lastDirtyTimestamp')) > Number(stored.lastDirtyTimestamp) ? 404 : 200;
  }
}
