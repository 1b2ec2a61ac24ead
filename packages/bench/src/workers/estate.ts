// 200 clients of 20 methods.
import { FeignClient, Get, PathVariable, RequestParam, remote } from 'feign-ts';
import type { User } from '../servers/payloads';

type Client = Record<string, (id: number, q: string) => Promise<User>>;

export const SERVICES = Array.from({ length: 200 }, (_, index) => `service-${index}`);
export const METHODS = Array.from({ length: 20 }, (_, index) => `find${index}`);

/** Applies the decorators as the compiler's output does. */
export function declareClient(service: string): new () => Client {
  const type = { [service]: class {} }[service] as new () => Client;
  for (const name of METHODS) {
    const descriptor = { value: (id: number, q: string) => remote(id, q), writable: true, configurable: true };
    Object.defineProperty(type.prototype, name, descriptor);
    (RequestParam('q') as ParameterDecorator)(type.prototype, name, 1);
    (PathVariable('id') as ParameterDecorator)(type.prototype, name, 0);
    (Get('/users/{id}') as MethodDecorator)(type.prototype, name, descriptor);
    Object.defineProperty(type.prototype, name, descriptor);
  }
  (FeignClient(service) as ClassDecorator)(type);
  return type;
}
