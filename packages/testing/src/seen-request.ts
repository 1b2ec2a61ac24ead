import { NO_BYTES, streamOf } from '@feign-ts/base';
import { isBlob } from '@feign-ts/request';
import { parseJson } from '@feign-ts/values';
import type { RequestTemplate } from 'feign-ts';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';

/** One attempt, as it would have gone out: after every interceptor, and with its whole body. */
export interface SeenRequest extends Pick<
  RequestTemplate,
  'service' | 'client' | 'methodName' | 'args' | 'method' | 'path' | 'query' | 'headers'
> {
  /** The whole URL, with the instance's address and the query. */
  readonly url: string;
  /** The attempt's number within its call, from 1. */
  readonly attempt: number;
  /** The bytes of the body. It is empty if the request has none. */
  readonly body: Buffer;
  /** Parses the body as JSON, after undoing any gzip. An integer past 2^53 becomes a bigint. */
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
