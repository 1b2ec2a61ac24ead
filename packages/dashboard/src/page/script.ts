/** The script that runs in the browser. It is a string, so that no bundler can drop or rewrite it. A test lints it. */
export const SCRIPT = String.raw`
const PERIOD = 1000;
const PATIENCE = 4000;
const base = location.origin + location.pathname.replace(/\/$/, '');
const selection = new URLSearchParams();
const [main, dialog, detail, notice, outcome, pause] = ['main', 'dialog', 'detail', 'notice', 'outcome', 'pause'].map(byId);
let isPaused = false;
let isLost = false;
let shownAt = new Date();
let latest = 0;
let timer;

function byId(id) {
  return document.getElementById(id);
}

function say(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

// Changes only what differs, so that focus, scrolling, selected text and a reader's place all stay.
function morph(target, source) {
  const keyOf = (node) => node.dataset?.key;
  const keyed = new Map([...target.childNodes].filter(keyOf).map((node) => [keyOf(node), node]));
  const wanted = [...source.childNodes];
  wanted.forEach((node, index) => {
    const here = target.childNodes[index];
    const old = keyOf(node) ? keyed.get(keyOf(node)) : here && !keyOf(here) && here;
    keyed.delete(keyOf(node));
    if (old?.nodeName !== node.nodeName) return target.insertBefore(node, here ?? null);
    if (old !== here) target.insertBefore(old, here ?? null);
    if (old.isEqualNode(node)) return;
    if (!node.attributes) return (old.data = node.data);
    for (const { name } of [...old.attributes]) if (!node.hasAttribute(name)) old.removeAttribute(name);
    for (const { name, value } of node.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
    morph(old, node);
  });
  while (target.childNodes.length > wanted.length) target.lastChild.remove();
}

function draw(target, html) {
  const template = document.createElement('template');
  const focused = document.activeElement;
  const { id } = focused;
  template.innerHTML = html;
  morph(target, template.content);
  // A row that moves loses the focus.
  if (id && document.activeElement.id !== id) byId(id)?.focus({ preventScroll: true });
}

function showStatus() {
  const since = 'These figures are from ' + shownAt.toLocaleTimeString() + '.';
  document.body.classList.toggle('lost', isLost);
  say(notice, isLost ? 'Connection lost. ' + since + (isPaused ? '' : ' Trying again.') : isPaused ? 'Paused. ' + since : '');
  if (isLost) document.title = 'Connection lost · feign-ts';
}

async function refresh() {
  const number = ++latest;
  clearTimeout(timer);
  const parts = await fetch(base + '/page-parts?' + selection, { signal: AbortSignal.timeout(PATIENCE) })
    .then((response) => (response.ok ? response.json() : undefined))
    .catch(() => undefined);
  if (number !== latest) return;
  if (isLost !== !parts?.main) say(outcome, isLost ? '' : 'Connection lost.');
  isLost = !parts?.main;
  if (!isLost) {
    shownAt = new Date();
    document.title = parts.title;
    say(byId('process'), parts.process);
    draw(main, parts.main);
    if (selection.has('method')) draw(detail, parts.detail);
  }
  showStatus();
  schedule();
}

function schedule() {
  clearTimeout(timer);
  if (!isPaused && !document.hidden) timer = setTimeout(refresh, PERIOD);
}

async function change(action) {
  const query = new URLSearchParams({ method: selection.get('method'), action, level: byId('level').value, minutes: byId('minutes').value });
  const options = { method: 'POST', headers: { 'x-feign-dashboard': '1' }, signal: AbortSignal.timeout(PATIENCE) };
  const reply = await fetch(base + '/change?' + query, options).then((response) => response.json()).catch(() => undefined);
  say(outcome, reply?.message ?? 'No answer came. The change may not have been made.');
  await refresh();
}

async function open(method) {
  selection.set('method', method);
  detail.replaceChildren();
  say(outcome, '');
  await refresh();
  if (!isLost && !dialog.open) dialog.showModal();
}

document.addEventListener('click', ({ target }) => {
  const { method, more, action } = target.closest('button')?.dataset ?? {};
  if (method) open(method);
  if (action) change(action);
  if (!more) return;
  selection.set(more, Number(selection.get(more)) + 1);
  refresh();
});
byId('close').addEventListener('click', () => dialog.close());
dialog.addEventListener('close', () => {
  byId('method-' + selection.get('method'))?.focus();
  selection.delete('method');
});
byId('filter').addEventListener('input', ({ target }) => {
  selection.set('q', target.value);
  refresh();
});
pause.addEventListener('click', () => {
  isPaused = !isPaused;
  say(pause, isPaused ? 'Resume' : 'Pause');
  refresh();
});
document.addEventListener('visibilitychange', () => document.hidden || isPaused || refresh());
schedule();
`;
