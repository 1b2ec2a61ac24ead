import { isBlob, NO_BYTES, parseJson, streamOf } from '@feign-ts/core';
import type { RequestTemplate } from 'feign-ts';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';

/** One attempt, as it would have gone out: after every interceptor, and with its whole body. */
export interface SeenRequest extends Pick<
  RequestTemplate,
  'service' | 'client' | 'methodName' | 'args' | 'method' | 'path' | 'query' | 'headers'
> {
  readonly url: string;
  /** Counts a call's attempts from 1. */
  readonly attempt: number;
  readonly body: Buffer;
  json(): unknown;
}

export function bodyOf({ body = NO_BYTES }: RequestTemplate): Promise<Buffer> {
  return buffer(streamOf(isBlob(body) ? body.stream() : body));
}

export function see(request: RequestTemplate, body: Buffer): SeenRequest {
  const { service, client, methodName, args, method, path, headers } = request;
  return {
    service,
    client,
    methodName,
    args,
    method,
    path,
    query: { ...request.query },
    headers,
    url: request.url!,
    attempt: request.attempt!,
    body,
    json: () => parseJson(headers['content-encoding'] === 'gzip' ? gunzipSync(body) : body, 'bigint'),
  };
}
