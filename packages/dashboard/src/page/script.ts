/** The script that runs in the browser. It is a string, so that no bundler can drop or rewrite it. A test lints it. */
export const SCRIPT = String.raw`
const PERIOD = 1000;
const PATIENCE = 4000;
const LOST = 'Connection lost';
const SIGNED_OUT = 'Your login has expired, or you may not read this';
const base = location.origin + location.pathname.replace(/\/$/, '');
const selection = new URLSearchParams(location.search);
const [main, dialog, detail, notice, outcome, pause] = ['main', 'dialog', 'detail', 'notice', 'outcome', 'pause'].map(byId);
let isPaused = false;
// Why the figures are old, if they are.
let loss = '';
// What the controls stood at when their message was given.
let standing;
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
  const next = loss === SIGNED_OUT ? ' Reload the page to log in.' : isPaused ? '' : ' Trying again.';
  document.body.classList.toggle('lost', loss !== '');
  say(notice, loss ? loss + '. ' + since + next : isPaused ? 'Paused. ' + since : '');
  if (loss) document.title = loss + ' · feign-ts';
}

// A login in front answers with a 401, a 403, a redirect or a page of its own.
async function ask(path, query, options) {
  const response = await fetch(base + path + '?' + query, { ...options, redirect: 'manual', signal: AbortSignal.timeout(PATIENCE) }).catch(() => undefined);
  const reply = await response?.json().catch(() => undefined);
  const isLogin = [0, 401, 403].includes(response?.status) || (response?.ok && /html/.test(response.headers.get('content-type')));
  return { ...reply, why: isLogin ? SIGNED_OUT : LOST };
}

async function refresh() {
  const number = ++latest;
  clearTimeout(timer);
  const parts = await ask('/page-parts', selection);
  if (number !== latest) return;
  const wasLost = loss;
  loss = parts.main ? '' : parts.why;
  // A message goes as soon as what it speaks of has changed.
  if (loss !== wasLost || (parts.main && standing !== undefined && standing !== parts.standing)) tell(loss && loss + '.');
  if (!loss) {
    shownAt = new Date();
    document.title = parts.title;
    say(byId('process'), parts.process);
    draw(main, parts.main);
    if (selection.has('method')) draw(detail, parts.detail);
  }
  showStatus();
  schedule();
}

function tell(message, about) {
  say(outcome, message);
  standing = about;
}

// The address shows what is selected, so that it can be shared.
function select(name, value) {
  if (value) selection.set(name, value);
  else selection.delete(name);
  history.replaceState(null, '', location.pathname + (selection.size ? '?' + selection : '') + location.hash);
}

function schedule() {
  clearTimeout(timer);
  if (!isPaused && !document.hidden) timer = setTimeout(refresh, PERIOD);
}

async function change(action) {
  const method = selection.get('method');
  const given = { action, process: byId('process').textContent, level: byId('level').value, minutes: byId('minutes').value };
  const query = new URLSearchParams({ ...Object.fromEntries(selection), ...given });
  const reply = await ask('/change', query, { method: 'POST', headers: { 'x-feign-dashboard': '1' } });
  const unanswered = reply.why === LOST ? 'No answer came. The change may not have been made.' : SIGNED_OUT + '.';
  // By now the dialog may show another method.
  if (method === selection.get('method')) tell(reply.message ?? unanswered, reply.standing);
  await refresh();
}

async function open(method) {
  select('method', method);
  detail.replaceChildren();
  tell('');
  await refresh();
  if (!loss && !dialog.open) dialog.showModal();
}

// The filter may hide the row that a problem leads to.
async function reveal(anchor) {
  if (byId(anchor)) return;
  select('q', (byId('filter').value = ''));
  await refresh();
  location.replace('#' + anchor);
}

function choose(name, value) {
  select(name, value);
  refresh();
}

document.addEventListener('click', ({ target }) => {
  const { method, more, action, sort } = target.closest('button')?.dataset ?? {};
  const link = target.closest('.problems a');
  if (method) open(method);
  if (action) change(action);
  if (link) reveal(link.hash.slice(1));
  if (sort) choose('sort', (byId('sort').value = sort));
  if (more) choose(more, Number(selection.get(more)) + 1);
});
document.addEventListener('change', ({ target }) => target.id === 'sort' && choose('sort', target.value));
byId('close').addEventListener('click', () => dialog.close());
dialog.addEventListener('close', () => {
  byId('open-' + selection.get('method'))?.focus();
  select('method', '');
});
byId('filter').value = selection.get('q') ?? '';
byId('filter').addEventListener('input', ({ target }) => choose('q', target.value));
pause.addEventListener('click', () => {
  isPaused = !isPaused;
  say(pause, isPaused ? 'Resume' : 'Pause');
  refresh();
});
document.addEventListener('visibilitychange', () => document.hidden || isPaused || refresh());
if (selection.has('method')) {
  dialog.removeAttribute('open');
  open(selection.get('method'));
} else schedule();
`;
