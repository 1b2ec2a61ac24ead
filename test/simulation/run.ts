// Runs one scenario's traffic with some features on, and checks what must hold whatever is on.
import { BasicTracerProvider } from '@opentelemetry/sdk-trace-base';
import {
  createFeign,
  defineClient,
  oauth2ClientCredentials,
  route,
  withOptions,
  type CallOptions,
  type ServiceSettings,
} from 'feign-ts';
import { openTelemetry } from 'feign-ts/otel';
import { ManualClock, seededRandom } from '../support';
import { World, type Conditions } from './world';

export interface Scenario extends Conditions {
  settings: ServiceSettings & { totalTimeout: number };
  calls: number;
  /** The mean ms between calls. */
  gap: number;
  /** How many different things are asked for. */
  things: number;
  /** The ms after which a caller aborts. */
  patience?: number;
  /** The call before which the services stop taking the tokens that they have seen. */
  revokesTokensAt?: number;
  /** A hedge is a further request, for which a service without room has to let another call wait. */
  hasNoRoom?: boolean;
  /** When an operator forces the circuits open, and when they are reset. */
  forced?: [from: number, until: number];
}

/** `refusal` is what the message of a call says that the feature has refused on purpose. */
export const FEATURES = {
  cache: { settings: { cache: true } },
  coalesce: { settings: { coalesce: true } },
  hedge: { settings: { hedge: { after: 100 } } },
  backoff: { settings: { retry: { backoff: { initial: 20 } } } },
  maxConcurrent: { settings: { maxConcurrent: { limit: 8, maxWait: 30_000 } }, refusal: /maxConcurrent/ },
  adaptive: { settings: { maxConcurrent: 'adaptive' }, refusal: /maxConcurrent/ },
  rateLimit: { settings: { rateLimit: { limit: 20, period: 100, maxWait: 300 } }, refusal: /rateLimit/ },
  oauth2: {},
  telemetry: {},
  views: {},
  configure: {},
} satisfies Record<string, { settings?: ServiceSettings; refusal?: RegExp }>;

export type Feature = keyof typeof FEATURES;

const args = { user: { in: 'header', name: 'x-user' }, call: { in: 'header', name: 'x-request-id' } } as const;
const Things = defineClient('things', {
  read: route('GET /things/{thing}', { args }),
  write: route('POST /things/{thing}', { args }),
});

export interface Outcome {
  successes: number;
  /** The messages of the calls that failed. */
  failures: string[];
  /** The rules that were broken. */
  broken: string[];
}

export async function run(scenario: Scenario, on: readonly Feature[], seed: number): Promise<Outcome> {
  const clock = new ManualClock();
  const world = new World(clock, seed, scenario);
  const { totalTimeout } = scenario.settings;
  const settings: ServiceSettings = { servers: ['a.test', 'b.test'], ...scenario.settings };
  for (const name of on) Object.assign(settings, (FEATURES[name] as any).settings);
  if (on.includes('oauth2'))
    settings.interceptors = [oauth2ClientCredentials({ tokenUrl: 'lb://issuer/', clientId: 'a', clientSecret: 'b' })];
  const feign = createFeign({
    clock,
    random: seededRandom(seed),
    logIncidents: false,
    defaults: { transport: world.transport },
    services: { things: settings, issuer: { servers: ['issuer.test'] } },
    plugins: on.includes('telemetry') ? [openTelemetry({ tracerProvider: new BasicTracerProvider() })] : [],
  });
  const things = feign.client(Things);
  const outcome: Outcome = { successes: 0, failures: [], broken: [] };

  function begin(call: number, method: 'read' | 'write', user: string, thing: number) {
    const startedAt = clock.now();
    const leaving = new AbortController();
    const timer = scenario.patience && clock.setTimer(() => leaving.abort(new Error('left')), scenario.patience);
    const layers: CallOptions[] = scenario.patience ? [{ signal: leaving.signal }] : [];
    if (on.includes('views')) layers.push({ headers: { 'x-user': user } }, { totalTimeout });
    const client = layers.reduce((view, options) => withOptions(view, options), things);
    client[method]({ thing, call, user: on.includes('views') ? undefined : user })
      .then(
        (reply: any) => {
          outcome.successes++;
          if (reply.user !== user || reply.path !== `/things/${thing}`)
            outcome.broken.push(`call ${call} got another's reply`);
        },
        ({ message }) => outcome.failures.push(message),
      )
      .finally(() => {
        clock.clearTimer(timer);
        if (clock.now() - startedAt > totalTimeout + 1) outcome.broken.push(`call ${call} missed its deadline`);
      });
  }

  const circuits = [feign.circuit(Things, 'read'), feign.circuit(Things, 'write')];
  if (scenario.forced) {
    clock.setTimer(() => circuits.forEach((circuit) => circuit.forceOpen()), scenario.forced[0]);
    clock.setTimer(() => circuits.forEach((circuit) => circuit.reset()), scenario.forced[1]);
  }
  const random = seededRandom(seed);
  const pick = (count: number) => Math.floor(random() * count);
  for (let call = 0; call < scenario.calls; call++) {
    if (call === scenario.revokesTokensAt) world.revokeTokens();
    if (call % 25 === 0 && on.includes('configure'))
      feign.configure({ services: { things: { maxResponseSize: 100_000 + call } } });
    begin(call, pick(10) === 0 ? 'write' : 'read', `user${pick(2)}`, pick(scenario.things));
    await clock.advance(2 * scenario.gap * random());
  }
  await clock.advance(totalTimeout + 1);
  await clock.advance(0);

  const [from, until] = scenario.forced ?? [0, 0];
  const rules = {
    'a call has not settled': outcome.successes + outcome.failures.length < scenario.calls,
    'a write was doubled': new Set(world.writes).size < world.writes.length,
    'a request is still open': world.open > 0,
    'a timer is still running': [...clock.timers].some(({ background }) => !background),
    'a request was sent while its circuit was forced open': world.arrivals.some((at) => at > from && at < until),
  };
  outcome.broken.push(...Object.entries(rules).flatMap(([rule, isBroken]) => (isBroken ? rule : [])));
  await feign.close();
  return outcome;
}
