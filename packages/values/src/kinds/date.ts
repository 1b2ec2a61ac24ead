import { ConfigError, type Composed } from '@feign-ts/api';
import { FieldError, messageOf, mismatch } from '@feign-ts/base';
import { types } from 'node:util';
import { dateFormatOf, writeDate, type DateFormat } from '../dates/date-format';
import { readDate } from '../dates/read-date';
import { zoneOf, type Zone } from '../dates/zone';
import { read, type Outline } from '../outlines/outline';
import type { Dialect } from '../shapes/dialect';
import { itemsOfText, singleText } from '../shapes/shape-basics';
import type { DataMapper, ShapeKind } from '../shapes/shape-kind';

type DateShape = Composed<'date', string | undefined> & {
  readonly timeZone?: string;
  readonly zone?: Zone;
  readonly format?: DateFormat;
};

const ISO_DATE = /^(?:\d{4}|[+-]\d{6})-\d\d-\d\d(?:$|T)/;
const formats = new Map<string, DateFormat>();

/**
 * The shape of a Date in this format: `'iso'`, `'millis'`, `'seconds'`, `'array'` or a Java pattern. `format` and
 * `timeZone` take the place of the settings `dateFormat` and `timeZone`, for this value alone.
 */
export function date(format?: string, timeZone?: string): Composed<'date', string | undefined> {
  try {
    if (format !== undefined && !formats.has(format)) formats.set(format, dateFormatOf(format));
  } catch (error) {
    throw new ConfigError(`date('${String(format)}') is not valid: ${messageOf(error)}`);
  }
  const shape = { kind: 'date', inner: format } as const;
  if (timeZone === undefined) return shape;
  const zone = zoneOf(timeZone);
  if (!zone)
    throw new ConfigError(
      `date() does not know the time zone '${timeZone}'; use an IANA name such as 'Europe/Paris', or 'GMT+8'`,
    );
  return Object.assign(shape, {
    timeZone,
    zone,
    format: format?.endsWith("'Z'") ? dateFormatOf(format, true) : undefined,
  });
}

export const DATE: ShapeKind<DateShape> = {
  form: 'date',
  reader(shape, { dialect, isInUnion }) {
    const map = dateMapper(formatOf(shape, dialect), shape.zone ?? dialect.zone);
    return isInUnion && shape.inner === undefined ? onlyWholeDates(map) : map;
  },
  outline: ({ inner, timeZone }, { dialect }) => dateOutline(dialect, inner, timeZone),
  write: (value, shape, dialect) =>
    types.isDate(value) && shape.inner
      ? writeDate(value, formatOf(shape, dialect), shape.zone ?? dialect.zone, dialect.service)
      : value,
  parse: (text, shape) => (shape.inner === 'array' ? itemsOfText(text, ',').map(Number) : singleText(text)),
};

/** The shape `Date`, whose format is that of the settings. */
export const DATE_CLASS: ShapeKind = {
  form: 'date',
  reader: (_shape, { dialect }) => dateMapper(dialect.dateFormat, dialect.zone),
  outline: (_shape, { dialect }) => dateOutline(dialect),
  // A date stays text until it is read, as it does in JSON.
  parse(text) {
    if (!isIsoDate(singleText(text))) throw new FieldError('expected an ISO 8601 date');
    return text;
  },
};

export function dateMapper(format: DateFormat, zone: Zone): DataMapper {
  return (data, digits, holder, key) => readDate(data, format, zone, digits, holder, key);
}

function dateOutline({ settings }: Dialect, format = settings.dateFormat, zone = settings.timeZone): Outline {
  return { ...read('date'), format, zone };
}

function formatOf({ inner, format }: DateShape, dialect: Dialect): DateFormat {
  if (format) return format;
  return inner === undefined ? dialect.dateFormat : (formats.get(inner) ?? dateFormatOf(inner));
}

/** Text such as '2024' can be read as a date, but in a union it is more likely meant for another member. */
function onlyWholeDates(map: DataMapper): DataMapper {
  return (data, digits, holder, key) => {
    if (typeof data === 'string' && !/\d\D+\d+\D+\d/.test(data))
      throw mismatch('a date with a year, a month and a day', data);
    return map(data, digits, holder, key);
  };
}

function isIsoDate(text: string): boolean {
  if (!ISO_DATE.test(text) || Number.isNaN(Date.parse(text))) return false;
  // Date reads 30 February as a day in March.
  const day = text.split('T')[0]!;
  return new Date(day).toJSON()?.startsWith(day) === true;
}
