import type { Filled, Settings as RuntimeSettings } from '@feign-ts/api';
import { dateFormatOf } from '@feign-ts/values';
import { STRING, type Type } from './types';

/**
 * The merged options of the command line and the config file. Paths are absolute, or relative to the working directory.
 */
export interface GeneratorSettings {
  readonly source: string;
  readonly out: string;
  readonly name?: string;
  readonly only?: readonly string[];
  readonly long?: 'number' | 'string' | 'bigint';
  readonly dates?: string;
  readonly downloads?: 'bytes' | 'stream';
  readonly envelope?: EnvelopeSetting;
  readonly types?: Readonly<Record<string, string>>;
  readonly importExtension?: 'js' | 'ts' | 'none';
  readonly rename?: Readonly<Record<string, string>>;
  readonly naming?: Filled<RuntimeSettings>['naming'];
  readonly nullable?: boolean;
  readonly basePath?: string;
  // For Java.
  readonly boot?: number;
  readonly controllers?: boolean;
  readonly with?: readonly string[];
  readonly constants?: Readonly<Record<string, string>>;
  // For OpenAPI.
  readonly springdoc?: boolean;
  readonly allowRefs?: readonly string[];
  readonly headers?: Readonly<Record<string, string>>;
}

export interface EnvelopeSetting {
  readonly type: string;
  /** The field and the value that mean success, as in `code=0`. */
  readonly ok: string;
  readonly data?: string;
  readonly message?: string;
}

/** With this Accept, Spring labels a String as text and anything else as JSON, so a reader can tell the two apart. */
export const TEXT_FIRST = 'text/plain, application/json;q=0.9, */*;q=0.8';
export const DAY_FORMAT = 'yyyy-MM-dd';
/** Jackson and Spring drop the Z of an ISO time when they read a LocalDateTime, so this format has no zone. */
export const LOCAL_FORMAT = "yyyy-MM-dd'T'HH:mm:ss.SSSSSSSSS";

export function longType({ long = 'number' }: GeneratorSettings): Type {
  return { kind: ({ number: 'safeLong', string: 'digits', bigint: 'bigint' } as const)[long] };
}

/** A time in this format, unless the user wants times as text. */
export function dateType({ dates }: GeneratorSettings, format?: string, zone?: string): Type {
  return dates === 'string' ? STRING : { kind: 'date', format, zone };
}

export function isPattern(format: string | undefined): boolean {
  return format !== undefined && typeof dateFormatOf(format) !== 'string';
}

/** The format that the user has given for times in JSON, if it is not the usual one. */
export function chosenFormat({ dates }: GeneratorSettings): string | undefined {
  return dates === 'iso' || dates === 'string' ? undefined : dates;
}
