/** Ratings, by the Weng-Lin model: a skill is a mean and an uncertainty, and a side's is the sum of its players'. */
import { rate, rating as newRating, type Rating } from 'openskill';
import type { PlayerOutcome } from '../../protocol/community.js';

export type Skill = Rating;

export const NEW_SKILL: Skill = newRating();
export const PROVISIONAL_GAMES = 10;

const NEW_RATING = 1500;
const POINTS_PER_MU = 40;
const RANKS = { win: [1, 2], loss: [2, 1], draw: [1, 1] };

const cautious = ({ mu, sigma }: Skill) => mu - 2 * sigma;

/** What is shown: the skill that a player very likely has at least, so that luck tops no leaderboard. */
export const ratingOf = (skill: Skill): number =>
  NEW_RATING + POINTS_PER_MU * (cautious(skill) - cautious(NEW_SKILL));

/** The best guess, in the same points. Players are paired by it. */
export const strengthOf = ({ mu }: Skill): number => POINTS_PER_MU * mu;

/** Each player is rated by their own outcome, since one who leaves has lost whatever their side does. */
export function skillAfter(own: Skill, allies: Skill[], enemies: Skill[], outcome: PlayerOutcome): Skill {
  // Without the limit, an expected win could cost points, as it adds more uncertainty than it removes.
  return rate([[own, ...allies], enemies], { rank: RANKS[outcome], limitSigma: true })[0]![0]!;
}
