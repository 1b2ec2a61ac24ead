// Reads a token endpoint's reply. Many providers are a little off RFC 6749, and their tokens work all the same.
import { isRecord, MASK, Redactor } from '@feign-ts/base';
import { isBearerToken } from './credentials';

export interface Grant {
  readonly token: string;
  /** In ms; infinite where the endpoint did not say. */
  readonly lifetime: number;
}

/** These types need more than a Bearer header. Providers use many other words for an ordinary token. */
const OTHER_TYPES = /^(?:dpop|mac|pop|n_a)$/i;
/** The codes of RFC 6749, 5.2 and RFC 8707. Any other text is the endpoint's own, and stays out of messages. */
const ERROR_CODES =
  /^(?:invalid_(?:request|client|grant|scope|target)|unauthorized_client|unsupported_grant_type|access_denied)$/;
const MAX_REASON = 200;

/** Parses JSON, or a URL-encoded form. */
export function parseTokenReply(text: string): unknown {
  if (/^\w+=.*&/.test(text)) return Object.fromEntries(new URLSearchParams(text.trim()));
  try {
    return JSON.parse(text);
  } catch {
    // The SyntaxError is dropped, because it quotes the body, which may hold a token.
    return undefined;
  }
}

/** The grant, or what is wrong with the reply. */
export function grantIn(reply: unknown): Grant | string {
  if (!isRecord(reply)) return 'its reply is not a JSON object';
  const given = reply.access_token ?? reply.accessToken;
  const token = typeof given === 'string' ? given.replace(/^bearer +/i, '') : given;
  if (!isBearerToken(token)) return 'its reply has no usable access_token';
  if (OTHER_TYPES.test(String(reply.token_type ?? reply.tokenType))) return 'its token_type is not Bearer';
  return { token, lifetime: lifetimeIn(reply) };
}

function lifetimeIn(reply: Record<string, unknown>): number {
  const seconds = Number.parseFloat(String(reply.expires_in ?? reply.expiresIn ?? reply.expires));
  // Some write -1 for a token that does not expire. If it does, its 401 brings a new one.
  return seconds >= 0 ? seconds * 1000 : Infinity;
}

/** Gives a text such as ` (invalid_client)`, if the reply has a standard code. */
export function codeIn(reply: unknown): string {
  return isRecord(reply) && typeof reply.error === 'string' && ERROR_CODES.test(reply.error) ? ` (${reply.error})` : '';
}

/** The standard fields of an error reply, and nothing else of it. */
export function reasonIn(reply: unknown, secrets: readonly string[]): string {
  if (!isRecord(reply)) return '';
  const reason = [reply.error, reply.error_description].filter((part) => typeof part === 'string').join(': ');
  const masked = secrets.reduce((text, secret) => text.replaceAll(secret, MASK), reason);
  return Redactor.usual.excerpt(masked, MAX_REASON);
}
