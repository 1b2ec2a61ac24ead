// The longer checks and conversions of the table's rows.
import { type HealthCheck, type InstanceAddress, type Logger, type RequestHeaders, type Settings } from '@feign-ts/api';
import { isPromise, reasonOf, unawaited } from '@feign-ts/base';
import { itemsOf, setHeader, type MutableHeaders } from '@feign-ts/request';
import { zoneOf } from '@feign-ts/values';
import { callback, hasFields, refuseSetting } from './checks';
import { parseInstance } from './instance-address';
import { converted, latest, type Given, type NamedValue, type Row, type RowContext } from './rows';

export function requireZone(name: string): void {
  if (!zoneOf(name)) throw new Error(`'${name}' is no time zone; use an IANA name such as 'Europe/Paris', or 'GMT+8'`);
}

/** In place of a list, a text has commas between its addresses. */
export function toServers(servers: string | readonly InstanceAddress[]): readonly InstanceAddress[] {
  return typeof servers === 'string' ? servers.split(',') : servers;
}

/** An address with a placeholder is checked once that is filled. */
export function checkAddresses(given: readonly InstanceAddress[]): void {
  const servers = given.filter((each) => !JSON.stringify(each).includes('${'));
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
          (status: number) => yesOrNo(unawaited(further(status))),
          key,
          () => false,
          logger,
        )
      : (status: number) => further.includes(status);
  return (status) => (status >= 200 && status < 300) || isAccepted(status);
}

export function toHeaders(entries: readonly NamedValue[], key: string): RequestHeaders {
  const headers: MutableHeaders = {};
  for (const { name, value, level } of entries) {
    const path = `${level.name}.${key}.${name}`;
    const items = itemsOf(value).map((item) => (typeof item === 'string' ? item.trim() : item));
    setHeader(headers, name, items.length === 1 ? items[0] : items, path);
  }
  return headers;
}

/** A health check's path or function. A later level's path replaces an earlier one's function, and the other way round. */
export function probeOf(given: readonly Given[], key: string, path: string | undefined): string | HealthCheck {
  const probes = given.map(({ value }) =>
    hasFields(value) ? (value.check ?? value.path) : typeof value === 'function' ? value : undefined,
  );
  const probe = probes.findLast((each) => each !== undefined) as string | HealthCheck | undefined;
  return (
    (typeof probe === 'string' ? path : probe) ??
    refuseSetting(`${given.at(-1)!.level.name}.${key}`, "needs a 'path' or a 'check'")
  );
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
