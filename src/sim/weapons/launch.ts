/** The ways in which a gear leaves a hog's hands. */
import { pixel } from '../physics/collision.js';
import { RAY_STEP_PX } from '../physics/ray.js';
import { isLaunching } from '../hogs/attack.js';
import type { Gear, Hog } from '../state.js';
import type { World } from '../world.js';
import type { Shot } from './weapon.js';

const HAND_PX = 7;

function release(world: World, type: number, hog: Hog, shot: Shot, values: Partial<Gear>): Gear {
  const { bounciness, dropped, target } = shot;
  const own = values.elasticity ?? world.kindOfType(type).defaults.elasticity ?? 0;
  const elasticity = bounciness > 1 ? 1 - (1 - own) / bounciness : own * bounciness;
  const density = Math.max(values.density ?? world.kindOfType(type).defaults.density ?? 1, 1);
  const carried = dropped && !isLaunching(world, hog) && { dx: hog.dx / density, dy: hog.dy / density };
  // Whatever leaves a hog starts on a whole pixel.
  const place = { x: pixel(values.x!), y: pixel(values.y!) };
  return world.addGear(type, {
    target: target && { ...target },
    ...values,
    ...place,
    elasticity,
    ...carried,
  });
}

/** Throws a gear along the aim. Full power is one pixel per tick. */
export function hurl(world: World, type: number, hog: Hog, shot: Shot, values?: Partial<Gear>): Gear {
  const { aim, power } = shot;
  const motion = { x: hog.x, y: hog.y, dx: aim.x * power, dy: aim.y * power };
  const gear = release(world, type, hog, shot, { ...motion, ...values });
  if (world.gears.has(gear)) world.environment.followed = gear.id;
  return gear;
}

/** Puts a gear down in front of the hog, with a speed in pixels per tick. */
export function lay(
  world: World,
  type: number,
  hog: Hog,
  shot: Shot,
  speed: number,
  values?: Partial<Gear>,
): Gear {
  const motion = { x: hog.x + shot.side * HAND_PX, y: hog.y, dx: shot.side * speed };
  return release(world, type, hog, shot, { ...motion, ...values });
}

/** Starts a gear that moves by `advanceRay`. */
export function shoot(world: World, type: number, hog: Hog, { aim }: Pick<Shot, 'aim'>, muzzlePx = 0): Gear {
  const [x, y] = [pixel(hog.x + aim.x * muzzlePx), pixel(hog.y + aim.y * muzzlePx)];
  return world.addGear(type, { x, y, dx: aim.x * RAY_STEP_PX, dy: aim.y * RAY_STEP_PX });
}
