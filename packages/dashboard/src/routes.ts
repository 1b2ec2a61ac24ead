import { healthOf } from '@feign-ts/call';
import type { IncomingMessage, OutgoingHttpHeaders } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal, type Controls } from './controls';
import { SORTINGS } from './figures/method-rows';
import type { Recorder } from './figures/recorder';
import { stateOf, type Selection } from './figures/state';
import { PAGE_HEADERS, pageOf, partsOf } from './page/page';
import { isLocal } from './readers';
import { isFromOwnPage } from './same-origin';

/** How many rows the page shows at first. Each press of a "Show more" button multiplies the number by `MORE`. */
const FIRST = { problems: 4, methods: 10, services: 8, instances: 6 };
const MORE = 4;
/** A probe must not wait for a login that is down. */
const HEALTH_PATIENCE = 250;
const NOT_A_READER =
  "You may not read this dashboard. It admits this machine's own browser, whoever 'authorize' admits, and whoever the option 'allowRead' admits.";

export interface Board {
  readonly recorder: Recorder;
  readonly controls: Controls;
  readonly critical: readonly string[];
  readonly canChange: boolean;
}

/** What the user's options say of one request. */
export interface Rights {
  isAuthorized(): Promise<boolean>;
  isAllowedToRead(): Promise<boolean>;
}

export interface Answer {
  readonly status: number;
  readonly headers: OutgoingHttpHeaders;
  readonly body: string;
}

export function json(status: number, value: unknown, headers?: OutgoingHttpHeaders): Answer {
  return {
    status,
    headers: { 'content-type': 'application/json; charset=utf-8', ...headers },
    body: JSON.stringify(value),
  };
}

/** Only the last segment of the path counts, because frameworks differ in whether they take the prefix off. */
export async function answer(board: Board, request: IncomingMessage, rights: Rights): Promise<Answer> {
  const [, path = '', query] = /^([^?]*)(.*)$/s.exec(request.url ?? '')!;
  const route = /([^/]*)\/?$/.exec(path.slice(-100))![1];
  const parameters = new URLSearchParams(query);
  const allowed = route === 'change' ? ['POST'] : ['GET', 'HEAD'];
  if (!allowed.includes(request.method ?? ''))
    return json(405, { message: 'That method is not allowed.' }, { allow: allowed.join(', ') });

  const { recorder, controls, canChange } = board;
  if (route === 'change') return change(board, request, parameters, rights);
  const isReader = async (): Promise<boolean> =>
    isLocal(request) || (await rights.isAllowedToRead()) || rights.isAuthorized();
  if (route === 'health' || route === 'healthz') {
    const hasDetails = await Promise.race([isReader(), sleep(HEALTH_PATIENCE, false, { ref: false })]);
    const { isUp, troubles } = healthOf(recorder.runtime, board.critical);
    return json(isUp ? 200 : 503, { status: isUp ? 'UP' : 'DOWN', ...(hasDetails && { troubles }) });
  }
  if (!(await isReader())) return json(403, { message: NOT_A_READER });
  const selection = selectionOf(parameters, route === 'state');
  const mayChange = canChange && selection.detail !== undefined && (await rights.isAuthorized());
  const state = stateOf(recorder, controls.raiseOf, selection);
  if (route === 'state') return json(200, state);
  const parts = partsOf(
    state,
    mayChange ? 'allowed' : canChange ? 'refused' : 'off',
    state.detail && controls.standingOf(state.detail.id),
  );
  return route === 'page-parts' ? json(200, parts) : { status: 200, headers: PAGE_HEADERS, body: pageOf(parts) };
}

async function change(
  { controls, canChange, recorder }: Board,
  request: IncomingMessage,
  parameters: URLSearchParams,
  { isAuthorized }: Rights,
): Promise<Answer> {
  let standing = (): string | undefined => undefined;
  try {
    if (!canChange)
      throw new Refusal(403, "This dashboard is read-only: it was created without the option 'authorize'.");
    if (!isFromOwnPage(request)) throw new Refusal(403, "A change must come from the dashboard's own page.");
    if (!(await isAuthorized())) throw new Refusal(403, 'You are not authorized to change anything here.');
    if (recorder.runtime.isClosed) throw new Refusal(503, 'The runtime is closed.');
    standing = () => controls.standingOf(parameters.get('method'));
    return json(200, { message: controls.perform(parameters), standing: standing() });
  } catch (error) {
    if (error instanceof Refusal) return json(error.status, { message: error.message, standing: standing() });
    throw error;
  }
}

function selectionOf(parameters: URLSearchParams, wantsAll: boolean): Selection {
  const countOf = (name: keyof typeof FIRST): number =>
    wantsAll ? Infinity : FIRST[name] * MORE ** Math.max(0, Number(parameters.get(name)) || 0);
  return {
    text: parameters.get('q') ?? '',
    sorting: SORTINGS.find((each) => each === parameters.get('sort')) ?? 'worst',
    problems: countOf('problems'),
    methods: countOf('methods'),
    services: countOf('services'),
    instances: countOf('instances'),
    detail: parameters.get('method') ?? undefined,
  };
}
