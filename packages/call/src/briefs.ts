// Says in a few words what went wrong. These texts quote no URL and no body, so they are safe to show anywhere.
import { FeignError, HttpError, TimeoutError, TransportError } from '@feign-ts/api';
import { STATUS_CODES } from 'node:http';
import type { AttemptReport } from './attempt';

/** Gives a text such as `404 Not Found`. */
export function statusLine(status: number): string {
  return `${status} ${STATUS_CODES[status] ?? ''}`.trimEnd();
}

export function briefOfReport({ response, error }: Pick<AttemptReport, 'response' | 'error'>): string {
  return response ? statusLine(response.status) : briefOfError(error);
}

export function briefOfError(error: unknown): string {
  if (error instanceof HttpError) return statusLine(error.status);
  if (error instanceof TimeoutError) return `a ${error.phase} timeout`;
  const { code } = Object(error instanceof TransportError ? error.cause : error) as { code?: unknown };
  if (typeof code === 'string' && /^E[A-Z_]+$/.test(code)) return code;
  if (error instanceof TransportError) return 'a broken connection';
  return error instanceof FeignError ? error.name : 'an error';
}
