/** Gears without a body, which stand for something that takes time. Scripts add them, and watch for them. */
import { GearType } from '../names.js';
import { finishSoon } from '../turns/ending.js';
import type { GearKind } from './kind.js';

const TICKS_PER_PX = 17;

/** Raises the water by as many pixels as its tag says. */
export const risingWater: GearKind = {
  type: GearType.WaterUp,
  defaults: { tag: 47 },
  step(world, gear) {
    if (gear.tag <= 0 || world.environment.waterLine <= 0) return world.removeGear(gear);
    if (++gear.timer < TICKS_PER_PX) return;
    gear.timer = 0;
    gear.tag--;
    world.environment.waterLine--;
    world.work += world.gears.byId.size;
    world.gears.wakeAll();
  },
};

/** Counts down the last ticks of a match. */
export const farewell: GearKind = {
  type: GearType.ATFinishGame,
  defaults: {},
  init(world, gear) {
    finishSoon(world, null, 'a script ended the match');
    gear.timer = world.turn.ending!.tick - world.turn.tick;
  },
  inBackground: () => true,
  step(world, gear) {
    if (--gear.timer <= 0) world.removeGear(gear);
  },
};
