// The small pieces of the page. Each state has a sign or a text too, so that colour is never the only cue.
import { timeText } from '@feign-ts/call';
import { CHART_SLOTS, type Chart } from '../figures/meter';
import type { MethodRow } from '../figures/method-rows';
import { markup, type Content, type Markup } from './markup';

export type Tone = 'good' | 'warn' | 'bad' | 'quiet';

const SIGNS: Record<Tone, string> = { good: '✓', warn: '▲', bad: '✕', quiet: '•' };
const CIRCUIT_TONES: Record<MethodRow['circuit'], Tone> = {
  closed: 'good',
  'half-open': 'warn',
  open: 'bad',
  off: 'quiet',
};
const THREE_DIGITS = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });
const WHOLE = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });
const [BAR_WIDTH, CHART_HEIGHT] = [6, 32];

export const NONE = '–';

export function sign(tone: Tone): Markup {
  return markup`<span class="sign ${tone}" aria-hidden="true">${SIGNS[tone]}</span>`;
}

export function badge(tone: Tone, text: Content): Markup {
  return markup`<span class="badge ${tone}">${sign(tone)}${text}</span>`;
}

export function circuitBadge({ circuit, isForced, openKeys }: MethodRow): Content {
  const tone = isForced && circuit === 'closed' ? 'warn' : CIRCUIT_TONES[circuit];
  return [
    badge(tone, `${isForced ? 'forced ' : ''}${circuit}`),
    openKeys > 0 && badge('warn', `${counted(openKeys, 'key')} open`),
  ];
}

export function figure(value: number): string {
  return value >= 100
    ? WHOLE.format(value)
    : THREE_DIGITS.format(value < 1 ? Number(value.toPrecision(1)) : Number(value.toFixed(1)));
}

export function counted(count: number, noun: string): string {
  return `${WHOLE.format(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function percent(part: number, whole: number): string {
  if (part === 0) return '0%';
  return part < whole / 1000 ? '<0.1%' : `${figure((100 * part) / whole)}%`;
}

export function duration(ms: number | undefined): string {
  if (ms === undefined) return NONE;
  return ms < 1000 ? `${figure(ms < 10 ? ms : Math.round(ms))} ms` : `${figure(ms / 1000)} s`;
}

/** Such as `12 s`, `5 min` or `3 h`. */
export function ageText(age: number): string {
  return age < 7_200_000 ? timeText(Math.max(1, Math.floor(age / 1000)) * 1000) : `${Math.floor(age / 3_600_000)} h`;
}

export function ago(age: number): string {
  return age < 1000 ? 'just now' : `${ageText(age)} ago`;
}

/** The id of a method's row or a service's card. Any name may stand in it. */
export function anchorOf(kind: 'method' | 'service', name: string): string {
  return `${kind}-${Buffer.from(name).toString('base64url')}`;
}

export function moreButton(list: string, text: string, id = list): Markup {
  return markup`<button class="more" id="more-${id}" data-more="${list}">${text}</button>`;
}

/** A bar for each two seconds of the last minute. Its lower part, which is hatched, is the errors. */
export function chartOf(chart: Chart | undefined): Content {
  if (!chart) return markup`<span class="muted">no calls</span>`;
  const most = Math.max(...chart.calls);
  const bars = (counts: readonly number[]): string =>
    counts
      .map((count, slot) => {
        const height = Math.max(2, Math.round((CHART_HEIGHT * count) / most));
        return count === 0 ? '' : `M${slot * BAR_WIDTH} ${CHART_HEIGHT}h${BAR_WIDTH - 1}v-${height}h-${BAR_WIDTH - 1}z`;
      })
      .join('');
  const label = `Up to ${figure(most / 2)} calls a second, with errors in ${chart.errors.filter(Boolean).length * 2} of the last 60 seconds`;
  return markup`<svg class="chart" role="img" aria-label="${label}" viewBox="0 0 ${CHART_SLOTS * BAR_WIDTH} ${CHART_HEIGHT}" preserveAspectRatio="none"><path class="calls" d="${bars(chart.calls)}"/><path class="errors" d="${bars(chart.errors)}"/></svg>`;
}
