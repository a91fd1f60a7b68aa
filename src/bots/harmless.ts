import type { MatchView } from '../match/index.js';
import { ANGLE_LEVEL } from '../sim/angles.js';
import { WEAPONS } from '../sim/catalogue.js';
import { WEAPON_NAMES } from '../sim/names.js';
import { MAX_PLAN_TICKS, type Choice } from './choice.js';

/** The most harmless way to get the turn over with. */
export function harmlessChoice({ active }: MatchView): Choice {
  if (active?.shotsFired) {
    const { weapon } = active.hog;
    // What is thrown straight up comes back.
    return {
      type: 'attack',
      weapon,
      angle: WEAPONS[WEAPON_NAMES.indexOf(weapon)]?.charged ? ANGLE_LEVEL / 2 : 0,
    };
  }
  const maySkip = active?.ammo.some(({ weapon }) => weapon === 'skip');
  return maySkip ? { type: 'skip' } : { type: 'wait', ticks: MAX_PLAN_TICKS };
}
