export { breakerStage, Circuit } from './circuit';
export { ConcurrencyLimit, limitStage } from './concurrency-limit';
export { deadlineStage } from './deadline';
export { fallbackStage } from './fallback';
export { hedgeStage } from './hedge';
export { RecentLatencies } from './recent-latencies';
export { retryStage, type RetryTarget } from './retry';
export { RetryBudgets } from './retry-budget';
export { roomForAttempts } from './retry-delay';
