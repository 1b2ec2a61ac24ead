import { ConfigError, EnvelopeError, maskWith, type EnvelopeSettings, type FeignResponse } from '@feign-ts/api';
import { andThen, bufferOf, isBytes, isPromise, isRecord, isText, mediaTypeOf, unawaited } from '@feign-ts/base';
import type { OpenedEnvelope, OutgoingRequest, Stage } from '@feign-ts/call';
import type { MethodSettings } from '@feign-ts/settings';
import { EXCERPT_LENGTH, parserOf, type BodyParser } from './body-parser';

/** The body starts like a JSON object, after any byte order mark. */
const OBJECT_START = /^(?:\xef\xbb\xbf)?\s*{/;

/** Whether a reply that is not read as data may be an envelope. Services also send errors as text/plain or untyped. */
export function mayHoldEnvelope({ headers, body }: FeignResponse, { decoder }: MethodSettings): boolean {
  if (!isBytes(body) || body.length === 0) return false;
  const mediaType = mediaTypeOf(headers['content-type']);
  if (mediaType && !isText(mediaType)) return false;
  return decoder !== undefined || OBJECT_START.test(bufferOf(body).toString('latin1', 0, 64));
}

/** Parses and judges a reply's envelope, once for a call. Only a user's decoder makes the result a promise. */
export function openEnvelope(
  parser: BodyParser,
  response: FeignResponse,
  { call }: OutgoingRequest,
  rules: EnvelopeSettings,
): OpenedEnvelope | Promise<OpenedEnvelope> {
  const ask = (name: 'ok' | 'failure', content: object): boolean => {
    const answer = unawaited((rules[name] as ((body: object) => unknown) | undefined)?.(content));
    if (!isPromise(answer)) return Boolean(answer);
    throw new ConfigError(`envelope.${name} must answer at once, but gave a promise`, call.origin);
  };
  const judge = (content: unknown): OpenedEnvelope => {
    if (!isRecord(content)) parser.refuse("the reply is no envelope; set 'envelope' to false for this method");
    const isOk = call.envelopes.isKnownOk(response) || ask('ok', content);
    const opened = { content, digits: parser.digits, isOk, isFailure: !isOk && ask('failure', content) };
    call.envelopes.set(response, opened);
    return opened;
  };
  return call.envelopes.get(response) ?? (andThen(parser.parse(response, 'json'), judge) as OpenedEnvelope);
}

/** Throws an EnvelopeError if the envelope is not `ok`. */
export function requireOk(
  { content, isOk }: OpenedEnvelope,
  parser: BodyParser,
  request: OutgoingRequest,
  { message }: EnvelopeSettings,
): void {
  if (isOk) return;
  const { settings, origin } = request.call;
  const text =
    typeof message === 'function'
      ? unawaited((message as (body: object) => unknown)(content))
      : message && content[message];
  const excerpt = typeof text === 'string' && text ? settings.redact.excerpt(text, EXCERPT_LENGTH) : parser.excerpt();
  const error = new EnvelopeError(`${request.describe()} answered with an error in its envelope`, {
    ...origin,
    excerpt,
    body: content,
  });
  throw maskWith(settings.redact, error);
}

/** Opens each attempt's envelope before the attempt is judged, so that one with a failure counts like a 500. */
export function envelopeStage<Request extends OutgoingRequest>(rules: EnvelopeSettings): Stage<Request> {
  return async (request, next) => {
    const response = await next(request);
    const { settings } = request.call;
    if (!settings.acceptStatus(response.status) || !mayHoldEnvelope(response, settings)) return response;
    try {
      await request.cancellation.race(
        Promise.resolve(openEnvelope(parserOf(response, request), response, request, rules)),
      );
    } catch {
      // A reply that cannot be read does not count as a failure. Decoding meets the same error later, and reports it.
    }
    return response;
  };
}
