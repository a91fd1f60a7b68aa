/** What a moving hog runs into: land that stops it, and gears at rest that it knocks along. */
import { isBlocked, maskOf, pixel, touchesEnd, touchesSide } from '../physics/collision.js';
import { launch } from '../physics/flight.js';
import { GearType, Obstacle, State } from '../names.js';
import type { Gear, Hog } from '../state.js';
import type { World } from '../world.js';

/** A hog that is slower than this along an axis knocks nothing along it. */
const KNOCK_SPEED = 0.01;
/** The same for a hog that jumps, and for a barrel that stands upright. */
const HARD_KNOCK_SPEED = 0.4;
const KNOCKED: readonly number[] = [GearType.Hedgehog, GearType.Mine, GearType.Knife];

/** Whether the hog's side would touch something, were the hog at this pixel. */
export function isSideBlockedAt(world: World, hog: Gear, side: number, x: number, y: number): boolean {
  const [edge, half] = [x + side * hog.radius, Math.max(hog.radius - 1, 0)];
  return isBlocked(world, maskOf(world, hog), hog, edge, y - half, edge, y + half);
}

/** Whether the hog's top (-1) or bottom (1) would touch something, were the hog at this pixel. */
export function isEndBlockedAt(world: World, hog: Gear, end: number, x: number, y: number): boolean {
  const [edge, half] = [y + end * hog.radius, Math.max(hog.radius - 1, 0)];
  return isBlocked(world, maskOf(world, hog), hog, x - half, edge, x + half, edge);
}

/** Whether there is land in the column that lies so far to the right of the hog's middle. */
function hasLandAt(world: World, hog: Hog, rightPx: number): boolean {
  const [x, y, half] = [pixel(hog.x) + rightPx, pixel(hog.y), hog.radius - 1];
  return (hog.mask & Obstacle.land) !== 0 && world.land.blocks(x, y - half, x, y + half);
}

const isSqueezedTo = (world: World, hog: Hog, away: number) =>
  hasLandAt(world, hog, -away * (hog.radius - 1)) &&
  !touchesSide(world, hog, away) &&
  touchesEnd(world, hog, 1);

/** Whether the hog stands with one of its sides in the land, and has room on the other. */
export const isSqueezed = (world: World, hog: Hog): boolean =>
  isSqueezedTo(world, hog, -1) || isSqueezedTo(world, hog, 1);

/** Moves such a hog aside, until it is free or has lost its footing. */
export function squeezeOut(world: World, hog: Hog): void {
  for (let away = -1; away <= 1; away += 2) {
    for (let px = 0; px < 2 * hog.radius && isSqueezedTo(world, hog, away); px++) {
      world.gears.unsettle(hog);
      hog.x += away;
    }
  }
}

/** The first gear at rest that the hog touches, lies ahead of it, and gives way. */
function findStruck(world: World, hog: Hog, gives: (gear: Gear) => boolean): Gear | undefined {
  const [x, y, reach] = [pixel(hog.x), pixel(hog.y), hog.radius + 2];
  return world.gears.findSettled(x - reach, x + reach, (gear) => {
    const [across, down, apart] = [pixel(gear.x) - x, pixel(gear.y) - y, reach + gear.radius];
    const touches = across * across + down * down <= apart * apart;
    return gear !== hog && touches && !(gear.state & (State.NotKickable | State.HHDeath)) && gives(gear);
  })[0];
}

const isRolling = (gear: Gear) => gear.type === GearType.Explosives && (gear.state & State.tmpFlag) !== 0;

/** Whether something stops the hog at its side. What it knocks away takes its speed, and doesn't stop it. */
export function strikesSide(world: World, hog: Hog, side: number): boolean {
  if (!touchesSide(world, hog, side)) return false;
  const speed = Math.abs(hog.dx);
  if (speed < (hog.state & State.HHJumping ? HARD_KNOCK_SPEED : KNOCK_SPEED)) return true;
  if (hasLandAt(world, hog, side * hog.radius)) return true;
  const struck = findStruck(world, hog, (gear) => {
    const topples = gear.type === GearType.Explosives && (isRolling(gear) || speed > HARD_KNOCK_SPEED);
    return pixel(hog.x) > pixel(gear.x) !== side > 0 && (KNOCKED.includes(gear.type) || topples);
  });
  if (struck) launch(world, struck, hog.dx, hog.dy / 2);
  return !struck;
}

/** Like `strikesSide`, for the hog's top (-1) or bottom (1). */
export function strikesEnd(world: World, hog: Hog, end: number): boolean {
  if (!touchesEnd(world, hog, end)) return false;
  const lands = hog.state & State.HHJumping && hog.dy >= 0;
  if (Math.abs(hog.dy) < (lands ? HARD_KNOCK_SPEED : KNOCK_SPEED)) return true;
  const [x, edge, half] = [pixel(hog.x), pixel(hog.y) + end * hog.radius, hog.radius - 1];
  if (hog.mask & Obstacle.land && world.land.blocks(x - half, edge, x + half, edge)) return true;
  const struck = findStruck(world, hog, (gear) => {
    const gives = KNOCKED.includes(gear.type) || gear.type === GearType.Explosives;
    return gives && pixel(hog.y) > pixel(gear.y) !== end > 0;
  });
  if (!struck) return true;
  const upright = struck.type === GearType.Explosives && !isRolling(struck);
  launch(world, struck, upright ? struck.dx : hog.dx / 2, hog.dy);
  return false;
}
