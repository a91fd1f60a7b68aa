import { HogstepError } from '../encoding/errors.js';
import type { GameResult, GameRunner } from './game.js';
import { reportOn, type Report } from './report.js';
import { fixturesOf, jobFor, pointsOf, type Fixture, type Game, type Tournament } from './schedule.js';
import { Sprt } from './sprt.js';

export interface RunOptions {
  /** Results from an earlier run, by game number. */
  known?: ReadonlyMap<number, GameResult>;
  /** A game that is known is played again if its replay is wanted, but keeps its result. */
  wantsReplay?: (number: number, known: GameResult | undefined) => boolean;
  onReplay?: (number: number, replay: Uint8Array, result: GameResult) => void;
  /** For each game that was not known, in the order in which they finish. */
  onResult?: (number: number, result: GameResult) => void;
  onProgress?: (done: number, total: number) => void;
}

/** Counts games in the order of their numbers, so that a sequential test always stops at the same one. */
class Ledger {
  readonly games: Game[] = [];
  readonly sprt: Sprt | null;
  readonly #early = new Map<number, Game>();

  constructor({ sprt }: Tournament) {
    this.sprt = sprt && new Sprt(sprt);
  }

  get settled(): boolean {
    return this.sprt !== null && this.sprt.report.verdict !== 'undecided';
  }

  get size(): number {
    return this.games.length + this.#early.size;
  }

  add(game: Game): void {
    const { games } = this;
    this.#early.set(game.number, game);
    for (let next; !this.settled && (next = this.#early.get(games.length + 1));) {
      this.#early.delete(next.number);
      if (games.push(next) % 2 === 0) this.sprt?.add(pointsOf(next, 0) + pointsOf(games.at(-2)!, 0));
    }
  }
}

/** The report is the same whatever the runner, and in whatever order its games finish. */
export async function runTournament(
  tournament: Tournament,
  runner: GameRunner,
  { known, wantsReplay, onReplay, onResult, onProgress }: RunOptions = {},
): Promise<Report> {
  const fixtures = fixturesOf(tournament);
  const ledger = new Ledger(tournament);

  async function resultOf(fixture: Fixture): Promise<GameResult> {
    const { number } = fixture;
    const earlier = known?.get(number);
    const wanted = wantsReplay?.(number, earlier) ?? false;
    if (earlier && !wanted) return earlier;
    const outcome = await runner.play(jobFor(tournament, fixture, wanted));
    if ('refusal' in outcome) throw new HogstepError(outcome.refusal.code, outcome.refusal.message);
    if (outcome.replay) onReplay?.(number, outcome.replay, outcome.result);
    if (!earlier) onResult?.(number, outcome.result);
    return earlier ?? outcome.result;
  }

  const waiting = fixtures.values();
  let failed = false;
  async function lane(): Promise<void> {
    for (const fixture of waiting) {
      if (ledger.settled || failed) return;
      ledger.add({ ...fixture, ...(await resultOf(fixture)) });
      onProgress?.(ledger.size, fixtures.length);
    }
  }
  try {
    onProgress?.(0, fixtures.length);
    await Promise.all(Array.from({ length: runner.capacity }, lane));
  } catch (error) {
    failed = true;
    throw error;
  }
  return reportOn(tournament, ledger.games, ledger.sprt?.report ?? null);
}
