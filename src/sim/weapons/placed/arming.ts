/** When mines and their kin become dangerous. On all of them tmpFlag means armed, and Attacking set off. */
import type { Vector } from '../../angles.js';
import { FAR_SENSE_PX } from '../../physics/placement.js';
import { Flag, State } from '../../names.js';
import type { Gear, Hog } from '../../state.js';
import type { World } from '../../world.js';

/** Under gfInfAttack a turn may never end, so what a hog lays arms itself after this many ticks. */
export const JUST_LAID: Partial<Gear> = { progress: 1000 };

/** Where scripts find a seeking gear's sight, thrust and drag. */
export const SEEKER: Partial<Gear> = { angle: FAR_SENSE_PX, power: 536871, pos: 1610613 };

/** Arms a gear when the turn is over. True if it is counting down to that, and so must stay awake. */
export function armWhenDue(world: World, gear: Gear): boolean {
  if (gear.state & State.tmpFlag) return false;
  const counting = (world.rules.flags & Flag.InfAttack) !== 0;
  if (world.turn.clockTicks > 0 && !(counting && --gear.progress <= 0)) return counting;
  gear.state |= State.tmpFlag;
  return false;
}

export function hogIsNear(world: World, gear: Gear, acrossPx = 46, downPx = 32): boolean {
  return world.gears.hogs.some((hog) => {
    const across = (hog.x - gear.x) / acrossPx;
    const down = (hog.y - gear.y) / downPx;
    return across * across + down * down < 1 && !(hog.state & State.Drowning);
  });
}

/** The start of each turn, in which a seeking gear leaves hogs alone. */
const GRACE_TICKS = 5000;
/** It looks for a hog on one tick in so many. */
const LOOK = { everyTicks: 512, tick: 17 };

export function isHuntingTime({ turn, rules }: World): boolean {
  const elapsed = rules.turnTicks - turn.clockTicks;
  return turn.clockTicks > 0 && turn.readyTicks === 0 && (elapsed < 0 || elapsed >= GRACE_TICKS);
}

export const looksForHogs = (world: World): boolean =>
  world.turn.tick % LOOK.everyTicks === LOOK.tick && isHuntingTime(world);

/** The nearest hog within a reach, which counts the distances across and down together. */
export function nearestHog(world: World, to: Vector, reachPx: number): Hog | undefined {
  let nearest: Hog | undefined;
  let least = reachPx;
  for (const hog of world.gears.hogs) {
    const distance = Math.abs(hog.x - to.x) + Math.abs(hog.y - to.y);
    if (distance < least && !(hog.state & State.Drowning)) [nearest, least] = [hog, distance];
  }
  return nearest;
}
