// The server draws the page, so that the browser needs no more than a few lines to keep it up to date.
import { createHash } from 'node:crypto';
import type { State } from '../figures/state';
import { detailOf, type Changing } from './detail';
import { incidentsOf, methodsOf, servicesOf } from './lists';
import { Markup, markup } from './markup';
import { overviewOf, verdictOf } from './overview';
import { SCRIPT } from './script';
import { STYLE } from './style';

export interface Parts {
  readonly title: string;
  readonly process: string;
  readonly main: string;
  readonly detail: string;
  /** What the controls of the method in `detail` stand at. */
  readonly standing: string | undefined;
}

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** The page can load nothing, run nothing but its own script, and stand in no other's frame. */
export const PAGE_HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': `default-src 'none'; script-src ${hashOf(SCRIPT)}; style-src ${hashOf(STYLE)}; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`,
  'referrer-policy': 'same-origin',
};

export function partsOf(state: State, changing: Changing, standing: string | undefined): Parts {
  return {
    title: `${verdictOf(state).text} · feign-ts`,
    process: state.process,
    main: markup`${overviewOf(state)}${methodsOf(state)}<div class="columns">${servicesOf(state)}${incidentsOf(state)}</div>`
      .text,
    detail: detailOf(state, changing).text,
    standing,
  };
}

export function pageOf({ title, process, main, detail, standing }: Parts): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title><link rel="icon" href="data:,"><style>${new Markup(STYLE)}</style></head>
<body>
<svg class="patterns" aria-hidden="true"><pattern id="hatch" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect class="ink" width="4" height="4"/><rect class="gap" width="1.3" height="4"/></pattern></svg>
<header><h1>feign-ts <small id="process">${process}</small></h1>
  <input id="filter" type="search" placeholder="Filter by name or path" aria-label="Filter by method, path, service or instance">
  <button id="pause">Pause</button></header>
<p id="notice" class="notice" role="alert"></p>
<main id="main">${new Markup(main)}</main>
<dialog id="dialog" aria-labelledby="detail-title"${standing !== undefined && markup` open`}><button id="close">Close</button>
  <p id="outcome" class="notice" role="status"></p><div id="detail">${standing !== undefined && new Markup(detail)}</div></dialog>
<script>${new Markup(SCRIPT)}</script>
</body></html>`.text;
}
