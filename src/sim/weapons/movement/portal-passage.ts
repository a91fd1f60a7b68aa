/** How a gear goes into one portal and comes out of the other. */
import { clamp, lengthOf, type Vector } from '../../angles.js';
import { touchesAhead } from '../../physics/collision.js';
import { launch } from '../../physics/flight.js';
import { dataOf } from '../../gears/kind.js';
import { faceAhead } from '../../hogs/motion.js';
import { GearType, State } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import { isLandAt } from './rope-line.js';

/** A gear goes through a pair this often at most, which ends a fall from roof to floor. */
const MOST_PASSAGES = 33;
/** What has been through before must be faster than this to go again, unless a portal faces down. */
const LEAST_SPEED_TO_RETURN = 0.08;
/** A gear comes out this many times its radius in front of the exit. */
const EXIT_RADII = 1.5;
/** A cake comes out with its feet on the surface, so far within its radius. */
const CAKE_TREAD_PX = 0.7;
/** A bullet goes in only this close to the surface. */
const BULLET_DEPTH_PX = 3;
const BULLETS: readonly number[] = [
  GearType.ShotgunShot,
  GearType.DEagleShot,
  GearType.SniperRifleShot,
  GearType.SineGunShot,
  GearType.MinigunBullet,
];
const BARRED: readonly number[] = [GearType.Portal, GearType.IceGun];

/** How often each gear has gone in since the last shot of a portal gun, by its id. */
export interface Passages {
  counts: Record<number, number>;
}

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

const isCake = ({ type }: Gear) => type === GearType.Cake;
const entriesOf = (portal: Gear, { id }: Gear) => dataOf<Passages>(portal).counts[id] ?? 0;

/** Whether the foremost point of a gear, or the middle of one at rest, is in the portal's mouth. */
function isAtMouth(portal: Gear, { x, y, dx, dy, radius }: Gear): boolean {
  const ahead = radius / (lengthOf(dx, dy) || 1);
  return Math.floor(lengthOf(x + dx * ahead - portal.x, y + dy * ahead - portal.y)) <= portal.radius + 1;
}

function mayEnter(entrance: Gear, exit: Gear, gear: Gear): boolean {
  const passages = entriesOf(entrance, gear) + entriesOf(exit, gear);
  if (passages >= MOST_PASSAGES || gear.radius > entrance.radius || BARRED.includes(gear.type)) return false;
  const [across, down] = [gear.x - entrance.x, gear.y - entrance.y];
  const place = split(entrance, across, down);
  // The velocity of a cake is still that of its last fall, and not the way that it walks.
  if (isCake(gear)) return place.out >= 0 && across * gear.dx + down * gear.dy < 0;
  const speed = Math.abs(gear.dx) + Math.abs(gear.dy);
  if (speed === 0 ? entrance.dy > 0 : split(entrance, gear.dx, gear.dy).out > 0) return false;
  if (BULLETS.includes(gear.type))
    return Math.abs(place.out) < BULLET_DEPTH_PX && Math.abs(place.along) < entrance.radius;
  const dropsBack = passages > 0 && speed < LEAST_SPEED_TO_RETURN && entrance.dy <= 0 && exit.dy <= 0;
  return place.out >= 0 && !dropsBack && isAtMouth(entrance, gear);
}

/** The gear as it would come out. All of its width comes out within the portal's. */
function emerged(entrance: Gear, exit: Gear, gear: Gear): Gear {
  const place = split(entrance, gear.x - entrance.x, gear.y - entrance.y);
  const speed = split(entrance, gear.dx, gear.dy);
  const play = entrance.radius - gear.radius;
  const out = isCake(gear) ? gear.radius - CAKE_TREAD_PX : gear.radius * EXIT_RADII;
  const shift = join(exit, { out, along: clamp(place.along, -play, play) });
  const velocity = join(exit, { out: -speed.out, along: speed.along });
  return { ...gear, x: exit.x + shift.x, y: exit.y + shift.y, dx: velocity.x || 0, dy: velocity.y || 0 };
}

/** Only its middle and the edges that lead its way have to be clear. */
const hasRoom = (world: World, gear: Gear) =>
  !touchesAhead(world, { ...gear, radius: Math.max(gear.radius - 1, 0) }) &&
  !isLandAt(world, gear.x, gear.y, gear.radius >> 2);

/** Sends a gear through if it is headed into the entrance, and has room at the exit. */
export function pass(world: World, entrance: Gear, exit: Gear, traveller: Gear): boolean {
  if (!mayEnter(entrance, exit, traveller)) return false;
  const out = emerged(entrance, exit, traveller);
  if (!BULLETS.includes(traveller.type) && !isCake(traveller) && !hasRoom(world, out)) return false;
  dataOf<Passages>(entrance).counts[traveller.id] = entriesOf(entrance, traveller) + 1;
  launch(world, traveller, out.dx, out.dy);
  [traveller.x, traveller.y] = [out.x, out.y];
  traveller.state &= ~State.HHHJump;
  if (traveller.hog || isCake(traveller)) faceAhead(traveller);
  return true;
}

/** Whether a gear is near enough to a portal to be worth a closer look. */
export function isNear(portal: Gear, gear: Gear): boolean {
  const reach = portal.radius + gear.radius;
  return Math.abs(gear.x - portal.x) <= reach && Math.abs(gear.y - portal.y) <= reach;
}

/** Sends through what rests at a portal, but for `spared`. */
export function swallow(world: World, entrance: Gear, exit: Gear, spared?: Gear): void {
  const { x, radius } = entrance;
  const loose = (gear: Gear) =>
    gear !== spared && world.kindOf(gear).pushable === true && isNear(entrance, gear);
  for (const gear of world.gears.findSettled(x - radius, x + radius, loose))
    pass(world, entrance, exit, gear);
}
