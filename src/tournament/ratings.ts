/** Elo ratings fitted to all games at once (the Bradley-Terry model), so their order doesn't matter. */
import { expectedScore } from './sprt.js';

/** The spread of the prior, which keeps the rating of a bot that always wins finite. */
const PRIOR_ELO = 600;
const SLOPE_PER_ELO = Math.LN10 / 400;
const MAX_STEP_ELO = 200;
const SIGMAS_FOR_95_PERCENT = 1.96;

export interface Rating {
  /** The mean of all is 0. */
  elo: number;
  /** Half the width of its 95% interval. */
  margin: number;
}

/** Gauss-Jordan elimination. The matrix is positive definite, so it needs no pivoting. */
function invert(matrix: number[][]): number[][] {
  const rows = matrix.map((row, at) => [...row, ...row.map((_, column) => Number(column === at))]);
  for (const at of rows.keys()) {
    const pivot = rows[at]!.map((value) => value / rows[at]![at]!);
    for (const [other, row] of rows.entries()) {
      rows[other] = other === at ? pivot : row.map((value, column) => value - row[at]! * pivot[column]!);
    }
  }
  return rows.map((row) => row.slice(matrix.length));
}

const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

/** `points[a][b]` is what `a` scored against `b`. */
export function rate(points: number[][]): Rating[] {
  const precision = 1 / PRIOR_ELO ** 2;
  const games = (a: number, b: number) => points[a]![b]! + points[b]![a]!;
  let elos = points.map(() => 0);
  let covariance: number[][] = [];
  // Newton's method.
  for (let steps = 0, longest = Infinity; longest > 1e-6 && steps < 200; steps++) {
    const chances = elos.map((own) => elos.map((other) => expectedScore(own - other)));
    const gradient = chances.map((row, a) => {
      const surplus = total(row.map((chance, b) => points[a]![b]! - games(a, b) * chance));
      return SLOPE_PER_ELO * surplus - precision * elos[a]!;
    });
    const curvature = chances.map((row, a) => {
      const weights = row.map((chance, b) => SLOPE_PER_ELO ** 2 * games(a, b) * chance * (1 - chance));
      return weights.map((weight, b) => (a === b ? total(weights) + precision : -weight));
    });
    covariance = invert(curvature);
    const step = covariance.map((row) => total(row.map((value, b) => value * gradient[b]!)));
    longest = Math.max(...step.map(Math.abs));
    elos = elos.map((elo, a) => elo + step[a]! * Math.min(1, MAX_STEP_ELO / longest));
  }
  // Games say nothing of the mean rating, so its variance is the prior's, and is left out.
  const ofMean = PRIOR_ELO ** 2 / points.length;
  return elos.map((elo, a) => ({
    elo,
    margin: SIGMAS_FOR_95_PERCENT * Math.sqrt(covariance[a]![a]! - ofMean),
  }));
}
