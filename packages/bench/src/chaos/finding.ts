export const FAULTS = {
  kill: 'One of three instances is killed with SIGKILL and restarted, again and again',
  hang: 'One of three accepts and never answers',
  unavailable: 'One of three answers 503 at once',
  slow: 'One is 50 ms slower than two at 2 ms',
  flaky: 'One fails 30% of its calls, beside HAProxy and nginx',
  sluggish: 'One is 50 ms slower under light traffic, beside HAProxy and nginx',
  alike: 'All are alike, in many ways',
  recovery: 'One is partly broken, and recovers',
  cascade: 'One is slow, and the other two cannot carry its share',
  overload: 'Twice as many calls come as the service can take',
  'own-trouble': 'This process stalls, and runs out of file descriptors',
  budget: 'All fail, with the breaker off',
  circuit: 'All fail, then recover, three times',
  churn: 'Instances come and go',
  chain: 'A call goes through four services, under scopes',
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
