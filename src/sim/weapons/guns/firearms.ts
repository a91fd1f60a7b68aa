import { lengthOf } from '../../angles.js';
import { isBlocked, noticeLeavingThrower, pixel } from '../../gears/collision.js';
import { canBeHit, dig, fling, hurt, MIN_KICK, scaledDamage, shove } from '../../gears/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { advanceRay } from '../../gears/ray.js';
import { disc } from '../../land/shapes.js';
import { Ammo, Flag, GearType, Obstacle, State } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import { shoot } from '../launch.js';
import type { Weapon } from '../weapon.js';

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
    if (gear.state & State.NotKickable) continue;
    const force = scaledDamage(world, gear, damage);
    fling(world, gear, gear.dx + kick(shot.dx, force), gear.dy + kick(shot.dy, force));
  }
  dig(world, disc(at.x, at.y, SPREAD_PX), at, SPREAD_PX);
  world.removeGear(shot);
}

export const shotgunShot: GearKind = {
  type: GearType.ShotgunShot,
  defaults: { radius: 2, boom: 25, timer: 900 },
  step(world, shot) {
    if (shot.timer > 0) return void shot.timer--;
    for (let step = 0; step < PELLET_STEPS && advanceRay(world, shot); step++) {
      noticeLeavingThrower(world, shot);
      const [x, y] = [pixel(shot.x), pixel(shot.y)];
      if (isBlocked(world, shot.mask, shot, x - 1, y - 1, x + 1, y + 1)) return scatter(world, shot);
    }
  },
};

export const shotgun: Weapon = {
  ammo: Ammo.Shotgun,
  title: 'Shotgun',
  slot: 3,
  doc: 'Two shots of up to 25 damage each.',
  aimed: true,
  shots: 2,
  retreatTicks: 3000,
  fire: (world, hog, shot) => shoot(world, GearType.ShotgunShot, hog, shot),
};

const BULLET_STEPS = 80;
/** From a step of half a pixel to the victim's speed. */
const BULLET_KICK = 0.2;

/** One tick of a bullet that passes through hogs. Its health is the number of steps that it can make through land. */
export function pierce(world: World, shot: Gear, steps: number, damage: number): void {
  const drilled: { x: number; y: number }[] = [];
  const blow = { ...shot, boom: damage };
  for (let step = 0; step < steps && shot.health > 0 && advanceRay(world, shot); step++) {
    const at = { x: pixel(shot.x), y: pixel(shot.y) };
    if (shot.mask & Obstacle.land && world.land.blocks(at.x, at.y, at.x, at.y)) {
      const hard = world.rules.flags & Flag.SolidLand || world.land.planes.indestructible.get(at.x, at.y);
      shot.health = hard ? 0 : shot.health - 1;
      drilled.push(at);
    }
    [blow.x, blow.y] = [shot.x, shot.y];
    shove(world, blow, shot.dx * BULLET_KICK, shot.dy * BULLET_KICK);
  }
  for (const at of drilled) dig(world, disc(at.x, at.y, 1), at, 1);
  if (shot.health <= 0) world.removeGear(shot);
}

export const deagleShot: GearKind = {
  type: GearType.DEagleShot,
  defaults: { radius: 1, boom: 7, health: 50 },
  step: (world, shot) => pierce(world, shot, BULLET_STEPS, shot.boom),
};

export const deagle: Weapon = {
  ammo: Ammo.DEagle,
  title: 'Desert Eagle',
  slot: 3,
  doc: 'Four bullets of 7 damage that pass through hogs and thin land.',
  aimed: true,
  shots: 4,
  retreatTicks: 3000,
  fire: (world, hog, shot) => shoot(world, GearType.DEagleShot, hog, shot, hog.radius),
};
