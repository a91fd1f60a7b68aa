import { GearType } from '../names.js';
import type { HogTraits } from '../state.js';
import { FLYING } from './coasting.js';
import { fly, sleepIfAtRest } from './flight.js';
import { dent } from './impact.js';
import type { GearKind } from './kind.js';

/** What a grave keeps of its hog. A grave that a script adds is empty. */
export interface Remains {
  hog: HogTraits | null;
}

/** Falls and bounces, for scripts that want something to follow. Its timer ends it, unless that is below 0. */
export const faller: GearKind = {
  type: GearType.GenericFaller,
  defaults: { radius: 1, advBounce: 1, elasticity: 0.9, friction: 0.995 },
  inBackground: () => true,
  step(world, gear) {
    if (!fly(world, gear)) return;
    if (gear.timer < 0) sleepIfAtRest(world, gear);
    else if (--gear.timer <= 0) world.removeGear(gear);
  },
};

export const grave: GearKind = {
  type: GearType.Grave,
  defaults: { radius: 10, elasticity: 0.6, friction: 0 },
  dull: true,
  data: (): Remains => ({ hog: null }),
  step(world, gear) {
    gear.dx = 0;
    if (fly(world, gear)) sleepIfAtRest(world, gear);
  },
  coasting: {
    ticks: (world, gear, limit) => (gear.dx === 0 ? FLYING.ticks(world, gear, limit) : 0),
    pass: FLYING.pass,
  },
};

/** A practice target, which any hit destroys. */
export const target: GearKind = {
  type: GearType.Target,
  defaults: { radius: 10, elasticity: 0.3, friction: 0 },
  obstacle: true,
  stopsShort: true,
  step(world, gear) {
    if (gear.damage > 0) world.removeGear(gear);
    else if (fly(world, gear)) sleepIfAtRest(world, gear);
  },
  hurt: dent,
};
