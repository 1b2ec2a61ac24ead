import { FeignError, TimeoutError, withOrigin, type FeignResponse, type Transport } from '@feign-ts/api';
import { isBytes, isWebStream } from '@feign-ts/base';
import { Cancellation, feed, isMissingReply, type BodySource, type PlacedRequest, type Send } from '@feign-ts/call';
import { finished, Readable } from 'node:stream';
import { Exchange } from './exchange/exchange';
import { hasBody } from './exchange/hop';
import { chunksOf } from './exchange/upload';
import { checkedReply } from './hand-made-reply';

/** Errors of Node's sockets, resolver and TLS that mean that nothing was written. */
const NEVER_SENT =
  /^(?:ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UND_ERR_CONNECT_TIMEOUT|ERR_TLS_CERT_ALTNAME_INVALID|UNABLE_TO_VERIFY_LEAF_SIGNATURE|CERT_HAS_EXPIRED|\w*SELF_SIGNED_CERT\w*)$/;

/** The running exchanges. The key is the request's cancellation, because all copies of a request share it. */
const exchanges = new WeakMap<Cancellation, CustomExchange>();

/** Ends a chain in a user's transport, under the same timeouts, limits and errors as the built-in one. */
export function customSender(transport: Transport): Send<PlacedRequest> {
  return (request) => new CustomExchange(request, transport).run(request.body !== undefined);
}

/**
 * Finds a request's exchange, so that a transport can report upload progress and keep `readTimeout` from running out.
 */
export function exchangeOf({ cancellation }: PlacedRequest): CustomExchange | undefined {
  return exchanges.get(cancellation);
}

class CustomExchange extends Exchange {
  /** The source of the `request.signal` that the transport sees. */
  private readonly ownCancellation = new Cancellation();
  private source: BodySource | undefined;
  private hasReadUpload = false;
  /** Why the transport has not read a streamed body to its end. */
  private uploadCut: Error | undefined;

  constructor(
    request: PlacedRequest,
    private readonly transport: Transport,
  ) {
    super(request);
  }

  /** The transport has stopped reading the body before its end. That is a failure if the reply is a success. */
  onUploadCut(): void {
    this.uploadCut = new Error('the transport stopped sending it');
    if (this.awaitsUpload) this.breakOff(this.uploadCut);
  }

  protected begin(): void {
    const { request, ownCancellation } = this;
    if (request.body) exchanges.set(ownCancellation, this);
    // A streamed upload gets no readTimeout, because a slow one cannot be told from a silent server.
    this.startSending(request.replayable && request.call.settings.readTimeout);
    const ask = async (): Promise<FeignResponse> =>
      checkedReply(await this.transport(this.watched(request.under(ownCancellation))), 'the transport', request.call);
    ask().then(
      (reply) => this.onReply(reply),
      (error: unknown) => this.onError(error),
    );
  }

  protected resumeReading(): void {
    this.source?.resume();
  }

  protected isUploadUntouched(): boolean {
    const body = this.request.body as Readable;
    return !this.hasReadUpload && !Readable.isDisturbed(body) && !body.destroyed;
  }

  protected release(isComplete: boolean, reason: unknown): void {
    if (isComplete) return;
    this.source?.stop();
    this.ownCancellation.cancel(reason);
  }

  /** Wraps a plain iterable body, to notice when it is read. Node streams and web streams track that themselves. */
  private watched(request: PlacedRequest): PlacedRequest {
    const { body } = request;
    if (request.replayable || body instanceof Readable || isWebStream(body!)) return request;
    const chunks = chunksOf(body!);
    const next = (): Promise<IteratorResult<Uint8Array>> => {
      if (!this.hasReadUpload) this.onUploadStart();
      this.hasReadUpload = true;
      return chunks.next().then(
        (step) => (step.done && this.onUploadEnd(), step),
        (error: unknown) => (this.onError(error), Promise.reject(error)),
      );
    };
    const stop = (): Promise<IteratorResult<Uint8Array>> => (this.onUploadCut(), chunks.return(undefined));
    const iterator = { next, return: stop, [Symbol.asyncIterator]: () => iterator };
    return request.carrying({ ...request, body: iterator });
  }

  /** A mock may answer without a look at the body, so only an upload that has begun must come to its end. */
  private watchNodeStream(): void {
    const { body } = this.request;
    if (!(body instanceof Readable) || !body.readableDidRead || body.readableEnded) return;
    this.onUploadStart();
    finished(body, { writable: false }, (error) => (error ? this.onUploadCut() : this.onUploadEnd()));
  }

  private onReply({ status, statusText, headers, body }: FeignResponse): void {
    if (this.phase === 'over') return void (isBytes(body) || body.on('error', () => {}).destroy());
    this.watchNodeStream();
    // With a coding, the length is that of the bytes before the transport decoded them.
    const hasLength = !isBytes(body) && hasBody(this.request.method, status) && !headers['content-encoding'];
    feed(body, {
      open: (source) => {
        this.source = source;
        this.startReceiving({ status, statusText, headers }, hasLength ? headers['content-length'] : undefined);
        if (this.uploadCut) this.onUploadCut();
      },
      add: (chunk) => this.receive(chunk),
      end: () => this.complete(),
      fail: (error) => this.onError(error),
    });
  }

  private onError(error: unknown): void {
    const { call, currentAttempt } = this.request;
    if (this.phase === 'over') return;
    if (this.phase === 'sending' && !currentAttempt.redirect && wasNeverSent(error)) this.retractSending();
    if (isMissingReply(error)) this.miss(withOrigin(error, call.origin));
    else if (error instanceof FeignError) this.fail(withOrigin(error, call.origin));
    else this.breakOff(error);
  }
}

function wasNeverSent(error: unknown): boolean {
  if (error instanceof TimeoutError) return error.phase === 'connect';
  const causes = [error, (error as Error | undefined)?.cause] as (NodeJS.ErrnoException | undefined)[];
  return causes.some((each) => NEVER_SENT.test(String(each?.code)) || each?.syscall === 'connect');
}
