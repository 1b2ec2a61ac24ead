import { FeignClient, Get, PathVariable, Put, remote, type ServiceSettings } from 'feign-ts';
import { json, ManualClock, serve, testFeign, type Handler } from '../../../test/support';

@FeignClient('api')
export abstract class Things {
  @Get('/things/{id}')
  find(@PathVariable('id') id: string | number): Promise<any> {
    return remote(id);
  }

  @Get('/things/{id}', { returns: 'bytes' })
  bytes(@PathVariable('id') id: string | number): Promise<Buffer> {
    return remote(id);
  }

  @Put('/things/{id}', { cache: false, coalesce: false })
  save(@PathVariable('id') id: string | number): Promise<any> {
    return remote(id);
  }
}

/** Adds the attribute `token` as a credential, below the choice of an instance. */
const signing = (request: any, next: any) => next(request.withHeader('x-signature', request.attributes.token));

/** The two places where the stages can stand. */
export const PLACES: [string, ServiceSettings][] = [
  ['above the breaker', {}],
  ['below attempt interceptors', { attemptInterceptors: [signing] }],
];

/** Answers with the number of the request. */
export function counting(headers: Record<string, string> = {}): Handler {
  let count = 0;
  return (_request, response) => json(response.setHeaders(new Map(Object.entries(headers))), ++count);
}

export async function things(handler: Handler, settings: ServiceSettings) {
  const server = await serve(handler);
  const clock = new ManualClock();
  const feign = testFeign({
    clock,
    services: { api: { servers: [server.address], maxConnectionAge: false, ...settings } },
  });
  return { server, clock, feign, api: feign.client(Things) };
}
