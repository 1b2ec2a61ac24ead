import { atOnce, type RuleName } from '@feign-ts/api';
import { instancesOf } from '../fleet/member';
import { availabilityFiltering } from './availability-filtering';
import { bestAvailable } from './best-available';
import { contextOf, memberOf, type BuiltInRule, type Fleet } from './choice';
import { consistentHash } from './consistent-hash';
import { leastActive } from './least-active';
import { peakEwma } from './peak-ewma';
import { random } from './random';
import { roundRobin } from './round-robin';
import { waitForInstance } from './wait-for-instance';
import { weighted } from './weighted';
import { weightedResponseTime } from './weighted-response-time';
import { zoneAvoidance } from './zone-avoidance';

const RULES: Record<RuleName, (fleet: Fleet) => BuiltInRule> = {
  leastActive,
  roundRobin,
  random,
  weightedResponseTime,
  bestAvailable,
  availabilityFiltering,
  zoneAvoidance,
  waitForInstance,
  peakEwma,
  weighted,
  consistentHash,
};

export function compileRule(fleet: Fleet): BuiltInRule {
  const { rule } = fleet.settings;
  if (typeof rule === 'string') return RULES[rule](fleet);
  return {
    choose(members, chooser) {
      const instance = atOnce(rule.choose(instancesOf(members), contextOf(fleet, chooser)), "a rule's choose()");
      return instance ? memberOf(fleet, instance) : undefined;
    },
  };
}
