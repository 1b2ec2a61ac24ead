import { quoteOf } from '@feign-ts/api';
import { isRefusal } from '@feign-ts/call';
import { enforce, listOf, optionsOf, STATUS } from '@feign-ts/settings';
import { Catch, Logger, Optional, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import { CircuitOpenError, FeignError, gatewayStatus, type GatewayOptions } from 'feign-ts';
import { STATUS_CODES, type ServerResponse } from 'node:http';

/** What Express's response and Fastify's reply have in common. */
interface ServerReply extends Partial<Pick<ServerResponse, 'headersSent' | 'destroy'>> {
  readonly raw?: ServerResponse;
  status(status: number): ServerReply;
  header(name: string, value: string): ServerReply;
  send(body: string): unknown;
}

/** Answers an uncaught `FeignError` with its `gatewayStatus`, and tells the caller nothing of the service behind it. */
@Catch(FeignError)
export class FeignExceptionFilter implements ExceptionFilter<FeignError> {
  private readonly logger = new Logger('Feign');

  /** To give it options, provide it with `useValue`. */
  constructor(@Optional() private readonly options: GatewayOptions = {}) {
    enforce(optionsOf<GatewayOptions>({ passOn: listOf(STATUS) }), options, 'FeignExceptionFilter');
  }

  /** Nest calls this with the error. Outside an HTTP request, it throws the error again. */
  catch(error: FeignError, host: ArgumentsHost): void {
    if (host.getType() !== 'http') throw error;
    const statusCode = gatewayStatus(error, this.options);
    // An open circuit can refuse thousands of calls, and a status that is passed on is the caller's business.
    if (!isRefusal(error) && statusCode >= 500) this.logger.error(error.message + quoteOf(error), error.stack);
    const reply = host.switchToHttp().getResponse<ServerReply>();
    const response = reply.raw ?? reply;
    if (response.headersSent) return void response.destroy?.();
    if (error instanceof CircuitOpenError && error.retryAfter)
      reply.header('retry-after', String(Math.ceil(error.retryAfter / 1000)));
    const body = JSON.stringify({ statusCode, message: STATUS_CODES[statusCode] });
    reply.status(statusCode).header('content-type', 'application/json; charset=utf-8').send(body);
  }
}
