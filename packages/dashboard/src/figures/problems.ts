// All that keeps the page from saying that all is well.
import { nameOf } from '@feign-ts/call';
import type { Ranked } from './method-rows';
import { listed, type Recorder } from './recorder';
import { isOut, type RankedService } from './service-rows';
import { briefOfLookup, shownId } from './shown';

/** From the worst down. */
export const PROBLEM_KINDS = ['open', 'empty', 'hanging', 'failing', 'lookup', 'out', 'drift', 'override'] as const;

export interface Problem {
  readonly kind: (typeof PROBLEM_KINDS)[number];
  /** `'bad'` where most callers get nothing, and `'quiet'` for what somebody has set on purpose. */
  readonly tone: 'bad' | 'warn' | 'quiet';
  readonly service: string | undefined;
  /** The method, or the instances. */
  readonly subject: string | undefined;
  readonly cause: string;
  /** For how many ms it has lasted. */
  readonly age: number | undefined;
  /** How many circuits, calls or instances it is about. */
  readonly count: number;
  /** The id of its method's row. Without one, it belongs to its service's card. */
  readonly method?: string;
}

type Found = Pick<Problem, 'kind' | 'tone' | 'cause'> & {
  readonly since: number | undefined;
  readonly count?: number;
  readonly subject?: string;
};

const TONES = ['bad', 'warn', 'quiet'];

export function problemsOf(
  methods: readonly Ranked[],
  services: readonly RankedService[],
  recorder: Recorder,
  now: number,
): Problem[] {
  const problemOf = (
    { since, count = 1, subject, ...found }: Found,
    place: Pick<Problem, 'service' | 'subject' | 'method'>,
  ): Problem => ({
    ...found,
    ...place,
    subject: subject ?? place.subject,
    count,
    age: since === undefined ? undefined : now - since,
  });
  const { liveKeys } = recorder.runtime;
  const configured: Found = {
    kind: 'override',
    tone: 'quiet',
    cause: `configure() has changed ${listed(liveKeys)}`,
    since: recorder.configuredAt,
  };
  return [
    ...methods.flatMap((each) =>
      ofMethod(each).map((found) =>
        problemOf(found, { service: each.method.site.service, subject: nameOf(each.method.site), method: each.id }),
      ),
    ),
    ...services.flatMap((each) =>
      ofService(each).map((found) => problemOf(found, { service: each.name, subject: undefined })),
    ),
    ...(liveKeys.length > 0 ? [problemOf(configured, { service: undefined, subject: undefined })] : []),
  ].sort(
    (a, b) =>
      TONES.indexOf(a.tone) - TONES.indexOf(b.tone) || PROBLEM_KINDS.indexOf(a.kind) - PROBLEM_KINDS.indexOf(b.kind),
  );
}

function ofMethod({ method, circuit, failing, hanging, drifts, raise }: Ranked): Found[] {
  const { forced, forcedAt, openKeys } = method;
  const found: Found[] = [];
  const isOpen = circuit === 'open' || circuit === 'half-open';
  if (isOpen || openKeys > 0) {
    const { opening } = method;
    const what = isOpen
      ? 'its circuit is'
      : openKeys > 1
        ? `the circuits of ${openKeys} keys are`
        : 'the circuit of one key is';
    const cause = forced
      ? 'its circuit is forced open'
      : opening
        ? `${what} open: ${opening.reason}`
        : 'its settings force its circuit open';
    found.push({
      kind: 'open',
      tone: isOpen ? 'bad' : 'warn',
      cause,
      since: forced ? forcedAt : opening?.since,
      count: Number(isOpen) + openKeys,
    });
  }
  if (hanging) {
    const { calls, since } = hanging;
    found.push({
      kind: 'hanging',
      tone: 'bad',
      cause: `${calls > 1 ? `${calls} calls have` : '1 call has'} waited for over 2 s, and none finishes`,
      since,
      count: calls,
    });
  }
  if (failing && !isOpen) {
    const {
      share,
      usual,
      since,
      kind: { kind, instance },
    } = failing;
    const percent = (part: number): string => `${Math.max(part > 0 ? 1 : 0, Math.round(100 * part))}%`;
    const cause = `${share === 1 ? 'every call gets' : `${percent(share)} of calls get`} ${kind}${usual === undefined ? '' : `, up from ${percent(usual)}`}`;
    found.push({
      kind: 'failing',
      tone: share >= 0.5 ? 'bad' : 'warn',
      cause: cause + (instance ? `, last from ${shownId(instance)}` : ''),
      since,
    });
  }
  const drift = drifts.find(({ isNew }) => !isNew) ?? drifts[0];
  if (drift) {
    const { path, expected, got, instance, since } = drift;
    const more = drifts.length > 1 ? `, and at ${drifts.length - 1} more` : '';
    const cause = `replies${instance ? ` from ${shownId(instance)}` : ''} drift${path && ` at '${path}'`}${more}: expected ${expected}, but found ${got}`;
    found.push({ kind: 'drift', tone: 'warn', cause, since });
  }
  if (forced === 'closed')
    found.push({ kind: 'override', tone: 'quiet', cause: 'its circuit is forced closed', since: forcedAt });
  if (raise)
    found.push({
      kind: 'override',
      tone: 'quiet',
      cause: `its log level is raised to ${raise.level}`,
      since: raise.since,
    });
  return found;
}

function ofService({ members, out, listedAt, lookupFailure }: RankedService): Found[] {
  const found: Found[] = [];
  if (lookupFailure) {
    const cause = `its look-up fails: ${briefOfLookup(lookupFailure.cause)}. ${members.length > 0 ? 'The last good list is in use' : 'It has no instances'}`;
    found.push({
      kind: members.length > 0 ? 'lookup' : 'empty',
      tone: members.length > 0 ? 'warn' : 'bad',
      cause,
      since: lookupFailure.since,
    });
  } else if (members.length === 0)
    found.push({ kind: 'empty', tone: 'bad', cause: 'its list of instances is empty', since: listedAt });
  if (out === 0) return found;
  const troubled = members.filter(isOut).sort((a, b) => a.troubledAt - b.troubledAt);
  const { stats, trouble, troubledAt } = troubled[0]!;
  const subject =
    listed(troubled.slice(0, 3).map(({ instance }) => shownId(instance))) + (out > 3 ? ` and ${out - 3} more` : '');
  const cause = `${stats.healthy ? 'ejected' : 'unhealthy'}: ${trouble}`;
  return [
    ...found,
    { kind: 'out', tone: out === members.length ? 'bad' : 'warn', subject, cause, since: troubledAt, count: out },
  ];
}
