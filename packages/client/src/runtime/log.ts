import { oneLine, type Log, type LogFields, type LogRecord } from '@feign-ts/core';
import type { RuntimeOptions } from '../settings/options';
import { harmless } from './event-hub';

/** A log that cannot throw, and that gives one line a message. */
export function logOf({ log, logger = console }: RuntimeOptions): Log {
  const writerOf =
    (level: LogRecord['level']) =>
    (text: string, fields?: LogFields): void =>
      harmless(() =>
        log ? log({ event: 'runtime', ...fields, level, message: oneLine(text) }) : logger[level](oneLine(text)),
      );
  return { info: writerOf('info'), warn: writerOf('warn') };
}
