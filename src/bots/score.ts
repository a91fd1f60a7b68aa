/** A script's score, as far as a player can see it: in the labels of the teams. */
import type { MatchView } from '../match/index.js';

/** The whole number that a label starts with. A time, such as "12.5s" or "1:05", is no score: less may be better. */
const SCORE = /^\s*(-?\d{1,9})(?![\d.:]|\s?m?s\b)/;

/** A clan's score less that of its best rival. 0 where no label shows one. */
export function leadOf({ teams }: MatchView, clan: number): number {
  const best = (isOwn: boolean) => {
    const side = teams.filter((team) => (team.clan === clan) === isOwn);
    const scores = side.flatMap(({ label }) => SCORE.exec(label)?.[1] ?? []).map(Number);
    return scores.length > 0 ? Math.max(...scores) : 0;
  };
  return best(true) - best(false);
}
