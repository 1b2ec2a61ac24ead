// The longer checks and conversions of the table's rows.
import {
  ArgumentError,
  ConfigError,
  type HealthCheck,
  type InstanceAddress,
  type Logger,
  type RequestHeaders,
  type Settings,
} from '@feign-ts/api';
import { isPromise, reasonOf, unawaited } from '@feign-ts/base';
import { itemsOf, setHeader, type MutableHeaders } from '@feign-ts/request';
import { zoneOf } from '@feign-ts/values';
import { ANYTHING, callback, enforce, hasFields, listOf, parsedBy, refuseSetting, type Check } from './checks';
import { parseInstance } from './instance-address';
import { converted, latest, type Given, type NamedValue, type Row, type RowContext } from './rows';

export function requireZone(name: string): void {
  if (!zoneOf(name)) throw new Error(`'${name}' is no time zone; use an IANA name such as 'Europe/Paris', or 'GMT+8'`);
}

/** An address with a placeholder is checked once that is filled. */
export function checkAddress(address: InstanceAddress): void {
  if (!hasPlaceholder(address)) parseInstance(address);
}

function hasPlaceholder(address: InstanceAddress): boolean {
  return String(typeof address === 'string' ? address : address.url).includes('${');
}

/** Fills the placeholders in the servers' addresses. A text that had one may become several, separated by commas. */
export function toServers(
  servers: readonly InstanceAddress[] | undefined,
  key: string,
  { fill }: RowContext,
  given: readonly Given[],
): readonly InstanceAddress[] | undefined {
  if (!servers?.some(hasPlaceholder)) return servers;
  const path = `${given.at(-1)!.level.name}.${key}`;
  const filled = servers.flatMap((server, index): InstanceAddress[] => {
    if (!hasPlaceholder(server)) return [server];
    const where = `${path}[${index}]`;
    return typeof server === 'string' ? fill(server, where).split(',') : [{ ...server, url: fill(server.url, where) }];
  });
  enforce(
    parsedBy(listOf(parsedBy(ANYTHING as Check<InstanceAddress>, parseInstance)), requireDistinctIds),
    filled,
    path,
  );
  return filled;
}

export function requireDistinctIds(servers: readonly InstanceAddress[]): void {
  const seen = new Map<string, string>();
  for (const server of servers.filter((each) => !hasPlaceholder(each))) {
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
          (status: number) => yesOrNo(unawaited(further(status))),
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
export function probeOf(given: readonly Given[], key: string, { fill }: RowContext): string | HealthCheck {
  const probes = given.map(({ value }) => (hasFields(value) ? (value.check ?? value.path) : value || undefined));
  const probe = probes.findLast((each) => each !== undefined) as string | HealthCheck | undefined;
  const path = `${given.at(-1)!.level.name}.${key}`;
  return typeof probe === 'string'
    ? fill(probe, `${path}.path`)
    : (probe ?? refuseSetting(path, "needs a 'path' or a 'check'"));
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

/** The answer of a rule that is not awaited. A promise would always count as yes, so it is refused. */
export function yesOrNo(result: unknown): boolean {
  return isPromise(result) ? refuseResult('a promise', 'true or false') : Boolean(result);
}

export function refuseResult(found: string, expected: string): never {
  throw new TypeError(`it gave ${found}, where ${expected} belongs`);
}
