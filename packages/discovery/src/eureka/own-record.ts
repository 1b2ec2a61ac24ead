import type { Fields } from '@feign-ts/base';
import { isIPv6 } from 'node:net';
import { hostname } from 'node:os';
import { urlOf } from '../shared/listing';
import { externalAddress } from '../shared/own-address';
import { workerName } from '../shared/worker';
import { DEFAULT_HEARTBEAT, type EurekaRegistration } from './options';

export interface OwnRecord extends Fields {
  readonly app: string;
  readonly instanceId: string;
}

/**
 * Describes this process in the form that Spring's clients read. The status and timestamps are added when it is sent.
 */
export function ownRecord(options: EurekaRegistration): OwnRecord {
  const { app, port, securePort, zone, vipAddress = app, heartbeatInterval = DEFAULT_HEARTBEAT } = options;
  const { leaseDuration = Math.max(90_000, 3 * heartbeatInterval), homePageUrl = '/' } = options;
  const ipAddr = options.ipAddress ?? externalAddress();
  const hostName = options.preferIpAddress ? ipAddr : (options.hostName ?? hostname());
  const origin = urlOf(securePort !== undefined, hostName, securePort ?? port);
  const absolute = (page: string | undefined): string | undefined =>
    page?.startsWith('/') ? origin && origin + page : page;
  const [id, worker] = [options.instanceId ?? `${hostName}:${app}:${port ?? securePort}`, workerName()];
  return {
    // Each worker has a record of its own, so that one can leave while the others serve.
    instanceId: worker === undefined ? id : `${id}:${worker}`,
    app: app.toUpperCase(),
    // Java's clients put the host name into a URL unchanged, so an IPv6 address needs its brackets.
    hostName: isIPv6(hostName) ? `[${hostName}]` : hostName,
    ipAddr,
    port: { $: port ?? 80, '@enabled': String(port !== undefined) },
    securePort: { $: securePort ?? 443, '@enabled': String(securePort !== undefined) },
    vipAddress,
    // As in Spring, it stays the application's name where only the VIP is changed. That sets a canary apart.
    secureVipAddress: options.secureVipAddress ?? app,
    overriddenStatus: 'UNKNOWN',
    countryId: 1,
    dataCenterInfo: { '@class': 'com.netflix.appinfo.InstanceInfo$DefaultDataCenterInfo', name: 'MyOwn' },
    leaseInfo: {
      renewalIntervalInSecs: Math.ceil(heartbeatInterval / 1000),
      durationInSecs: Math.ceil(leaseDuration / 1000),
    },
    metadata: { ...options.metadata, ...(zone && { zone }) },
    homePageUrl: absolute(homePageUrl),
    statusPageUrl: absolute(options.statusPageUrl ?? homePageUrl),
    healthCheckUrl: absolute(options.healthCheckUrl),
    isCoordinatingDiscoveryServer: 'false',
  };
}
