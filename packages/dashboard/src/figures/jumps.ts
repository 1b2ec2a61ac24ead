/** Calls are counted in blocks, and a jump is looked for after each of these many. */
const [BLOCK, BLOCKS] = [10, 20];
/** A share must rise by this much, and by this many standard deviations. */
const [LEAST_RISE, LEAST_SCORE] = [0.15, 4.5];
/** The usual share rests on at least, and on at most, about this many calls. */
const [LEAST_USUAL, MOST_USUAL] = [20, 4000];
/** A share that has lasted for this long is the usual one. */
const LONGEST_JUMP = 30 * 60_000;

export interface Jump {
  readonly since: number;
  /** The share before it, from 0 to 1. */
  readonly usual: number;
}

/**
 * Tells a jump in the share of ordinary answers, such as 404, from a steady share. It goes by the order of calls and not by
 * time, so that it works at any rate.
 */
export class Jumps {
  jump: Jump | undefined;
  /** The answers in each of the latest blocks, and when it ended. The latest comes first. */
  private readonly blocks: { readonly answers: number; readonly at: number }[] = [];
  private calls = 0;
  private answers = 0;
  private earlierCalls: number;
  private earlierAnswers = 0;

  /** `without` is how many calls have had no such answer so far. */
  constructor(without: number) {
    this.earlierCalls = Math.min(without, MOST_USUAL);
  }

  /** The share in the latest calls. */
  get share(): number {
    const latest = this.blocks
      .slice(0, this.jump ? this.blocks.findLastIndex(({ at }) => at >= this.jump!.since) + 1 : 4)
      .slice(0, 8);
    return sumOf(latest) / (BLOCK * latest.length || 1);
  }

  add(isAnswer: boolean, now: number): void {
    if (isAnswer) this.answers++;
    if (++this.calls === BLOCK) this.endBlock(now);
  }

  private endBlock(now: number): void {
    const { blocks, jump, answers } = this;
    this.calls = this.answers = 0;
    blocks.unshift({ answers, at: now });
    const oldest = blocks.length > BLOCKS ? blocks.pop() : undefined;
    if (oldest && !(jump && oldest.at >= jump.since)) {
      const kept = this.earlierCalls >= MOST_USUAL ? 0.5 : 1;
      this.earlierCalls = kept * this.earlierCalls + BLOCK;
      this.earlierAnswers = kept * this.earlierAnswers + oldest.answers;
    }
    if (!jump) {
      if (answers > 0) this.jump = this.find();
      return;
    }
    const isLasting = now - jump.since > LONGEST_JUMP;
    if (!isLasting && this.share >= jump.usual + LEAST_RISE / 2) return;
    this.jump = undefined;
    blocks.length = 0;
    [this.earlierCalls, this.earlierAnswers] = isLasting ? [0, 0] : [10 * LEAST_USUAL, 10 * LEAST_USUAL * jump.usual];
  }

  /** Tries each of the latest blocks as the start of a jump, and takes the clearest. */
  private find(): Jump | undefined {
    const { blocks } = this;
    const [calls, answers] = [this.earlierCalls + BLOCK * blocks.length, this.earlierAnswers + sumOf(blocks)];
    const pooled = answers / calls;
    let [best, found, recent]: [number, Jump | undefined, number] = [LEAST_SCORE, undefined, 0];
    blocks.forEach((block, index) => {
      recent += block.answers;
      const [after, before] = [BLOCK * (index + 1), calls - BLOCK * (index + 1)];
      const usual = (answers - recent) / before;
      const rise = recent / after - usual;
      const score = rise / Math.sqrt(pooled * (1 - pooled) * (1 / after + 1 / before));
      if (before >= LEAST_USUAL && recent >= BLOCK / 2 + 1 && rise >= LEAST_RISE && score > best)
        [best, found] = [score, { since: block.at, usual }];
    });
    return found;
  }
}

function sumOf(blocks: readonly { readonly answers: number }[]): number {
  return blocks.reduce((sum, { answers }) => sum + answers, 0);
}
