/** What a flame does in a tick: it drifts through the air, or burns where it lies. */
import { Blast, State } from '../names.js';
import { isHog, type Gear } from '../state.js';
import type { World } from '../world.js';
import { crossBoundaries } from '../physics/boundaries.js';
import { isBlockedAt, pixel } from '../physics/collision.js';
import { gravityOn } from '../physics/flight.js';
import { warm } from '../physics/frost.js';
import { canBeHit, explode, hurt, push } from '../physics/impact.js';

const DRAG = 0.995;
const DRIFT_SPEED = 0.01;
const FALL_SPEED = 0.2;
/** Wind carries a flame at a steady speed: this many ticks' worth of what it adds to a shell's. */
const WIND_TICKS = 640;
export const MAX_DRIFT_TICKS = 30000;
/** A flame's tag, which is below this, quickens its beat. */
export const TEMPERS = 32;
const BITE = { ticks: 450, ticksPerTag: 8, booms: 3, dx: 0.05, dy: -0.1, blastBooms: 4 };
const LICK = { ticks: 100, ticksPerTag: 3, booms: 1, dx: 0.034925, dy: -0.125, blastBooms: 2 };
const REACH_PX = 9;
/** A sticky flame burns what is near on every such tick of the match. */
export const LICK_EVERY_TICKS = 16;
/** It takes a bite of land if its beat falls on such a tick. */
export const GNAW_EVERY_TICKS = 2048;
const STICKY_LIFE = { ticks: 3000, ticksPerTag: 1500 };
const ONLY_CRATER = Blast.NoDamage | Blast.DoNotTouchAny | Blast.NoGfx;
/** Ice puts a flame out even through a thin layer of land. */
const ICE_DEPTH_PX = 7;
const MELTED_PER_BURN = 10000;

export const isSticky = (gear: Gear) => (gear.state & State.tmpFlag) !== 0;
const temperOf = (gear: Gear) => gear.tag & (TEMPERS - 1);
export const stickyLifeTicks = (gear: Gear) => STICKY_LIFE.ticks + STICKY_LIFE.ticksPerTag * temperOf(gear);

/**
 * Sets the timer to the next beat, and adds the wait to `progress`. Half of all waits are a tick longer. A
 * hash chooses which, since flames that drew on the match's random numbers could not coast.
 */
export function awaitBeat(gear: Gear): void {
  const { ticks, ticksPerTag } = isSticky(gear) ? LICK : BITE;
  const mixed = Math.imul(gear.progress + (gear.id << 16), 0x9e3779b1);
  gear.timer = ticks - ticksPerTag * temperOf(gear) + (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 31);
  gear.progress += gear.timer;
}

export const windSpeed = (world: World) => world.environment.wind * WIND_TICKS;
/** A flame's speeds, one tick later. */
export const nextDx = (dx: number) => (Math.abs(dx) > DRIFT_SPEED ? dx * DRAG : dx);
export const nextDy = (dy: number, gravity: number) =>
  Math.abs(dy + gravity) > FALL_SPEED ? (dy + gravity) * DRAG : dy + gravity;

/** Only what is below stops a flame, so one that rises into a roof sticks in it. */
export const isHeld = (world: World, gear: Gear): boolean =>
  isBlockedAt(world, gear.mask, gear, pixel(gear.x), pixel(gear.y) + 1);

export function isOnIce({ land }: World, gear: Gear): boolean {
  const [x, y] = [pixel(gear.x), pixel(gear.y)];
  return Boolean(land.planes.ice.get(x, y + 1) || land.planes.ice.get(x, y + ICE_DEPTH_PX));
}

/** Moves a flame through so many ticks of open air. */
export function carry(world: World, gear: Gear, ticks: number): void {
  const gravity = gravityOn(world, gear);
  const wind = windSpeed(world);
  let { x, y, dx, dy } = gear;
  for (let tick = 0; tick < ticks; tick++) {
    dx = nextDx(dx);
    dy = nextDy(dy, gravity);
    x += dx + wind;
    y += dy;
  }
  gear.x = x;
  gear.y = y;
  gear.dx = dx;
  gear.dy = dy;
}

export function drift(world: World, gear: Gear): void {
  gear.state |= State.Moving;
  gear.dozing = false;
  carry(world, gear, 1);
  crossBoundaries(world, gear);
  if (++gear.flightTicks > MAX_DRIFT_TICKS) world.removeGear(gear);
}

function reaches(gear: Gear, other: Gear): boolean {
  const across = pixel(other.x) - pixel(gear.x);
  const down = pixel(other.y) - pixel(gear.y);
  return across * across + down * down <= (other.radius + REACH_PX) * (other.radius + REACH_PX);
}

const isPrey = (world: World, gear: Gear, other: Gear) =>
  reaches(gear, other) && world.kindOf(other).obstacle === true;

/** Whether anything rests where a flame would burn it. */
export const hasPrey = (world: World, gear: Gear): boolean =>
  world.gears.someSettled(gear.x - REACH_PX, gear.x + REACH_PX, (other) => isPrey(world, gear, other));

/** Burns what rests in a flame, which uses the flame up. A hog hops, and is spared until it has landed. */
function scorch(world: World, gear: Gear, { booms, dx, dy }: typeof LICK): void {
  const touched = (other: Gear) => isPrey(world, gear, other);
  for (const other of world.gears.findSettled(gear.x - REACH_PX, gear.x + REACH_PX, touched)) {
    gear.health = 0;
    if (!canBeHit(world, other)) continue;
    if (isHog(other)) warm(world, other, MELTED_PER_BURN);
    hurt(world, other, gear.boom * booms);
    if (other.hog) push(world, other, world.random.below(2) ? dx : -dx, dy);
  }
}

/** The tick decides what a beat does: half of a plain flame's burn what is near, and a quarter blast the land. */
function beat(world: World, gear: Gear): void {
  const { tick } = world.turn;
  if (tick % 4 === 1 && gear.progress > 0 && isOnIce(world, gear)) {
    gear.health = 0;
  } else if (isSticky(gear)) {
    if (tick % GNAW_EVERY_TICKS === 0) explode(world, gear, gear.boom * LICK.blastBooms, ONLY_CRATER);
    if (gear.progress > stickyLifeTicks(gear)) gear.health = 0;
  } else {
    if (tick % 2 === 0) scorch(world, gear, BITE);
    else if (tick % 4 === 3) explode(world, gear, gear.boom * BITE.blastBooms, Blast.NoGfx);
    if (gear.health > 0) gear.health--;
  }
  awaitBeat(gear);
}

export function burn(world: World, gear: Gear): void {
  gear.state &= ~State.Moving;
  const sticky = isSticky(gear);
  if (sticky && world.turn.tick % LICK_EVERY_TICKS === 0) scorch(world, gear, LICK);
  if (gear.timer > 0) gear.timer--;
  else beat(world, gear);
  if (gear.health <= 0) world.removeGear(gear);
  // Hundreds may lie about for a long time, so they look round only when they lick or beat.
  else gear.dozing = sticky && gear.timer > 0;
}
