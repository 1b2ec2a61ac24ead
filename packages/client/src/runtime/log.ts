import { oneLine, type Log, type LogFields, type LogRecord } from '@feign-ts/core';
import type { RuntimeOptions } from '../settings/options';
import { harmless } from './event-hub';

/** Makes a log that never throws, and that writes each message on one line. */
export function logOf({ log, logger = console }: RuntimeOptions): Log {
  const writerOf =
    (level: LogRecord['level']) =>
    (text: string, fields?: LogFields): void =>
      harmless(() =>
        log ? log({ event: 'runtime', ...fields, level, message: oneLine(text) }) : logger[level](oneLine(text)),
      );
  return { info: writerOf('info'), warn: writerOf('warn') };
}
