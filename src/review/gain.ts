/** What a turn gained for the clan that played it, in terms that a player can check. */
import { leadOf } from '../bots/score.js';
import type { Match, MatchView, TurnResult, WeaponName } from '../match/index.js';

const POINTS = { life: 30, score: 30, victory: 200 };

export interface Gain {
  /** All of the below in one number. A point of health is 1, a life or a point of score 30, and the match 200. */
  points: number;
  weapons: WeaponName[];
  damageDealt: number;
  damageTaken: number;
  healed: number;
  kills: number;
  losses: number;
  /** By how much the clan's lead grew in a script's score, as the teams' labels show it. */
  score: number;
  /** Null unless the turn decided the match. */
  result: 'won' | 'lost' | null;
}

/** `before` is the view as the turn began, and `after` the match once it was over. */
export function gainOf(turn: TurnResult, before: MatchView, after: Match): Gain {
  const { clan, weapons, damage, deaths } = turn;
  const isOwn = ({ team }: { team: number }) => before.teams[team]?.clan === clan;
  const total = (own: boolean) => damage.reduce((sum, hog) => sum + (isOwn(hog) === own ? hog.amount : 0), 0);
  const [damageDealt, damageTaken] = [total(false), total(true)];
  const healed = Math.max(turn.after[clan]! - turn.before[clan]! + damageTaken, 0);
  const losses = deaths.filter(isOwn).length;
  const kills = deaths.length - losses;
  const score = leadOf(after.view(), clan) - leadOf(before, clan);
  const winner = after.outcome?.winner ?? -1;
  const result = winner < 0 ? null : winner === clan ? 'won' : 'lost';
  const verdict = result === null ? 0 : result === 'won' ? POINTS.victory : -POINTS.victory;
  const points =
    damageDealt - damageTaken + healed + (kills - losses) * POINTS.life + score * POINTS.score + verdict;
  return { points, weapons: [...weapons], damageDealt, damageTaken, healed, kills, losses, score, result };
}
