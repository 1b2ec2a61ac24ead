import {
  FeignClient,
  Get,
  Post,
  RequestBody,
  remote,
  type FeignOptions,
  type FeignResponse,
  type InstanceAddress,
  type RequestTemplate,
  type ServiceSettings,
  type DiscoveryWatcher,
} from 'feign-ts';
import { ManualClock, seededRandom, serve, testFeign, type Handler } from '.';

@FeignClient('api')
export abstract class Api {
  @Get('/thing')
  get(): Promise<any> {
    return remote();
  }

  @Post('/thing')
  post(@RequestBody() body?: unknown): Promise<any> {
    return remote(body);
  }

  @Post('/safe', { idempotent: true })
  safePost(@RequestBody() body?: unknown): Promise<any> {
    return remote(body);
  }
}

/** `Api` on one real server for each handler, under a manual clock. */
export async function fleet(handlers: Handler[], settings: ServiceSettings = {}, options: FeignOptions = {}) {
  const servers = await Promise.all(handlers.map((handler) => serve(handler)));
  const clock = new ManualClock();
  const service = { servers: servers.map(({ address }) => address), ...settings };
  const feign = testFeign({ clock, random: seededRandom(), services: { api: service }, ...options });
  const counts = () => servers.map(({ requests }) => requests.length);
  return { feign, api: feign.client(Api), servers, clock, counts };
}

type Behaviour = (request: RequestTemplate) => number | Promise<number>;

/** `Api` on instances that exist only in a transport, for tests that need many calls. Each call gives its instance's id. */
export function simulated(
  instances: (string | Partial<Exclude<InstanceAddress, string>>)[],
  settings: ServiceSettings = {},
  options: FeignOptions = {},
) {
  const clock = new ManualClock();
  const behaviours: Record<string, Behaviour> = {};
  const addressOf = (each: (typeof instances)[number]) => {
    const fields = typeof each === 'string' ? { id: each } : each;
    return { url: `http://${fields.id}.test`, ...fields };
  };
  const transport = async (request: RequestTemplate): Promise<FeignResponse> => {
    const { id } = request.instance!;
    return {
      status: (await behaviours[id]?.(request)) ?? 200,
      headers: { 'content-type': 'text/plain' },
      body: Buffer.from(id),
    };
  };
  let watcher: DiscoveryWatcher;
  const list = (next: typeof instances) => watcher.update(next.map(addressOf));
  const discovery = { watch: (_service: string, given: DiscoveryWatcher) => ((watcher = given), list(instances)) };
  const feign = testFeign({
    clock,
    random: seededRandom(),
    services: { api: { discovery, transport, circuitBreaker: false, ...settings } },
    ...options,
  });
  const api = feign.client(Api);

  async function sequence(calls: number, client = api) {
    const ids: string[] = [];
    for (let call = 0; call < calls; call++) ids.push(await client.get());
    return ids;
  }
  async function shares(calls: number, client = api) {
    const counts: Record<string, number> = {};
    for (const id of await sequence(calls, client)) counts[id] = (counts[id] ?? 0) + 1;
    return counts;
  }
  /** Starts calls that stay active on these instances; calls to others end at once. */
  async function pileUp(ids: string[], calls: number) {
    for (const id of ids) behaviours[id] = () => new Promise(() => {});
    for (let call = 0; call < calls; call++) {
      api.get().catch(() => {});
      await clock.advance(0);
    }
    for (const id of ids) delete behaviours[id];
  }
  const stats = (id: string) => feign.snapshot().services.api!.instances.find((each) => each.id === id)!;
  return { feign, api, clock, behaviours, list, sequence, shares, pileUp, stats };
}

export function refused(): never {
  throw Object.assign(new Error('connect ECONNREFUSED'), { code: 'ECONNREFUSED' });
}

/** Collects the events of one name. */
export function heard(feign: ReturnType<typeof testFeign>, name: Parameters<typeof feign.on>[0]) {
  const events: any[] = [];
  feign.on(name, (event) => events.push(event));
  return events;
}
