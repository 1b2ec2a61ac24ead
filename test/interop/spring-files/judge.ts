// Gives the same files and variables to Spring Boot and to feign-ts.
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Judged } from '../../../packages/spring/test/judged-files';
import { caseOf, expectToGive, lay, ourVerdict, type Case, type Verdict } from '../../../packages/spring/test/verdicts';
import { difference } from '../../support/differences';
import { suiteFolder } from '../../support/real-servers';
import { suiteServer } from '../../support/spring-estate';
import { startSpring, type Boot } from '../estate/estate';

/** Spring's client adds these to what Config Server sends. */
const ADDED = /^config\.client\./;

/** Starts the judge for a suite. Call it in the body of a `describe`. */
export function useJudge(boot: Boot) {
  const folder = suiteFolder();
  const spring = suiteServer(() => {
    // Java takes a missing part of its class path for a jar.
    mkdirSync(join(folder.path, 'classes'));
    return startSpring('files', { boot, cwd: folder.path, classPath: [join(folder.path, 'classes')] });
  });
  const home = process.cwd();
  afterEach(() => process.chdir(home));

  async function ask(path: string, variables = {}, ours: Verdict = {}): Promise<Verdict> {
    // We list some keys in a further spelling, so Spring is asked for those too.
    const body = JSON.stringify({ variables, keys: Object.keys(ours.values ?? {}) });
    const verdict: any = await (await fetch(spring.url + path, { method: 'POST', body })).json();
    for (const key of Object.keys(verdict.values ?? {})) if (ADDED.test(key)) delete verdict.values[key];
    return verdict;
  }

  async function both(given: Case) {
    // A JVM cannot change its working directory, so that is emptied.
    for (const name of readdirSync(folder.path)) rmSync(join(folder.path, name), { recursive: true });
    process.chdir(folder.path);
    lay(given);
    const ours = await ourVerdict(given);
    return { spring: await ask('/start', given.env, ours), ours };
  }

  async function expectSame(given: Case) {
    const { spring, ours } = await both(given);
    expect(spring.refusal).toBeUndefined();
    expect(ours).toEqual(spring);
  }

  /** We give what the case says. So does Spring, unless the manual has a row for it. */
  async function expectAsWritten(judged: Judged) {
    const { spring, ours } = await both(caseOf(judged));
    expectToGive(ours, judged.gives);
    const [topic, instead, only = boot] = judged.differs ?? [];
    const expected = topic && only === boot ? (difference(topic), instead!) : judged.gives;
    if (typeof expected === 'string') expect(spring).toEqual({ refusal: expect.any(String) });
    else if (expected === instead) expectToGive(spring, expected);
    else expect(ours).toEqual(spring);
  }

  return { both, expectSame, expectAsWritten, refresh: () => ask('/refresh') };
}
