import { aimVector } from '../angles.js';
import { GearType, State } from '../names.js';
import type { Gear } from '../state.js';
import type { World } from '../world.js';
import { FLAME_COASTING } from './flame-coasting.js';
import { burn, drift, isHeld, isSticky, TEMPERS } from './flame-steps.js';
import type { GearKind } from './kind.js';
import { spawnPieces } from './pieces.js';
import { isInWater } from './water.js';

const STICKY_LIFE_TICKS = { least: 2000, spread: 50000 };
const SPILLED_FLAMES = 64;

/**
 * Its health is the number of bites left in it. With tmpFlag it is sticky: it spares the land, and lies
 * there from turn to turn until it has burnt a hog or its `progress` has run out.
 */
export const flame: GearKind = {
  type: GearType.Flame,
  defaults: { radius: 1, boom: 2, health: 5 },
  pushable: true,
  init({ random }, gear) {
    gear.tag = random.below(TEMPERS);
    gear.progress = STICKY_LIFE_TICKS.least + random.below(STICKY_LIFE_TICKS.spread);
    if (gear.dx !== 0 || gear.dy !== 0) return;
    gear.dx = random.between(-0.2, -0.01);
    gear.dy = random.between(-0.024, -0.009);
  },
  inBackground: (_, gear) => isSticky(gear) && gear.timer > 0 && !(gear.state & State.Moving),
  step(world, gear) {
    // Hundreds may lie about for a long time, so they look round only on their beat.
    if (isSticky(gear) && gear.timer > 1 && !(gear.state & State.Moving)) gear.dozing = --gear.timer > 1;
    else if (isInWater(world, gear)) world.removeGear(gear);
    else if (isHeld(world, gear)) burn(world, gear);
    else drift(world, gear);
  },
  coasting: FLAME_COASTING,
};

/** Throws flames in all directions, as a barrel or a weapon crate does. Every other one may be sticky. */
export function spillFire(world: World, source: Gear, count = SPILLED_FLAMES, someSticky = true): void {
  spawnPieces(world, source, GearType.Flame, count, (index) => {
    const { x, y } = aimVector(Math.floor((index * 4096) / count), false);
    const speed = world.random.between(0.5, 0.75);
    return { dx: x * speed, dy: y * speed, state: someSticky && index % 2 ? State.tmpFlag : 0 };
  });
}
