/**
 * A generalised sequential probability ratio test. Its unit is the two games of one seed, whose results
 * are not independent: land that favours one side gives each bot a win.
 */

export interface SprtBounds {
  /** The two hypotheses: the first bot is this many Elo points stronger than the second. */
  elo0: number;
  elo1: number;
  /** The chance of accepting `elo1` when `elo0` holds, and the other way round. */
  errorRate: number;
}

export interface SprtReport extends SprtBounds {
  /** The log-likelihood ratio after each seed, up to the verdict. */
  ratios: number[];
  /** It ends at this ratio, or at its negative. */
  bound: number;
  verdict: 'better' | 'not better' | 'undecided';
}

const PAIR_SCORES = [0, 0.25, 0.5, 0.75, 1];
/** Stands in for a count of 0, so that every mean score is possible. */
const UNSEEN = 0.001;

export const expectedScore = (elo: number): number => 1 / (1 + 10 ** (-elo / 400));

/** Up to a constant, the likelihood of the counts under the likeliest distribution with this mean. */
function logLikelihood(counts: number[], mean: number): number {
  const sum = (term: (gap: number) => number) =>
    counts.reduce((total, count, at) => total + count * term(PAIR_SCORES[at]! - mean), 0);
  // That distribution is the counts divided by 1 + tilt * gap, with the tilt that gives it the mean.
  let [low, high] = [-1 / (1 - mean), 1 / mean];
  for (let step = 0; step < 45; step++) {
    const tilt = (low + high) / 2;
    if (sum((gap) => gap / (1 + tilt * gap)) > 0) low = tilt;
    else high = tilt;
  }
  return -sum((gap) => Math.log(1 + ((low + high) / 2) * gap));
}

export class Sprt {
  readonly report: SprtReport;
  readonly #counts = PAIR_SCORES.map(() => 0);

  constructor(bounds: SprtBounds) {
    const bound = Math.log((1 - bounds.errorRate) / bounds.errorRate);
    this.report = { ...bounds, ratios: [], bound, verdict: 'undecided' };
  }

  /** Takes the first bot's points from the two games of a seed. */
  add(points: number): void {
    const { report } = this;
    this.#counts[points * 2]!++;
    const counts = this.#counts.map((count) => count || UNSEEN);
    const under = (elo: number) => logLikelihood(counts, expectedScore(elo));
    const ratio = under(report.elo1) - under(report.elo0);
    report.ratios.push(ratio);
    if (Math.abs(ratio) >= report.bound) report.verdict = ratio > 0 ? 'better' : 'not better';
  }
}
