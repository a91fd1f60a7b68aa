/**
 * Goes through a replay as a chess site goes through a game: what each turn gained, what the expert would have
 * gained in its place, and the worst misses. It runs in Node and in browsers, and its result is plain data.
 */
import { HogstepError } from '../encoding/errors.js';
import type { HogName, Replay } from '../match/index.js';
import { loadRules, ReplayCursor } from '../rules/index.js';
import { playTurn, type BestTurn } from './best-turn.js';
import { gainOf, type Gain } from './gain.js';

export type { BestTurn, Gain };

/** Each grade, with the least that a turn has to miss for it. */
const GRADES = [
  ['blunder', 120],
  ['mistake', 60],
  ['inaccuracy', 25],
  ['good', 1],
  ['best', 0],
] as const;
const MAX_MISSES = 5;

export interface TurnReview {
  turn: number;
  team: number;
  teamName: string;
  hog: HogName;
  /** The first tick at which the hog could move. `ReplayCursor.playTo(tick)` gives the match that `best` starts from. */
  tick: number;
  played: Gain;
  /** The adviser's turn, which may have gained less. Null if it found no way to end the turn. */
  best: BestTurn | null;
  /** How many points more `best` gained, or 0. */
  missed: number;
  grade: (typeof GRADES)[number][0];
}

export interface Review {
  rulesVersion: number;
  /** The bot that played each turn again: `expert`, or `level1` under rules 1, which has no expert. */
  adviser: string;
  turns: TurnReview[];
  /** The numbers of up to five turns that were inaccuracies or worse, the worst first. */
  misses: number[];
}

export interface ReviewOptions {
  /** Only this team's turns. By default, all. */
  team?: number;
  /** Called with 0 at the start, and then with each turn as it is done. */
  onProgress?: (done: number, total: number, turn?: TurnReview) => void;
  /** Stops it between two turns. The promise is then rejected with the signal's reason. */
  signal?: AbortSignal;
}

/** The same replay always gives the same review. Throws a `desync` error if the replay strays from its record. */
export async function reviewReplay(replay: Replay, options: ReviewOptions = {}): Promise<Review> {
  const { team: wanted, onProgress, signal } = options;
  const { rulesVersion } = replay;
  const adviser = (await loadRules(rulesVersion)).engine.builtInBot('expert') ? 'expert' : 'level1';
  const cursor = new ReplayCursor(replay);
  const teamCount = cursor.match.view().teams.length;
  if (wanted !== undefined && !(Number.isInteger(wanted) && wanted >= 0 && wanted < teamCount))
    throw new HogstepError('bad_argument', `there is no such team: the match has ${teamCount}`);
  const results = replay.turnResults.filter(({ team }) => team === (wanted ?? team));
  const turns: TurnReview[] = [];
  onProgress?.(0, results.length);
  for (const result of results) {
    // Whoever shares the thread gets a moment, in which to paint or to abort.
    await new Promise((resolve) => setTimeout(resolve));
    signal?.throwIfAborted();
    const { turn, team, hog, startTick, endTick } = result;
    cursor.playTo(startTick + 1);
    const start = cursor.match.fork();
    const before = start.view();
    cursor.playTo(endTick + 1);
    // The record is checked only at the end, and until then may name anything.
    if (start.turn !== turn || !before.teams[team] || cursor.match.turnResults.at(-1)?.turn !== turn)
      throw new HogstepError('desync', `the match differs from its record in turn ${turn}`);
    const played = gainOf(result, before, cursor.match);
    const best = await playTurn(start, team, adviser);
    const missed = Math.max((best?.points ?? -Infinity) - played.points, 0);
    const [grade] = GRADES.find(([, least]) => missed >= least) ?? GRADES[4];
    turns.push({
      turn,
      team,
      teamName: before.teams[team].name,
      hog,
      tick: start.tick,
      played,
      best,
      missed,
      grade,
    });
    onProgress?.(turns.length, results.length, turns.at(-1));
  }
  cursor.playTo(Infinity);
  const misses = turns
    .filter(({ grade }) => grade !== 'best' && grade !== 'good')
    .sort((a, b) => b.missed - a.missed);
  return { rulesVersion, adviser, turns, misses: misses.slice(0, MAX_MISSES).map(({ turn }) => turn) };
}
