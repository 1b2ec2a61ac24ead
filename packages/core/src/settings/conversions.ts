// The longer checks and conversions of the table's rows.
import { types } from 'node:util';
import type { HealthCheck } from '../api/balancing';
import type { InstanceAddress } from '../api/discovery';
import { ArgumentError, ConfigError } from '../api/errors';
import type { Logger, RequestHeaders } from '../api/messages';
import type { Settings } from '../api/settings';
import { reasonOf } from '../base/redactor';
import { zoneOf } from '../dates/zone';
import { itemsOf } from '../request/encoding';
import { setHeader, type MutableHeaders } from '../request/headers';
import { callback, hasFields, refuseSetting } from './checks';
import { parseInstance } from './instance-address';
import { converted, latest, type Given, type NamedValue, type Row, type RowContext } from './rows';

export function requireZone(name: string): void {
  if (!zoneOf(name)) throw new Error(`'${name}' is no time zone; use an IANA name such as 'Europe/Paris', or 'GMT+8'`);
}

export function requireDistinctIds(servers: readonly InstanceAddress[]): void {
  const seen = new Map<string, string>();
  for (const server of servers) {
    const { instance } = parseInstance(server);
    const text = JSON.stringify([instance.zone, instance.weight, instance.metadata]);
    if ((seen.get(instance.id) ?? text) !== text)
      throw new Error(`two servers have the id '${instance.id}'; give each its own`);
    seen.set(instance.id, text);
  }
}

/** Says whether a status is a normal reply. */
export function toStatusRule(
  further: Settings['acceptStatus'] = [],
  key: string,
  { logger }: RowContext,
): (status: number) => boolean {
  const isAccepted =
    typeof further === 'function'
      ? guarded(
          (status: number) => Boolean(further(status)),
          key,
          () => false,
          logger,
        )
      : (status: number) => further.includes(status);
  return (status) => (status >= 200 && status < 300) || isAccepted(status);
}

export function toHeaders(entries: readonly NamedValue[], key: string, { fill }: RowContext): RequestHeaders {
  const headers: MutableHeaders = {};
  for (const { name, value, level } of entries) {
    const path = `${level.name}.${key}.${name}`;
    const filled = itemsOf(value).map((item) => (typeof item === 'string' ? fill(item, path).trim() : item));
    try {
      setHeader(headers, name, filled.length === 1 ? filled[0] : filled, path);
    } catch (error) {
      throw error instanceof ArgumentError ? new ConfigError(error.message, { key: path }) : error;
    }
  }
  return headers;
}

/** Fills the placeholders of a `url`. As in Spring, an empty result means that discovery finds the service. */
export function toAddress(
  url: string | undefined,
  key: string,
  { fill }: RowContext,
  given: readonly Given[],
): string | undefined {
  return (url && fill(url, `${given.at(-1)!.level.name}.${key}`).trim()) || undefined;
}

/** A health check's path or function. A later level's path replaces an earlier one's function, and the other way round. */
export function probeOf(given: readonly Given[], key: string): string | HealthCheck {
  const probes = given.map(({ value }) => (hasFields(value) ? (value.check ?? value.path) : value || undefined));
  const probe = probes.findLast((each) => each !== undefined) as string | HealthCheck | undefined;
  return probe ?? refuseSetting(`${given.at(-1)!.level.name}.${key}`, "needs a 'path' or a 'check'");
}

/**
 * Makes the row for a user's function that replaces a built-in rule. `take` checks or converts its result, and
 * `otherwise` answers if it throws.
 */
export function ownRule<Rule extends (...args: never[]) => unknown>(
  take: (result: unknown) => ReturnType<Rule>,
  otherwise: (...args: Parameters<Rule>) => ReturnType<Rule>,
): Row<Rule | undefined> {
  return converted(
    latest(callback<(...args: Parameters<Rule>) => unknown>()),
    (rule, key, { logger }) =>
      rule && (guarded((...args) => take(unawaited(rule(...args))), key, otherwise, logger) as Rule),
  );
}

/** These rules are not awaited, so a rejection from an async one must be caught, or it would end the process. */
function unawaited(result: unknown): unknown {
  if (types.isPromise(result)) result.catch(() => {});
  return result;
}

/**
 * Catches the errors of a user's rule, because it runs in the middle of bookkeeping that must not be left half done.
 */
function guarded<Args extends unknown[], Result>(
  rule: (...args: Args) => Result,
  name: string,
  otherwise: (...args: Args) => Result,
  logger: Logger,
): (...args: Args) => Result {
  let hasWarned = false;
  return (...args) => {
    try {
      return rule(...args);
    } catch (error) {
      if (!hasWarned) logger.warn(`The setting ${name} threw, so the usual rule applies: ${reasonOf(error)}`);
      hasWarned = true;
      return otherwise(...args);
    }
  };
}
