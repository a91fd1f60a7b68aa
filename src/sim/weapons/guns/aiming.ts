/** What the guns share that stay in the hog's hands while they work. */
import { aimVector, type Vector } from '../../angles.js';
import { aim } from '../../hogs/steering.js';
import type { Gear, Hog } from '../../state.js';
import type { World } from '../../world.js';
import { RAY_STEP_PX } from '../../physics/ray.js';

/** Lets up and down move the aim, and keeps the gear on it, as `shoot` would start it. */
export function followAim(world: World, gear: Gear, hog: Hog, muzzlePx = 0): Vector {
  aim(world, hog);
  const along = aimVector(hog.angle, hog.facingLeft);
  [gear.x, gear.y] = [hog.x + along.x * muzzlePx, hog.y + along.y * muzzlePx];
  [gear.dx, gear.dy] = [along.x * RAY_STEP_PX, along.y * RAY_STEP_PX];
  return along;
}

/** A velocity along a line, off by up to `scatter` on each axis. */
export function scattered({ random }: World, along: Vector, speed: number, scatter: number) {
  return {
    dx: along.x * speed + random.between(-scatter, scatter),
    dy: along.y * speed + random.between(-scatter, scatter),
  };
}
