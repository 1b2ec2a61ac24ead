// Calls three real processes through a declared client while they die, fail and recover, and checks what it says.
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { createFeign, type CircuitState } from 'feign-ts';
import { runEstate } from './estate';
import { Instance } from './instance';
import { UserClient } from './user-client';

const TIME_LIMIT = 28_000;
const [a, b, c] = [new Instance('A'), new Instance('B'), new Instance('C')];
const instances = [a, b, c];

/** How many calls each instance, or the fallback, answered. */
class Tally {
  readonly counts: Record<string, number> = { A: 0, B: 0, C: 0, fallback: 0 };

  constructor(private readonly users: UserClient) {}

  /** Makes `calls` calls, `concurrency` at a time. */
  async call(calls: number, concurrency = 1): Promise<this> {
    let started = 0;
    const caller = async (): Promise<void> => {
      while (started < calls) {
        const id = ++started;
        const user = await this.users.find(id);
        if (user.id !== id) throw new Error(`Asked for user ${id}, and got ${user.id}`);
        this.counts[user.servedBy] = this.of(user.servedBy) + 1;
      }
    };
    await Promise.all(Array.from({ length: concurrency }, caller));
    return this;
  }

  of(name: string): number {
    return this.counts[name] ?? 0;
  }

  print(): this {
    const total = Object.values(this.counts).reduce((sum, count) => sum + count);
    for (const [name, count] of Object.entries(this.counts)) {
      console.log(`   ${name.padEnd(8)} ${String(count).padStart(4)} ${'█'.repeat(Math.ceil((40 * count) / total))}`);
    }
    return this;
  }
}

function claim(text: string, holds: boolean): void {
  console.log(`   ${holds ? '✔' : '✘ NOT TRUE:'} ${text}`);
  if (!holds) process.exitCode = 1;
}

async function demo(): Promise<void> {
  console.log('Three instances of user-service, each in its own process:');
  for (const { name, address, pid } of instances) console.log(`   ${name} at ${address}, pid ${pid}`);

  await using feign = createFeign({
    // Shorter than the default 10 s and 5 s, so that there is less to wait for.
    defaults: { circuitBreaker: { window: 1000, resetTimeout: 1500 } },
    // The demo tells the story itself.
    logIncidents: false,
    services: { 'user-service': { servers: instances.map(({ address }) => address) } },
  });
  const users = feign.client(UserClient);

  let attempts = 0;
  let retries = 0;
  let circuit = 'closed' as CircuitState;
  feign.on('attempt', () => attempts++);
  feign.on('retry', () => retries++);
  feign.on('circuit', ({ client, methodName, state }) => {
    circuit = state;
    console.log(`   · the circuit of ${client}#${methodName} is ${state}`);
  });

  console.log('\n1. Calls spread over the instances');
  console.log('   await users.find(7) gives', await users.find(7));
  const spread = (await new Tally(users).call(90)).print();
  claim(
    'each instance answered a third of 90 calls',
    instances.every(({ name }) => spread.of(name) === 30),
  );

  console.log('\n2. B is killed with SIGKILL in the middle of 600 calls, 12 at a time');
  const underFire = new Tally(users);
  const stopWatching = feign.on('attempt', () => {
    if (underFire.of('B') < 50) return;
    stopWatching();
    return b.kill();
  });
  (await underFire.call(600, 12)).print();
  claim(`${retries} calls met the dead instance and moved on to another`, retries > 0);
  claim('no call was lost, and none needed the fallback', underFire.of('fallback') === 0);

  console.log('\n3. A and C answer 503 to everything');
  await Promise.all([a.setFailing(true), c.setFailing(true)]);
  // Lets the successes so far leave the breaker's window.
  await sleep(1100);
  const failing = new Tally(users);
  for (let round = 0; round < 20 && circuit !== 'open'; round++) await failing.call(10, 10);
  const attemptsAtOpening = attempts;
  (await failing.call(100)).print();
  claim('the circuit opened', circuit === 'open');
  claim('the next 100 calls sent nothing to the struggling service', attempts === attemptsAtOpening);
  claim(
    'the fallback answered every call',
    instances.every(({ name }) => failing.of(name) === 0),
  );
  console.log('   await users.find(7) gives', await users.find(7));

  console.log('\n4. B is restarted, and A and C recover');
  await b.start();
  await Promise.all([a.setFailing(false), c.setFailing(false)]);
  const recovering = new Tally(users);
  const giveUp = Date.now() + 12_000;
  while (instances.some(({ name }) => recovering.of(name) === 0) && Date.now() < giveUp) {
    await recovering.call(1);
    await sleep(20);
  }
  const recovered = (await new Tally(users).call(90)).print();
  claim('the circuit closed by itself', circuit === 'closed');
  claim(
    'all three instances answer again, and the fallback is not needed',
    instances.every(({ name }) => recovered.of(name) > 0) && recovered.of('fallback') === 0,
  );
}

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: { dashboard: { type: 'boolean' }, minutes: { type: 'string', default: '30' } },
  });
  if (!(Number(values.minutes) > 0)) throw new Error('--minutes takes a number above 0');
  if (values.dashboard) return runEstate(Number(values.minutes));
  setTimeout(() => {
    console.error(`The demo did not finish within ${TIME_LIMIT / 1000} s.`);
    process.exit(1);
  }, TIME_LIMIT).unref();
  try {
    await Promise.all(instances.map((instance) => instance.start()));
    await demo();
  } finally {
    await Promise.all(instances.map((instance) => instance.kill()));
  }
  console.log(process.exitCode ? '\nA claim above did not hold.' : '\nEvery claim held.');
}

main().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
