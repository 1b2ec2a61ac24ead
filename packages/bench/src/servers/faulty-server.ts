// One instance for the fault runs. It answers `/items/<id>` with that id, in the way that it was last told to.
import { openSync, writeSync } from 'node:fs';
import type { Server, Socket } from 'node:net';
import { expose } from '../harness/child';
import { jsonReply, listen, rawServer, type Handler } from './raw-http';

/** With no field set, it answers 200 at once. */
export interface Behaviour {
  readonly status?: number;
  readonly delay?: number;
  readonly hangs?: boolean;
  /** This share of the requests, evenly spread, gets a 500. */
  readonly failing?: number;
  /** Each request gets a 500 with this chance. */
  readonly errorChance?: number;
  /** A tenth of the requests take up to this much longer, at random. */
  readonly tail?: number;
  /** How much longer a POST takes. */
  readonly postDelay?: number;
  /** How much longer the first request of each connection takes. */
  readonly firstDelay?: number;
  /** Requests queue for so many workers, even if their callers have left. */
  readonly workers?: number;
}

const listeners = new Map<number, Server>();
let behaviour: Behaviour = {};
let journal: number | undefined;
let requests = 0;
let connections = 0;
const known = new WeakSet<Socket>();
const queue: (() => void)[] = [];
let busy = 0;

function statusOf({ status = 200, failing = 0, errorChance = 0 }: Behaviour): number {
  const fails = Math.floor(requests * failing) > Math.floor((requests - 1) * failing) || Math.random() < errorChance;
  return fails ? 500 : status;
}

function delayOf(
  { delay = 0, tail = 0, postDelay = 0, firstDelay = 0 }: Behaviour,
  isPost: boolean,
  socket: Socket,
): number {
  const isFirst = firstDelay > 0 && !known.has(socket) && known.add(socket);
  return (
    delay + (Math.random() < 0.1 ? tail * Math.random() : 0) + (isPost ? postDelay : 0) + (isFirst ? firstDelay : 0)
  );
}

function work(delay: number, answer: () => void): void {
  if (busy >= (behaviour.workers ?? Infinity)) return void queue.push(() => work(delay, answer));
  busy++;
  setTimeout(() => {
    busy--;
    answer();
    queue.shift()?.();
  }, delay);
}

const handle: Handler = (target, body, socket) => {
  requests++;
  if (behaviour.hangs) return;
  const id = target.slice('/items/'.length);
  // Written before the reply and without a buffer, so that it survives SIGKILL.
  if (body !== undefined && journal !== undefined) writeSync(journal, `${id}\n`);
  const reply = jsonReply(statusOf(behaviour), `{"id":${id}}`);
  const delay = delayOf(behaviour, body !== undefined, socket);
  if (delay) work(delay, () => socket.write(reply));
  else socket.write(reply);
};

const api = {
  async listen(wanted: number): Promise<number> {
    const server = rawServer(handle).on('connection', (socket) => {
      connections++;
      socket.on('close', () => connections--);
    });
    const port = await listen(server, wanted);
    listeners.set(port, server);
    return port;
  },
  /** Leaves the port's connections open: closing them is the client's job. */
  stopListening(port: number): void {
    listeners.get(port)?.close();
    listeners.delete(port);
  },
  /** Appends the id of every POST that it executes to `file`. */
  keepJournal(file: string): void {
    journal = openSync(file, 'a');
  },
  behave(next: Behaviour): void {
    behaviour = next;
  },
  counts: () => ({ requests, connections }),
};
export type FaultyServer = typeof api;
expose(api);
