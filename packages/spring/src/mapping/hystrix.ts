// `hystrix.command.<key>.*`.
import { BOOLEAN, mapped, MILLISECONDS, PERCENTAGE, whole, type Section } from '@feign-ts/boot';
import type { Settings } from 'feign-ts';
import type { OptionsBuilder } from './levels';
import { copy, type Table } from './table';

const always: Settings['fallbackOn'] = (_error, usual) => usual;
const never: Settings['fallbackOn'] = () => false;

const COMMAND: Table = {
  'execution.isolation.semaphore.maxConcurrentRequests': ['maxConcurrent', whole(1)],
  'circuitBreaker.enabled': ['circuitBreaker', BOOLEAN],
  'circuitBreaker.forceOpen': ['circuitBreaker.forceOpen', BOOLEAN],
  'circuitBreaker.forceClosed': ['circuitBreaker.forceClosed', BOOLEAN],
  'circuitBreaker.requestVolumeThreshold': ['circuitBreaker.volumeThreshold', whole(0)],
  'circuitBreaker.errorThresholdPercentage': ['circuitBreaker.errorThresholdPercentage', PERCENTAGE],
  'circuitBreaker.sleepWindowInMilliseconds': ['circuitBreaker.resetTimeout', MILLISECONDS],
  'metrics.rollingStats.timeInMilliseconds': ['circuitBreaker.window', MILLISECONDS],
  'fallback.enabled': ['fallbackOn', mapped(BOOLEAN, (isOn) => (isOn ? always : never))],
};
const TIMEOUT = 'execution.isolation.thread.timeoutInMilliseconds';
const TIMEOUT_ENABLED = 'execution.timeout.enabled';
const KEYS = [...Object.keys(COMMAND), TIMEOUT, TIMEOUT_ENABLED];

export function readHystrix(root: Section, levels: OptionsBuilder): void {
  const commands = root.at('hystrix.command');
  const usual = commands.named('default');
  for (const [name, section] of commands.children(KEYS)) {
    section.claim(KEYS);
    const [ownSwitch, ownTimeout] = [section.get(TIMEOUT_ENABLED, BOOLEAN), section.get(TIMEOUT, MILLISECONDS)];
    const isTimed = ownSwitch ?? usual.get(TIMEOUT_ENABLED, BOOLEAN);
    const isOff = isTimed?.value === false;
    if (isOff && ownTimeout) levels.warnings.switchedOff(ownTimeout.entry, isTimed.entry);
    const timeout = isOff ? ownSwitch : (ownTimeout ?? (ownSwitch && usual.get(TIMEOUT, MILLISECONDS)));
    for (const level of levels.ofCircuit(name)) {
      copy(COMMAND, section, level);
      level.set('totalTimeout', timeout);
    }
  }
  root.at('hystrix').claim([]);
}
