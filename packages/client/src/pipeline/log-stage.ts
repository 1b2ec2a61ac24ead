import type { RequestContent, RequestHeaders, ResponseHeaders } from '@feign-ts/api';
import { bufferOf, isText, mediaTypeOf, messageOf, oneLine, shownText } from '@feign-ts/base';
import {
  briefOfError,
  statusLine,
  type Environment,
  type LogFields,
  type OutgoingRequest,
  type PlacedRequest,
  type Stage,
} from '@feign-ts/call';
import { isBlob } from '@feign-ts/request';
import type { WireResponse } from '@feign-ts/transport';
import { isUtf8 } from 'node:buffer';

const MAX_LOGGED_BODY = 4096;

/** Logs each attempt in Feign's line format. It never reads a stream, so it cannot change a result. */
export function logStage(environment: Environment): Stage<PlacedRequest> {
  const logged = logging(environment);
  // The level is the call's, since a view may set it.
  return (request, next) => (request.call.settings.logLevel === 'NONE' ? next(request) : logged(request, next));
}

function logging({ logger, clock }: Environment): Stage<PlacedRequest> {
  return (request, next) => {
    const { redact: redactor, logLevel: level } = request.call.settings;
    const about = { ...request.call.site, event: 'request', instance: request.instance.id, attempt: request.attempt };
    const log = (line: string, fields?: LogFields): void =>
      logger.info(`[${request.client}#${request.methodName}] ${oneLine(line)}`, { ...about, ...fields });
    const logMessage = (
      arrow: string,
      headers: RequestHeaders | ResponseHeaders,
      body: RequestContent | undefined,
    ): void => {
      if (level === 'BASIC') return;
      for (const [name, values] of Object.entries(headers)) {
        for (const value of [values ?? []].flat()) log(`${name}: ${redactor.header(name, String(value))}`);
      }
      const size = !body ? 0 : ArrayBuffer.isView(body) ? body.length : isBlob(body) ? body.size : undefined;
      if (level === 'FULL' && size) log(bodyLine(body!, headers['content-type']?.toString(), request));
      log(`${arrow} END HTTP (${size === undefined ? 'streamed' : `${size}-byte`} body)`);
    };

    if (request.currentAttempt.plan.isRetry) log('---> RETRYING');
    log(`---> ${request.describe()} HTTP/1.1`, { method: request.method, url: redactor.url(request.url!) });
    logMessage('--->', request.headers, request.body);
    const startedAt = clock.now();
    const logEnd = (line: string, fields: LogFields): void => {
      const duration = Math.round(clock.now() - startedAt);
      log(`<--- ${line} (${duration}ms)`, { ...fields, duration });
    };
    return next(request).then(
      (response: WireResponse) => {
        logEnd(`${response.protocol ?? 'HTTP/1.1'} ${statusLine(response.status)}`, { status: response.status });
        logMessage('<---', response.headers, response.body);
        return response;
      },
      (error: unknown) => {
        if (error !== undefined && error === request.call.lifetime.scope?.served?.departure) {
          logEnd("CANCELLED, since the request's caller has left", {});
          throw error;
        }
        const message = messageOf(error).replace(`[${request.client}#${request.methodName}] `, '');
        logEnd(`ERROR ${(error as Error | undefined)?.name ?? 'Error'}: ${redactor.message(message)}`, {
          reason: briefOfError(error),
        });
        throw error;
      },
    );
  };
}

function bodyLine(body: RequestContent, contentType: string | undefined, { call }: OutgoingRequest): string {
  if (!ArrayBuffer.isView(body)) return 'Binary data';
  const start = bufferOf(body).subarray(0, MAX_LOGGED_BODY);
  const isReadable = contentType === undefined ? isUtf8(start) && !start.includes(0) : isText(mediaTypeOf(contentType));
  if (!isReadable) return 'Binary data';
  const rest = body.length > start.length ? `... (${body.length - start.length} more bytes)` : '';
  return call.settings.redact.text(shownText(start, contentType)) + rest;
}
