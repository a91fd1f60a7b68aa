/** Gears with no body, through which Hedgewars times its own affairs. Scripts add them, and watch for them. */
import { GearType } from '../names.js';
import type { World } from '../world.js';
import { COUNTING_DOWN } from '../physics/coasting.js';
import type { GearKind } from './kind.js';

const TICKS_PER_RISEN_PX = 17;

function countdown(type: number, then?: (world: World) => void): GearKind {
  return {
    type,
    defaults: {},
    inBackground: ({ turn }) => !then || turn.ending !== null,
    step(world, gear) {
      if (--gear.timer > 0) return;
      world.removeGear(gear);
      then?.(world);
    },
    coasting: COUNTING_DOWN,
  };
}

function endMatch({ turn }: World): void {
  const outcome = { status: 'finished', winner: null, reason: 'a script ended the match' } as const;
  turn.ending ??= { tick: turn.tick + 1, outcome };
}

/** Its tag is how many pixels the water has yet to rise. */
const risingWater: GearKind = {
  type: GearType.WaterUp,
  defaults: {},
  init({ rules }, gear) {
    gear.tag = rules.waterRisePx;
  },
  step(world, gear) {
    if (gear.tag <= 0 || world.environment.waterLine <= 0) return world.removeGear(gear);
    if (++gear.progress % TICKS_PER_RISEN_PX !== 0) return;
    gear.tag--;
    world.work += world.gears.byId.size;
    world.environment.waterLine--;
    world.gears.wakeAll();
  },
};

export const COUNTDOWNS: readonly GearKind[] = [
  countdown(GearType.ATStartGame),
  countdown(GearType.AddAmmo),
  countdown(GearType.ATFinishGame, endMatch),
  risingWater,
];
