import type { MethodDeclaration } from '@feign-ts/api';
import { isPromise, kindOf, once } from '@feign-ts/base';
import { reportDrifts } from '@feign-ts/call';
import type { MethodSettings } from '@feign-ts/settings';
import {
  compileCheck,
  compileMapper,
  Dialect,
  mayBeAbsent,
  outlineOf,
  parseMethodOutline,
  resolveShape,
  type Difference,
  type Outline,
  type ReplyCheck,
  type ValueSettings,
} from '@feign-ts/values';
import type { BodyParser } from './body-parser';

/** What reading a reply needs to know of its method, besides `returns`. */
export interface Reading {
  readonly settings: Pick<MethodSettings, 'unwrap' | 'envelope' | 'checkReplies' | 'largeIntegers'> & ValueSettings;
  /** The client that `typeFrom` reads. */
  readonly owner?: object | undefined;
  readonly outline?: MethodDeclaration['outline'];
}

/** Turns parsed data into a result. `holder[key]` is the place of the data, if it is not the whole body. */
export type DataReader = (body: BodyParser, data: unknown, holder?: object, key?: string) => unknown;

/** Makes what converts the data of a reply or of an item by its shape, and checks it against its outline. */
export function compileDataReader(shape: unknown, reading: Reading): DataReader {
  if (shape === undefined) return (_body, data) => data;
  const { settings, owner } = reading;
  const map = compileMapper(shape, Dialect.of(settings), owner);
  if (!settings.checkReplies) return (body, data, holder, key) => body.map(map, data, holder, key);
  // A lazy shape must not be looked up before a reply needs it.
  const check = once(() => compileCheck(replyOutline(shape, reading)));
  return (body, data, holder, key) => {
    // The check comes first, because a transform may change the data.
    const isAbsent = (data ?? null) === null && mayBeAbsent(shape);
    const found = isAbsent
      ? undefined
      : body.isUnquoted
        ? ofUnquoted(body, data as string, check(), reading)
        : check()(data);
    const value = body.map(map, data, holder, key);
    if (!found) return value;
    return isPromise(value)
      ? value.then((late) => (judge(body, data, found), late))
      : (judge(body, data, found), value);
  };
}

/** Spring sends a String without quotes, so other JSON in its place may be right. That makes it drift, and no error. */
function ofUnquoted(body: BodyParser, text: string, check: ReplyCheck, { outline }: Reading): ReturnType<ReplyCheck> {
  const [found, value] = [check(text), body.jsonOr(text)];
  // An object is no new value of an enum.
  if (found) return typeof value === 'object' ? check(value) : found;
  const differs = outline ? typeof value !== 'string' : typeof value === 'object';
  return differs ? [{ path: '', expected: 'a string', got: kindOf(value), isNew: false }] : undefined;
}

function replyOutline(shape: unknown, { settings, owner, outline }: Reading): Outline {
  const generated = outline && parseMethodOutline(...outline, settings).reply;
  return generated ?? outlineOf(resolveShape(shape, owner), Dialect.of(settings));
}

function judge(body: BodyParser, data: unknown, found: readonly Difference[] | string): void {
  if (typeof found === 'string') return body.refuseData(data, `the reply does not fit: ${found}`, '');
  const { call } = body.request;
  const drifts = found.map((each) => ({ ...each, path: each.path.replace(/^\./, '') }));
  reportDrifts(call, drifts);
  const worst = call.settings.checkReplies === 'throw' ? drifts.find(({ isNew }) => !isNew) : undefined;
  if (!worst) return;
  const { path, expected, got } = worst;
  body.refuse(
    `the reply does not fit${path && ` at '${path}'`}: expected ${expected}, but found ${got}`,
    undefined,
    path,
  );
}
