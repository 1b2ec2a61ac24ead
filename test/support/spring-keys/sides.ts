// Spring and feign-ts behind one face. Both get the same file, and name an outcome by the same word.
import { fetchSpringConfig } from 'feign-ts/spring';
import { afterTest, ManualClock, testFeign } from '..';
import { argumentOf, CLIENTS } from './clients';

export interface Side {
  /** Gives the result's text, a status such as `500`, or a word from `FAILURES`. */
  call(client: string, method: string, reply: string, text: string): Promise<string>;
  /** Moves the time of the circuits. */
  pass(ms: number): Promise<unknown>;
}

/** Each word, with Java's exceptions and our code or phase of a timeout for it. */
const FAILURES = [
  ['open', /CallNotPermitted/, 'FEIGN_CIRCUIT_OPEN'],
  ['refused', /BulkheadFull|RequestNotPermitted/, 'FEIGN_OVERLOAD'],
  ['no-connection', /ConnectTimeoutException/, 'connect'],
  ['deadline', /TimeLimiter/, 'total'],
  ['timeout', /SocketTimeoutException/, 'read'],
  ['no-instance', /does not contain an instance/, 'FEIGN_NO_INSTANCES'],
  ['no-token', /OAuth2\w*Exception|ClientAuthorizationException|Could not find ClientRegistration/, 'FEIGN_AUTH'],
  ['broken', /NoHttpResponse|SocketException|ConnectException|SSL\w*Exception/, 'FEIGN_TRANSPORT'],
] as const;

/** Gives a command to the program `keys`. If it fails, the error lists Java's exceptions. */
export async function command(jvm: string, name: string, ...args: unknown[]) {
  const reply = await fetch(`${jvm}/${name}`, { method: 'POST', body: args.join('\n') });
  if (!reply.ok) throw new Error(await reply.text());
  return reply.text();
}

export async function springSide(jvm: string, file: string): Promise<Side> {
  await command(jvm, 'start', file);
  afterTest(() => command(jvm, 'stop'));
  const wordFor = ({ message }: Error) =>
    FAILURES.find(([, exception]) => exception.test(message))?.[0] ??
    /Exception(?:\$\w+)?: \[?(\d{3})\b/.exec(message)?.[1] ??
    message;
  return {
    call: (...args) => command(jvm, 'call', ...args).then((text) => (text === 'null' ? 'nothing' : text), wordFor),
    pass: (ms) => command(jvm, 'pass', ms),
  };
}

export async function ourSide(file: string, stopsClock: boolean): Promise<Side> {
  const clock = new ManualClock();
  const options = await fetchSpringConfig(file, { env: {}, onWarning: () => {} });
  const feign = testFeign({ ...options, ...(stopsClock && { clock }) });
  const wordFor = ({ code, phase, status, message }: any): string =>
    FAILURES.find((failure) => failure[2] === (phase ?? code))?.[0] ?? String(status ?? message);
  return {
    call(name, method, reply, text) {
      const client: any = feign.client(CLIENTS[name as 'stock']);
      return client[method](argumentOf(method, reply, text)).then((result?: string) => result ?? 'nothing', wordFor);
    },
    pass: async (ms) => clock.skip(ms),
  };
}
