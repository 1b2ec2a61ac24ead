import { ConfigError, type ChoiceContext, type RequestTemplate, type ServiceInstance } from '@feign-ts/api';
import type { Cancellation, Environment } from '@feign-ts/call';
import type { SharedSettings } from '@feign-ts/settings';
import type { Member } from '../fleet/member';
import type { Roster } from '../fleet/roster';

/** What an instance is chosen for: a request, or only a key when `feign.loadBalancer` chooses. */
export type Chooser = RequestTemplate | { readonly key: string | undefined };

/** What built-in rules and filters are made from. */
export interface Fleet {
  readonly service: string;
  readonly roster: Roster;
  readonly settings: SharedSettings & { readonly zone: string | undefined };
  readonly environment: Environment;
}

/** A compiled rule. It keeps its own state, so the balancer needs no special case for any rule. */
export interface BuiltInRule {
  /** `members` is never empty. */
  choose(members: readonly Member[], chooser: Chooser): Member | undefined;
  /** Is called when an attempt has ended, after the ejector has judged it. */
  learn?(member: Member, duration: number, succeeded: boolean, now: number): void;
  /** Gives a promise if the choice should wait until it resolves. */
  wait?(cancellation: Cancellation): Promise<void> | undefined;
  /** Whether this request must get the same member every time. If so, slow start does not apply to it. */
  pins?(chooser: Chooser): boolean;
}

/** A compiled filter, which gives the members that the rule may choose from. */
export type Narrow = (members: readonly Member[], chooser: Chooser) => readonly Member[];

/** What users' rules and filters see. */
export function contextOf(fleet: Fleet, chooser: Chooser): ChoiceContext {
  return {
    service: fleet.service,
    request: 'method' in chooser ? chooser : undefined,
    key: chooser.key,
    zone: fleet.settings.zone,
    stats: (instance) => memberOf(fleet, instance).stats,
  };
}

export function memberOf({ service, roster }: Fleet, instance: ServiceInstance): Member {
  const member = roster.find(instance?.id);
  if (!member) throw new ConfigError(`a rule or filter of '${service}' named an instance that is not in its list`);
  return member;
}

export function totalActive(members: readonly Member[]): number {
  return members.reduce((sum, { active }) => sum + active, 0);
}

/** Zone names ignore case, as in Ribbon. */
export function zoneOf({ instance }: Member): string | undefined {
  return instance.zone?.toLowerCase();
}

/** Makes a round-robin counter. Each call moves it on by `steps`, and gives an index into a list of that `length`. */
export function turns(): (length: number, steps?: number) => number {
  let turn = -1;
  return (length, steps = 1) => (turn = turn < 2 ** 30 ? turn + steps : 0) % length;
}

/** A random member other than the one at `index`, or that one if it is alone. */
export function rivalOf(members: readonly Member[], index: number, random: () => number): Member {
  return members[(index + 1 + Math.floor(random() * (members.length - 1))) % members.length]!;
}
