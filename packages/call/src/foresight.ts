import type { Interceptor, RequestTemplate } from '@feign-ts/api';

/** Gives the request with the headers that an attempt interceptor will add, as far as they say whose call it is. */
export type Foresee = (request: RequestTemplate) => RequestTemplate;

const foreseers = new WeakMap<object, Foresee>();

/** Marks an attempt interceptor that leaves replies alone, and can say ahead what it adds. The cache need not run it. */
export function foreseeable(interceptor: Interceptor, foresee: Foresee): Interceptor {
  foreseers.set(interceptor, foresee);
  return interceptor;
}

export function foreseerOf(interceptor: object): Foresee | undefined {
  return foreseers.get(interceptor);
}
