import { FeignClient, Get, remote, type FeignOptions, type ServiceSettings } from 'feign-ts';
import { dashboard, type DashboardOptions } from 'feign-ts/dashboard';
import { createServer } from 'node:http';
import { listen } from '../../../test/support';
import { simulated } from '../../../test/support/fleet';

export const OWN_PAGE = { 'x-feign-dashboard': '1' };

@FeignClient({ name: 'api', fallback: () => StockFallback })
export abstract class Stock {
  @Get('/stock')
  count(): Promise<string> {
    return remote();
  }
}

class StockFallback {
  count = () => 'none';
}

/** A simulated fleet with its dashboard on node:http, under the prefix /ops/feign. */
export async function watched(
  options: DashboardOptions = {},
  instances: Parameters<typeof simulated>[0] = ['a', 'b'],
  settings: ServiceSettings = {},
  further: FeignOptions = {},
) {
  const board = dashboard(options);
  const setup = simulated(instances, { circuitBreaker: true, ...settings }, { plugins: [board], ...further });
  const server = await listen(createServer(board.handler));
  const url = `${server.url}/ops/feign`;
  const get = (path = '') => fetch(url + path);
  return {
    ...setup,
    server,
    url,
    get,
    state: async (query = ''): Promise<any> => (await get(`/state${query}`)).json(),
    change: (query: string, headers: Record<string, string> = OWN_PAGE) =>
      fetch(`${url}/change?method=Api%23get@api&${query}`, { method: 'POST', headers }),
  };
}
