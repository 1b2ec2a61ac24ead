export { decode } from './decode';
export { envelopeStage } from './envelope';
export { isHttpError, type StatusesOf } from './error-bodies';
export { itemFormatOf, type ItemFormat } from './item-formats';
export { linksOf } from './links';
export { checkReturns, compileReader } from './reply-reader';
export { sseSettingsOf } from './sse-settings';
