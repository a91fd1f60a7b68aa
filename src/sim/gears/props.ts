import { GearType, State } from '../names.js';
import type { HogTraits } from '../state.js';
import { FLYING } from './coasting.js';
import { spillFire } from './fire.js';
import { fly, sleepIfAtRest } from './flight.js';
import { thaw } from './frost.js';
import { dent, detonate, hurt } from './impact.js';
import type { GearKind } from './kind.js';

const BARREL_HEALTH = 60;
const BARREL_SAFE_SPEED = 0.2;
const BARREL_DAMAGE_PER_SPEED = 70;

/** What a grave keeps of its hog. A grave that a script adds is empty. */
export interface Remains {
  hog: HogTraits | null;
}

/** Falls and bounces, for scripts that want something to follow. Its timer ends it, unless that is below 0. */
export const faller: GearKind = {
  type: GearType.GenericFaller,
  defaults: { radius: 1, elasticity: 0.9, friction: 0.995 },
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
  square: true,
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

export const barrel: GearKind = {
  type: GearType.Explosives,
  defaults: { radius: 16, elasticity: 0.4, friction: 0.995, density: 6, boom: 75, health: BARREL_HEALTH },
  obstacle: true,
  pushable: true,
  freezable: true,
  frozen(_, gear) {
    gear.health += BARREL_HEALTH;
  },
  plumb: true,
  dull: true,
  step(world, gear) {
    if (gear.health <= 0) {
      detonate(world, gear);
      return spillFire(world, gear);
    }
    const fallSpeed = gear.dy;
    if (!fly(world, gear)) return;
    if (gear.state & State.Moving) thaw(world, gear);
    sleepIfAtRest(world, gear);
    if (fallSpeed > BARREL_SAFE_SPEED && gear.dy <= 0) {
      hurt(world, gear, Math.round(fallSpeed * BARREL_DAMAGE_PER_SPEED));
    }
  },
  hurt(world, gear, amount) {
    gear.health = Math.max(gear.health - amount, 0);
    world.gears.wake(gear);
    world.raise('GearDamage', gear.id, amount);
  },
};

/** A practice target, which any hit destroys. */
export const target: GearKind = {
  type: GearType.Target,
  defaults: { radius: 10, elasticity: 0.3, friction: 0 },
  obstacle: true,
  square: true,
  step(world, gear) {
    if (gear.damage > 0) world.removeGear(gear);
    else if (fly(world, gear)) sleepIfAtRest(world, gear);
  },
  hurt: dent,
};
