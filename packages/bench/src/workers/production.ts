// Calls as they are made in production, and the same work written by hand on `Pool.request`.
import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { createParser } from 'eventsource-parser';
import {
  bearerAuth,
  createFeign,
  FeignClient,
  forwardHeaders,
  Get,
  HttpError,
  PathVariable,
  remote,
  RequestParam,
  sse,
  withOptions,
} from 'feign-ts';
import type { ServerSentEvent, ServiceSettings } from 'feign-ts';
import { Pool } from 'undici';
import { findPath, rotate } from '../contenders/contender';
import { create } from '../contenders/feign-ts';
import { ECHO_HEADERS, MISSING_ID } from '../servers/payloads';
import type { Job, Side } from './jobs';

const TOKEN = 'x'.repeat(200);
const DEADLINE = 2000;
const EVENTS = 1000;

class Account {
  id!: number;
  echo!: string;
}

@FeignClient('users')
abstract class AccountClient {
  @Get('/users/{id}', { returns: Account })
  find(@PathVariable('id') id: number, @RequestParam('q') q: string): Promise<Account> {
    return remote(id, q);
  }

  @Get('/events/{count}', { returns: sse(Object) })
  events(@PathVariable('count') count: number): Promise<AsyncIterable<ServerSentEvent<object>>> {
    return remote(count);
  }
}

function clientOf(servers: readonly string[], settings?: ServiceSettings): AccountClient {
  return createFeign({ services: { users: { servers, ...settings } } }).client(AccountClient);
}

type Incoming = { 'x-request-id': string };

function findOnFeign(origins: readonly string[]): (incoming: Incoming, id: number) => Promise<Account> {
  const forwarder = forwardHeaders(['x-request-id']);
  const accounts = clientOf(origins, { interceptors: [bearerAuth(() => TOKEN), forwarder] });
  return (incoming, id) =>
    forwarder.run(incoming, () => withOptions(accounts, { totalTimeout: DEADLINE }).find(id, ECHO_HEADERS));
}

function findOnPool(
  origins: readonly string[],
  hasDeadline: boolean,
): (incoming: Incoming, id: number) => Promise<Account> {
  const nextPool = rotate(origins.map((origin) => new Pool(origin)));
  const storage = new AsyncLocalStorage<Incoming>();
  async function find(id: number): Promise<Account> {
    const deadline = hasDeadline ? new AbortController() : undefined;
    const timer = deadline && setTimeout(() => deadline.abort(), DEADLINE);
    const headers = { authorization: `Bearer ${TOKEN}`, 'x-request-id': storage.getStore()!['x-request-id'] };
    try {
      const path = findPath(id, ECHO_HEADERS);
      const { statusCode, body } = await nextPool().request({ method: 'GET', path, headers, signal: deadline?.signal });
      if (statusCode !== 200) throw new Error(`Status ${statusCode}`);
      return Object.assign(new Account(), await body.json());
    } finally {
      clearTimeout(timer);
    }
  }
  return (incoming, id) => storage.run(incoming, find, id);
}

export function productionJob(origins: readonly string[], side: Side | 'no-deadline'): Job {
  const find = side === 'feign-ts' ? findOnFeign(origins) : findOnPool(origins, side === 'pool-request');
  return {
    async once(id) {
      const account = await find({ 'x-request-id': `r${id}` }, id);
      if (!(account instanceof Account) || account.id !== id || !account.echo.endsWith(`x,r${id},`))
        assert.fail(`Call ${id} got ${JSON.stringify(account)}`);
    },
  };
}

export function notFoundJob(origins: readonly string[]): Job {
  const users = create(origins);
  let last: HttpError;
  return {
    async once() {
      try {
        await users.find(MISSING_ID, 'Ada');
      } catch (error) {
        if (error instanceof HttpError && error.status === 404) return void (last = error);
      }
      assert.fail('The call did not end in a 404');
    },
    verify: () => assert.match(last.stack!, /at async .*once/),
  };
}

export function eventsJob(origins: readonly string[], side: Side): Job {
  const [accounts, pool] = [clientOf(origins), new Pool(origins[0]!)];
  async function read(onEvent: (id: string | undefined, data: object) => void): Promise<void> {
    if (side === 'feign-ts') {
      for await (const { id, data } of await accounts.events(EVENTS)) onEvent(id, data);
      return;
    }
    const parser = createParser({ onEvent: ({ id, data }) => onEvent(id, JSON.parse(data)) });
    const { body } = await pool.request({ method: 'GET', path: `/events/${EVENTS}` });
    const decoder = new TextDecoder();
    for await (const chunk of body) parser.feed(decoder.decode(chunk, { stream: true }));
  }
  return {
    async once() {
      let count = 0;
      await read((id, data) => {
        if (Number(id) !== count || (data as Account).id !== count++) assert.fail(`Event ${id} is out of place`);
      });
      assert.equal(count, EVENTS);
    },
  };
}
