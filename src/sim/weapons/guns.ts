import { lengthOf } from '../angles.js';
import { isBlocked, noticeLeavingThrower, pixel } from '../gears/collision.js';
import { canBeHit, dig, hurt, MIN_KICK, push, shove } from '../gears/impact.js';
import type { GearKind } from '../gears/kind.js';
import { disc } from '../land/shapes.js';
import { Ammo, Flag, GearType, Obstacle } from '../names.js';
import type { Gear } from '../state.js';
import type { World } from '../world.js';
import type { Weapon } from './weapon.js';

/** A shot's velocity is one step along its line, and it takes many steps in a tick. */
const STEP_PX = 0.5;
const RANGE_BEYOND_LAND_PX = 1024;

function gun(ammo: number, type: number, shots: number, muzzlePx: number): Weapon {
  return {
    ammo,
    aimed: true,
    shots,
    retreatTicks: 3000,
    fire(world, hog, { aim }) {
      const [x, y] = [hog.x + aim.x * muzzlePx, hog.y + aim.y * muzzlePx];
      world.addGear(type, { x, y, dx: aim.x * STEP_PX, dy: aim.y * STEP_PX });
    },
  };
}

/** Moves a shot one step. False if it is lost in the water or the sky, and so removed. */
function advance(world: World, shot: Gear): boolean {
  shot.x += shot.dx;
  shot.y += shot.dy;
  const lost =
    Math.abs(shot.dx) + Math.abs(shot.dy) < 0.01 ||
    shot.y > world.environment.waterLine ||
    Math.min(shot.x, shot.y, world.land.bounds.width - shot.x) < -RANGE_BEYOND_LAND_PX;
  if (lost) world.removeGear(shot);
  return !lost;
}

const SPREAD_PX = 22;
const PELLET_STEPS = 200;

function scatter(world: World, shot: Gear): void {
  const at = { x: pixel(shot.x + shot.dx * 8), y: pixel(shot.y + shot.dy * 8) };
  const kick = (speed: number, damage: number) => speed * damage * 0.01 + (speed < 0 ? -MIN_KICK : MIN_KICK);
  world.emit({ type: 'explosion', ...at, radius: SPREAD_PX });
  for (const gear of world.gears.all()) {
    const distance = Math.round(lengthOf(gear.x - at.x, gear.y - at.y));
    const damage = Math.min(shot.boom, SPREAD_PX + gear.radius - distance);
    if (damage <= 0 || !canBeHit(world, gear)) continue;
    hurt(world, gear, damage);
    push(world, gear, gear.dx + kick(shot.dx, damage), gear.dy + kick(shot.dy, damage));
  }
  dig(world, disc(at.x, at.y, SPREAD_PX), at, SPREAD_PX);
  world.removeGear(shot);
}

export const shotgunShot: GearKind = {
  type: GearType.ShotgunShot,
  defaults: { radius: 2, boom: 25, timer: 900 },
  step(world, shot) {
    if (shot.timer > 0) return void shot.timer--;
    for (let step = 0; step < PELLET_STEPS && advance(world, shot); step++) {
      noticeLeavingThrower(world, shot);
      const [x, y] = [pixel(shot.x), pixel(shot.y)];
      if (isBlocked(world, shot.mask, shot, x - 1, y - 1, x + 1, y + 1)) return scatter(world, shot);
    }
  },
};

export const shotgun = gun(Ammo.Shotgun, GearType.ShotgunShot, 2, 0);

const BULLET_STEPS = 80;
/** From a step of half a pixel to the victim's speed. */
const BULLET_KICK = 0.2;

/** Passes through hogs. Its health is the number of steps that it can make through land. */
export const deagleShot: GearKind = {
  type: GearType.DEagleShot,
  defaults: { radius: 1, boom: 7, health: 50 },
  step(world, shot) {
    const drilled: { x: number; y: number }[] = [];
    for (let step = 0; step < BULLET_STEPS && shot.health > 0 && advance(world, shot); step++) {
      const at = { x: pixel(shot.x), y: pixel(shot.y) };
      if (shot.mask & Obstacle.land && world.land.blocks(at.x, at.y, at.x, at.y)) {
        const hard = world.rules.flags & Flag.SolidLand || world.land.planes.indestructible.get(at.x, at.y);
        shot.health = hard ? 0 : shot.health - 1;
        drilled.push(at);
      }
      shove(world, shot, shot.dx * BULLET_KICK, shot.dy * BULLET_KICK);
    }
    for (const at of drilled) dig(world, disc(at.x, at.y, 1), at, 1);
    if (shot.health <= 0) world.removeGear(shot);
  },
};

export const deagle = gun(Ammo.DEagle, GearType.DEagleShot, 4, 9);
