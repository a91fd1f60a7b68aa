import { lengthOf } from '../../angles.js';
import { isBlocked, noticeLeavingThrower, pixel } from '../../gears/collision.js';
import {
  canBeHit,
  dig,
  fling,
  hurt,
  inOrderOfHits,
  MIN_KICK,
  scaledDamage,
  shove,
} from '../../gears/impact.js';
import { dataOf, type GearKind } from '../../gears/kind.js';
import { moveRay } from '../../gears/ray.js';
import { finishesAttack } from '../../hogs/attack.js';
import { disc } from '../../land/shapes.js';
import { Ammo, Flag, GearType, Obstacle, State } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import { shoot } from '../launch.js';
import type { Weapon } from '../weapon.js';

const SPREAD_PX = 22;
const STEPS_PER_TICK = 100;
/** A shot holds its hog at least this long, however soon it is spent. */
const SHOT_TICKS = 76;

/** The step of a shot that is spent once `flight` gives true. */
function firedOnce(flight: (world: World, shot: Gear) => boolean): GearKind['step'] {
  return (world, shot) => {
    if (shot.timer > 0) return void shot.timer--;
    const course = dataOf<{ spent: boolean }>(shot);
    course.spent ||= flight(world, shot);
    if (++shot.progress >= SHOT_TICKS && course.spent) world.removeGear(shot);
  };
}

function scatter(world: World, shot: Gear): void {
  const at = { x: pixel(shot.x + shot.dx * 8), y: pixel(shot.y + shot.dy * 8) };
  world.emit({ type: 'explosion', ...at, radius: SPREAD_PX });
  for (const gear of inOrderOfHits(world, world.gears.all())) {
    const distance = Math.round(lengthOf(gear.x - at.x, gear.y - at.y));
    const damage = Math.min(shot.boom, SPREAD_PX + gear.radius - distance);
    if (damage <= 0 || !canBeHit(world, gear)) continue;
    hurt(world, gear, damage);
    if (gear.state & State.NotKickable) continue;
    const force = scaledDamage(world, gear, damage) * 0.01;
    const least = shot.dx < 0 ? -MIN_KICK : MIN_KICK;
    fling(world, gear, gear.dx + shot.dx * force + least, gear.dy + shot.dy * force);
  }
  dig(world, disc(at.x, at.y, SPREAD_PX), at, SPREAD_PX);
}

export const shotgunShot: GearKind = {
  type: GearType.ShotgunShot,
  defaults: { radius: 2, boom: 25, timer: 900 },
  data: () => ({ spent: false }),
  removed: finishesAttack(Ammo.Shotgun),
  step: firedOnce((world, shot) => {
    for (let step = 0; step < STEPS_PER_TICK; step++) {
      if (!moveRay(world, shot)) return true;
      noticeLeavingThrower(world, shot);
      const [x, y, half] = [pixel(shot.x), pixel(shot.y), shot.radius];
      if (!isBlocked(world, shot.mask, shot, x - half, y - half, x + half, y + half)) continue;
      scatter(world, shot);
      return true;
    }
    return false;
  }),
};

export const shotgun: Weapon = {
  ammo: Ammo.Shotgun,
  title: 'Shotgun',
  slot: 3,
  doc: 'Two shots of up to 25 damage each.',
  aimed: true,
  shots: 2,
  finishedByGear: true,
  retreatTicks: 3000,
  fire: (world, hog, shot) => shoot(world, GearType.ShotgunShot, hog, shot),
};

/** From a step of half a pixel to the victim's speed. */
const BULLET_KICK = 0.2;

/**
 * One tick of a bullet that passes through hogs. Its health is the number of steps that it can make
 * through land. True if it is spent.
 */
export function pierce(world: World, shot: Gear, damage: number): boolean {
  const drilled: { x: number; y: number }[] = [];
  const blow = { ...shot, boom: damage };
  for (let step = 0; step < STEPS_PER_TICK && shot.health > 0; step++) {
    if (!moveRay(world, shot)) {
      shot.health = 0;
      break;
    }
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
  return shot.health <= 0;
}

export const deagleShot: GearKind = {
  type: GearType.DEagleShot,
  defaults: { radius: 1, boom: 7, health: 50 },
  data: () => ({ spent: false }),
  removed: finishesAttack(Ammo.DEagle),
  step: firedOnce((world, shot) => pierce(world, shot, shot.boom)),
};

export const deagle: Weapon = {
  ammo: Ammo.DEagle,
  title: 'Desert Eagle',
  slot: 3,
  doc: 'Four bullets of 7 damage that pass through hogs and thin land.',
  aimed: true,
  shots: 4,
  finishedByGear: true,
  retreatTicks: 3000,
  fire: (world, hog, shot) => shoot(world, GearType.DEagleShot, hog, shot, hog.radius),
};
