// The names by which Spring and Feign say where a parameter goes.
import type { Parameter, WireOptions } from '../model/contract';

export const NAMED_PLACES: Record<string, Parameter['place']> = {
  PathVariable: 'path',
  RequestParam: 'query',
  RequestHeader: 'header',
  CookieValue: 'cookie',
  RequestPart: 'part',
};
export const PLACING = [
  ...Object.keys(NAMED_PLACES),
  'RequestBody',
  'SpringQueryMap',
  'QueryMap',
  'HeaderMap',
  'ModelAttribute',
  'Param',
  'MatrixVariable',
];
/** A parameter with one of these annotations is filled by Spring or the application, and not from the request. */
export const SUPPLYING =
  /Principal|^(?:Current|Login|Auth)\w*User|^(?:Request|Session)Attribute$|^Value$|^CurrentSecurityContext$|^RegisteredOAuth2/;
export const SIMPLE = [
  'string',
  'number',
  'long',
  'boolean',
  'decimal',
  'bigInteger',
  'instant',
  'legacyDate',
  'localTime',
  'day',
  'timeText',
];
export const FORMATS: Record<string, WireOptions['format']> = { CSV: 'csv', SSV: 'ssv', TSV: 'tsv', PIPES: 'pipes' };
