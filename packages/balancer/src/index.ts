export { Balancer, type BalancerSettings } from './balancer';
export { chooseStage } from './choose-stage';
export type { HealthSchedule } from './fleet/health-monitor';
export type { Member } from './fleet/member';
export { RecentReplies } from './fleet/slowness';
