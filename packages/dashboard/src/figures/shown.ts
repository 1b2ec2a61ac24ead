// What the page may show of texts that users have given. Any of them may hold a secret, so it shows only what it knows.
import { MASK, type Redactor } from '@feign-ts/base';
import { briefOfError, statusLine } from '@feign-ts/call';
import { fillPlaceholders } from '@feign-ts/settings';
import { ConfigError, type ServiceInstance } from 'feign-ts';

const PLAIN_METADATA =
  /(?:^|[._-]|(?<=[a-z])(?=[A-Z]))(?:[Vv]ersion|[Zz]one|[Rr]egion|[Pp]ort)$|^(?:track|canary|stage|env|environment|colou?r|group|cluster|build|revision|commit|weight|hint|role|secure)$/;
const WORD = /^[\w.+-]{0,64}$/;
/** These stand in for a placeholder's braces while a text is taken apart. */
const [OPEN, CLOSE] = ['\ue000', '\ue001'];

/** A path as it is written, with each placeholder by its name alone, and without the values of its query. */
export function shownPath(text: string): string {
  return withPlaceholders(text, (bare) => bare.replace(/[?#].*/s, '?...'));
}

/** An address also loses its user, its password and its path. */
export function shownAddress(text: string): string {
  return withPlaceholders(text, (bare) => {
    const [, scheme = '', rest = ''] = /^(\w+:\/\/)?(.*)$/s.exec(bare)!;
    return scheme + rest.replace(/^.*@/s, `${MASK}@`).replace(/[/?#].+/s, `/${MASK}`);
  });
}

/** An instance's usual id ends in the path of its URL. */
export function shownId({ id, url }: ServiceInstance): string {
  const path = new URL(url).pathname;
  return /[@?]|:\/\//.test(id) || (path !== '/' && id.includes(path)) ? shownAddress(id) : id;
}

export function shownMetadata({ metadata }: ServiceInstance, redactor: Redactor): Record<string, string> {
  const isPlain = (key: string, value: string): boolean =>
    PLAIN_METADATA.test(key) && WORD.test(value) && !redactor.hidesField(key);
  return Object.fromEntries(Object.entries(metadata).map(([key, value]) => [key, isPlain(key, value) ? value : MASK]));
}

/** Why a look-up fails. An error's own text may quote anything, so that stays in the log. */
export function briefOfLookup(error: unknown): string {
  if (error instanceof ConfigError && error.message.startsWith('nothing says'))
    return 'it has no servers, no url and no discovery';
  const causes = [error];
  for (const each of causes) {
    const { cause, errors, status, message } = Object(each) as Record<string, unknown>;
    if (typeof status === 'number' && status >= 300) return `the registry answers ${statusLine(status)}`;
    if (/^E[A-Z_]+$/.test(briefOfError(each))) return `the registry cannot be reached (${briefOfError(each)})`;
    if (/no (?:answer|connection) within \d+ ms/.test(String(message))) return 'the registry gives no answer in time';
    if (causes.length < 10) causes.push(...(Array.isArray(errors) ? errors.slice(0, 3) : cause ? [cause] : []));
  }
  return "its discovery gives an error, whose text is in this process's log";
}

function withPlaceholders(text: string, mask: (bare: string) => string): string {
  const bare = fillPlaceholders(text, {
    isLenient: true,
    valueOf: (key) => OPEN + key + CLOSE,
    missing: (key) => new Error(key),
    invalid: (problem) => new Error(problem),
  });
  return mask(bare).replaceAll(OPEN, '${').replaceAll(CLOSE, '}');
}
