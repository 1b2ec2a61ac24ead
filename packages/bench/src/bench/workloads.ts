import type { JobSpec, Library } from '../workers/jobs';

export const METRICS = {
  cpu: { title: 'CPU per call', unit: ' µs' },
  rate: { title: 'calls per second', unit: '' },
  time: { title: 'time', unit: ' ms' },
  share: { title: 'against the time of their decorators', unit: 'x' },
  idle: { title: 'CPU', unit: '%' },
  refresh: { title: 'CPU of an unchanged refresh', unit: ' ms' },
  lookup: { title: 'CPU of the first look-up', unit: ' ms' },
  kept: { title: 'memory kept', unit: ' MB' },
  rss: { title: 'memory (RSS)', unit: ' MB' },
  growth: { title: 'peak growth of RSS', unit: ' MB' },
};
export type Metric = keyof typeof METRICS;

export interface Target {
  readonly contender: string;
  /** With it, `limit` bounds the ratio to this contender; without, the figure itself. */
  readonly against?: string;
  readonly limit: number;
}

interface Common {
  readonly title: string;
  /** Ratios and targets are about the first. */
  readonly metrics: readonly [Metric, ...Metric[]];
  /** The contender that the table compares the others with. */
  readonly baseline?: string;
  readonly targets: readonly Target[];
}

/** Each contender keeps one process, which repeats a job for `slice` ms a round. */
export interface LoopWorkload extends Common {
  readonly concurrency: number;
  readonly slice: number;
  readonly contenders: Readonly<Record<string, JobSpec>>;
}

/** Each contender gets a fresh process every round, which runs `script` with the contender's arguments. */
export interface ProbeWorkload extends Common {
  readonly script: string;
  readonly maxRounds?: number;
  readonly contenders: Readonly<Record<string, readonly string[]>>;
}

/** A loop beside a contender that needs Java. Its figures have their own section in the manual. */
export interface JavaWorkload extends Omit<LoopWorkload, 'contenders'> {
  /** The JVM compiles for much longer than V8. Both sides make this many calls before they are measured. */
  readonly warmUpCalls: number;
  readonly contenders: Readonly<Record<string, JobSpec | 'openfeign'>>;
}

export type Workload = LoopWorkload | ProbeWorkload | JavaWorkload;

export const needsJava = (workload: Workload): workload is JavaWorkload => 'warmUpCalls' in workload;

const LIBRARIES: Record<string, Library> = {
  'feign-ts': 'feign-ts',
  'Pool.dispatch': 'pool-dispatch',
  'Pool.request': 'pool-request',
  fetch: 'fetch',
  'axios+opossum+retry': 'axios-stack',
  got: 'got',
  'ts-retrofit': 'ts-retrofit',
};
const REGISTRIES = ['eureka-delta', 'eureka-whole', 'consul', 'kubernetes'];
const RULES = ['leastActive', 'roundRobin', 'random', 'peakEwma'] as const;

function smallCalls(job: 'get' | 'post', title: string, ...targets: Target[]): LoopWorkload {
  return {
    title,
    metrics: ['cpu', 'rate'],
    concurrency: 64,
    slice: 300,
    contenders: Object.fromEntries(Object.entries(LIBRARIES).map(([name, library]) => [name, [job, library]])),
    baseline: 'Pool.request',
    targets: [
      { contender: 'feign-ts', against: 'Pool.dispatch', limit: 1.2 },
      { contender: 'feign-ts', against: 'Pool.request', limit: 1 },
      ...targets,
    ],
  };
}

/** Ours beside one baseline. */
function pair(title: string, ours: JobSpec, baseline: string, theirs: JobSpec, limit: number): LoopWorkload {
  return {
    title,
    metrics: ['cpu'],
    concurrency: 64,
    slice: 300,
    contenders: { 'feign-ts': ours, [baseline]: theirs },
    baseline,
    targets: [{ contender: 'feign-ts', against: baseline, limit }],
  };
}

function stream(direction: 'download' | 'upload'): ProbeWorkload {
  return {
    title: `A 2 GB streamed ${direction}`,
    metrics: ['growth'],
    script: 'stream',
    maxRounds: 1,
    contenders: { 'feign-ts': ['feign-ts', direction], 'Pool.request': ['undici', direction] },
    targets: [{ contender: 'feign-ts', limit: 100 }],
  };
}

/** The names of the contenders that run our code start with `feign-ts`. */
export const WORKLOADS: Readonly<Record<string, Workload>> = {
  get: smallCalls('get', 'GET with a path variable and a query value, 64 at a time', {
    contender: 'feign-ts',
    against: 'axios+opossum+retry',
    limit: 1 / 8,
  }),
  post: smallCalls('post', 'POST with a 1 KB JSON body, 64 at a time'),
  production: {
    ...pair(
      'GET with a bearer token, a forwarded header, a deadline and a class',
      ['production', 'feign-ts'],
      'Pool.request',
      ['production', 'no-deadline'],
      1.1,
    ),
    contenders: {
      'feign-ts': ['production', 'feign-ts'],
      'Pool.request': ['production', 'no-deadline'],
      'Pool.request+AbortController': ['production', 'pool-request'],
    },
  },
  scope: {
    ...pair('GET in a scope of its own with a deadline', ['scoped', 'scope'], 'no scope', ['get', 'feign-ts'], 1.1),
    contenders: {
      'feign-ts': ['scoped', 'scope'],
      'AsyncLocalStorage alone': ['scoped', 'storage'],
      'no scope': ['get', 'feign-ts'],
    },
  },
  'not-found': pair(
    "A 404 that is caught, with the caller's stack, beside a plain GET",
    ['notFound'],
    'Pool.request',
    ['get', 'pool-request'],
    1.6,
  ),
  traced: pair("GET under OpenTelemetry's SDK", ['traced', 'feign-ts'], 'Pool.request', ['traced', 'pool-request'], 1),
  fetch: pair("GET through feign.fetch, beside Node's fetch", ['feignFetch'], 'fetch', ['get', 'fetch'], 0.45),
  events: {
    ...pair(
      'A stream of 1,000 server-sent events',
      ['events', 'feign-ts'],
      'eventsource-parser',
      ['events', 'pool-request'],
      1.1,
    ),
    concurrency: 1,
  },
  'open-circuit': {
    title: 'An open circuit with a fallback, beside a real GET',
    metrics: ['cpu'],
    concurrency: 64,
    slice: 200,
    contenders: { 'feign-ts/open': ['openCircuit'], 'feign-ts/closed': ['get', 'feign-ts'] },
    baseline: 'feign-ts/closed',
    targets: [{ contender: 'feign-ts/open', against: 'feign-ts/closed', limit: 0.5 }],
  },
  cache: {
    title: 'A hit among 1,000 cached replies, beside a real GET',
    metrics: ['cpu'],
    concurrency: 64,
    slice: 200,
    contenders: { 'feign-ts/hit': ['cacheHit'], 'feign-ts': ['get', 'feign-ts'] },
    baseline: 'feign-ts',
    targets: [{ contender: 'feign-ts/hit', against: 'feign-ts', limit: 0.33 }],
  },
  dashboard: {
    title: 'The same GET with the dashboard recording it',
    metrics: ['cpu'],
    concurrency: 64,
    slice: 400,
    contenders: { 'feign-ts/watched': ['watched'], 'feign-ts': ['get', 'feign-ts'] },
    baseline: 'feign-ts',
    targets: [{ contender: 'feign-ts/watched', against: 'feign-ts', limit: 1.05 }],
  },
  classes: {
    title: '1,000 objects mapped to a class with a nested @Type and a Date',
    metrics: ['cpu'],
    concurrency: 1,
    slice: 200,
    contenders: {
      'feign-ts': ['classes', 'feign-ts'],
      'JSON.parse': ['classes', 'json-parse'],
      plainToInstance: ['classes', 'plain-to-instance'],
    },
    baseline: 'JSON.parse',
    targets: [{ contender: 'feign-ts', against: 'JSON.parse', limit: 1.7 }],
  },
  checked: {
    title: '1,000 or 10,000 objects of a generated type, with and without the check of replies',
    metrics: ['cpu'],
    concurrency: 1,
    slice: 200,
    contenders: {
      'feign-ts/1k': ['checked', 1000, true],
      'feign-ts/1k-unchecked': ['checked', 1000, false],
      'feign-ts/10k': ['checked', 10_000, true],
    },
    baseline: 'feign-ts/1k-unchecked',
    targets: [
      { contender: 'feign-ts/1k', against: 'feign-ts/1k-unchecked', limit: 1.15 },
      { contender: 'feign-ts/10k', against: 'feign-ts/1k', limit: 12 },
    ],
  },
  'large-json': {
    title: 'A large JSON reply, with large-integer protection on',
    metrics: ['cpu'],
    concurrency: 1,
    slice: 400,
    contenders: {
      'feign-ts/10MB': ['largeJson', 'feign-ts', 10, 'small'],
      'Pool.request/10MB': ['largeJson', 'pool-request', 10, 'small'],
      'feign-ts/1MB': ['largeJson', 'feign-ts', 1, 'small'],
      'feign-ts/10MB-bigint-ids': ['largeJson', 'feign-ts', 10, 'large'],
      'feign-ts/1MB-bigint-ids': ['largeJson', 'feign-ts', 1, 'large'],
    },
    baseline: 'Pool.request/10MB',
    targets: [
      { contender: 'feign-ts/10MB', against: 'Pool.request/10MB', limit: 1.3 },
      { contender: 'feign-ts/10MB', against: 'feign-ts/1MB', limit: 12 },
      { contender: 'feign-ts/10MB-bigint-ids', against: 'feign-ts/10MB', limit: 2 },
      { contender: 'feign-ts/10MB-bigint-ids', against: 'feign-ts/1MB-bigint-ids', limit: 12 },
    ],
  },
  decimals: {
    title: '1,000 or 10,000 objects with a long() and a decimal()',
    metrics: ['cpu'],
    concurrency: 1,
    slice: 200,
    contenders: { 'feign-ts/1k': ['decimals', 1000], 'feign-ts/10k': ['decimals', 10_000] },
    targets: [{ contender: 'feign-ts/10k', against: 'feign-ts/1k', limit: 12 }],
  },
  keys: {
    title: 'An object with 10,000 or 100,000 keys, in a class',
    metrics: ['cpu'],
    concurrency: 1,
    slice: 200,
    contenders: {
      'feign-ts/10k': ['keys', 'feign-ts', 10_000],
      'feign-ts/100k': ['keys', 'feign-ts', 100_000],
      'JSON.parse/10k': ['keys', 'json-parse', 10_000],
      'JSON.parse/100k': ['keys', 'json-parse', 100_000],
    },
    // Linear is 10 and quadratic 100. The room is for a hash table that outgrows the CPU's caches, as in JSON.parse.
    targets: [{ contender: 'feign-ts/100k', against: 'feign-ts/10k', limit: 20 }],
  },
  fleet: {
    title: '3 or 1,000 instances, without the network',
    metrics: ['cpu'],
    concurrency: 64,
    slice: 100,
    contenders: Object.fromEntries(
      RULES.flatMap((rule) =>
        [3, 1000].map((size): [string, JobSpec] => [`feign-ts/${rule}-${size}`, ['fleet', size, rule]]),
      ),
    ),
    targets: RULES.map((rule) => ({ contender: `feign-ts/${rule}-1000`, against: `feign-ts/${rule}-3`, limit: 1.2 })),
  },
  create: {
    title: 'Creating 200 clients of 20 methods each',
    metrics: ['share', 'time'],
    script: 'many-clients',
    maxRounds: 7,
    contenders: { 'feign-ts': ['create'] },
    targets: [{ contender: 'feign-ts', limit: 1.5 }],
  },
  idle: {
    title: 'Those clients at rest for 15 s, after a call to every method',
    metrics: ['idle'],
    script: 'many-clients',
    maxRounds: 1,
    contenders: { 'feign-ts': ['idle'] },
    targets: [{ contender: 'feign-ts', limit: 0.5 }],
  },
  'dashboard-page': {
    title: 'One refresh of the dashboard for those clients, all in use, on 1,000 instances',
    metrics: ['time', 'kept'],
    script: 'operating',
    maxRounds: 1,
    contenders: { 'feign-ts': ['page'] },
    targets: [{ contender: 'feign-ts', limit: 50 }],
  },
  configure: {
    title: '10,000 changes of settings, each followed by a call, and a third of them taken back',
    metrics: ['kept'],
    script: 'operating',
    maxRounds: 1,
    contenders: { 'feign-ts': ['configure'] },
    targets: [{ contender: 'feign-ts', limit: 1 }],
  },
  require: {
    title: 'Loading the package',
    metrics: ['time'],
    script: 'require',
    contenders: { 'feign-ts': ['feign-ts', 'createFeign'], undici: ['undici', 'Pool'] },
    baseline: 'undici',
    targets: [{ contender: 'feign-ts', against: 'undici', limit: 1 }],
  },
  refresh: {
    title: 'A registry with 10,000 instances of the watched service',
    metrics: ['refresh', 'lookup'],
    script: 'refresh',
    maxRounds: 3,
    contenders: Object.fromEntries(REGISTRIES.map((name) => [`feign-ts/${name}`, [name]])),
    targets: [],
  },
  download: stream('download'),
  upload: stream('upload'),
  openfeign: {
    title: 'The same GET beside Spring Cloud OpenFeign',
    metrics: ['cpu', 'rate', 'rss'],
    concurrency: 64,
    slice: 1000,
    warmUpCalls: 400_000,
    contenders: { 'feign-ts': ['get', 'feign-ts'], OpenFeign: 'openfeign' },
    baseline: 'OpenFeign',
    targets: [{ contender: 'feign-ts', against: 'OpenFeign', limit: 0.35 }],
  },
};
