import { messageOf } from '@feign-ts/base';
import { currentToken, RegistryServer } from '@feign-ts/registry';
import { ConfigError } from 'feign-ts';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { urlOf } from '../shared/listing';
import type { KubernetesOptions } from './options';

const MOUNTED_ACCOUNT = '/var/run/secrets/kubernetes.io/serviceaccount';

export interface ApiAccess {
  readonly server: RegistryServer;
  readonly credentials: Readonly<Record<string, string>> | undefined;
  readonly namespace: string;
}

/** Where the API server is and how to get in. Files are read for each request, because tokens and authorities rotate. */
export class ApiServer {
  private readonly account: string | undefined;
  private known: { server: RegistryServer; ca: string | undefined } | undefined;

  constructor(private readonly options: KubernetesOptions) {
    // The pod's token is not sent to a server given by `url`, unless `serviceAccount` is set too.
    this.account = options.serviceAccount ?? (options.url === undefined ? MOUNTED_ACCOUNT : undefined);
  }

  async access(): Promise<ApiAccess> {
    const { options } = this;
    const url = options.url ?? inClusterUrl();
    const ca = options.tls?.ca || !/^https:/i.test(url) ? undefined : await this.accountFile('ca.crt');
    const namespace = options.namespace ?? (await this.accountFile('namespace')) ?? 'default';
    const fromFile = (): Promise<string | undefined> =>
      options.tokenFile ? read(options.tokenFile) : this.accountFile('token');
    const token = await currentToken(options.token ?? (await fromFile()));
    if (!this.known || this.known.ca !== ca) {
      const tls = ca ? { ...options.tls, ca } : options.tls;
      this.known = { server: new RegistryServer('Kubernetes', url, { ...options, tls }), ca };
    }
    return {
      server: this.known.server,
      credentials: token ? { authorization: `Bearer ${token}` } : undefined,
      namespace,
    };
  }

  private async accountFile(name: string): Promise<string | undefined> {
    return this.account && read(join(this.account, name));
  }
}

function inClusterUrl(): string {
  const { KUBERNETES_SERVICE_HOST: host, KUBERNETES_SERVICE_PORT: port = '443' } = process.env;
  const url = urlOf(true, host, Number(port));
  if (url) return url;
  const key = 'kubernetes.url';
  throw new ConfigError(`${key} is needed outside a pod: KUBERNETES_SERVICE_HOST and _PORT name no server`, { key });
}

async function read(file: string): Promise<string> {
  try {
    return (await readFile(file, 'utf8')).trim();
  } catch (cause) {
    throw new Error(`a file for access to Kubernetes cannot be read: ${messageOf(cause)}`, { cause });
  }
}
