import { ConfigError, DecodeError, LimitError, withOrigin, type FeignResponse } from '@feign-ts/api';
import { bufferOf, ByteCollector, isBytes, mediaTypeOf, NO_BYTES, type Chunk } from '@feign-ts/base';
import type { Readable } from 'node:stream';
import type { Call } from './call';
import type { CancelListener } from './cancellation';
import type { OutgoingRequest } from './outgoing-request';
import { ReplyStream } from './reply-stream';

/** The most that is read of a reply with an error status. */
export const MAX_ERROR_BODY = 64 * 1024;

/** Where a body comes from: a socket, a decompressor or a stream. */
export interface BodySource {
  /** Is called when the sink has room again, after its `add` gave `false`. */
  resume(): void;
  /** Is called when no more of the body is wanted. */
  stop(): void;
}

/** Where a source puts a body: `open`, any number of `add`, and then `end` or `fail`. */
export interface BodySink {
  open(source: BodySource, declaredLength?: string): void;
  /** `false` asks the source to wait for `resume`. */
  add(chunk: Buffer): boolean;
  end(): void;
  fail(error: unknown): void;
}

/** Receives the body or its error. Exactly one of the two methods is called, once. */
export interface BodyTaker {
  take(body: Buffer | Readable): void;
  refuse(error: unknown): void;
}

/**
 * Receives one reply's body from any source. It streams or collects the body, enforces the size limits, and stops when
 * the call is cancelled.
 */
export class ReplyBody implements BodySink, CancelListener {
  private readonly form: Form;
  private readonly bytes = new ByteCollector();
  private source: BodySource | undefined;
  private stream: ReplyStream | undefined;
  private isOver = false;

  constructor(
    private readonly request: OutgoingRequest,
    head: Head,
    private readonly taker: BodyTaker,
  ) {
    this.form = formOf(request.call, head);
  }

  open(source: BodySource, declaredLength?: string): void {
    this.source = source;
    this.request.cancellation.listen(this);
    if (this.isOver) return;
    if (this.form === 'stream') this.startStream(source);
    else if (this.form === 'whole' && Number(declaredLength) > this.limit) this.refuseSize();
  }

  add(chunk: Buffer): boolean {
    if (this.isOver) return true;
    if (this.stream) return this.stream.push(chunk);
    this.bytes.add(chunk);
    if (this.bytes.size <= this.limit) return true;
    if (this.form === 'whole') this.refuseSize();
    else if (this.close(false)) this.taker.take(this.bytes.take(MAX_ERROR_BODY));
    return true;
  }

  end(): void {
    if (!this.close(true)) return;
    if (this.stream) this.stream.finish();
    else this.taker.take(this.bytes.take());
  }

  fail(error: unknown): void {
    if (!this.close(false)) return;
    // An error reply's status matters more than a body that is damaged.
    if (this.form === 'start' && error instanceof DecodeError) this.taker.take(NO_BYTES);
    else if (!this.stream) this.taker.refuse(error);
    else if (this.request.cancellation.cancelled) this.stream.destroy(error as Error);
    else this.stream.failOnceRead(error as Error);
  }

  onCancel(reason: unknown): void {
    this.fail(reason);
  }

  private get limit(): number {
    return limitOf(this.form, this.request.call);
  }

  private startStream(source: BodySource): void {
    const { call, currentAttempt } = this.request;
    this.stream = new ReplyStream(
      call.context,
      () => this.isOver || source.resume(),
      () => this.close(false),
    );
    call.lifetime.hold();
    currentAttempt?.noteStreamOpened();
    call.bodies.add(this.stream);
    this.taker.take(this.stream);
  }

  private refuseSize(): void {
    this.fail(withOrigin(tooLarge('the reply', this.limit), this.request.call.origin));
  }

  /** Says whether the body was still open. */
  private close(isWhole: boolean): boolean {
    if (this.isOver) return false;
    const { call, cancellation, currentAttempt } = this.request;
    this.isOver = true;
    cancellation.unlisten(this);
    if (!isWhole) this.source?.stop();
    if (!this.stream) return true;
    currentAttempt?.noteStreamClosed();
    call.lifetime.release();
    return true;
  }
}

/** What is made of a body: a stream, all of its bytes, or the start of an error's. */
type Form = 'stream' | 'whole' | 'start';

type Head = Pick<FeignResponse, 'status' | 'headers'>;

function formOf({ settings, plan: { traits } }: Call, { status, headers }: Head): Form {
  if (!settings.acceptStatus(status)) return traits.keepsErrorsWhole ? 'whole' : 'start';
  if (traits.delivery === 'whole') return 'whole';
  return traits.collectsJson && mediaTypeOf(headers['content-type']) === 'application/json' ? 'whole' : 'stream';
}

function limitOf(form: Form, { settings }: Call): number {
  return form === 'start' ? MAX_ERROR_BODY : settings.maxResponseSize;
}

/** Puts a body that users' code gave into a sink. A stream is read only as fast as the sink takes it. */
export function feed(body: Uint8Array | Readable, sink: BodySink): void {
  if (isBytes(body)) {
    sink.open({ resume() {}, stop() {} });
    sink.add(bufferOf(body));
    return sink.end();
  }
  let wake: (() => void) | undefined;
  const read = async (): Promise<void> => {
    if (isSpent(body)) throw new Error('the body is a stream that was already read');
    for await (const chunk of body as AsyncIterable<Chunk>) {
      if (!sink.add(bufferOf(chunk))) await new Promise<void>((resolve) => (wake = resolve));
    }
  };
  body.on('error', () => {});
  sink.open({ resume: () => wake?.(), stop: () => (body.destroy(), wake?.()) });
  read().then(
    () => sink.end(),
    (error: unknown) => sink.fail(error),
  );
}

/** Applies the usual limits to a reply that an interceptor gave. A stream for the caller stays the same object. */
export function admit(response: FeignResponse, request: OutgoingRequest): FeignResponse | Promise<FeignResponse> {
  const { call, cancellation } = request;
  const { body } = response;
  if (call.lifetime.mayAnswerLate && isBytes(body)) return response;
  const form = formOf(call, response);
  if (form === 'stream') {
    if (!isBytes(body) && isSpent(body))
      throw new ConfigError('an interceptor gave a reply whose body is a stream that was already read', call.origin);
    if (!isBytes(body)) call.bodies.addWrapper(body, call.lifetime, cancellation);
    return response;
  }
  if (Buffer.isBuffer(body) && body.length <= limitOf(form, call) && !cancellation.cancelled) return response;
  return new Promise((resolve, refuse) => {
    const take = (taken: Buffer | Readable): void => resolve(taken === body ? response : { ...response, body: taken });
    feed(body, new ReplyBody(request, response, { take, refuse }));
  });
}

function isSpent(body: Readable): boolean {
  return body.readableEnded && body.readableDidRead;
}

export function tooLarge(what: string, limit: number): LimitError {
  return new LimitError(`${what} is larger than maxResponseSize (${limit} bytes)`);
}
