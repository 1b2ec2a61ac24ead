import type { MethodState, RuntimeState } from '@feign-ts/call';
import type { Feign, LogLevel, SettingChanges } from 'feign-ts';
import { idOf } from './figures/method-rows';

const FORCINGS = { 'force-open': 'open', 'force-closed': 'closed', reset: undefined } as const;
const LOG_LEVELS: readonly string[] = ['BASIC', 'HEADERS', 'FULL'] satisfies LogLevel[];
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

interface Raise {
  readonly until: number;
  end(): void;
}

/** What an operator can change from the page. */
export class Controls {
  /** The log levels that are raised, by method. */
  private readonly raises = new Map<string, Raise>();

  constructor(
    private readonly feign: Feign,
    private readonly runtime: RuntimeState,
  ) {}

  /** The ms for which a method's log level stays raised. */
  raisedFor(id: string): number | undefined {
    const raise = this.raises.get(id);
    return raise && raise.until - this.runtime.clock.now();
  }

  /** Gives a sentence that says what was done. */
  perform(parameters: URLSearchParams): string {
    const [id, action] = [parameters.get('method') ?? '', parameters.get('action') ?? ''];
    const methods = this.runtime.methods.filter((method) => idOf(method) === id);
    if (!methods[0]) throw new Refusal(404, 'This process has no such method.');
    if (Object.hasOwn(FORCINGS, action)) {
      const forced = FORCINGS[action as keyof typeof FORCINGS];
      for (const method of methods) method.force(forced);
      return forced ? `The circuit is forced ${forced} until it is reset.` : 'The circuit is reset.';
    }
    if (action === 'raise-log')
      return this.raiseLog(methods[0], parameters.get('level') ?? '', Number(parameters.get('minutes')));
    if (action !== 'restore-log') throw new Refusal(400, 'There is no such action.');
    this.raises.get(id)?.end();
    return 'The log level is restored.';
  }

  close(): void {
    for (const raise of [...this.raises.values()]) raise.end();
  }

  private raiseLog(method: MethodState, level: string, minutes: number): string {
    if (!LOG_LEVELS.includes(level)) throw new Refusal(400, `The level must be one of ${LOG_LEVELS.join(', ')}.`);
    if (!(minutes > 0 && minutes <= MAX_MINUTES))
      throw new Refusal(400, `The time must be above 0, and at most ${MAX_MINUTES} minutes.`);
    const { clock } = this.runtime;
    const id = idOf(method);
    this.raises.get(id)?.end();
    const undo = this.feign.configure(changeFor(method, level as LogLevel));
    const end = (): void => {
      clock.clearTimer(timer);
      this.raises.delete(id);
      undo();
    };
    const timer = clock.setTimer(end, minutes * 60_000, true);
    this.raises.set(id, { until: clock.now() + minutes * 60_000, end });
    return `The method logs at ${level} for ${minutes} min.`;
  }
}

/** Sets the log level at the most specific place that applies to the method, so that no other setting overrides it. */
function changeFor({ site, request }: MethodState, logLevel: LogLevel): SettingChanges {
  if (request === undefined) return { services: { [site.service]: { logLevel } } };
  return { clients: { [site.client]: { methods: { [site.methodName]: { logLevel } } } } };
}
