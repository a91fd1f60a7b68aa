/** How the playing hog answers its keys: walking, jumping and aiming. */
import { ANGLE_DOWN, clamp, type Vector } from '../angles.js';
import { fixedPoint } from '../fixed-point.js';
import { meetEdge } from '../physics/boundaries.js';
import { isSupported, touchesEnd, touchesSide } from '../physics/collision.js';
import { launch } from '../physics/flight.js';
import { alertSensors } from '../physics/placement.js';
import { Effect, Message, State } from '../names.js';
import type { Gear, Hog } from '../state.js';
import type { World } from '../world.js';
import { haltSideways, movesSideways } from './motion.js';

/** The messages that keep a hog busy. */
export const ORDERS =
  Message.Left | Message.Right | Message.Up | Message.Down | Message.Attack | Message.LJump | Message.HJump;
export const TICKS_PER_STEP = 29;
/** What is used in the air is aimed there this many times as fast. */
export const AIM_SPEED_IN_AIR = 2;
const MAX_STEP_HEIGHT_PX = 6;
const PRECISE_AIM_TICKS = 5;
const ANY_AIM = [0, ANGLE_DOWN] as const;
const LONG_JUMP_SPEED = fixedPoint(0.15);
const HIGH_JUMP_SPEED = fixedPoint(0.2);
const BACK_JUMP = { dx: fixedPoint(0.02), dy: 0.25, whileRisingAt: 0.02 };

export const sideOf = (hog: Hog): number => (hog.facingLeft ? -1 : 1);

/** Taking up or putting down a tool lets go of the keys, which have to be pressed anew. */
export function dropKeys(hog: Hog): void {
  hog.message &= ~(ORDERS | Message.Precise);
}

export const isRooted = (hog: Hog): boolean => hog.hog.effects[Effect.Artillery] !== 0;

/** Climbs what is ahead as far as it may, goes a pixel on if the way is then clear, and finds the ground. */
export function stepForward(world: World, hog: Hog): void {
  const side = sideOf(hog);
  let rise = 0;
  let blocked = touchesSide(world, hog, side);
  while (blocked && rise < MAX_STEP_HEIGHT_PX && !touchesEnd(world, hog, -1, -rise))
    blocked = touchesSide(world, hog, side, -++rise);
  if (blocked && isSupported(world, hog)) return;
  world.gears.unsettle(hog);
  if (!blocked) hog.x += side;
  hog.y -= rise;
  let drop = 0;
  while (drop <= MAX_STEP_HEIGHT_PX && !touchesEnd(world, hog, 1, drop)) drop++;
  if (drop <= MAX_STEP_HEIGHT_PX) hog.y += drop;
  meetEdge(world, hog);
  if (isSupported(world, hog) && !(hog.state & State.Moving)) world.gears.settle(hog);
  else launch(world, hog, hog.dx, 0);
  alertSensors(world, hog);
}

export function walk(world: World, hog: Hog): void {
  if (!(hog.message & (Message.Left | Message.Right))) return;
  if (world.weapon(hog.hog.weapon)?.variants && !(hog.state & State.Attacked)) return;
  const left = (hog.message & Message.Left) !== 0;
  const turns = left !== hog.facingLeft;
  hog.facingLeft = left;
  hog.hog.pauseTicks = TICKS_PER_STEP;
  if (!turns && !(hog.message & Message.Precise) && !isRooted(hog)) stepForward(world, hog);
}

/** True if the hog left the ground. */
export function jump(world: World, hog: Hog): boolean {
  const asked = hog.message & (Message.LJump | Message.HJump);
  hog.message &= ~asked;
  if (!asked || isRooted(hog) || touchesEnd(world, hog, -1)) return false;
  if (asked & Message.HJump) {
    launch(world, hog, 0, -HIGH_JUMP_SPEED);
    haltSideways(hog);
  } else {
    // The hog leaps from a little higher, if that takes it clear of a slope ahead.
    const side = sideOf(hog);
    const lift = [2, 1].find((px) => !touchesSide(world, hog, side, -px)) ?? 0;
    if (touchesSide(world, hog, side, -lift)) return false;
    world.gears.unsettle(hog);
    hog.y -= lift;
    if (touchesEnd(world, hog, -1)) return false;
    launch(world, hog, side * LONG_JUMP_SPEED, -LONG_JUMP_SPEED);
  }
  hog.state |= State.HHJumping;
  return true;
}

/** A second high jump on the way up becomes a back flip. Any other jump in the air is forgotten. */
export function jumpInAir(hog: Hog): void {
  const rising = !movesSideways(hog) && hog.dy < -BACK_JUMP.whileRisingAt;
  if (hog.message & Message.HJump && hog.state & State.HHJumping && !(hog.state & State.HHHJump) && rising) {
    hog.state |= State.HHHJump;
    hog.dx = -sideOf(hog) * BACK_JUMP.dx;
    hog.dy = -BACK_JUMP.dy;
  }
  hog.message &= ~(Message.LJump | Message.HJump);
}

/** The arrow keys that are held, each axis being -1, 0 or 1. Left and up win over their opposites. */
export function heldDirection({ message }: Gear): Vector {
  const axis = (less: number, more: number) => (message & less ? -1 : message & more ? 1 : 0);
  return { x: axis(Message.Left, Message.Right), y: axis(Message.Up, Message.Down) };
}

const aimLimitsOf = (world: World, hog: Hog) => world.weapon(hog.hog.weapon)?.aimLimits ?? ANY_AIM;

export function limitAim(world: World, hog: Hog): void {
  hog.angle = clamp(hog.angle, ...aimLimitsOf(world, hog));
}

/** Moves the aim as up and down ask. */
export function turnAim(world: World, hog: Hog, limits: readonly [number, number], speed = 1): void {
  if (!(hog.message & (Message.Up | Message.Down))) return;
  if (hog.message & Message.Precise && world.turn.tick % PRECISE_AIM_TICKS !== 0) return;
  hog.angle = clamp(hog.angle + (hog.message & Message.Up ? -speed : speed), limits[0], limits[1]);
}

export function aim(world: World, hog: Hog, speed = 1): void {
  turnAim(world, hog, aimLimitsOf(world, hog), speed);
}
