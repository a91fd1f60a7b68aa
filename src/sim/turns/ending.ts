import { Flag, GearType } from '../names.js';
import type { Outcome } from '../state.js';
import { canPlay } from '../teams.js';
import type { World } from '../world.js';

const FAREWELL_TICKS = 3000;

/** Ends the match a little later. No further turn starts, and the first decision stands. */
export function finishSoon(world: World, winner: number | null, reason: string): void {
  const outcome: Outcome = { status: 'finished', winner, reason };
  if (world.turn.ending) return;
  world.turn.ending = { tick: world.turn.tick + FAREWELL_TICKS, outcome };
  if (world.hooks) world.addGear(GearType.ATFinishGame, { timer: FAREWELL_TICKS });
}

/** Ends the match when the tick in progress is over, whatever was decided before. */
export function abort(world: World, reason: string): void {
  if (world.turn.ending?.outcome.status === 'aborted') return;
  world.turn.ending = { tick: world.turn.tick, outcome: { status: 'aborted', winner: null, reason } };
}

const clansLeft = (world: World) =>
  new Set(world.roster.teams.filter((team) => canPlay(world, team)).map((team) => team.clan));

export const isDecided = (world: World): boolean =>
  clansLeft(world).size <= (world.rules.flags & Flag.OneClanMode ? 0 : 1);

/** Declares a win or a draw if too few clans are left. True if the match is ending. */
export function judge(world: World): boolean {
  if (world.turn.ending) return true;
  if (!isDecided(world)) return false;
  const [winner = -1] = clansLeft(world);
  finishSoon(world, winner, winner < 0 ? 'no clan is left' : 'one clan is left');
  world.raise('GameResult', winner);
  world.raise('AchievementsDeclaration');
  return true;
}
