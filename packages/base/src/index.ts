export { BoundedMap } from './bounded-map';
export { ByteCollector } from './byte-collector';
export { bufferOf, isBytes, isWebStream, NO_BYTES, streamOf, type Chunk } from './bytes';
export { asUtf8, fileText, shownText, strictDecoder } from './charsets';
export { MAX_DELAY, systemClock, type Clock } from './clock';
export { outsideCalls } from './context';
export { FieldError, mapItems, mapValues, mismatch } from './field-error';
export { parseHttpDate } from './http-date';
export { MAX_INTEGER_DIGITS, MAX_JSON_DEPTH } from './json-limits';
export { JsonNumber, UNKNOWN_DIGITS, type Digits } from './json-number';
export { HIDDEN, MASK } from './masking';
export { foreignCharsetOf, isHtml, isJson, isText, mediaTypeOf } from './media-type';
export { MAX_CAUSES, oneLine, reasonOf, Redactor } from './redactor';
export { RollingCounts } from './rolling-counts';
export { requireServerName } from './server-name';
export { isShortage } from './shortage';
export {
  andThen,
  attempted,
  hasToJSON,
  isCollection,
  isPromise,
  isRecord,
  kindOf,
  messageOf,
  named,
  once,
  ownTextOf,
  unawaited,
  unicodeEscape,
  type Fields,
} from './values';
export { withoutStack } from './without-stack';
