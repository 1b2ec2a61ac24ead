import { Get, Post, RequestBody, type ServiceSettings } from 'feign-ts';
import { callOn } from './endpoint';

const JSON_TYPE = { 'content-type': 'application/json' };

/** What a method with this `returns` makes of the JSON. */
export function read(returns: any, json: string, settings: ServiceSettings = {}) {
  const transport = async () => ({ status: 200, headers: JSON_TYPE, body: Buffer.from(json) });
  return callOn({ servers: ['a.test:80'], transport, ...settings }, Get('', { returns })).call();
}

/** The body that is sent for a parameter of this `type`. */
export function written(type: any, value: unknown, settings: ServiceSettings = {}): Promise<string> {
  const transport = async ({ body }: any) => ({ status: 200, headers: {}, body: body ?? Buffer.alloc(0) });
  const parameters = [RequestBody({ type }) as ParameterDecorator];
  return callOn({ servers: ['a.test:80'], transport, ...settings }, Post('', { returns: 'text' }), parameters).call(
    value,
  );
}
