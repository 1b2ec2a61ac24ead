import { isAbove, LOG_LEVELS, type MethodState } from '@feign-ts/call';
import type { LogLevel } from 'feign-ts';
import type { Raise } from './figures/method-rows';
import type { Recorder } from './figures/recorder';
import { processName } from './figures/state';

const FORCINGS = { 'force-open': 'open', 'force-closed': 'closed', reset: undefined } as const;
const MAX_MINUTES = 60;

/** A change that cannot be made, with the status to answer. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** What an operator can change from the page. */
export class Controls {
  private readonly raises = new Map<MethodState, Raise & { readonly timer: unknown }>();

  constructor(private readonly recorder: Recorder) {}

  readonly raiseOf = (method: MethodState): Raise | undefined => this.raises.get(method);

  /** Sums up all that a change's message can be about. The page drops the message when this differs. */
  standingOf(id: string | null): string {
    const method = this.recorder.methods().get(id ?? '');
    return method
      ? [processName(), method.circuitState, method.forced, method.logLevel, this.raises.get(method)?.level].join()
      : '';
  }

  /** Gives a sentence that says what was done. */
  perform(parameters: URLSearchParams): string {
    // Behind a load balancer, the change may reach another process than the one whose row was pressed.
    if ((parameters.get('process') ?? processName()) !== processName())
      throw new Refusal(
        409,
        'Nothing was changed, since the request reached another process. Open the page on one process alone.',
      );
    const action = parameters.get('action') ?? '';
    const method = this.recorder.methods().get(parameters.get('method') ?? '');
    if (!method) throw new Refusal(404, 'This process has no such method.');
    if (Object.hasOwn(FORCINGS, action)) {
      const forced = FORCINGS[action as keyof typeof FORCINGS];
      method.force(forced);
      if (forced) return `The circuit is forced ${forced} until it is reset.`;
      return method.circuitState === 'open'
        ? 'The circuit is reset, but its settings still force it open.'
        : 'The circuit is reset.';
    }
    if (action === 'raise-log')
      return this.raiseLog(method, parameters.get('level') as LogLevel, Number(parameters.get('minutes')));
    if (action !== 'restore-log') throw new Refusal(400, 'There is no such action.');
    return `The log level ${this.restore(method) ? 'is restored to' : 'was not raised, and is'} ${method.logLevel}.`;
  }

  close(): void {
    for (const method of this.raises.keys()) this.restore(method);
  }

  private raiseLog(method: MethodState, level: LogLevel, minutes: number): string {
    if (!isAbove(level, 'NONE')) throw new Refusal(400, `The level must be one of ${LOG_LEVELS.slice(1).join(', ')}.`);
    if (!(minutes > 0 && minutes <= MAX_MINUTES))
      throw new Refusal(400, `The time must be above 0, and at most ${MAX_MINUTES} minutes.`);
    const { clock } = this.recorder.runtime;
    const raised = this.raises.get(method)?.level ?? 'NONE';
    if (!isAbove(level, method.logLevel) || isAbove(raised, level))
      throw new Refusal(
        409,
        `The method already logs at ${isAbove(raised, method.logLevel) ? raised : method.logLevel}.`,
      );
    this.restore(method);
    const timer = clock.setTimer(() => this.restore(method), minutes * 60_000, true);
    this.raises.set(method, { level, since: clock.now(), until: clock.now() + minutes * 60_000, timer });
    method.raiseLog(level);
    this.recorder.noteChange(method, `raised its log level to ${level} for ${minutes} min`);
    return `The log level is raised to ${level}.`;
  }

  private restore(method: MethodState): boolean {
    this.recorder.runtime.clock.clearTimer(this.raises.get(method)?.timer);
    method.raiseLog(undefined);
    return this.raises.delete(method);
  }
}
