// Tells a member that fails far more often than its peers from one that has had bad luck.
import type { TrackRecord, Counts } from './track-record';

/** A failing spell ends when less than this share of its attempts have failed. */
const MIN_RATE = 0.05;
/** A spell also ends after this many attempts, so that a long outage of all members does not hide a new problem. */
const MAX_SPELL = 400;
/** What it takes to eject a member. `evidence` is a natural logarithm: 1 more makes a false alarm 2.7 times rarer. */
const FIRST_TIME = { failures: 8, evidence: 15 };
const RELAPSE = { failures: 4, evidence: 5 };

/** Gives the reason if the member is an outlier. The counts in `fleet` must already include this attempt. */
export function judgeFailures(
  trackRecord: TrackRecord,
  isFailed: boolean,
  fleet: Readonly<Counts>,
): string | undefined {
  if (!isFailed && !trackRecord.failing) return undefined;
  const own = (trackRecord.failing ??= {
    attempts: 0,
    failures: 0,
    before: { attempts: fleet.attempts - 1, failures: fleet.failures - 1 },
  });
  own.attempts++;
  if (isFailed) own.failures++;
  if (own.failures < MIN_RATE * own.attempts || own.attempts > MAX_SPELL) trackRecord.failing = undefined;

  const needed = trackRecord.probation > 0 ? RELAPSE : FIRST_TIME;
  if (!isFailed || own.failures < needed.failures) return undefined;
  // The peers are measured over the same time, so that trouble which hits all of them at once singles out none.
  const peers = {
    attempts: fleet.attempts - own.before.attempts - own.attempts,
    failures: fleet.failures - own.before.failures - own.failures,
  };
  const isFarWorse = peers.attempts > 0 && rateOf(own) >= 2 * rateOf(peers) + 0.1;
  if (!isFarWorse || evidenceOf(own, peers) < needed.evidence) return undefined;
  return `it failed ${own.failures} of ${own.attempts} attempts, and its peers ${peers.failures} of ${peers.attempts}`;
}

function rateOf({ attempts, failures }: Counts): number {
  return failures / attempts;
}

/** How much better two rates explain the counts than one: the logarithm of the likelihood ratio. */
function evidenceOf(one: Counts, other: Counts): number {
  const both = { attempts: one.attempts + other.attempts, failures: one.failures + other.failures };
  return logLikelihood(one) + logLikelihood(other) - logLikelihood(both);
}

function logLikelihood({ attempts, failures }: Counts): number {
  const term = (count: number): number => (count === 0 ? 0 : count * Math.log(count / attempts));
  return term(failures) + term(attempts - failures);
}
