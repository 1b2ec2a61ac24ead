// What the loop worker repeats. Libraries are imported on demand, so that a process holds only its own contender.
import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import type { RuleName } from 'feign-ts';
import type { Contender } from '../contenders/contender';
import {
  FAILING_ID,
  FIRST_CACHEABLE_ID,
  FIRST_LARGE_ID,
  newUser,
  ORDERS_PER_MB,
  QUERY,
  userJson,
  type User,
} from '../servers/payloads';

export interface Job {
  /** Does the work once, and throws if the result is wrong. `id` counts from 1. */
  once(id: number): Promise<void>;
  /** Checks what only many calls can show. */
  verify?(): void;
}

export type Library = 'feign-ts' | 'pool-request' | 'pool-dispatch' | 'fetch' | 'axios-stack' | 'got' | 'ts-retrofit';

/** Ours, or the same work by hand. */
export type Side = 'feign-ts' | 'pool-request';

async function contenderOf(library: Library, origins: readonly string[]): Promise<Contender> {
  return (await import(`../contenders/${library}.js`)).create(origins);
}

/** Checks that each reply answers its own request, and that exactly `instances` answered. */
function userJob(call: (id: number) => Promise<User>, echo: string | number, instances: readonly number[]): Job {
  const seen = new Set<number>();
  return {
    async once(id) {
      const user = await call(id);
      if (user.id !== id || user.echo !== echo) assert.fail(`Call ${id} got ${JSON.stringify(user)}`);
      seen.add(user.instance);
    },
    verify: () => assert.deepEqual(seen, new Set(instances), `The answers came from instances ${[...seen]}`),
  };
}

export const JOBS = {
  async get(origins: readonly string[], library: Library): Promise<Job> {
    const contender = await contenderOf(library, origins);
    return userJob((id) => contender.find(id, QUERY), QUERY, [...origins.keys()]);
  },

  async post(origins: readonly string[], library: Library): Promise<Job> {
    const contender = await contenderOf(library, origins);
    const user = newUser();
    return userJob((id) => contender.save(id, user), 1024, [...origins.keys()]);
  },

  async production(origins: readonly string[], side: Side | 'no-deadline'): Promise<Job> {
    return (await import('./production.js')).productionJob(origins, side);
  },

  /** `'storage'` has only what Node needs to follow an async context, and no scope. */
  async scoped(origins: readonly string[], kind: 'scope' | 'storage'): Promise<Job> {
    const [users, { withScope }] = await Promise.all([contenderOf('feign-ts', origins), import('feign-ts')]);
    const storage = new AsyncLocalStorage<object>();
    const run = kind === 'scope' ? withScope : storage.run.bind(storage);
    return userJob((id) => run({ totalTimeout: 2000 }, () => users.find(id, QUERY)), QUERY, [...origins.keys()]);
  },

  async notFound(origins: readonly string[]): Promise<Job> {
    return (await import('./production.js')).notFoundJob(origins);
  },

  async events(origins: readonly string[], side: Side): Promise<Job> {
    return (await import('./production.js')).eventsJob(origins, side);
  },

  async traced(origins: readonly string[], side: Side): Promise<Job> {
    return (await import('./traced.js')).tracedJob(origins, side);
  },

  async feignFetch(origins: readonly string[]): Promise<Job> {
    const [{ create }, { createFeign }] = await Promise.all([import('../contenders/fetch.js'), import('feign-ts')]);
    const users = create(['http://users'], createFeign({ services: { users: { servers: origins } } }).fetch);
    return userJob((id) => users.find(id, QUERY), QUERY, [...origins.keys()]);
  },

  async watched(origins: readonly string[]): Promise<Job> {
    const [{ create }, { dashboard }] = await Promise.all([
      import('../contenders/feign-ts.js'),
      import('feign-ts/dashboard'),
    ]);
    const users = create(origins, {}, [dashboard()]);
    return userJob((id) => users.find(id, QUERY), QUERY, [...origins.keys()]);
  },

  async cacheHit(origins: readonly string[]): Promise<Job> {
    const { create } = await import('../contenders/feign-ts.js');
    const users = create(origins.slice(0, 1), { cache: true });
    return {
      async once(call) {
        const id = FIRST_CACHEABLE_ID + (call % 1000);
        const user = await users.find(id, QUERY);
        if (user.id !== id || user.echo !== QUERY) assert.fail(`Call ${id} got ${JSON.stringify(user)}`);
      },
    };
  },

  async openCircuit(origins: readonly string[]): Promise<Job> {
    const { create, FALLBACK } = await import('../contenders/feign-ts.js');
    // Opened by real failures, and not probed while it is measured.
    const users = create(origins, { circuitBreaker: { resetTimeout: 3_600_000 } });
    for (let call = 0; call < 20; call++) await users.find(FAILING_ID, QUERY);
    return userJob((id) => users.find(id, QUERY), QUERY, [FALLBACK]);
  },

  async fleet(_origins: readonly string[], size: number, rule: RuleName): Promise<Job> {
    const { create } = await import('../contenders/feign-ts.js');
    const reply = {
      status: 200,
      headers: { 'content-type': 'application/json' },
      body: Buffer.from(userJson(1, QUERY, 0)),
    };
    const called = new Set<unknown>();
    const users = create(
      Array.from({ length: size }, (_, index) => `instance-${index}.invalid:80`),
      {
        rule,
        async transport({ instance }) {
          called.add(instance);
          return reply;
        },
      },
    );
    return {
      once: async (id) => assert.equal((await users.find(id, QUERY)).echo, QUERY),
      verify: () => assert.ok(called.size > Math.min(size / 2, 20), `Only ${called.size} instances were called`),
    };
  },

  async largeJson(origins: readonly string[], library: Side, megabytes: number, ids: 'small' | 'large'): Promise<Job> {
    const { create } = await (library === 'feign-ts'
      ? import('../contenders/feign-ts.js')
      : import('../contenders/pool-request.js'));
    const client = create(origins);
    const last = megabytes * ORDERS_PER_MB - 1;
    const lastId = ids === 'large' ? FIRST_LARGE_ID + BigInt(last) : last;
    return { once: async () => assert.equal((await client.orders(megabytes, ids))[last]?.id, lastId) };
  },

  async classes(_origins: readonly string[], mapper: Mapper): Promise<Job> {
    return (await import('./mapping.js')).ordersJob(mapper);
  },

  async checked(_origins: readonly string[], count: number, isChecked: boolean): Promise<Job> {
    return (await import('./mapping.js')).checkedJob(count, isChecked);
  },

  async decimals(_origins: readonly string[], count: number): Promise<Job> {
    return (await import('./mapping.js')).decimalsJob(count);
  },

  async keys(_origins: readonly string[], mapper: Mapper, count: number): Promise<Job> {
    return (await import('./mapping.js')).keysJob(mapper, count);
  },
};

export type Mapper = 'feign-ts' | 'json-parse' | 'plain-to-instance';

/** A job's name and its arguments after the origins. */
export type JobSpec = {
  [Name in keyof typeof JOBS]: Parameters<(typeof JOBS)[Name]> extends [unknown, ...infer Rest]
    ? [Name, ...Rest]
    : never;
}[keyof typeof JOBS];
