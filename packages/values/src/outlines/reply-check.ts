import { isRecord, type Fields } from '@feign-ts/base';
import { checkerOf, NEW_VARIANT } from './checker';
import type { Difference } from './differences';
import { formsOf, tagOf } from './forms';
import type { Outline } from './outline';

/** Gives a reply's drift, or the words for what it is instead, if it is not the declared thing at all. */
export type ReplyCheck = (data: unknown) => readonly Difference[] | string | undefined;

const PAYLOAD = /^(?:data|results?|payload|body|content|response|value|obj(?:ect)?|items|rows|records|list)$/i;
const STATUS =
  /^(?:(?:err|ret|result|error_?|status_?)?(?:code|msg|message)|status|success|ok|errors?|errno|meta|timestamp)$/i;
const NO_FIELD = 'an object with none of the declared fields';

/** The field that seems to hold the result, if the data looks like an envelope. Its name is one of ours, in some case. */
export function payloadFieldOf(data: unknown): string | undefined {
  const keys = isRecord(data) ? Object.keys(data) : [];
  return keys.length === 1 || keys.some((key) => STATUS.test(key)) ? keys.find((key) => PAYLOAD.test(key)) : undefined;
}

export function compileCheck(outline: Outline): ReplyCheck {
  const checker = checkerOf(outline);
  const forms = formsOf(outline).filter(({ kind }) => kind !== 'null');
  const names = namesIn(outline);
  const objects = forms.filter((form) => form.kind === 'object');
  const mayGainVariants = names !== undefined && objects.length > 1 && !tagOf(objects);
  const itemNames = forms.length === 1 && forms[0]!.kind === 'list' ? namesIn(forms[0]!.item) : undefined;

  return (data) => {
    if (names && isForeign(data, names)) {
      if (mayGainVariants && !payloadFieldOf(data) && !isReport(data as Fields))
        return [{ path: '', expected: 'a known variant', got: NEW_VARIANT, isNew: true }];
      return `expected ${objects.length === 1 ? (objects[0]!.owner ?? 'other fields') : 'a known variant'}, but found ${isWrapper(data as Fields, names) ? 'an object around it' : NO_FIELD}`;
    }
    const found = checker.check(data);
    const ofWhole = found?.find(({ path, isNew }) => path === '' && !isNew);
    if (ofWhole) return `expected ${ofWhole.expected}, but found ${ofWhole.got}`;
    if (found || !itemNames || !Array.isArray(data) || data.length === 0) return found;
    // Where every field is optional, nothing else would show that a list holds other things.
    const isOfOthers = data.every((item) => isForeign(item, itemNames));
    return isOfOthers
      ? [{ path: '[*]', expected: 'an object with the declared fields', got: NO_FIELD, isNew: false }]
      : undefined;
  };
}

/** The names of all fields that an object of this outline can have, if they are known. */
function namesIn(outline: Outline): ReadonlySet<string> | undefined {
  const forms = formsOf(outline);
  const objects = forms.filter((form) => form.kind === 'object');
  const isOpen = forms.some(({ kind }) => ['any', 'opaque', 'map'].includes(kind));
  if (isOpen || objects.length === 0 || !objects.every(({ isComplete }) => isComplete)) return undefined;
  return new Set(objects.flatMap(({ fields }) => fields.flatMap(({ name, alias }) => [name, alias ?? name])));
}

function isForeign(data: unknown, names: ReadonlySet<string>): boolean {
  if (!isRecord(data)) return false;
  let [hasFields, sharesStatus] = [false, false];
  for (const key in data) {
    hasFields = true;
    if (!names.has(key)) continue;
    if (!STATUS.test(key)) return false;
    sharesStatus = true;
  }
  return sharesStatus ? isWrapper(data, names) : hasFields;
}

/** Whether it tells of an outcome, as `{ error }` or `{ code, msg }` does. That is no new variant. */
function isReport(data: Fields): boolean {
  return 'error' in data || 'errors' in data || Object.keys(data).every((key) => STATUS.test(key));
}

/** An envelope may share its `code` or `status` with the type that it wraps. */
function isWrapper(data: Fields, names: ReadonlySet<string>): boolean {
  const payload = data[payloadFieldOf(data) ?? ''];
  return isRecord(payload) && Object.keys(payload).some((key) => names.has(key) && !STATUS.test(key));
}
