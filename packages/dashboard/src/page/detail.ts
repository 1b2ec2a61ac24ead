import { nameOf } from '@feign-ts/call';
import type { MethodRow } from '../figures/method-rows';
import type { SettingRow } from '../figures/setting-rows';
import type { State } from '../figures/state';
import { ageText, ago, circuitBadge, counted, figure, NONE } from './elements';
import { markup, type Content, type Markup } from './markup';

/** Whether this reader may use the controls. They are `'off'` without the option `authorize`. */
export type Changing = 'allowed' | 'refused' | 'off';

const WHY_NOT = {
  refused: markup`<p class="muted">You may read this page, but are not authorized to change anything.</p>`,
  off: markup`<p class="muted">This dashboard is read-only. With the option <code>authorize</code>, it can force a circuit and raise a log level.</p>`,
};

/** One method's controls, errors and settings. */
export function detailOf({ detail }: State, changing: Changing): Markup {
  if (!detail) return markup`<h2 id="detail-title">This process has no such method</h2>`;
  const { id, service, request, active, raised, latestErrors, drifts, settings } = detail;
  const isAllowed = changing === 'allowed';
  const errors = latestErrors.map(({ kind, count, instance, age }) => [
    kind,
    figure(count),
    instance ?? NONE,
    ago(age),
  ]);
  const differences = drifts.map(({ path, expected, got, count, instance, age }) => [
    markup`<code>${path || '(the reply)'}</code><small>expected ${expected}, but found ${got}</small>`,
    figure(count),
    instance ?? NONE,
    ago(age),
  ]);
  return markup`<h2 id="detail-title">${nameOf(detail)}</h2>
    <p class="muted">${service}${request && ` · ${request}`} · ${counted(active, 'call')} running · <a href="?method=${encodeURIComponent(id.toWellFormed())}">Link to this method</a></p>
    <div class="control" role="group" aria-label="Circuit"><h3>Circuit</h3><span>${circuitBadge(detail)}</span>
      ${isAllowed && markup`<span class="actions">${action('force-open', 'Force open')}${action('force-closed', 'Force closed')}${action('reset', 'Reset')}</span>`}</div>
    ${(isAllowed || raised) && logControlOf(raised, isAllowed)}${!isAllowed && WHY_NOT[changing]}
    ${tableOf('Latest errors', errors)}${tableOf('Drift', differences)}
    <table class="settings" data-key="settings"><thead><tr><th scope="col">Setting</th><th scope="col">Value</th><th scope="col">Source</th></tr></thead>
    <tbody>${settings.map(settingOf)}</tbody></table>`;
}

function logControlOf(raised: MethodRow['raised'], isAllowed: boolean): Markup {
  const actions = markup`<span class="actions">
    <select id="level" aria-label="Level">${['BASIC', 'HEADERS', 'FULL'].map((level) => markup`<option>${level}</option>`)}</select>
    <select id="minutes" aria-label="For how long">${[1, 5, 15, 60].map((minutes) => markup`<option value="${minutes}">for ${minutes} min</option>`)}</select>
    ${action('raise-log', 'Raise')}${action('restore-log', 'Restore')}</span>`;
  return markup`<div class="control" role="group" aria-label="Log level"><h3>Log</h3><span>${raised && `raised to ${raised.level} for another ${ageText(raised.left)}`}</span>${isAllowed && actions}</div>`;
}

function action(name: string, text: string): Markup {
  return markup`<button id="${name}" data-action="${name}">${text}</button>`;
}

function tableOf(title: string, rows: readonly (readonly Content[])[]): Content {
  const heads = [title, 'Count', 'Last from', 'When'].map((name) => markup`<th scope="col">${name}</th>`);
  const lines = rows.map(
    ([first, ...others]) =>
      markup`<tr><th scope="row">${first}</th>${others.map((cell) => markup`<td>${cell}</td>`)}</tr>`,
  );
  return (
    rows.length > 0 &&
    markup`<table class="latest" data-key="${title}"><thead><tr>${heads}</tr></thead><tbody>${lines}</tbody></table>`
  );
}

function settingOf({ key, value, source, place }: SettingRow): Markup {
  return markup`<tr class="${source === 'built-in' && 'idle'}"><th scope="row">${key}</th><td><code>${value}</code></td><td>${source}${place && markup`<small>${place}</small>`}</td></tr>`;
}
