// A process that serves one service, and registers it in Eureka through feign-ts.
import { expose } from '../harness/child';
import { serveCluster } from './cluster-provider';
import { serveHttp, type HttpProvider } from './http-provider';
import { trap, type ProviderOptions } from './serving';

let provider: Pick<HttpProvider, 'drain'> & Partial<HttpProvider>;

const api = {
  async start(options: ProviderOptions): Promise<void> {
    // NestJS is loaded only where it is used, since many providers start at once.
    if (options.kind === 'nest') provider = await (await import('./nest-provider.js')).serveNest(options);
    else provider = await (options.kind === 'http' ? serveHttp : serveCluster)(options);
  },
  drain: (): Promise<void> => provider.drain(),
  stop: (): Promise<void> => provider.stop!(),
  refuse: (): Promise<void> => provider.refuse!(),
  /** It never answers, since the process ends. */
  dieAt: (prefix: string): Promise<never> => new Promise(() => (trap.prefix = prefix)),
};
export type ProviderProcess = typeof api;
expose(api);
