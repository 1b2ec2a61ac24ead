import { nameOf, timeText } from '@feign-ts/call';
import type { SettingRow } from '../figures/method-rows';
import type { State } from '../figures/state';
import { circuitBadge, counted } from './elements';
import { markup, type Markup } from './markup';

const READ_ONLY = markup`<p class="muted">This dashboard is read-only. With the option <code>authorize</code>, it can force a circuit and raise a log level.</p>`;

/** One method's controls and settings. `raisedFor` is how long its log level stays raised. */
export function detailOf({ detail }: State, canChange: boolean, raisedFor: number | undefined): Markup {
  if (!detail) return markup`<h2 id="detail-title">This process has no such method</h2>`;
  return markup`<h2 id="detail-title">${nameOf(detail)}</h2>
    <p class="muted">${detail.service}${detail.request && ` · ${detail.request}`} · ${counted(detail.active, 'call')} running</p>
    <div class="control" role="group" aria-label="Circuit"><h3>Circuit</h3><span>${circuitBadge(detail)}</span>
      ${canChange && markup`<span class="actions">${action('force-open', 'Force open')}${action('force-closed', 'Force closed')}${action('reset', 'Reset')}</span>`}</div>
    ${canChange ? logControlOf(raisedFor) : READ_ONLY}
    <table class="settings"><thead><tr><th scope="col">Setting</th><th scope="col">Value</th><th scope="col">Source</th></tr></thead>
    <tbody>${detail.settings.map(settingOf)}</tbody></table>`;
}

function logControlOf(raisedFor: number | undefined): Markup {
  const left = raisedFor !== undefined && `raised for ${timeText(Math.max(1, Math.round(raisedFor / 1000)) * 1000)}`;
  return markup`<div class="control" role="group" aria-label="Log level"><h3>Log</h3><span>${left}</span><span class="actions">
    <select id="level" aria-label="Level">${['BASIC', 'HEADERS', 'FULL'].map((level) => markup`<option>${level}</option>`)}</select>
    <select id="minutes" aria-label="For how long">${[1, 5, 15, 60].map((minutes) => markup`<option value="${minutes}">for ${minutes} min</option>`)}</select>
    ${action('raise-log', 'Raise')}${action('restore-log', 'Restore')}</span></div>`;
}

function action(name: string, text: string): Markup {
  return markup`<button id="${name}" data-action="${name}">${text}</button>`;
}

function settingOf({ key, value, source, place }: SettingRow): Markup {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return markup`<tr class="${source === 'built-in' && 'idle'}"><th scope="row">${key}</th><td><code>${text}</code></td><td>${source}${place && markup`<small>${place}</small>`}</td></tr>`;
}
