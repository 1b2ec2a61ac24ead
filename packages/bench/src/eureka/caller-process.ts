// A process that calls one service through feign-ts, from one runtime or from many.
import { createFeign, FeignClient, FeignError, Get, PathVariable, Post, RequestBody, remote } from 'feign-ts';
import { eureka } from 'feign-ts/discovery';
import { expose } from '../harness/child';
import type { Item, Method, Outcome } from './call';

const SILENT = { info() {}, warn() {} };
const runtimes: ((method: Method, id: string) => Promise<Item>)[] = [];

const api = {
  addRuntime(service: string, urls: readonly string[], refreshInterval?: number | null): void {
    @FeignClient(service)
    abstract class ItemClient {
      @Get('/items/{id}')
      find(@PathVariable('id') id: string): Promise<Item> {
        return remote(id);
      }

      @Post('/items/{id}')
      save(@PathVariable('id') id: string, @RequestBody() item: object): Promise<Item> {
        return remote(id, item);
      }
    }
    const discovery = eureka({ urls, refreshInterval: refreshInterval ?? undefined });
    const items = createFeign({ discovery, logger: SILENT }).client(ItemClient);
    runtimes.push((method, id) => (method === 'GET' ? items.find(id) : items.save(id, { id })));
  },

  async call(runtime: number, method: Method, id: string): Promise<Outcome> {
    try {
      return { item: await runtimes[runtime]!(method, id) };
    } catch (error) {
      if (!(error instanceof FeignError)) throw error;
      return { error: `${error.name}: ${error.message}`, sent: error.sent };
    }
  },
};
export type CallerProcess = typeof api;
expose(api);
