import { createFeign, FeignClient, Get, PathVariable, Post, RequestBody, RequestParam, remote } from 'feign-ts';
import type { Fallback, Plugin, ServiceSettings } from 'feign-ts';
import type { OrderData, User } from '../servers/payloads';
import type { Contender } from './contender';

/** The `instance` of a user that the fallback made. */
export const FALLBACK = -1;

@FeignClient({ name: 'users', fallback: () => UserFallback })
export abstract class UserClient implements Contender {
  @Get('/users/{id}')
  find(@PathVariable('id') id: number, @RequestParam('q') q: string): Promise<User> {
    return remote(id, q);
  }

  @Post('/users/{id}')
  save(@PathVariable('id') id: number, @RequestBody() user: object): Promise<User> {
    return remote(id, user);
  }

  @Get('/orders/{megabytes}')
  orders(@PathVariable('megabytes') megabytes: number, @RequestParam('ids') ids: string): Promise<OrderData[]> {
    return remote(megabytes, ids);
  }
}

class UserFallback implements Fallback<UserClient> {
  async find(id: number, q: string): Promise<User> {
    return { id, echo: q, instance: FALLBACK };
  }
}

/** Incidents are still counted and put into words, which is part of their cost. */
const SILENT = { info() {}, warn() {} };

export function create(servers: readonly string[], settings?: ServiceSettings, plugins?: Plugin[]): UserClient {
  return createFeign({ plugins, logger: SILENT, services: { users: { servers, ...settings } } }).client(UserClient);
}
