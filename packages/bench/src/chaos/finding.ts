export const FAULTS = {
  kill: 'One of three instances is killed with SIGKILL and restarted, again and again',
  hang: 'One of three accepts and never answers',
  unavailable: 'One of three answers 503 at once',
  slow: 'One is 50 ms slower than two at 2 ms',
  budget: 'All fail, with the breaker off',
  circuit: 'All fail, then recover, three times',
  churn: 'Instances come and go',
  mixed: 'Everything is on, and everything goes wrong',
};
export type Fault = keyof typeof FAULTS;

export interface Finding {
  readonly promise: string;
  readonly measured: string;
  readonly isKept: boolean;
}

/** The `short` form makes fewer calls, and judges no timing. */
export type Scenario = (short: boolean, seed: number) => Promise<Finding[]>;
