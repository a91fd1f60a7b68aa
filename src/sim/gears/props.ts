import { clamp } from '../angles.js';
import { GearType, Obstacle } from '../names.js';
import type { Gear, HogTraits } from '../state.js';
import type { World } from '../world.js';
import { crossBoundaries } from '../physics/boundaries.js';
import { isSupported, touchesEnd } from '../physics/collision.js';
import { AGE_TICKS, fadeInAndDrop, FADING_IN, freeFallTicks, LEAST_BOUNCE } from '../physics/dropping.js';
import { fly, MAX_SPEED, sleepIfAtRest } from '../physics/flight.js';
import { dent } from '../physics/impact.js';
import { dataOf, type GearKind } from './kind.js';
import { meetWater } from '../physics/water.js';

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

/** The speed at which a blast throws a grave up, for each point of its strength. */
const GRAVE_KICK = 0.004;

function hop({ environment }: World, gear: Gear, ticks: number): void {
  for (let tick = 0; tick < ticks; tick++) {
    gear.dy = clamp(gear.dy, -MAX_SPEED, MAX_SPEED);
    gear.y += gear.dy;
    gear.dy += environment.gravity;
  }
}

export const grave: GearKind = {
  type: GearType.Grave,
  defaults: { radius: 10, elasticity: 0.6, friction: 0, mask: Obstacle.land },
  data: (): Remains => ({ hog: null }),
  details: (_, gear) => ({ team: dataOf<Remains>(gear).hog?.team ?? null }),
  // It bounces before it moves and gains speed after, which keeps it hopping for longer than a crate.
  step(world, gear) {
    const { gravity } = world.environment;
    if (gear.dy < 0 && touchesEnd(world, gear, -1)) gear.dy = 0;
    const lands = gear.dy >= 0 && isSupported(world, gear);
    if (lands) gear.dy *= -gear.elasticity;
    if ((lands || gravity === 0) && Math.abs(gear.dy) < LEAST_BOUNCE) {
      gear.dy = 0;
      if (!meetWater(world, gear)) world.gears.sleep(gear);
      return;
    }
    world.gears.unsettle(gear);
    hop(world, gear, 1);
    crossBoundaries(world, gear);
    if (world.gears.has(gear)) meetWater(world, gear);
  },
  coasting: { ticks: (world, gear, limit) => freeFallTicks(world, gear, 1, limit), pass: hop },
  shaken(world, gear, strength) {
    gear.dy = -GRAVE_KICK * strength;
    world.gears.wake(gear);
  },
};

/** A practice target, which any hit destroys. */
export const target: GearKind = {
  type: GearType.Target,
  defaults: { radius: 10, elasticity: 0.3, friction: 0 },
  obstacle: true,
  step(world, gear) {
    if (gear.damage > 0) return world.removeGear(gear);
    // It starts from 0, and fades in twice as fast as a crate.
    if (gear.timer < AGE_TICKS.falls) gear.timer++;
    fadeInAndDrop(world, gear);
  },
  coasting: {
    ticks: (world, gear, limit) => (gear.timer < AGE_TICKS.falls ? 0 : FADING_IN.ticks(world, gear, limit)),
    pass: FADING_IN.pass,
  },
  hurt: dent,
};
