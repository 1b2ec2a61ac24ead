import { figure } from '../harness/numbers';
import type { Service } from './service';
import type { Call, Traffic } from './traffic';

/** What one run of one fault has shown. */
export interface Verdict {
  readonly ours: string;
  readonly spring: string;
  readonly isKept: boolean;
}

export function seconds(time: number): string {
  return `${(time / 1000).toFixed(1)} s`;
}

function losses({ calls, lost }: Traffic): string {
  const parts = ['GET', 'POST'].map((method) => {
    const [some, all] = [lost, calls].map((list) => figure(list.filter((call) => call.method === method).length));
    return `${some} of ${all} ${method}s`;
  });
  return `lost ${parts.join(', ')}`;
}

/** Shows why calls were lost, since the table only counts them. */
function explain(service: Service, calls: readonly Call[]): void {
  for (const { id, error, sent, startedAt } of calls.slice(0, 5))
    console.error(`${service.name}: ${id} at ${seconds(startedAt)}, sent: ${sent}, ${error}`);
}

export function noneLost(service: Service, judged: readonly Traffic[] = [service.ours]): Verdict {
  const lost = judged.flatMap((side) => side.lost);
  explain(service, lost);
  const isKept = lost.length === 0 && judged.every(({ calls }) => calls.length > 0);
  return { ours: losses(service.ours), spring: losses(service.spring), isKept };
}

/** `stops` holds the times at which providers were known to have gone. */
export function onlySentPostsLost(service: Service, stops: readonly number[]): Verdict {
  const { ours, spring, arrivals } = service;
  const timesSeen = ({ id }: Call): number => arrivals.filter((each) => each === id).length;
  // A POST can be written to a connection whose provider goes before it reads it.
  const metStop = ({ startedAt, endedAt }: Call): boolean =>
    stops.some((at) => startedAt <= at + 100 && endedAt >= at - 1000);
  const wasSent = (call: Call): boolean =>
    call.method === 'POST' && call.sent === true && (timesSeen(call) > 0 || metStop(call));
  const wrong = ours.lost.filter((call) => !wasSent(call));
  const repeated = ours.calls.filter((call) => call.method === 'POST' && timesSeen(call) > 1);
  explain(service, [...wrong, ...repeated]);
  const describe = (side: Traffic): string => {
    const lost = side.lost.filter(({ method }) => method === 'POST');
    return losses(side) + (lost.length > 0 ? `, of which providers saw ${lost.filter(timesSeen).length}` : '');
  };
  return {
    ours: describe(ours) + (repeated.length > 0 ? `; ${repeated.length} POSTs ran twice` : ''),
    spring: describe(spring),
    isKept: ours.calls.length > 0 && wrong.length === 0 && repeated.length === 0,
  };
}
