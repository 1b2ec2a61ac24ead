import { crowd } from './crowd';
import type { Layout } from './estate';
import { operator } from './operator';
import { drain, kill, replace, rolling } from './provider-faults';
import { peerFrozen, peerKilled, restart } from './registry-faults';
import type { Service } from './service';
import type { Verdict } from './verdict';

export interface Fault {
  readonly promise: string;
  readonly layout: Layout;
  run(service: Service): Promise<Verdict>;
}

const NONE_LOST = 'no call is lost';
const ONLY_SENT = 'only POSTs that were sent are lost';
const NEITHER_LOSES = 'neither caller loses a call';

export const FAULTS = {
  restart: { promise: NONE_LOST, layout: 'single', run: restart },
  'peer-killed': { promise: NONE_LOST, layout: 'peers', run: peerKilled },
  'peer-frozen': { promise: NONE_LOST, layout: 'peers', run: peerFrozen },
  kill: { promise: ONLY_SENT, layout: 'shared', run: kill },
  rolling: { promise: ONLY_SENT, layout: 'shared', run: rolling },
  replace: { promise: 'calls succeed within 6 s of the listing', layout: 'shared', run: replace },
  'drain-http': { promise: NEITHER_LOSES, layout: 'shared', run: (service) => drain(service, 'http') },
  'drain-nest': { promise: NEITHER_LOSES, layout: 'shared', run: (service) => drain(service, 'nest') },
  'drain-cluster': { promise: NEITHER_LOSES, layout: 'shared', run: (service) => drain(service, 'cluster') },
  operator: { promise: 'no call after the next refresh', layout: 'shared', run: operator },
  crowd: { promise: 'each asks Eureka at most 20 times', layout: 'shared', run: crowd },
} satisfies Record<string, Fault>;
export type FaultName = keyof typeof FAULTS;
