import { SpanStatusCode, type Attributes, type Context, type Histogram, type Span } from '@opentelemetry/api';
import { FeignError, type RequestTemplate } from 'feign-ts';
import { errorTypeOf } from './attributes';

/** A call or an attempt that is under way: its span, and its entry in a histogram. */
export class Operation {
  private readonly startedAt = performance.now();
  private readonly outcome: Attributes = {};

  /** `context` holds the span. `labels` are those of its attributes that are safe for a metric. */
  constructor(
    readonly span: Span,
    readonly context: Context,
    readonly labels: Attributes,
    private readonly duration: Histogram,
  ) {}

  note(name: string, value: string | number | boolean): void {
    this.outcome[name] = value;
  }

  markFailed(type: string, message?: string): void {
    this.note('error.type', type);
    this.span.setStatus({ code: SpanStatusCode.ERROR, message });
  }

  /** Records the error, ends the operation, and throws the error again. */
  fail(error: unknown, request: RequestTemplate): never {
    const type = errorTypeOf(error, request);
    if (type === undefined) this.note('feign.cancelled', true);
    else this.markFailed(type, descriptionOf(error));
    this.end();
    throw error;
  }

  end(): void {
    const seconds = (performance.now() - this.startedAt) / 1000;
    this.duration.record(seconds, Object.assign({}, this.labels, this.outcome), this.context);
    this.span.setAttributes(this.outcome).end();
  }
}

/**
 * Gives an error's message if it is safe to export. Only this library's messages are masked.
 */
function descriptionOf(error: unknown): string | undefined {
  return error instanceof FeignError ? error.message : undefined;
}
