// The same traffic and faults with every pair of features on and off. `SEED=7 npm test -- simulation` repeats a run.
import { FEATURES, run, type Feature, type Outcome, type Scenario } from './run';

const SEED = Number(process.env.SEED ?? 1);
const MAX_COST = 0.05;
const NAMES = Object.keys(FEATURES) as Feature[];

// The breaker and ejection are off where their own refusals would hide what the features do.
const SCENARIOS: Record<string, Scenario> = {
  'one instance is unavailable, and the other drops some replies': {
    settings: { totalTimeout: 1000, ejection: false, circuitBreaker: false, retry: { backoff: true, budget: false } },
    fault: (host, draw) => (host === 'a.test' ? 'unavailable' : draw < 0.02 ? 'reset' : undefined),
    workers: Infinity,
    calls: 200,
    gap: 12,
    revokesTokensAt: 100,
    things: 1,
  },
  'some requests hang, and their callers leave': {
    settings: { totalTimeout: 5000 },
    fault: (_host, draw) => (draw < 0.04 ? 'hang' : undefined),
    patience: 300,
    workers: Infinity,
    calls: 200,
    gap: 15,
    things: 1,
  },
  'twice as many calls come as can be served': {
    settings: { totalTimeout: 400, ejection: false, circuitBreaker: false },
    fault: () => undefined,
    workers: 4,
    hasNoRoom: true,
    calls: 500,
    gap: 2.5,
    things: 10_000,
  },
  'an operator forces the circuits open while calls wait': {
    settings: { totalTimeout: 2000 },
    fault: () => undefined,
    forced: [150, 400],
    workers: Infinity,
    calls: 200,
    gap: 3,
    things: 10_000,
  },
};

/** Says if switching the feature on has cost too many successes, beyond the calls that it refused on purpose. */
function costOf(feature: Feature, without: Outcome, { successes, failures }: Outcome) {
  const { refusal } = FEATURES[feature] as { refusal?: RegExp };
  // A limit makes calls wait, and those are the calls that a forced circuit refuses besides.
  const isRefusal = (message: string) => refusal?.test(message) || (refusal && message.includes('forced open'));
  const earlier = without.failures.filter((message) => isRefusal(message) && !refusal!.test(message));
  const refused = failures.filter(isRefusal).length - earlier.length;
  return successes + refused >= (1 - MAX_COST) * without.successes
    ? []
    : [`${feature} leaves ${successes} of ${without.successes} successes, and refused ${refused}`];
}

test.each(Object.entries(SCENARIOS))(
  '%s',
  async (_name, scenario) => {
    const pairs = NAMES.flatMap((one, index) => NAMES.slice(index + 1).map((other) => [one, other]));
    // These two are values of one setting.
    const sets = [[], ...NAMES.map((name) => [name]), ...pairs].filter((on) => `${on}` !== 'maxConcurrent,adaptive');
    const outcomes = new Map<string, Outcome>();
    const problems: string[] = [];
    for (const on of sets) {
      const outcome = await run(scenario, on, SEED);
      outcomes.set(`${on}`, outcome);
      const judged = on.filter((name) => name !== 'hedge' || !scenario.hasNoRoom);
      const costs = judged.flatMap((name) =>
        costOf(name, outcomes.get(`${on.filter((each) => each !== name)}`)!, outcome),
      );
      problems.push(
        ...[...outcome.broken.slice(0, 3), ...costs].map((problem) => `seed ${SEED}, with [${on}]: ${problem}`),
      );
    }
    expect(problems).toEqual([]);
    expect(outcomes.get('')!.successes).toBeGreaterThan(scenario.calls / 5);
  },
  120_000,
);
