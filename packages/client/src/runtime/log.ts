import type { LogRecord } from '@feign-ts/api';
import { oneLine } from '@feign-ts/base';
import type { Log, LogFields } from '@feign-ts/call';
import type { RuntimeOptions } from '@feign-ts/settings';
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
