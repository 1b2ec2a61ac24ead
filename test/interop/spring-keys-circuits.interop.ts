import { seededRandom } from '../support';
import { describeKeys, type Played, type Script, type Step } from '../support/spring-keys/cases';
import { BALANCER, block, FEIGN, times, under } from '../support/spring-keys/words';
import type { Boot } from './estate/estate';

/** `SEEDS=200` in the environment tries more. */
const SEEDS = Number(process.env.SEEDS ?? 10);
const BASE = [
  ...['stock', 'price'].flatMap((name) => block(name, 'url=<a>')),
  ...under(`${FEIGN}.circuitbreaker`, 'enabled=true', 'group.enabled=true'),
  'spring.cloud.circuitbreaker.resilience4j.disable-time-limiter=true',
  'spring.cloud.circuitbreaker.bulkhead.resilience4j.enabled=false',
  // Our clock stands still, so no call may wait for a retry.
  `${BALANCER}.retry.enabled=false`,
];
/** Each of these has a circuit of its own. */
const METHODS = ['stock.get', 'stock.query', 'price.get', 'price.query'];
/** `shared` is only a base. The others reach all methods, one method, and one client's methods. */
const NAMES = [
  'configs.default',
  'configs.shared',
  'instances.StockClientgetString',
  'configs.price',
  'instances.PriceClientqueryStringString',
];

const VALUES: Record<string, (string | number)[]> = {
  'sliding-window-type': ['COUNT_BASED', 'TIME_BASED'],
  'sliding-window-size': [2, 4, 5, 7, 10, 10, 20],
  'minimum-number-of-calls': [1, 3, 5, 8, 15],
  'failure-rate-threshold': [1, 25, 33.3, 50, 60, 100],
  'wait-duration-in-open-state': ['2500', '4500ms', 'PT9.5S', '1m'],
  'permitted-number-of-calls-in-half-open-state': [1, 2, 3, 5],
  'slow-call-duration-threshold': ['500ms', '1500ms'],
  'slow-call-rate-threshold': [30, 50, 100],
};

/** Some keys under some names, and for each method runs of good and bad calls with pauses between. */
function scriptOf(seed: number, boot: Boot): Script {
  const random = seededRandom(Math.imul(seed, 0x9e3779b1));
  const pick = <T>(items: T[]) => items[Math.floor(random() * items.length)]!;
  const keys = NAMES.flatMap((name) => {
    const own = Object.entries(VALUES).flatMap(([key, values]) => (random() < 0.35 ? `${key}=${pick(values)}` : []));
    // Spring refuses a base that does not exist, and with no key at all our own defaults hold.
    if (own.length === 0) own.push('failure-rate-threshold=50');
    if (!/default|shared/.test(name) && random() < 0.3) own.push('base-config=shared');
    // Only on Boot 3 does a config build on the default one unasked. The suite of limits has that difference.
    else if (boot === 4 && /configs.(?!default)/.test(name)) own.push('base-config=default');
    return under(`resilience4j.circuitbreaker.${name}`, ...own);
  });
  const steps = METHODS.flatMap((method) =>
    Array.from({ length: 8 }, (): Step[] => {
      const [failing, slow] = [pick([0, 0.1, 0.5, 0.9, 1]), pick([0, 0, 0, 0.6])];
      const calls = Array.from({ length: pick([3, 6, 12, 20]) }, () => {
        const time = random() < slow ? pick(['_1000', '_2000']) : '';
        return `${method} ${random() < failing ? 500 : 200}${time}`;
      });
      // The odd millisecond keeps a call from the very end of a wait, which only we count as over.
      return [...calls, pick([0, 1000, 3000, 5000, 11_000, 61_000, 61_000]) + 1];
    }).flat(),
  );
  // Whatever the keys are, this opens a circuit and lets calls through again.
  steps.push(101_001, ...times(110, 'get 500'), 61_001, ...Array.from({ length: 20 }, () => pick(['get', 'get 500'])));
  return { keys: [...BASE, ...keys], steps, stopsClock: true };
}

/** A letter for each call: `.` succeeded, `x` failed, and `O` met an open circuit. */
const trace = ({ outcomes }: Played) =>
  outcomes.map((outcome) => ({ ok: '.', 500: 'x', open: 'O' })[outcome] ?? outcome).join('');

const x = (count: number) => 'x'.repeat(count);
const ok = (count: number) => '.'.repeat(count);

describeKeys("Resilience4j's circuits", (play, boot) => {
  // In these rows a number between bars is a pause in ms, and a call that is refused would have succeeded.
  test.each([
    ['minimum-number-of-calls=5', `${ok(20)}${x(20)}O`],
    ['failure-rate-threshold=50', `${x(100)}O|59000|O|2000|${ok(5)}${x(5)}O`],
    ['sliding-window-type=TIME_BASED sliding-window-size=10', `${x(30)}|11000|${x(100)}O`],
    ['sliding-window-type=TIME_BASED minimum-number-of-calls=3', `xx|99000|xO`],
    ['sliding-window-type=TIME_BASED sliding-window-size=10 minimum-number-of-calls=3', `xx|10000|xx.O`],
    ['sliding-window-size=10 wait-duration-in-open-state=500ms', `${x(10)}O|650|x${ok(11)}`],
    ['minimum-number-of-calls=2', 'xxO|61000|..x.O'],
    ['sliding-window-size=4', `xxxxO|5300|O|55000|${x(5)}${ok(5)}O`],
  ])(
    '%s',
    async (lines, expected) => {
      const steps = expected.match(/\d+|[.xO]/g)!.map((step) => Number(step) || `get ${step === 'x' ? 500 : 200}`);
      const keys = [...BASE, ...under('resilience4j.circuitbreaker.configs.default', ...lines.split(' '))];
      const [spring, ours] = (await play({ keys, steps, stopsClock: true })).map(trace);
      const letters = expected.replace(/\|\d+\|/g, '');
      expect({ spring, ours }).toEqual({ spring: letters, ours: letters });
    },
    120_000,
  );

  test.each(Array.from({ length: SEEDS }, (_, index) => index + 1))(
    'seed %i',
    async (seed) => {
      const script = scriptOf(seed, boot);
      const [spring, ours] = (await play(script)).map(trace);
      const keys = script.keys.slice(BASE.length);
      expect({ keys, trace: ours }).toEqual({ keys, trace: spring });
      expect(spring).toMatch(/^[.xO]*O[.x][.xO]*$/);
    },
    120_000,
  );
});
