export { EXTENSIONS, parseDocuments, readConfigFile } from './files/config-file';
export { overridesOf, type Variables } from './files/environment';
export type { Location } from './files/locations';
export { Phase, type Outcome } from './files/phase';
export { Activation } from './files/profiles';
export { layersOf, type Import, type Resource, type Source } from './files/source-tree';
export { CIPHER } from './keys/ciphers';
export { describe, errorAt, isIndex, mention, segmentsOf, type Entry, type Found, type Layer } from './keys/entry';
export { DATE_FORMAT, NAMING, ZONE } from './keys/jackson-kinds';
export { byPrecedence, isVariable, KeyTree } from './keys/key-tree';
export {
  ADDRESS,
  BOOLEAN,
  CONNECT_TIMEOUT,
  decimal,
  duration,
  HTTP_URL,
  mapped,
  MILLISECONDS,
  oneOf,
  PERCENTAGE,
  PORT,
  RAW_TEXT,
  READ_TIMEOUT,
  RETRIES,
  SECONDS,
  STATUS,
  TEXT,
  unquoted,
  whole,
  withScheme,
  type Kind,
} from './keys/kinds';
export { MAX_FILE_BYTES, MAX_KEY_LENGTH, MAX_NODES } from './keys/limits';
export { canonicalOf } from './keys/lookup';
export { NEEDS_NETWORK, type Outside, type Question } from './keys/outside';
export { INETUTILS, chosenAddress } from './keys/own-address';
export type { Placeholders } from './keys/placeholders';
export { derived, isBlank, Section, together } from './keys/section';
export { Warnings } from './keys/warnings';
