import type { Problem } from '../figures/problems';
import type { State, Summary } from '../figures/state';
import { ageText, anchorOf, counted, figure, moreButton, percent, sign, type Tone } from './elements';
import { markup, type Markup } from './markup';

/** What is wrong in one sentence, the worst first. */
export function verdictOf({ summary, isClosed, problems }: State): { tone: Tone; text: string } {
  const {
    openCircuits,
    emptyServices,
    hangingCalls,
    failingMethods,
    failedLookups,
    instancesOut,
    driftingMethods,
    overrides,
  } = summary;
  if (isClosed) return { tone: 'bad', text: 'The runtime is closed' };
  const troubles = [
    openCircuits > 0 && `${counted(openCircuits, 'circuit')} open`,
    emptyServices > 0 && `${counted(emptyServices, 'service')} without instances`,
    hangingCalls > 0 && `${counted(hangingCalls, 'call')} hanging`,
    failingMethods > 0 && `${counted(failingMethods, 'method')} failing`,
    failedLookups > 0 && `${counted(failedLookups, 'look-up')} failing`,
    instancesOut > 0 && `${counted(instancesOut, 'instance')} out`,
    driftingMethods > 0 && `${counted(driftingMethods, 'method')} with drift`,
    overrides > 0 && `${counted(overrides, 'override')} in force`,
  ].filter(Boolean);
  if (problems[0]) return { tone: problems[0].tone, text: troubles.join(', ') };
  if (summary.calls > 0) return { tone: 'good', text: 'All is well' };
  return {
    tone: 'quiet',
    text:
      summary.running > 0
        ? `${counted(summary.running, 'call')} running, and none has ended yet`
        : 'No calls in the last minute',
  };
}

export function overviewOf(state: State): Markup {
  const { tone, text } = verdictOf(state);
  const { problems, moreProblems, summary } = state;
  return markup`<section class="overview ${tone}" aria-label="Summary">
    <p class="verdict" role="status">${sign(tone)}${text}</p>
    <div class="problems">${problems.length > 0 && markup`<ol>${problems.map(problemOf)}</ol>`}${moreProblems > 0 && moreButton('problems', `Show more (${figure(moreProblems)} left)`)}</div>
    <dl>${tilesOf(summary)}</dl>
  </section>`;
}

function problemOf({ kind, tone, service, subject, cause, age, method }: Problem): Markup {
  const anchor =
    method === undefined ? service !== undefined && anchorOf('service', service) : anchorOf('method', method);
  const name = [service, subject].filter(Boolean).join(' · ');
  return markup`<li data-key="${kind} ${anchor}">${sign(tone)}<span>${anchor && markup`<a href="#${anchor}">${name}</a> `}${cause}</span>${age !== undefined && markup` <span class="since">for ${ageText(age)}</span>`}</li>`;
}

function tilesOf({
  rate,
  calls,
  errors,
  fallbacks,
  instances,
  instancesOut,
  failingMethods,
  openCircuits,
}: Summary): Markup[] {
  const tile = (name: string, value: string, isBad = false): Markup =>
    markup`<div><dt>${name}</dt><dd class="${isBad && 'high'}">${value}</dd></div>`;
  return [
    tile('Calls/s', figure(rate)),
    tile('Errors', percent(errors, calls), errors > 0 && failingMethods + openCircuits > 0),
    tile('Fallbacks', percent(fallbacks, calls)),
    tile('Instances up', `${figure(instances - instancesOut)} of ${figure(instances)}`),
  ];
}
