export {
  binaryOf,
  closeStreamedBody,
  isBlob,
  isStreamTaken,
  returnStream,
  takeStream,
  type EncodedBody,
} from './binary';
export { contentOf, encodeBody, encodeForm, FORM } from './body';
export { emptyListGuard, refuseEmptyFilter } from './empty-lists';
export { asArgument, encodeLiteral, hasDotSegment, itemsOf, percentByte, percentEncode, textsOf } from './encoding';
export {
  basicCredentialsOf,
  basicHeader,
  cookiePair,
  headerName,
  isDateHeader,
  isSendableMethod,
  isToken,
  setHeader,
  type MutableHeaders,
} from './headers';
export {
  boundaryOf,
  encodeMultipart,
  JsonPart,
  needsMultipart,
  OR_MULTIPART,
  filePart,
  FilePart,
  lacksBoundary,
  type PartOptions,
} from './multipart';
export {
  encodeEntries,
  encodeObject,
  encodePairs,
  entriesOf,
  isNested,
  joinQueries,
  parseQuery,
  SEPARATORS,
  withDefaults,
  withoutKeys,
  type Nesting,
} from './query';
export { styled, STYLES } from './styles';
export { closeStreamsIn, streamsIn } from './unsent-streams';
export { isSimplePair, joinPaths, UrlTemplate, type Binding, type Expansion, type Variable } from './url-template';
