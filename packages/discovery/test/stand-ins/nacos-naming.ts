// Nacos's registry of instances.
import { result, type Answer, type Given } from './nacos-replies';

function timesOf({ metadata }: any) {
  const time = (key: string, usual: number) =>
    /^\d+$/.test(metadata[`preserved.${key}`]) ? Number(metadata[`preserved.${key}`]) : usual;
  return {
    instanceHeartBeatInterval: time('heart.beat.interval', 5000),
    instanceHeartBeatTimeOut: time('heart.beat.timeout', 15_000),
    ipDeleteTimeout: time('ip.delete.timeout', 30_000),
  };
}

export class NacosNaming {
  instances: any[] = [];
  /** Where no more than this share of a service is healthy, all of it is listed as healthy. */
  protectThreshold: number | undefined;
  /** What an operator has set, by instance id. It wins over a registration, and outlives it by a minute. */
  private readonly overrides = new Map<string, { enabled: boolean; weight: number; usedAt: number }>();

  constructor(protected readonly now: () => number) {}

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

  /** As the console does, it always sets both. */
  override(port: number, { enabled = true, weight = 1 }) {
    const { instanceId } = this.instances.find((each) => each.port === port);
    this.overrides.set(instanceId, { enabled, weight, usedAt: this.now() });
  }

  /** The instances that a caller who believes Nacos would call. */
  get callable() {
    this.expire();
    return this.instances
      .map((each) => this.shown(each))
      .filter((each) => each.enabled && each.healthy && each.weight > 0);
  }

  protected naming(call: string, given: Given, isV3: boolean, isNacos2: boolean): Answer | undefined {
    const [group, namespace] = [given.groupName || 'DEFAULT_GROUP', given.namespaceId || 'public'];
    const name = `${group}@@${given.serviceName}`;
    this.expire();
    const all = this.instances.filter((each) => each.serviceName === name && each.namespace === namespace);
    if (call === 'GET /ns/instance/list') {
      const clusters = (isV3 ? given.clusterName?.trim() || 'DEFAULT' : given.clusters) ?? '';
      const list = this.list(all, clusters);
      const usual = { cacheMillis: 10_000, lastRefTime: this.now(), checksum: '', valid: true };
      return isV3
        ? result(list.hosts)
        : [200, { name, groupName: group, clusters, ...list, ...usual, [isNacos2 ? 'allIPs' : 'allIps']: false }];
    }
    const { ip } = given;
    const [port, clusterName, ephemeral] = [
      Number(given.port),
      given.clusterName || 'DEFAULT',
      given.ephemeral !== 'false',
    ];
    if (!ip || !port) return [400, "Param 'ip' is required."];
    const known = all.find((each) => each.ip === ip && each.port === port);
    if (call === 'GET /ns/instance' && !isV3) {
      if (all.length === 0) return [404, `no ips found for cluster ${clusterName} in service ${name}`];
      if (known?.clusterName !== clusterName) return [404, 'no matched ip found!'];
      const { weight, healthy, instanceId, metadata } = this.shown(known);
      return [200, { service: name, ip, port, clusterName, weight, healthy, instanceId, metadata }];
    }
    if (isV3 ? given.heartBeat === 'true' : call === 'PUT /ns/instance/beat') {
      const isKnown = known?.ephemeral;
      if (isKnown) Object.assign(known, { beatAt: this.now(), healthy: true });
      if (isV3) return isKnown ? result('ok') : result(null, 21_003, 'instance not found');
      const clientBeatInterval = isKnown ? timesOf(known).instanceHeartBeatInterval : 5000;
      return [200, { clientBeatInterval, code: isKnown ? 10_200 : 20_404, lightBeatEnabled: true }];
    }
    if (call === 'POST /ns/instance') {
      const fields = {
        weight: Number(given.weight ?? 1),
        enabled: given.enabled !== 'false',
        healthy: given.healthy !== 'false',
        metadata: JSON.parse(given.metadata ?? '{}'),
        ...{ ip, group, namespace, ephemeral, clusterName, isRegistered: true },
      };
      const [code, kind, reason] = refusalOf(fields, all[0]) ?? [];
      if (reason) return isV3 ? result(reason, code, kind, 400) : [400, reason];
      this.put(given.serviceName!, port, fields);
    } else if (call !== 'DELETE /ns/instance') return undefined;
    else if (known?.ephemeral === ephemeral) this.instances = this.instances.filter((each) => each !== known);
    return isV3 ? result('ok') : [200, 'ok'];
  }

  private list(all: any[], clusters: string) {
    // Java's split drops empty texts at the end.
    const names = clusters.split(',').filter(Boolean);
    const hosts = all
      .map((each) => this.shown(each))
      .filter((each) => each.enabled && (names.length === 0 || names.includes(each.clusterName)));
    const reachProtectionThreshold =
      hosts.filter((each) => each.healthy).length / hosts.length <= (this.protectThreshold ?? -1);
    if (reachProtectionThreshold) for (const each of hosts) each.healthy = true;
    return { hosts, reachProtectionThreshold };
  }

  private shown(instance: any) {
    const { instanceId, ip, port, healthy, ephemeral, clusterName, serviceName, metadata } = instance;
    const { enabled, weight } = this.overrides.get(instanceId) ?? instance;
    return {
      ...{ instanceId, ip, port, weight, healthy, enabled, ephemeral, clusterName, serviceName, metadata },
      ...timesOf(instance),
      ...(Object.keys(metadata).length === 0 && { instanceIdGenerator: 'simple' }),
    };
  }

  /** Instances that a test has put stay as they are. The port of a persistent one counts as open. */
  private expire() {
    const now = this.now();
    this.instances = this.instances.filter((each) => {
      if (!each.isRegistered) return true;
      const [silence, times] = [now - each.beatAt, timesOf(each)];
      if (!each.ephemeral) each.healthy ||= silence > 2000;
      else if (silence > times.instanceHeartBeatTimeOut) each.healthy = false;
      return !each.ephemeral || silence <= times.ipDeleteTimeout;
    });
    for (const [id, override] of this.overrides) {
      if (this.instances.some((each) => each.instanceId === id)) override.usedAt = now;
      else if (now - override.usedAt > 60_000) this.overrides.delete(id);
    }
  }
}

function refusalOf(instance: any, sibling: any): [code: number, kind: string, reason: string] | undefined {
  const illegal = (reason: string): [number, string, string] => [21_004, 'instance error', `Instance ${reason}`];
  const times = timesOf(instance);
  if (times.instanceHeartBeatInterval > Math.min(times.instanceHeartBeatTimeOut, times.ipDeleteTimeout))
    return illegal("'heart beat interval' must less than 'heart beat timeout' and 'ip delete timeout'.");
  if (/[^a-z\d-]/i.test(instance.clusterName))
    return illegal(`'clusterName' should be characters with only 0-9a-zA-Z-. (current: ${instance.clusterName})`);
  if (!sibling || sibling.ephemeral === instance.ephemeral) return undefined;
  const [has, wants] = [sibling, instance].map(({ ephemeral }) => (ephemeral ? 'ephemeral' : 'persistent'));
  const reason = `Current service ${sibling.serviceName} is ${has} service, can't register ${wants} instance. `;
  return [30_000, 'server error', `errCode: 400, errMsg: ${reason}`];
}
