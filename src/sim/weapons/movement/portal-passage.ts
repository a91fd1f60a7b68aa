/** How a gear goes into one portal and comes out of the other. */
import { lengthOf, type Vector } from '../../angles.js';
import { isBlocked, pixel } from '../../gears/collision.js';
import { launch } from '../../gears/flight.js';
import { sideOf } from '../../hogs/steering.js';
import { Obstacle, State } from '../../names.js';
import { isHog, type Gear } from '../../state.js';
import type { World } from '../../world.js';

/** Anything slower stays out of a portal in a floor, or what has just come out would drop back in. */
const LEAST_SPEED_INTO_FLOOR = 0.08;
/** The gaps between a gear and the portal that it leaves, tried in turn until one leaves it room. */
const EXIT_GAPS_PX = [0, 2, 5, 9];

/** A vector in a portal's own terms. */
interface Parts {
  out: number;
  along: number;
}

/** An open portal's velocity is the way it faces. Which way is "along" depends on how its hog faced. */
function alongOf({ dx, dy, facingLeft }: Gear): Vector {
  return facingLeft ? { x: dy, y: -dx } : { x: -dy, y: dx };
}

function split(portal: Gear, x: number, y: number): Parts {
  const along = alongOf(portal);
  return { out: x * portal.dx + y * portal.dy, along: x * along.x + y * along.y };
}

function join(portal: Gear, parts: Parts): Vector {
  const along = alongOf(portal);
  return {
    x: parts.out * portal.dx + parts.along * along.x,
    y: parts.out * portal.dy + parts.along * along.y,
  };
}

function findRoom(world: World, exit: Gear, traveller: Gear, offset: number): Vector | undefined {
  const half = Math.max(traveller.radius - 1, 0);
  // That keeps the corners of a gear's square clear of a slanting surface too.
  const clearance = traveller.radius * 1.5;
  for (const along of [offset, offset / 2, 0]) {
    for (const gap of EXIT_GAPS_PX) {
      const shift = join(exit, { out: clearance + gap, along });
      const to = { x: exit.x + shift.x, y: exit.y + shift.y };
      const [x, y] = [pixel(to.x), pixel(to.y)];
      if (!isBlocked(world, Obstacle.land, traveller, x - half, y - half, x + half, y + half)) return to;
    }
  }
  return undefined;
}

const isInFloor = (portal: Gear) => -portal.dy > Math.abs(portal.dx);

export function isWithin(portal: Gear, gear: Gear): boolean {
  return lengthOf(gear.x - portal.x, gear.y - portal.y) <= portal.radius + gear.radius;
}

/** False if the gear is beside or behind the entrance, or has no room at the exit. */
function send(world: World, entrance: Gear, exit: Gear, traveller: Gear): boolean {
  const place = split(entrance, traveller.x - entrance.x, traveller.y - entrance.y);
  const speed = split(entrance, traveller.dx, traveller.dy);
  if (place.out < 0 || Math.abs(place.along) > entrance.radius) return false;
  const to = findRoom(world, exit, traveller, place.along);
  if (!to) return false;
  const velocity = join(exit, { out: -speed.out, along: speed.along });
  launch(world, traveller, velocity.x, velocity.y);
  Object.assign(traveller, to);
  traveller.state &= ~State.HHHJump;
  if (traveller.hog && exit.dx !== 0) traveller.facingLeft = exit.dx < 0;
  return true;
}

/** Sends a gear through if it is headed into the entrance. */
export function pass(world: World, entrance: Gear, exit: Gear, traveller: Gear): boolean {
  const { dx, dy } = traveller;
  const walks = isHog(traveller) && dx === 0 && dy === 0;
  if (split(entrance, walks ? sideOf(traveller) : dx, dy).out >= 0) return false;
  const slow = Math.abs(dx) + Math.abs(dy) < LEAST_SPEED_INTO_FLOOR;
  return !(slow && isInFloor(entrance)) && send(world, entrance, exit, traveller);
}

/** Sends through what rests on a portal in a floor. */
export function swallow(world: World, entrance: Gear, exit: Gear): void {
  if (!isInFloor(entrance)) return;
  const { x, radius } = entrance;
  const loose = (gear: Gear) => world.kindOf(gear).pushable === true && isWithin(entrance, gear);
  for (const gear of world.gears.findSettled(x - radius, x + radius, loose))
    send(world, entrance, exit, gear);
}
