// Plays a case on Spring and on feign-ts. A case is data: keys, calls, and what both must show.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deadAddress, until } from '..';
import { startSpring, type Boot } from '../../interop/estate/estate';
import { difference } from '../differences';
import { suiteFolder } from '../real-servers';
import { describeEstate, suiteServer } from '../spring-estate';
import { startInstances, type Arrival } from './instances';
import { command, ourSide, springSide, type Side } from './sides';

/**
 * - `'price.post 500 text'` is a call, with its reply and its second argument. Without a client it is `stock`'s.
 * - A list is calls at the same time. Their reply should be `held`.
 * - A number moves the circuits' time by that many ms. It needs `stopsClock`.
 * - A function is a condition to wait for.
 */
export type Step = string | string[] | number | ((arrivals: Arrival[]) => unknown);

export interface Script {
  /** Lines of application.properties. `<a>`, `<b>`, `<c>`, `<dead>` and `<stuck>` are URLs, and `<a.port>` a port. */
  keys: string[];
  steps: Step[];
  /** Replies that do not depend on the call. See `startInstances`. */
  replies?: Record<string, string>;
  stopsClock?: boolean;
}

export interface Played {
  outcomes: string[];
  arrivals: Arrival[];
  /** How many requests were held at the same time. */
  mostHeld: number;
  /** How long the last step took, in ms. */
  took: number;
}

export type Case = Script & {
  title: string;
  /** What is compared. Default: the outcomes. */
  see?: (played: Played) => unknown;
  only?: Boot;
} & ({ both: unknown } | { row: string; spring: unknown; ours: unknown });

/** A call that waits for a place neither arrives nor ends, so the held ones are let go after this many ms. */
const LONGEST_HOLD = 2500;
const CASE_TIME = 120_000;

export const outcomes = (played: Played) => played.outcomes.join(' ');

/** Declares a suite whose tests can play a script on both sides. */
export function describeKeys(
  title: string,
  suite: (play: (script: Script) => Promise<[spring: Played, ours: Played]>, boot: Boot) => void,
) {
  describeEstate(title, (boot) => {
    const jvm = suiteServer(() => startSpring('keys', { boot }));
    const folder = suiteFolder();
    const playOn = (name: string, script: Script, start: (file: string) => Promise<Side>) =>
      play(script, join(folder.path, `${name}.properties`), jvm.url, start);
    suite(
      (script) =>
        Promise.all([
          playOn('spring', script, (file) => springSide(jvm.url, file)),
          playOn('ours', script, (file) => ourSide(file, script.stopsClock ?? false)),
        ]),
      boot,
    );
  });
}

export function describeCases(title: string, cases: Case[]) {
  describeKeys(title, (play, boot) => {
    for (const each of cases.filter(({ only = boot }) => only === boot)) {
      const name = 'row' in each ? `${each.title} (differs: ${difference(each.row)})` : each.title;
      const expected = 'row' in each ? [each.spring, each.ours] : [each.both, each.both];
      test(
        name,
        async () => {
          const [spring, ours] = (await play(each)).map(each.see ?? outcomes);
          expect({ spring, ours }).toEqual({ spring: expected[0], ours: expected[1] });
        },
        CASE_TIME,
      );
    }
  });
}

async function play(script: Script, file: string, jvm: string, start: (file: string) => Promise<Side>) {
  const { urls, arrivals, held } = await startInstances(script.replies ?? {}, (ms) => side.pass(ms));
  const text = script.keys.join('\n');
  urls.dead = `http://${await deadAddress()}`;
  if (text.includes('<stuck>')) urls.stuck = `http://127.0.0.1:${await command(jvm, 'stuck')}`;
  const fill = (_: string, name: string, port?: string) => (port ? new URL(urls[name]!).port : urls[name]!);
  writeFileSync(file, text.replace(/<(\w+)(\.port)?>/g, fill));

  const played: Played = { outcomes: [], arrivals, mostHeld: 0, took: 0 };
  let side: Side;
  try {
    side = await start(file);
  } catch (error) {
    // The cause is shown if a case does not expect this.
    return { ...played, outcomes: [`does not start: ${(error as Error).message}`] };
  }

  function call(line: string) {
    const [, client = 'stock', method, reply = '200', argument = ''] = /^(?:(\w+)\.)?(\w+)(?: (\S+))?(?: (.*))?$/.exec(
      line,
    )!;
    return side.call(client, method!, reply, argument);
  }

  async function callAtOnce(lines: string[]) {
    let running = lines.length;
    const calls = lines.map((line) => call(line).finally(() => running--));
    while (running > 0) {
      await until(() => held.length > 0 || running === 0, CASE_TIME);
      const end = Date.now() + LONGEST_HOLD;
      await until(() => held.length === running || Date.now() > end);
      played.mostHeld = Math.max(played.mostHeld, held.length);
      for (const release of held.splice(0)) release();
    }
    return (await Promise.all(calls)).sort();
  }

  for (const step of script.steps) {
    const began = performance.now();
    if (typeof step === 'number') await side.pass(step);
    else if (typeof step === 'function') await until(() => step(arrivals), CASE_TIME / 2);
    else played.outcomes.push(...(typeof step === 'string' ? [await call(step)] : await callAtOnce(step)));
    played.took = performance.now() - began;
  }
  return played;
}
