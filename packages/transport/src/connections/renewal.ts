import { RollingCounts } from '@feign-ts/base';
import type { Environment } from '@feign-ts/call';
import type { SharedSettings } from '@feign-ts/settings';
import type { Connection } from './connection';

/**
 * Up to this share of a connection's age is cut at random, so that connections opened together do not all close
 * together.
 */
const AGE_JITTER = 0.2;
/** After this many 5xx replies a connection is replaced, or calls without retries would stay with a failing server. */
const FAILURES_IN_A_ROW = 3;
/**
 * Limits how many failing connections are replaced. In an outage all fail, and new handshakes would add to the load.
 */
const MAX_RENEWALS_A_SECOND = 50;

export function noteReply(connection: Connection, status: number): void {
  // A connection whose very first reply is a 503 is replaced at once.
  const isFirstAndRefused = status === 503 && !connection.hasAnswered;
  connection.failures = status < 500 ? 0 : isFirstAndRefused ? FAILURES_IN_A_ROW : connection.failures + 1;
  connection.hasAnswered = true;
}

/**
 * Says when a sound connection to one origin should be given up. A new one looks the name up again, and may reach another
 * of the servers behind the address.
 */
export class Renewal {
  private readonly renewals = new RollingCounts(1, 1000, 1);

  constructor(
    public settings: SharedSettings,
    private readonly environment: Environment,
  ) {}

  scheduleEnd(connection: Connection): void {
    if (connection.retiresAt === -Infinity) return;
    const age = this.settings.maxConnectionAge;
    connection.retiresAt = age ? connection.openedAt + age * (1 - AGE_JITTER * this.environment.random()) : Infinity;
  }

  onReleased(connection: Connection): void {
    if (connection.failures >= FAILURES_IN_A_ROW) this.giveUpIfFailing(connection);
    connection.idleSince = this.environment.clock.now();
  }

  giveUpIfFailing(connection: Connection): void {
    if (connection.failures === 0 || connection.retiresAt === -Infinity) return;
    const now = this.environment.clock.now();
    this.renewals.add(0, now);
    if (this.renewals.total(0, now) <= MAX_RENEWALS_A_SECOND) connection.retiresAt = -Infinity;
  }

  isDue({ retiresAt, load, idleSince }: Connection): boolean {
    const { maxIdleTime = Infinity } = this.settings;
    const now = this.environment.clock.now();
    return now >= retiresAt || (load === 0 && now - idleSince > maxIdleTime);
  }
}
