import { quoteOf } from '@feign-ts/api';
import { isRefusal } from '@feign-ts/call';
import { Catch, Logger, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import { CircuitOpenError, FeignError, gatewayStatus } from 'feign-ts';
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

  /** Nest calls this with the error. Outside an HTTP request, it throws the error again. */
  catch(error: FeignError, host: ArgumentsHost): void {
    if (host.getType() !== 'http') throw error;
    // Calls that the runtime refuses are not logged, because an open circuit can refuse thousands of them.
    if (!isRefusal(error)) this.logger.error(error.message + quoteOf(error), error.stack);
    const reply = host.switchToHttp().getResponse<ServerReply>();
    const response = reply.raw ?? reply;
    if (response.headersSent) return void response.destroy?.();
    const statusCode = gatewayStatus(error);
    if (error instanceof CircuitOpenError && error.retryAfter)
      reply.header('retry-after', String(Math.ceil(error.retryAfter / 1000)));
    const body = JSON.stringify({ statusCode, message: STATUS_CODES[statusCode] });
    reply.status(statusCode).header('content-type', 'application/json; charset=utf-8').send(body);
  }
}
