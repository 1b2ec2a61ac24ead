import { once, reasonOf } from '@feign-ts/base';
import { stateOf } from '@feign-ts/call';
import { BOOLEAN, either, enforce, FUNCTION, listOf, optionsOf, TEXT } from '@feign-ts/settings';
import { ConfigError, type Feign, type Plugin } from 'feign-ts';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Controls } from './controls';
import { Recorder } from './figures/recorder';
import { answer, json, type Answer, type Board } from './routes';

/** Node's own request, or one that wraps it as Fastify's does. */
export type DashboardRequest =
  | IncomingMessage
  | {
      /** Node's own request, inside the framework's. */
      readonly raw: IncomingMessage;
    };

/** What `dashboard` takes. */
export interface DashboardOptions<Request extends DashboardRequest = IncomingMessage> {
  /**
   * Allows reading, and a change such as forcing a circuit open, by giving `true`. It gets the request that `handler` got.
   * Default: none, so the dashboard is read-only.
   */
  authorize?(request: Request): boolean | Promise<boolean>;
  /**
   * Lets others read: everyone, or those for whose request a function gives `true`.
   * Default: only this machine's own browser reads, and whoever `authorize` admits.
   */
  allowRead?: boolean | ((request: Request) => boolean | Promise<boolean>);
  /**
   * The names of services that this process needs. `/health` answers 503 while one has an open circuit, or no listed
   * instance that passes its `healthCheck`. An ejection does not count, and an open circuit counts only until its probe
   * is due: only calls can end these states, and a pod that is not ready gets none. Default: none.
   */
  critical?: readonly string[];
}

/** A plugin for one runtime, and the page that shows it. */
export interface Dashboard<Request extends DashboardRequest = DashboardRequest> extends Plugin {
  /**
   * Serves the page, `/state` and `/health` under any prefix. It takes Node's objects, Express's or Fastify's, and never
   * rejects. On `/state`, `?q=` filters by name or path, and `?method=` with a method's `id` adds its settings. The page
   * loads nothing from other hosts. It asks for `/page-parts` every second, and posts to `/change`.
   */
  readonly handler: (
    request: Request,
    response: ServerResponse | { readonly raw: ServerResponse; hijack(): unknown },
  ) => Promise<void>;
}

const OPTIONS = optionsOf<DashboardOptions>({
  authorize: FUNCTION,
  allowRead: either(BOOLEAN, FUNCTION),
  critical: listOf(TEXT),
});
const ALWAYS = {
  'cache-control': 'no-store',
  'x-content-type-options': 'nosniff',
  'cross-origin-resource-policy': 'same-origin',
};

/** A live page of a runtime's circuits, calls, instances and incidents. Give it to `plugins`, and mount its `handler`. */
export function dashboard<Request extends DashboardRequest = IncomingMessage>(
  options: DashboardOptions<Request> = {},
): Dashboard<Request | DashboardRequest> {
  enforce(OPTIONS, options, 'dashboard');
  const { authorize, critical = [] } = options;
  /** The page asks every second, so a function that throws is logged once. */
  const failed = new Set<string>();
  let board: Board | undefined;

  function plugin(feign: Feign): ReturnType<Plugin> {
    if (board && !board.recorder.runtime.isClosed)
      throw new ConfigError('a dashboard shows one runtime; call dashboard() again for another');
    const recorder = new Recorder(feign, stateOf(feign));
    const controls = new Controls(recorder);
    board = { recorder, controls, critical, canChange: authorize !== undefined };
    return { close: () => controls.close() };
  }

  async function answerTo(request: DashboardRequest): Promise<Answer> {
    if (!board)
      return json(503, {
        status: 'DOWN',
        message: "The dashboard is not connected to a runtime. Add it to the option 'plugins' of createFeign.",
      });
    const { logger } = board.recorder.runtime;
    async function ask(name: 'authorize' | 'allowRead'): Promise<boolean> {
      const rule = options[name];
      try {
        return (typeof rule === 'function' ? await rule(request as Request) : rule) === true;
      } catch (error) {
        if (!failed.has(name)) logger.warn(`The dashboard's ${name} threw, which counts as no: ${reasonOf(error)}`);
        failed.add(name);
        return false;
      }
    }
    const rights = { isAuthorized: once(() => ask('authorize')), isAllowedToRead: () => ask('allowRead') };
    return answer(board, 'raw' in request ? request.raw : request, rights).catch((error: unknown) => {
      logger.warn(`The dashboard failed: ${reasonOf(error)}`);
      return json(500, { message: "The dashboard failed. The process's log says why." });
    });
  }

  const handler: Dashboard['handler'] = async (request, reply) => {
    const response = 'hijack' in reply ? (reply.hijack(), reply.raw) : reply;
    const { status, headers, body } = await answerTo(request);
    if (response.headersSent) return;
    // The application's CORS rules are for its own API, and must not let other sites read this.
    response.removeHeader('access-control-allow-origin');
    response.writeHead(status, { ...ALWAYS, ...headers, 'content-length': Buffer.byteLength(body) }).end(body);
  };
  return Object.assign(plugin, { handler });
}
