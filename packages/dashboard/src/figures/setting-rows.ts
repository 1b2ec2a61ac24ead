import { MASK } from '@feign-ts/base';
import { timeText, type MethodState } from '@feign-ts/call';
import { shownAddress, shownPath } from './shown';

export interface SettingRow {
  readonly key: string;
  /** With its unit. */
  readonly value: string;
  readonly source: string;
  /** The file and line. */
  readonly place: string | undefined;
}

const TIME =
  /(?:imeout|nterval|uration|Time|Age|window|period|maxWait|slowStart|staleIfError|\.after|backoff\.(?:initial|max))$/;

/** Lists a method's settings, with built-in defaults last. */
export function settingRowsOf(method: MethodState): SettingRow[] {
  const unused = method.hasFixedUrl ? 'servers' : 'url';
  const rows = Object.entries(method.explain())
    .filter(([key]) => key !== unused)
    .map(([key, { value, source, file, line }]) => ({
      key,
      value: textOf(key, value, source === 'built-in', file !== undefined),
      source: key === 'totalTimeout' && source === 'built-in' ? 'derived from the other timeouts and retry' : source,
      place: file && (file.includes('://') ? shownAddress(file) : file) + (line === undefined ? '' : `:${line}`),
    }));
  return rows.sort((a, b) => Number(a.source === 'built-in') - Number(b.source === 'built-in'));
}

/** `isLoaded` says that a loader has filled the value's placeholders already. */
function textOf(key: string, value: unknown, isBuiltIn: boolean, isLoaded: boolean): string {
  if (/^(?:headers|query)\./.test(key) && !isBuiltIn && value !== null) return MASK;
  // The page lists the instances elsewhere.
  if (key === 'servers' && Array.isArray(value)) return `(${value.length} listed)`;
  if (typeof value === 'number') return withUnit(key, value);
  if (Array.isArray(value)) return value.map((each) => textOf(key, each, isBuiltIn, isLoaded)).join(', ') || '(none)';
  if (typeof value !== 'string')
    return JSON.stringify(value, (name, each: unknown) =>
      name && typeof each === 'number' ? withUnit(name, each) : each,
    );
  if (key === 'healthCheck.path' && isLoaded) return MASK;
  return /^(?:url|proxy|servers|allowedOrigins)$/.test(key) ? shownAddress(value) : shownPath(value);
}

function withUnit(key: string, value: number): string {
  if (TIME.test(key) && Number.isFinite(value))
    return value % 100 === 0 && (value < 120_000 || value % 60_000 === 0) ? timeText(value) : `${value} ms`;
  if (key.endsWith('Percentage')) return `${value}%`;
  if (!key.endsWith('Size')) return String(value);
  const [unit, size] = (
    [
      ['MiB', 2 ** 20],
      ['KiB', 2 ** 10],
      ['bytes', 1],
    ] as const
  ).find(([, each]) => value % each === 0)!;
  return `${value / size} ${unit}`;
}
