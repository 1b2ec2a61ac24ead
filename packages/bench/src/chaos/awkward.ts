// Interceptors that do what users' might. Each call's attributes say which trick it gets, and at which of the two places.
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Interceptor } from 'feign-ts';

export const TRICKS = {
  none: 76,
  rebuild: 5,
  wrap: 5,
  twice: 3,
  shadow: 3,
  answerFirst: 3,
  late: 3,
  fail: 1,
  failAfter: 1,
};
export type Trick = keyof typeof TRICKS;

/** What an interceptor throws on purpose. */
export const THROWN = new Error('an interceptor threw');
/** The status of a reply that an interceptor made up. */
export const MADE_UP = 299;

export function awkward(place: 'call' | 'attempt'): Interceptor {
  return async (request, next) => {
    const trick = request.attributes[place] as Trick;
    // An interceptor that sends a POST twice means to, so only GETs get those tricks.
    const mayRepeat = request.method === 'GET';
    if (trick === 'fail') throw THROWN;
    if (trick === 'late') await sleep(3);
    if (trick === 'twice' && mayRepeat) await next(request).catch(() => {});
    if ((trick === 'shadow' && mayRepeat) || trick === 'answerFirst') next(request).catch(() => {});
    if (trick === 'answerFirst') return { status: MADE_UP, headers: {}, body: new Uint8Array() };

    const response = await next(request);
    const { status, headers, body } = response;
    if (trick === 'failAfter') throw THROWN;
    if (trick === 'wrap') return { ...response, body: Readable.from(ArrayBuffer.isView(body) ? [body] : body) };
    return trick === 'rebuild' ? { status, headers: { ...headers }, body } : response;
  };
}
