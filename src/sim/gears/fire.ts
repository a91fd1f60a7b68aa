import { aimVector, ANGLE_LEVEL } from '../angles.js';
import { GearType, State } from '../names.js';
import type { Gear } from '../state.js';
import type { World } from '../world.js';
import { FLAME_COASTING } from './flame-coasting.js';
import { burn, drift, isHeld, isSticky, TEMPERS } from './flame-steps.js';
import type { GearKind } from './kind.js';
import { spawnPieces } from './pieces.js';
import { isInWater } from '../physics/water.js';

const SPRAY_SPEED = { least: 0.5, most: 0.75 };

/**
 * Its health is the number of bites left in it, and its `progress` the time for which it has lain. With tmpFlag
 * it is sticky: it hardly harms the land, and lies there from turn to turn until it has burnt something, or
 * for as long as its tag allows.
 */
export const flame: GearKind = {
  type: GearType.Flame,
  defaults: { radius: 1, boom: 2, health: 5 },
  pushable: true,
  init({ random }, gear) {
    gear.tag = random.below(TEMPERS);
    if (gear.dx !== 0 || gear.dy !== 0) return;
    gear.dx = random.between(-0.2, -0.01);
    gear.dy = random.between(-0.024, -0.009);
  },
  inBackground: (_, gear) => isSticky(gear) && gear.progress > 0 && !(gear.state & State.Moving),
  step(world, gear) {
    if (isInWater(world, gear)) world.removeGear(gear);
    else if (isHeld(world, gear)) burn(world, gear);
    else drift(world, gear);
  },
  coasting: FLAME_COASTING,
};

/** Throws flames in pairs, along a fan that opens from the right downwards. `twinsOf` makes a pair of a velocity. */
export function sprayFire(
  world: World,
  source: Gear,
  { pairs, fanAngle }: { pairs: number; fanAngle: number },
  twinsOf: (dx: number, dy: number, pair: number) => [Partial<Gear>, Partial<Gear>],
): void {
  const speed = () => world.random.between(SPRAY_SPEED.least, SPRAY_SPEED.most);
  for (let pair = 0; pair < pairs; pair++) {
    const { x, y } = aimVector(ANGLE_LEVEL + (pair * fanAngle) / pairs, false);
    const twins = twinsOf(x * speed(), y * speed(), pair);
    spawnPieces(world, source, GearType.Flame, twins.length, (index) => twins[index]!);
  }
}
