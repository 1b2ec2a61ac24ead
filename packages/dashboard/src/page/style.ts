export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f4f5f7; --card: #fff; --line: #e1e4e9; --text: #1a2029; --muted: #596373; --accent: #1f5fc4; --bar: #8fb0e3;
  --good: #17693c; --good-back: #e4f4ea; --warn: #855200; --warn-back: #fdf0d5; --bad: #b3202c; --bad-back: #fde7e8;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0f1319; --card: #181e27; --line: #2a323f; --text: #e6eaf0; --muted: #9aa5b5; --accent: #86b4ff; --bar: #3f669f;
    --good: #6fd39b; --good-back: #163024; --warn: #f3c162; --warn-back: #372b12; --bad: #ff9298; --bad-back: #411c21;
  }
}
* { box-sizing: border-box; }
body {
  max-width: 1280px; margin: 0 auto; padding: 0 24px 48px; background: var(--page); color: var(--text);
  font: 14px/1.4 system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif; font-variant-numeric: tabular-nums;
}
h1, h2, h3, p, dl, dd, ol { margin: 0; padding: 0; }
h1 { font-size: 19px; flex: 1; }
h1 small { display: inline; margin-left: 8px; }
h2 { font-size: 16px; }
h3 { font-size: 14px; }
h2, h3, th, td, li, dialog p { overflow-wrap: anywhere; }
small { display: block; font-size: 12px; font-weight: 400; color: var(--muted); }
code { font: 12.5px ui-monospace, Menlo, Consolas, monospace; }
button, select, input {
  min-height: 34px; padding: 0 12px; border: 1px solid var(--line); border-radius: 7px;
  background: var(--card); color: inherit; font: inherit;
}
button { cursor: pointer; }
button:hover { border-color: var(--accent); }
::placeholder { color: var(--muted); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
header { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; padding: 18px 0 14px; }
#filter { width: 240px; }
#pause { min-width: 84px; }
.patterns { position: absolute; width: 0; height: 0; }
.muted, .nothing, .idle td { color: var(--muted); }
.nothing { padding: 18px 16px; }
.notice:not(:empty) {
  position: sticky; top: 8px; z-index: 1; margin-bottom: 14px; padding: 10px 14px; border-radius: 8px;
  background: var(--text); color: var(--page); font-weight: 600;
}
.lost main, .lost #detail { filter: grayscale(1); }
.lost .overview, .lost .card { border-style: dashed; }

.good { --tone: var(--good); --back: var(--good-back); }
.warn { --tone: var(--warn); --back: var(--warn-back); }
.bad { --tone: var(--bad); --back: var(--bad-back); }
.quiet { --tone: var(--muted); --back: var(--page); }
.sign { margin-right: 0.4em; color: var(--tone); font-weight: 700; }
.badge {
  display: inline-block; margin: 1px 4px 1px 0; padding: 2px 9px; border-radius: 99px;
  background: var(--back); color: var(--tone); font-size: 12px; font-weight: 600; white-space: nowrap;
}
.badge.good { background: none; padding-left: 0; font-weight: 400; }
.high { color: var(--bad); font-weight: 700; }
.high .sign { color: inherit; font-size: 11px; }

.overview {
  display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 14px 32px; padding: 16px 20px;
  border: 1px solid var(--line); border-left: 5px solid var(--tone); border-radius: 10px; background: var(--card);
}
.verdict { flex: 1 1 300px; font-size: 19px; font-weight: 650; }
a { color: var(--accent); }
.problems { order: 1; flex-basis: 100%; min-width: 0; }
.problems:empty { display: none; }
.problems ol { list-style: none; }
.problems li { display: flex; gap: 4px; padding: 8px 0; border-top: 1px solid var(--line); }
.problems li:last-child { padding-bottom: 0; }
.problems .sign { flex: 0 0 12px; }
.problems a { margin-right: 4px; font-weight: 650; }
.problems .more { min-height: 32px; margin-bottom: -8px; }
.since { margin-left: auto; padding-left: 12px; color: var(--muted); white-space: nowrap; }
:target { outline: 2px solid var(--accent); outline-offset: -2px; scroll-margin-top: 64px; }
.lookup { padding: 8px 16px 12px; font-size: 13px; }
thead button { min-height: 24px; padding: 0; border: 0; background: none; }
th[aria-sort$='ending'] { color: var(--text); font-weight: 700; }
th[aria-sort$='ending'] button::after { content: ' ↓'; }
#sort { display: none; }
.overview dl { display: flex; gap: 10px 32px; }
dt { color: var(--muted); font-size: 12px; white-space: nowrap; }
dd { font-size: 19px; font-weight: 600; white-space: nowrap; }
.title { display: flex; align-items: baseline; justify-content: space-between; margin: 24px 2px 8px; }
.legend { color: var(--muted); font-size: 12px; }
.legend svg { width: 10px; height: 10px; margin: 0 5px 0 14px; }
.card { margin-bottom: 12px; border: 1px solid var(--line); border-radius: 10px; background: var(--card); }
.head { display: flex; align-items: center; justify-content: space-between; gap: 12px; padding: 12px 12px 0 16px; }
.head:last-child { padding-bottom: 12px; }
.columns { display: grid; grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); gap: 0 20px; }
.more { width: 100%; min-height: 40px; border: 0; border-radius: 0 0 10px 10px; background: none; color: var(--accent); }
table + .more { border-top: 1px solid var(--line); }

table { width: 100%; border-collapse: collapse; }
th, td { padding: 8px 10px; text-align: left; }
th:first-child { padding-left: 16px; }
tr > :last-child { padding-right: 16px; }
thead th { color: var(--muted); font-size: 12px; font-weight: 500; white-space: nowrap; }
tbody tr { border-top: 1px solid var(--line); }
tbody th { font-weight: 400; }
.number { text-align: right; white-space: nowrap; }
.methods .number { width: 86px; }
.circuit { width: 136px; }
.name { min-height: 24px; padding: 0; border: 0; border-radius: 2px; background: none; color: var(--accent); font-weight: 600; text-align: left; }
.name:hover { text-decoration: underline; }
.trend { width: 216px; }
.chart { display: block; width: 100%; height: 32px; border-bottom: 1px solid var(--line); }
.calls { fill: var(--bar); }
.errors { fill: url(#hatch); }
.ink { fill: var(--bad); }
.gap { fill: var(--card); }
.track { fill: var(--line); }
.instances { table-layout: fixed; }
.instances th:nth-child(2) { width: 116px; }
.instances th:nth-child(3) { width: 140px; }
.instances th:nth-child(4) { width: 90px; }
.share { white-space: nowrap; }
.share svg { width: 64px; height: 6px; margin: 0 8px 2px 0; border-radius: 3px; }
.facts { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.reason { color: var(--bad); }
.incidents { max-height: 640px; overflow-y: auto; list-style: none; font-size: 13px; }
.incidents li { display: flex; gap: 4px; padding: 10px 16px; }
.incidents .sign { flex: 0 0 12px; }
.incidents li + li { border-top: 1px solid var(--line); }

dialog {
  width: min(900px, 100% - 16px); max-width: none; max-height: calc(100% - 48px); padding: 20px 24px;
  border: 1px solid var(--line); border-radius: 12px; background: var(--card); color: inherit;
}
dialog::backdrop { background: rgb(8 11 16 / 60%); }
dialog[open] { display: grid; grid-template-columns: minmax(0, 1fr); }
#close, #detail { grid-area: 1 / 1; }
#close { z-index: 1; place-self: start end; }
#outcome { grid-row: 2; }
#outcome:not(:empty) { top: auto; bottom: 0; margin: 12px 0 0; }
#detail > h2, #detail > h2 + p { margin-right: 84px; }
#detail > p { margin-bottom: 12px; }
.control { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 12px; padding: 10px 0; border-top: 1px solid var(--line); }
.control h3 { width: 56px; }
.actions { display: flex; flex-wrap: wrap; gap: 6px; margin-left: auto; }
.settings thead th:nth-child(2) { width: 22%; }
.settings, .latest { border-top: 1px solid var(--line); font-size: 13px; }
.latest { margin-bottom: 12px; }
.settings th, .settings td, .latest th, .latest td { padding: 6px 10px 6px 0; vertical-align: top; }
.settings tr:not(.idle) th[scope='row'] { font-weight: 650; }

@media (max-width: 1040px) {
  .columns { grid-template-columns: minmax(0, 1fr); }
  .methods, .methods tbody { display: block; }
  .methods thead, .legend { display: none; }
  #sort { display: block; }
  .methods tbody tr { display: grid; grid-template-columns: repeat(6, minmax(0, 1fr)); gap: 8px 6px; padding: 12px 14px; }
  .methods tbody tr:first-child { border-top: 0; }
  .methods tbody tr > * { width: auto; padding: 0; text-align: left; }
  .methods tbody th { grid-column: span 4; }
  .methods tbody .circuit { grid-column: span 2; text-align: right; }
  .methods .trend { grid-column: 1 / -1; }
  .methods td.number::before { content: attr(data-name); display: block; color: var(--muted); font-size: 12px; }
  .methods .idle .number, .methods .idle .trend { display: none; }
}
@media (max-width: 640px) {
  body { padding: 0 10px 32px; }
  header { padding: 10px 0; }
  h1 { flex-basis: 100%; }
  .problems { order: 0; font-size: 13px; }
  .problems li { padding: 6px 0; }
  .since { padding-left: 4px; }
  #filter { flex: 1; min-width: 0; font-size: 16px; }
  button, select, input { min-height: 40px; }
  .overview { gap: 10px; padding: 12px; }
  .overview dl { flex: 1; flex-wrap: wrap; justify-content: space-between; gap: 10px 12px; }
  .verdict, dd { font-size: 16px; }
  .methods td.number { grid-column: span 2; }
  .instances { table-layout: auto; }
  .instances th:nth-child(n) { width: auto; }
  .instances td, .instances thead th + th { padding-left: 0; padding-right: 8px; }
  .facts { white-space: normal; max-height: 2.8em; }
  .share svg { display: none; }
  dialog { padding: 16px 14px; }
  .actions { margin-left: 0; }
}
`;
