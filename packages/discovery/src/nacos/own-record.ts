import { dataOf, fieldsOf, type NacosCall } from '@feign-ts/registry';
import { isIPv6 } from 'node:net';
import { externalAddress } from '../shared/own-address';
import { DEFAULT_CLUSTER, listRecords, serviceParameters, takesCalls, type Ask } from './instances';
import type { NacosOptions, NacosRegistration } from './options';

// Both versions answer a heartbeat with 200, and say in a code whether they know the instance.
const [V1_KNOWN, V1_FORGOTTEN, V3_FORGOTTEN] = [10_200, 20_404, 21_003];
const [V1_PATH, V3_PATH] = ['/v1/ns/instance', '/v3/client/ns/instance'];

/** The requests about this process's record, each to one server. */
export class OwnRecord {
  private readonly ip: string;
  /** It goes in the query, by which Nacos forwards a request to the server that owns the instance. */
  private readonly identity: URLSearchParams;

  constructor(
    private readonly options: NacosOptions,
    private readonly own: NacosRegistration,
  ) {
    const { ipAddress = externalAddress(), ephemeral = true } = own;
    this.ip = isIPv6(ipAddress) ? `[${ipAddress}]` : ipAddress;
    this.identity = new URLSearchParams({
      ...serviceParameters(options, own.service),
      ip: this.ip,
      port: String(own.port),
      clusterName: options.cluster ?? DEFAULT_CLUSTER,
      ephemeral: String(ephemeral),
    });
  }

  /**
   * A process that does not serve keeps its record, since Nacos drops an operator's settings a minute after a removal.
   * It is disabled, which holds under a protection threshold, and unhealthy, which holds under an operator's settings.
   */
  async write(ask: Ask, isServing: boolean): Promise<void> {
    const { weight = 1, enabled = true, ephemeral = true, metadata, secure } = this.own;
    const form = new URLSearchParams({
      weight: String(weight),
      enabled: String(enabled && isServing),
      healthy: String(isServing),
      metadata: JSON.stringify({ ...metadata, ...(secure && { secure: 'true' }) }),
    });
    await ask(this.change('POST', form));
    // Nacos itself finds a persistent instance healthy while its port is open.
    if (!isServing && !ephemeral && (await this.isEnabled(ask).catch(() => true))) await this.remove(ask);
  }

  remove(ask: Ask): Promise<void> {
    return ask(this.change('DELETE'));
  }

  /** Gives whether the server knows the record. */
  beat(ask: Ask): Promise<boolean> {
    return ask([
      {
        method: 'PUT',
        path: `${V1_PATH}/beat?${this.identity}`,
        async read(reply) {
          const { code } = fieldsOf(await reply.json());
          if (code !== V1_KNOWN && code !== V1_FORGOTTEN)
            throw new Error('the reply to a heartbeat has an unexpected code');
          return code === V1_KNOWN;
        },
      },
      {
        method: 'POST',
        path: `${V3_PATH}?${this.identity}&heartBeat=true`,
        read: async (reply) => dataOf(await reply.json(), V3_FORGOTTEN) !== undefined,
      },
    ]);
  }

  private async isEnabled(ask: Ask): Promise<boolean> {
    const { options, own } = this;
    const { records } = await listRecords(
      ask,
      { ...options, clusters: options.cluster ?? DEFAULT_CLUSTER },
      own.service,
    );
    return records.some(
      (each) => each.ip === this.ip && each.port === own.port && takesCalls({ ...each, healthy: true }),
    );
  }

  private change(method: string, form?: URLSearchParams): NacosCall<void>[] {
    return [
      {
        method,
        path: `${V1_PATH}?${this.identity}`,
        form,
        async read(reply) {
          if ((await reply.text(2 ** 20)).trim() !== 'ok')
            throw new Error('the reply does not look like one from Nacos');
        },
      },
      { method, path: `${V3_PATH}?${this.identity}`, form, read: async (reply) => void dataOf(await reply.json()) },
    ];
  }
}
