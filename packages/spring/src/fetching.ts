// Loads settings that need a server. It reads the files, asks the servers for what was missing, and reads again.
import { messageOf } from '@feign-ts/base';
import { describe, errorAt, Warnings, type Outside, type Question } from '@feign-ts/boot';
import type { Clock } from 'feign-ts';
import type { Loaded, Loader } from './loader';

/** The servers' answers, by the id of their question. An optional question that was never answered has `undefined`. */
export type Answers = ReadonlyMap<string, { readonly question: Question; readonly value: unknown }>;

export interface Fetched extends Loaded {
  /** The answers that these options were made from. */
  readonly answers: Answers;
  /** Why optional questions have no answer. */
  readonly failures: readonly string[];
}

export interface Asking {
  readonly clock: Clock;
  readonly signal: AbortSignal;
  /** Whether a failed question is asked again. A refresh does not retry, since the next refresh follows anyway. */
  readonly retries: boolean;
}

/** Loads the options. It asks the servers only for the answers that are not in `known`. */
export async function fetchOptions(loader: Loader, known: Answers, asking: Asking): Promise<Fetched> {
  const all = new Map(known);
  const failures = new Map<string, string>();
  for (;;) {
    const answers = new Map<string, { question: Question; value: unknown }>();
    const missing = new Map<string, Question>();
    const answer: Outside['answer'] = <Answer>(question: Question<Answer>) => {
      const found = all.get(question.id);
      if (found) answers.set(question.id, found);
      else if (missing.get(question.id)?.isOptional !== false) missing.set(question.id, question);
      if (!found && question.isDecisive) throw new Error('The reading goes on when this is answered');
      return found?.value as Answer | undefined;
    };
    try {
      const warnings = new Warnings();
      const layers = loader.layers(warnings, answer);
      const loaded = missing.size === 0 && loader.options(layers, warnings, answer);
      if (loaded && missing.size === 0) return { ...loaded, answers, failures: [...failures.values()] };
    } catch (error) {
      // The error may be caused by an answer that is still missing, so it counts only when none is.
      if (missing.size === 0) throw error;
    }
    const questions = [...missing.values()];
    const outcomes = await Promise.allSettled(questions.map((question) => ask(question, asking)));
    outcomes.forEach((outcome, index) => {
      const question = questions[index]!;
      all.set(question.id, { question, value: outcome.status === 'fulfilled' ? outcome.value : undefined });
      if (outcome.status === 'fulfilled') return;
      const reason = messageOf(outcome.reason);
      if (!question.isOptional) throw errorAt(question.entry, `names a source that could not be loaded: ${reason}`);
      failures.set(reason, describe(question.entry, `names an optional source that could not be loaded: ${reason}`));
    });
  }
}

async function ask(question: Question, { clock, signal, retries }: Asking): Promise<unknown> {
  for (const pause of (retries && question.pauses) || []) {
    try {
      return await question.ask(clock, signal);
    } catch {
      await new Promise<void>((resolve) => clock.setTimer(resolve, pause));
    }
  }
  return question.ask(clock, signal);
}
