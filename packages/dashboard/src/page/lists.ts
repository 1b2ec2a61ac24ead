import { MASK } from '@feign-ts/base';
import { nameOf } from '@feign-ts/call';
import { MINUTE } from '../figures/meter';
import { SORTINGS, type MethodRow, type Sorting } from '../figures/method-rows';
import type { InstanceRow, ServiceRow } from '../figures/service-rows';
import type { State } from '../figures/state';
import {
  ago,
  anchorOf,
  badge,
  chartOf,
  circuitBadge,
  counted,
  duration,
  figure,
  moreButton,
  NONE,
  percent,
  sign,
  type Tone,
} from './elements';
import { markup, type Content, type Markup } from './markup';

const INCIDENT_TONES: Record<State['incidents'][number]['kind'], Tone> = {
  trouble: 'bad',
  recovery: 'good',
  change: 'quiet',
};
const MAX_TITLE = 500;

const COLUMNS: Record<Sorting, string> = {
  worst: 'State',
  name: 'Method',
  rate: 'Calls/s',
  errors: 'Errors',
  fallbacks: 'Fallbacks',
  p50: 'p50',
  p90: 'p90',
  p99: 'p99',
};

export function methodsOf({ methods, moreMethods, sorting }: State): Markup {
  const head = (key: Sorting): Markup =>
    markup`<th scope="col" class="${key !== 'name' && key !== 'worst' && 'number'}" aria-sort="${key !== sorting ? 'none' : key === 'name' ? 'ascending' : 'descending'}"><button id="sort-${key}" data-sort="${key}">${COLUMNS[key]}</button></th>`;
  // A narrow screen shows no head, and so gets a list to sort by.
  const choice = markup`<select id="sort" aria-label="Sort by">${SORTINGS.map((key) => markup`<option value="${key}"${key === sorting && markup` selected`}>By ${COLUMNS[key].toLowerCase()}</option>`)}</select>`;
  const table = markup`<table class="methods">
    <thead><tr>${(['name', 'worst', 'rate', 'errors', 'fallbacks', 'p50', 'p90', 'p99'] as const).map(head)}<th scope="col">Last minute</th></tr></thead>
    <tbody>${methods.map(methodOf)}</tbody></table>`;
  const legend = markup`<span class="legend" aria-hidden="true">${['calls', 'errors'].map((kind) => markup`<svg viewBox="0 0 10 10"><path class="${kind}" d="M0 0h10v10H0z"/></svg>${kind}`)}</span>`;
  return markup`<section aria-labelledby="methods-title"><div class="title"><h2 id="methods-title">Methods</h2>${legend}${choice}</div>
    <div class="card">${methods.length > 0 ? table : nothing('No method to show.')}${moreMethods > 0 && moreButton('methods', `Show more (${figure(moreMethods)} left)`)}</div></section>`;
}

export function servicesOf({ services, moreServices }: State): Markup {
  return markup`<section aria-labelledby="services-title"><div class="title"><h2 id="services-title">Services</h2></div>
    ${services.length > 0 ? services.map(serviceOf) : markup`<div class="card">${nothing('No service to show. Each appears at its first call.')}</div>`}
    ${moreServices > 0 && markup`<div class="card">${moreButton('services', `Show more (${figure(moreServices)} left)`)}</div>`}</section>`;
}

export function incidentsOf({ incidents }: State): Markup {
  const items = incidents.map(({ kind, message, count, age }) => {
    return markup`<li>${sign(INCIDENT_TONES[kind])}<div>${message}<small>${ago(age)}${count > 1 && `, ${figure(count)} times in all`}</small></div></li>`;
  });
  return markup`<section aria-labelledby="incidents-title"><div class="title"><h2 id="incidents-title">Incidents</h2></div>
    <div class="card">${items.length > 0 ? markup`<ol class="incidents" tabindex="0" aria-label="The latest first">${items}</ol>` : nothing('Nothing has happened.')}</div></section>`;
}

function methodOf(row: MethodRow): Markup {
  const { id, service, request, calls, errors, fallbacks, rate, latency, isFailing, hanging, drifts, raised } = row;
  const cell = (name: string, value: Content): Markup =>
    markup`<td class="number" data-name="${name}">${calls > 0 ? value : NONE}</td>`;
  const latest = row.latestErrors.filter(({ age }) => age < MINUTE).slice(0, 2);
  const lines = latest.map(
    ({ kind, count, instance }) =>
      markup`<small class="${isFailing && 'reason'}">${figure(count)} × ${kind}${instance && `, last from ${instance}`}</small>`,
  );
  return markup`<tr id="${anchorOf('method', id)}" class="${calls === 0 && 'idle'}" data-key="${id}">
    <th scope="row"><button class="name" id="open-${id}" data-method="${id}" aria-haspopup="dialog">${nameOf(row)}</button><small>${service}${request && ` · ${request}`}</small>${lines}</th>
    <td class="circuit">${circuitBadge(row)}${hanging > 0 && badge('bad', `${figure(hanging)} hanging`)}${drifts.length > 0 && badge('warn', 'drift')}${raised && badge('warn', `logs ${raised.level}`)}</td>
    ${cell('Calls/s', figure(rate))}
    ${cell('Errors', isFailing ? markup`<span class="high">${sign('warn')}${percent(errors, calls)}</span>` : percent(errors, calls))}
    ${cell('Fallbacks', percent(fallbacks, calls))}
    ${(['p50', 'p90', 'p99'] as const).map((name) => cell(name, duration(latency?.[name])))}
    <td class="trend">${chartOf(row.chart)}</td></tr>`;
}

function serviceOf({ name, size, out, lookup, instances }: ServiceRow): Markup {
  const tone = out === size ? 'bad' : out > 0 || lookup ? 'warn' : 'good';
  const table = markup`<table class="instances">
    <thead><tr><th scope="col">Instance</th><th scope="col">State</th><th scope="col">Share</th>${numberHead('Latency')}</tr></thead>
    <tbody>${instances.map(instanceOf)}</tbody></table>`;
  return markup`<div id="${anchorOf('service', name)}" class="card" data-key="${name}">
    <div class="head"><h3>${name}</h3>${badge(tone, size === 0 ? 'no instances' : `${figure(size - out)} of ${figure(size)} up`)}</div>
    ${lookup && markup`<p class="lookup reason">Its look-up fails: ${lookup}</p>`}
    ${instances.length > 0 && table}
    ${instances.length < size && moreButton('instances', `Show more of its ${counted(size, 'instance')}`, `instances-${name}`)}</div>`;
}

function instanceOf({ id, zone, metadata, state, reason, share, latency }: InstanceRow): Markup {
  const facts = [
    zone,
    ...Object.entries(metadata).flatMap(([key, value]) => (key === 'zone' || value === MASK ? [] : `${key}=${value}`)),
  ];
  const text = facts.filter(Boolean).join(' · ').slice(0, MAX_TITLE);
  return markup`<tr>
    <th scope="row">${id}${text && markup`<small class="facts" title="${text}">${text}</small>`}${reason && markup`<small class="reason">${reason}</small>`}</th>
    <td>${badge(state === 'up' ? 'good' : 'bad', state)}</td>
    <td class="share"><svg viewBox="0 0 100 6" preserveAspectRatio="none" aria-hidden="true"><rect class="track" width="100" height="6"/><rect class="calls" width="${Math.round(100 * share)}" height="6"/></svg>${percent(share, 1)}</td>
    <td class="number">${duration(latency)}</td></tr>`;
}

function numberHead(name: string): Markup {
  return markup`<th scope="col" class="number">${name}</th>`;
}

function nothing(text: string): Markup {
  return markup`<p class="nothing">${text}</p>`;
}
