export { backoffDelay, type RetryPolicy } from './levels/backoff';
export { explainSettings, type ExplainedMethod, type ExplainedSetting } from './levels/explain';
export { CALL_LEVEL, contextOf, Levels, type ClientIdentity } from './levels/levels';
export { differingKeys, keysOf, LiveChanges, type Change } from './levels/live-changes';
export type { CallOptions, ClientOverrides, RuntimeOptions, SettingChanges, SettingSource } from './levels/options';
export { timeoutsOf, type Timeouts } from './levels/timeouts';
export { TOKEN_CLIENT, warnOfUnusedClientKeys, type ClientKeys } from './levels/unused-keys';
export { PER_CALL, validate } from './levels/validate';
export {
  between,
  BOOLEAN,
  DELAY,
  dictionaryOf,
  DURATION,
  either,
  enforce,
  FALSE,
  FUNCTION,
  hasFields,
  listOf,
  must,
  NAME,
  objectOf,
  optionsOf,
  parsedBy,
  PORT,
  refined,
  refuseSetting,
  RETRY_COUNT,
  SIGNAL,
  STATUS,
  TEXT,
  whole,
  word,
  type Check,
  type ChecksOf,
} from './table/checks';
export { asLiteral, fillPlaceholders, type Placeholder, type PlaceholderSource } from './table/fill-placeholders';
export { filledValue } from './table/filled-value';
export { parseInstance, type ParsedInstance } from './table/instance-address';
export { NO_ORIGIN } from './table/origins';
export { placeholderFiller, relaxed, type Fill } from './table/placeholders';
export { BUILT_IN_LEVEL, type Level } from './table/rows';
export { SettingsStack } from './table/stack';
export { didYouMean, nearest } from './table/suggestions';
export {
  ALL_SETTINGS,
  METHOD_SETTINGS,
  SERVICE_SETTINGS,
  USER_AGENT,
  USUAL_CACHE_SIZE,
  USUAL_FAILURES,
  USUAL_RULE,
  type Enabled,
  type MethodSettings,
  type SharedSettings,
} from './table/table';
