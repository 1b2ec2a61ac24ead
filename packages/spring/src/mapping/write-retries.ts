// The keys that let a balancer repeat a write. It must never be sent more often than Spring would send it.
import { BOOLEAN, derived, RAW_TEXT, RETRIES, STATUS, type Found, type Kind, type Section } from '@feign-ts/boot';
import type { RetrySettings } from 'feign-ts';
import { isDeepStrictEqual } from 'node:util';
import type { OptionsBuilder } from './levels';

type Writes = Extract<RetrySettings['allMethods'], object> | false;

/** A service's own keys, if this is about a service, and then the global ones. */
type Blocks = readonly Section[];

/** What a balancer calls its keys. */
interface Keys {
  readonly isOn: string;
  readonly sameInstance: string;
  readonly nextInstance: string;
  readonly statuses: string;
}

const RIBBON: Keys = {
  isOn: 'OkToRetryOnAllOperations',
  sameInstance: 'MaxAutoRetries',
  nextInstance: 'MaxAutoRetriesNextServer',
  statuses: 'retryableStatusCodes',
};
const LOAD_BALANCER: Keys = {
  isOn: 'retry-on-all-operations',
  sameInstance: 'max-retries-on-same-service-instance',
  nextInstance: 'max-retries-on-next-service-instance',
  statuses: 'retryable-status-codes',
};
/** In Java, a timeout, a lost connection and a listed status are each an instance of these classes. */
const EVERY_FAILURE = ['java.io.IOException', 'java.lang.Exception', 'java.lang.Throwable'];
const FEIGN_READ_TIMEOUT = 60_000;

/** Sets `retry.allMethods`. It must run after all other keys for retries and timeouts have been read. */
export function readWriteRetries(root: Section, levels: OptionsBuilder): void {
  const { defaults } = levels;
  const usual = writesOf(root, undefined);
  defaults.set('retry.allMethods', usual);
  const services = levels
    .namesIn('services')
    .map((name) => [levels.of('services', name), writesOf(root, name)] as const);
  for (const [level, own] of services) {
    const isInherited = isDeepStrictEqual(own?.value ?? false, usual?.value ?? false);
    if (!isInherited && level.effective('retry')?.value !== false) level.set('retry.allMethods', own);
  }

  // Resilience4j's keys switch a client's retries on again. That must not bring back the writes of its service.
  const off = services.map(([level]) => level.own('retry')).find((found) => found?.value === false);
  if (off && usual?.value) {
    for (const group of ['clients', 'commands'] as const) {
      for (const level of levels.namesIn(group).map((name) => levels.of(group, name)))
        if (level.own('retry.nextInstance')) level.set('retry.allMethods', off);
    }
  }

  // With our shorter default, a slow write would be repeated while Spring still waits for its reply.
  const repeats = [usual, ...services.map(([, own]) => own)].find((found) => found?.value);
  if (repeats && !defaults.own('readTimeout'))
    defaults.set('readTimeout', { value: FEIGN_READ_TIMEOUT, entry: repeats.entry });
}

/** A Java service has one of the two balancers, so the keys of one never add to those of the other. */
function writesOf(root: Section, service: string | undefined): Found<Writes> | undefined {
  const ribbon = [root.at('ribbon')];
  const balancer = [root.at('spring.cloud.loadbalancer.retry')];
  if (service !== undefined) {
    ribbon.unshift(root.named(service).at('ribbon'));
    balancer.unshift(root.at('spring.cloud.loadbalancer.clients').named(service).at('retry'));
  }
  const [byRibbon, byBalancer] = [writesBy(RIBBON, ribbon), writesBy(LOAD_BALANCER, balancer)];
  const writes = byBalancer ?? byRibbon;
  if (!writes?.value) return writes;
  // As in Spring, a service cannot switch on the retries that the global key switches off.
  const isOff = balancer.some((block) => block.get('enabled', BOOLEAN)?.value === false);
  return isOff || (byBalancer && narrowsExceptions(balancer)) ? { value: false, entry: writes.entry } : writes;
}

function writesBy(keys: Keys, blocks: Blocks): Found<Writes> | undefined {
  const isOn = valueAt(blocks, keys.isOn, BOOLEAN, false);
  return derived(isOn, (repeats) => {
    if (!repeats) return false;
    const same = valueAt(blocks, keys.sameInstance, RETRIES, 0)?.value ?? 0;
    const next = valueAt(blocks, keys.nextInstance, RETRIES, 1)?.value ?? 1;
    const statuses = winnerAt(blocks, keys.statuses)?.items(STATUS) ?? [];
    return { attempts: (same + 1) * (next + 1), statuses: statuses.map(({ value }) => value) };
  });
}

/** Whether `retryable-exceptions` leaves out some failures. Java's classes cannot be told apart here. */
function narrowsExceptions(blocks: Blocks): boolean {
  const list = winnerAt(blocks, 'retryable-exceptions');
  const classes = list?.items(RAW_TEXT) ?? [];
  const takesAll = valueAt(blocks, 'retry-on-all-exceptions', BOOLEAN, false)?.value;
  if (!list || takesAll || classes.some(({ value }) => EVERY_FAILURE.includes(value))) return false;
  list.reading.warnings.add(
    list.emptiedBy ?? list.firstEntry()!,
    'does not list java.io.IOException, so a write that may have arrived is not repeated',
  );
  return true;
}

/** A service's empty value wins too, because it takes a global permission back. */
function winnerAt(blocks: Blocks, key: string): Section | undefined {
  return blocks.map((block) => block.at(key)).find((section) => section.emptiedBy ?? section.firstEntry());
}

function valueAt<T>(blocks: Blocks, key: string, kind: Kind<T>, ifEmpty: T): Found<T> | undefined {
  const section = winnerAt(blocks, key);
  const entry = section?.emptiedBy;
  return section?.value(kind) ?? (entry && { value: ifEmpty, entry });
}
