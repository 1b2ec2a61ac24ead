import type { IncomingMessage, ServerResponse } from 'node:http';

/** What the requests of Express and Fastify have in common. */
export interface HttpRequest {
  readonly url: string;
  readonly headers: IncomingMessage['headers'];
  params: Record<string, unknown>;
  query: Record<string, unknown>;
  body?: unknown;
  /** Kept by an application that was created with `rawBody: true`. */
  readonly rawBody?: Buffer;
  /** Fastify wraps Node's request. */
  readonly raw?: IncomingMessage;
}

/** What the responses of Express and Fastify have in common. */
export interface HttpResponse {
  status(code: number): unknown;
  header(name: string, value: string | readonly string[]): unknown;
  getHeader(name: string): unknown;
  send(body: unknown): unknown;
  /** Express sends an object through this. */
  json?(body: unknown): unknown;
  readonly raw?: ServerResponse;
}

export function nodeRequestOf(request: HttpRequest): IncomingMessage {
  return request.raw ?? (request as unknown as IncomingMessage);
}

export function nodeResponseOf(response: HttpResponse): ServerResponse {
  return response.raw ?? (response as unknown as ServerResponse);
}
