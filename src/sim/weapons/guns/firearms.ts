import { lengthOf, type Vector } from '../../angles.js';
import { isBlockedAt, noticeLeavingThrower, pixel, touchesAhead } from '../../physics/collision.js';
import {
  canBeHit,
  dig,
  fling,
  hurt,
  inOrderOfHits,
  MIN_KICK,
  scaledDamage,
  shove,
} from '../../physics/impact.js';
import { dataOf, type GearKind } from '../../gears/kind.js';
import { hasLeftLand, moveRay, shiftRay } from '../../physics/ray.js';
import { finishesAttack } from '../../hogs/attack.js';
import { disc, tunnel } from '../../land/shapes.js';
import { Ammo, GearType, Obstacle, State } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import { shoot } from '../launch.js';
import type { Weapon } from '../weapon.js';

const SPREAD_PX = 22;
/** Pellets go on this far at their first contact, and burst this far beyond the next. */
const DEPTH_STEPS = { first: 2, second: 5 };
const STEPS_PER_TICK = 100;
/** A shot holds its hog at least this long, however soon it is spent. */
const SHOT_TICKS = 76;

/** The step of a shot that is spent once `flight` gives true. */
function firedOnce(flight: (world: World, shot: Gear) => boolean, leastTicks = SHOT_TICKS): GearKind['step'] {
  return (world, shot) => {
    if (shot.timer > 0) return void shot.timer--;
    const course = dataOf<{ spent: boolean }>(shot);
    course.spent ||= flight(world, shot);
    if (++shot.progress >= leastTicks && course.spent) world.removeGear(shot);
  };
}

function scatter(world: World, shot: Gear): void {
  const at = { x: pixel(shot.x), y: pixel(shot.y) };
  shot.radius = SPREAD_PX;
  world.emit({ type: 'explosion', ...at, radius: SPREAD_PX });
  for (const gear of inOrderOfHits(world, world.gears.all())) {
    const distance = Math.floor(lengthOf(gear.x - shot.x, gear.y - shot.y));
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
      const second = shot.tag !== 0;
      shot.tag = touchesAhead(world, shot) ? 1 : 0;
      if (shot.tag === 0) continue;
      shiftRay(shot, second ? DEPTH_STEPS.second : DEPTH_STEPS.first);
      shot.state |= State.Collision;
      if (second) scatter(world, shot);
      return second;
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

/** A bullet strikes once it has made more than so many steps through solid things in one tick. */
const STEPS_TO_STRIKE = 5;
const MUZZLE_STEPS = 2;
const HOLE = { halfWidthSteps: 1, beyondSteps: 4 };

/**
 * One tick of a bullet, whose health is the number of steps that it can make through land and gears. It
 * pauses for the rest of the tick where it enters land, and its tag is 1 within. True if it is spent.
 */
export function pierce(world: World, shot: Gear, damage: number): boolean {
  const drilled: Vector[] = [];
  let solidSteps = 0;
  let lost = false;
  for (let step = 0; step < STEPS_PER_TICK && solidSteps < shot.health; step++) {
    if ((lost = !moveRay(world, shot))) break;
    const [x, y] = [pixel(shot.x), pixel(shot.y)];
    const inLand = (shot.mask & Obstacle.land) !== 0 && world.land.blocksAt(x, y);
    const enters = inLand && shot.tag === 0;
    shot.tag = inLand ? 1 : 0;
    if (enters) {
      shiftRay(shot, -1);
      break;
    }
    if (inLand) drilled.push({ x: shot.x, y: shot.y });
    if (inLand || isBlockedAt(world, Obstacle.all, shot, x, y)) solidSteps++;
    if (solidSteps > STEPS_TO_STRIKE)
      shove(world, { ...shot, boom: damage }, shot.dx * BULLET_KICK, shot.dy * BULLET_KICK);
  }
  for (const at of drilled)
    dig(world, tunnel(at, shot, HOLE.beyondSteps, HOLE.halfWidthSteps), at, HOLE.beyondSteps, true);
  shot.health = lost || hasLeftLand(world, shot, 0) ? 0 : Math.max(shot.health - solidSteps, 0);
  return shot.health === 0;
}

export const deagleShot: GearKind = {
  type: GearType.DEagleShot,
  defaults: { radius: 1, boom: 7, health: 50 },
  data: () => ({ spent: false }),
  removed: finishesAttack(Ammo.DEagle),
  step: firedOnce((world, shot) => {
    if (shot.progress > 0) return pierce(world, shot, shot.boom);
    shiftRay(shot, MUZZLE_STEPS);
    return false;
  }, SHOT_TICKS + 1),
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
