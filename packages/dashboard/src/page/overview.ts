import { FAILING, type State, type Summary } from '../figures/state';
import { counted, figure, percent, sign, type Tone } from './elements';
import { markup, type Markup } from './markup';

/** What is wrong in one sentence, the worst first. */
export function verdictOf({ summary, isClosed }: State): { tone: Tone; text: string } {
  const { openCircuits, emptyServices, failingMethods, instancesOut } = summary;
  if (isClosed) return { tone: 'bad', text: 'The runtime is closed' };
  const troubles = [
    openCircuits > 0 && `${counted(openCircuits, 'circuit')} open`,
    emptyServices > 0 && `${counted(emptyServices, 'service')} without instances`,
    failingMethods > 0 && `${counted(failingMethods, 'method')} with errors`,
    instancesOut > 0 && `${counted(instancesOut, 'instance')} out`,
  ].filter(Boolean);
  if (troubles.length > 0)
    return { tone: openCircuits + emptyServices > 0 ? 'bad' : 'warn', text: troubles.join(', ') };
  return summary.calls > 0
    ? { tone: 'good', text: 'All is well' }
    : { tone: 'quiet', text: 'No calls in the last minute' };
}

export function overviewOf(state: State): Markup {
  const { tone, text } = verdictOf(state);
  return markup`<section class="overview ${tone}" aria-label="Summary">
    <p class="verdict" role="status">${sign(tone)}${text}</p>
    <dl>${tilesOf(state.summary)}</dl>
  </section>`;
}

function tilesOf({ rate, calls, errors, fallbacks, instances, instancesOut }: Summary): Markup[] {
  const tile = (name: string, value: string, isBad = false): Markup =>
    markup`<div><dt>${name}</dt><dd class="${isBad && 'high'}">${value}</dd></div>`;
  return [
    tile('Calls/s', figure(rate)),
    tile('Errors', percent(errors, calls), errors > 0 && errors >= FAILING * calls),
    tile('Fallbacks', percent(fallbacks, calls)),
    tile('Instances up', `${figure(instances - instancesOut)} of ${figure(instances)}`),
  ];
}
