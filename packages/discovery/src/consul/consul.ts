import {
  CONNECTION_CHECKS,
  currentToken,
  parseJson,
  REGISTRY_URL,
  RegistryServer,
  repeat,
  TOKEN,
  type RegistryConnection,
} from '@feign-ts/registry';
import {
  between,
  BOOLEAN,
  either,
  enforce,
  FUNCTION,
  listOf,
  NAME,
  optionsOf,
  refuseSetting,
} from '@feign-ts/settings';
import type { DiscoveryWatcher, PushedDiscovery } from 'feign-ts';
import { Listing, type AddressOrFault } from '../shared/listing';
import { Pacer } from '../shared/pacer';
import { readHealth } from './health-entries';

/** What `consul` takes. Times are in ms. */
export interface ConsulOptions extends RegistryConnection {
  /** The URL of the Consul agent. Default: `http://127.0.0.1:8500`. */
  url?: string;
  /**
   * An ACL token with `service:read` and `node:read`, or a function that is asked for it before each query.
   * Default: none.
   */
  token?: string | (() => string | Promise<string>);
  /** The datacenter to look in. Default: the agent's own. */
  datacenter?: string;
  /** The namespace to look in. Only Consul Enterprise has namespaces. Default: none is sent, so Consul decides. */
  namespace?: string;
  /** Only instances that have all of these tags are used. A function gives the tags for each service. Default: none. */
  tags?: readonly string[] | ((service: string) => readonly string[]);
  /**
   * A filter expression of Consul's that instances must match, such as `Service.Meta.version == "2"`.
   * Default: none.
   */
  filter?: string;
  /** Lets any Consul server answer, even while the cluster has no leader. Default: false. */
  stale?: boolean;
  /** Makes Consul's leader confirm that it still leads before it answers. It cannot go with `stale`. Default: false. */
  consistent?: boolean;
  /** Whether instances are called over HTTPS. Default: only those whose metadata or tags say `secure=true`. */
  secure?: boolean;
  /**
   * How long Consul holds a query open while nothing changes.
   * Default: 55000, within the idle limit of most proxies.
   */
  wait?: number;
}

const OPTIONS = optionsOf<ConsulOptions>({
  ...CONNECTION_CHECKS,
  url: REGISTRY_URL,
  token: TOKEN,
  datacenter: NAME,
  namespace: NAME,
  tags: either(listOf(NAME), FUNCTION),
  filter: NAME,
  stale: BOOLEAN,
  consistent: BOOLEAN,
  secure: BOOLEAN,
  wait: between(1, 600_000, 'a time in ms'),
});

/** Finds the instances whose health checks pass in Consul, and follows them with blocking queries. */
export function consul(options: ConsulOptions = {}): PushedDiscovery {
  enforce(OPTIONS, options, 'consul');
  if (options.stale && options.consistent) refuseSetting('consul.consistent', 'cannot be used together with stale');
  const server = new RegistryServer('Consul', options.url ?? 'http://127.0.0.1:8500', options);
  return { watch: (service, watcher) => watchService(server, options, service, watcher) };
}

function watchService(
  server: RegistryServer,
  options: ConsulOptions,
  service: string,
  watcher: DiscoveryWatcher,
): () => void {
  const { clock } = watcher;
  const { wait = 55_000 } = options;
  const listing = new Listing(service, watcher);
  const pacer = new Pacer(clock);
  const path = `/v1/health/service/${encodeURIComponent(service.toWellFormed())}?${queryOf(options, service)}`;
  let last: { body: string; findings: readonly AddressOrFault[] } | undefined;
  /** The Consul index of the last answer. While it is 0, a query is answered at once and does not block. */
  let index = 0n;

  async function query(signal: AbortSignal): Promise<number> {
    pacer.noteRequest();
    const secret = await currentToken(options.token);
    // Consul adds up to a sixteenth to the wait.
    const blocking = index > 0n && {
      path: `${path}&index=${index}&wait=${Math.ceil(wait)}ms`,
      wait: Math.ceil((wait * 17) / 16),
    };
    const request = {
      path,
      ...blocking,
      credentials: secret ? { 'x-consul-token': secret } : undefined,
      clock,
      signal,
    };
    const findings = await server.exchange(request, async (reply) => {
      const body = await reply.text();
      if (body !== last?.body) last = { body, findings: readHealth(parseJson(body), options.secure) };
      index = nextIndex(index, reply.headers['x-consul-index']);
      return last.findings;
    });
    listing.publish(findings);
    return pacer.pause;
  }

  return repeat(watcher, query, (cause) => {
    // A server that comes back with a lower index would hold a blocking query for the whole wait.
    index = 0n;
    listing.fail(cause);
  }).stop;
}

function queryOf(
  { datacenter, namespace, filter, stale, consistent, tags = [] }: ConsulOptions,
  service: string,
): URLSearchParams {
  const query = new URLSearchParams({ passing: 'true' });
  if (datacenter) query.set('dc', datacenter);
  if (namespace) query.set('ns', namespace);
  if (filter) query.set('filter', filter);
  if (stale) query.set('stale', '');
  if (consistent) query.set('consistent', '');
  for (const tag of typeof tags === 'function' ? tags(service) : tags) query.append('tag', tag);
  return query;
}

/**
 * Gives the index for the next query. It is 0 if Consul's index fell, since that means a reset. A missing or zero index
 * becomes 1, so that the next query still blocks.
 */
function nextIndex(previous: bigint, header: unknown): bigint {
  const index = typeof header === 'string' && /^0*[1-9]\d*$/.test(header) ? BigInt(header) : 1n;
  return index < previous ? 0n : index;
}
