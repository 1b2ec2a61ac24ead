import type { LogLevel } from '@feign-ts/api';

export const LOG_LEVELS: readonly LogLevel[] = ['NONE', 'BASIC', 'HEADERS', 'FULL'];

export function isAbove(level: LogLevel, other: LogLevel): boolean {
  return LOG_LEVELS.indexOf(level) > LOG_LEVELS.indexOf(other);
}
