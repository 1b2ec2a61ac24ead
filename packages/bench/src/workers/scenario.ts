// Runs one fault scenario, in a process that no other scenario has touched.
import { budget, circuit } from '../chaos/all-faulty';
import { chain } from '../chaos/chain';
import { churn } from '../chaos/churn';
import type { Fault, Finding, Scenario } from '../chaos/finding';
import { alike, cascade, flaky, recovery, sluggish } from '../chaos/grey';
import { mixed } from '../chaos/mixed';
import { hang, kill, slow, unavailable } from '../chaos/one-faulty';
import { overload, ownTrouble } from '../chaos/own-side';
import { expose } from '../harness/child';

const SCENARIOS: Record<Fault, Scenario> = {
  kill,
  hang,
  unavailable,
  slow,
  flaky,
  sluggish,
  alike,
  recovery,
  cascade,
  overload,
  'own-trouble': ownTrouble,
  budget,
  circuit,
  churn,
  chain,
  mixed,
};

const api = { run: (fault: Fault, short: boolean, seed: number): Promise<Finding[]> => SCENARIOS[fault](short, seed) };
export type ScenarioWorker = typeof api;
expose(api);
