import type { Vector } from '../../angles.js';
import { isBlocked, pixel } from '../../physics/collision.js';
import { fly } from '../../physics/flight.js';
import { dataOf } from '../../gears/kind.js';
import { meetWater } from '../../physics/water.js';
import { State } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';

interface Grip {
  stuck: boolean;
}

/** The `data` of a gear that moves by `cling`. */
export const loose = (): Grip => ({ stuck: false });

/**
 * One tick of a gear that sticks to what it hits, for as long as something is within `gripPx`.
 * `struck` hears of the velocity at which it hit, and where a bounce would take it.
 * False if the gear drowned or is gone.
 */
export function cling(
  world: World,
  gear: Gear,
  gripPx: number,
  struck?: (velocity: Vector, reboundTo: Vector) => void,
): boolean {
  const grip = dataOf<Grip>(gear);
  const { x, y, dx, dy } = gear;
  const [left, top] = [pixel(x) - gripPx, pixel(y) - gripPx];
  grip.stuck =
    (grip.stuck || (dx === 0 && dy === 0)) &&
    isBlocked(world, gear.mask, gear, left, top, left + 2 * gripPx, top + 2 * gripPx);
  if (!grip.stuck) {
    if (!fly(world, gear)) return false;
    if (!(gear.state & State.Collision)) return true;
    world.gears.unsettle(gear);
    const reboundTo = { x: gear.x, y: gear.y };
    [gear.x, gear.y, grip.stuck] = [x, y, true];
    struck?.({ x: dx, y: dy }, reboundTo);
  }
  gear.dx = gear.dy = 0;
  gear.state &= ~State.Moving;
  return world.gears.has(gear) && !meetWater(world, gear);
}
