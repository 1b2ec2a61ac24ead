import { figure, quantile } from '../harness/numbers';
import type { Table } from '../harness/report';
import type { Samples } from './rounds';
import { METRICS, type Metric, type Target, type Workload } from './workloads';

/** What the rounds of one workload come to. */
export class Results {
  constructor(
    readonly workload: Workload,
    private readonly samples: Samples,
  ) {}

  get contenders(): string[] {
    return [...this.samples.keys()];
  }

  median(contender: string, metric: Metric): number {
    return quantile(this.values(contender, metric), 0.5);
  }

  table(): Table {
    const { metrics, baseline } = this.workload;
    const baselines = baseline !== undefined && this.samples.has(baseline) ? [baseline] : [];
    const targets = this.workload.targets.filter(
      ({ contender, against = contender }) => this.samples.has(contender) && this.samples.has(against),
    );
    const titles = [...metrics.map((metric) => METRICS[metric].title), ...baselines.map((name) => `against ${name}`)];
    return [
      ['contender', ...titles, ...(targets.length > 0 ? ['target'] : [])],
      ...this.contenders.map((name) => [
        name,
        ...metrics.map((metric) => withUnit(this.median(name, metric), metric)),
        ...baselines.map((against) => (against === name ? '1x' : spreadOf(this.ratios(name, against)))),
        targets.flatMap((target) => (target.contender === name ? [this.verdictOn(target)] : [])).join('; '),
      ]),
    ];
  }

  /** It repeats no figure that the row already has. */
  private verdictOn({ contender, against, limit }: Target): string {
    const { metrics, baseline } = this.workload;
    const wordFor = (isMet: boolean): string => (isMet ? 'met' : '**missed**');
    if (against === undefined)
      return `under ${withUnit(limit, metrics[0])}: ${wordFor(this.median(contender, metrics[0]) < limit)}`;
    const ratios = this.ratios(contender, against);
    const word = wordFor(quantile(ratios, 0.5) <= limit);
    return against === baseline ? `${limit}x: ${word}` : `${limit}x ${against}: ${word} at ${spreadOf(ratios)}`;
  }

  private values(contender: string, metric: Metric): number[] {
    return this.samples.get(contender)!.map((sample) => sample[metric] ?? NaN);
  }

  /** Round by round, so that a slow spell of the machine falls on both sides. */
  private ratios(contender: string, against: string): number[] {
    const [metric] = this.workload.metrics;
    const divisors = this.values(against, metric);
    return this.values(contender, metric).map((value, round) => value / divisors[round]!);
  }
}

function withUnit(value: number, metric: Metric): string {
  return metric === 'cpu' && value >= 1000 ? `${figure(value / 1000)} ms` : figure(value) + METRICS[metric].unit;
}

function spreadOf(ratios: readonly number[]): string {
  const [low, median, high] = [0.25, 0.5, 0.75].map((share) => figure(quantile(ratios, share)));
  return `${median}x (${low} to ${high})`;
}
