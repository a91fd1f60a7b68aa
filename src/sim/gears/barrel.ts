/** A barrel stands upright, and only drops, until a hard enough push tips it over. From then on it rolls. */
import { GearType, State } from '../names.js';
import type { Gear } from '../state.js';
import type { World } from '../world.js';
import { crossBoundaries } from '../physics/boundaries.js';
import { isSupported, touchesAhead, touchesEnd } from '../physics/collision.js';
import { sprayFire } from './fire.js';
import { fly, gravityOn, sleepIfAtRest } from '../physics/flight.js';
import { thaw } from '../physics/frost.js';
import { detonate, hurt } from '../physics/impact.js';
import type { GearKind } from './kind.js';
import { speedOf } from '../physics/rebound.js';
import { meetWater } from '../physics/water.js';

const HEALTH = 60;
/** Plain flames go down, and sticky ones up. */
const FIRE = { pairs: 32, fanAngle: 2048 };
/** This speed across tips it, and so does this speed up or down together with the least speed across. */
const TIPPING = { speed: 0.15, leastAcross: 0.02 };
const UPRIGHT = { safeSpeed: 0.2, damagePerSpeed: 70 };
const ROLLING = { safeSpeed: 0.4, damagePerSpeed: 50 };
/** A smaller speed along either axis is lost. */
const LEAST_SPEED = 0.001;

function tips({ dx, dy }: Gear): boolean {
  const across = Math.abs(dx);
  return across > TIPPING.speed || (Math.abs(dy) > TIPPING.speed && across > TIPPING.leastAcross);
}

function drop(world: World, gear: Gear): void {
  gear.dx = 0;
  if (gear.dy === 0 && (isSupported(world, gear) || gravityOn(world, gear) === 0)) {
    gear.state &= ~State.Moving;
    if (!meetWater(world, gear)) world.gears.sleep(gear);
    return;
  }
  world.gears.unsettle(gear);
  thaw(world, gear);
  gear.dy += gravityOn(world, gear);
  if (gear.dy < 0 && touchesEnd(world, gear, -1)) gear.dy = 0;
  gear.y += gear.dy;
  if (gear.dy > 0 && isSupported(world, gear)) {
    // Scripts don't hear of this damage.
    if (gear.dy > UPRIGHT.safeSpeed) gear.health -= Math.floor(gear.dy * UPRIGHT.damagePerSpeed);
    gear.dy *= -gear.elasticity;
    if (gear.dy > -LEAST_SPEED) gear.dy = 0;
  }
  crossBoundaries(world, gear);
  meetWater(world, gear);
}

function roll(world: World, gear: Gear): void {
  const speed = speedOf(gear);
  if (speed > ROLLING.safeSpeed && touchesAhead(world, gear))
    hurt(world, gear, Math.floor(speed * ROLLING.damagePerSpeed));
  if (!world.gears.has(gear) || !fly(world, gear)) return;
  if (gear.dy >= 0 && gear.dy < LEAST_SPEED && isSupported(world, gear)) gear.dy = 0;
  if (Math.abs(gear.dx) < LEAST_SPEED) gear.dx = 0;
  if (gear.state & State.Moving) thaw(world, gear);
  sleepIfAtRest(world, gear);
}

/** The state Animation means that it has tipped over. */
export const barrel: GearKind = {
  type: GearType.Explosives,
  defaults: {
    radius: 16,
    advBounce: 1,
    elasticity: 0.4,
    friction: 0.995,
    density: 6,
    boom: 75,
    health: HEALTH,
  },
  obstacle: true,
  pushable: true,
  freezable: true,
  frozen(_, gear) {
    gear.health += HEALTH;
  },
  plumb: true,
  dull: true,
  step(world, gear) {
    if (gear.health <= 0) {
      detonate(world, gear);
      sprayFire(world, gear, FIRE, (dx, dy) => [
        { dx, dy },
        { dx: -dx, dy: -dy, state: State.tmpFlag },
      ]);
    } else if (gear.state & State.Animation) roll(world, gear);
    else if (tips(gear)) gear.state |= State.Animation;
    else drop(world, gear);
  },
  hurt(world, gear, amount) {
    gear.health = Math.max(gear.health - amount, 0);
    world.gears.wake(gear);
    world.raise('GearDamage', gear.id, amount);
  },
};
