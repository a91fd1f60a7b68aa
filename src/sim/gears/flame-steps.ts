/** What a flame does in a tick: it drifts through the air, or burns where it lies. */
import { lengthOf } from '../angles.js';
import { Blast, Obstacle, State } from '../names.js';
import { isHog, type Gear } from '../state.js';
import type { World } from '../world.js';
import { crossBoundaries } from './boundaries.js';
import { isBlockedAt, pixel } from './collision.js';
import { gravityOn } from './flight.js';
import { warm } from './frost.js';
import { canBeHit, explode, hurt, push } from './impact.js';

const DRAG = 0.995;
const DRIFT_SPEED = 0.01;
const FALL_SPEED = 0.2;
/** Wind carries a flame at a steady speed: this many ticks' worth of what it adds to a shell's. */
const WIND_TICKS = 640;
export const MAX_DRIFT_TICKS = 30000;
/** A flame's tag, which is below this, quickens its beat. */
export const TEMPERS = 32;
const BITE = { ticks: 451, ticksPerTag: 8, reachPx: 3, booms: 3, dx: 0.04, dy: -0.04 };
const LICK = { ticks: 101, ticksPerTag: 3, reachPx: 7, booms: 1, dx: 0.035, dy: -0.125 };
const BLAST_PX_PER_BOOM = 4;
const MELTED_PER_BURN = 10000;

export const isSticky = (gear: Gear) => (gear.state & State.tmpFlag) !== 0;

export function beatTicks(gear: Gear): number {
  const { ticks, ticksPerTag } = isSticky(gear) ? LICK : BITE;
  return ticks - ticksPerTag * (gear.tag & (TEMPERS - 1));
}

export const windSpeed = (world: World) => world.environment.wind * WIND_TICKS;
/** A flame's speeds, one tick later. */
export const nextDx = (dx: number) => (Math.abs(dx) > DRIFT_SPEED ? dx * DRAG : dx);
export const nextDy = (dy: number, gravity: number) =>
  Math.abs(dy + gravity) > FALL_SPEED ? (dy + gravity) * DRAG : dy + gravity;

export function isHeld(world: World, gear: Gear): boolean {
  const x = pixel(gear.x);
  const ahead = pixel(gear.y) + (gear.dy < 0 ? -1 : 1);
  return isBlockedAt(world, gear.dy < 0 ? gear.mask & Obstacle.land : gear.mask, gear, x, ahead);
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
  carry(world, gear, 1);
  crossBoundaries(world, gear);
  if (++gear.flightTicks > MAX_DRIFT_TICKS) world.removeGear(gear);
}

const isWithin = (reachPx: number, gear: Gear, other: Gear) =>
  lengthOf(other.x - gear.x, other.y - gear.y) <= other.radius + reachPx;

/** Whether anything rests where a sticky flame licks. */
export const hasPrey = (world: World, gear: Gear): boolean =>
  world.gears.someSettled(gear.x - LICK.reachPx, gear.x + LICK.reachPx, (other) =>
    isWithin(LICK.reachPx, gear, other),
  );

/** Burns what rests in a flame. A hog hops away, which spares it until it has landed. True if one did. */
function scorch(world: World, gear: Gear, { reachPx, booms, dx, dy }: typeof LICK): boolean {
  const touched = (other: Gear) => isWithin(reachPx, gear, other);
  let hopped = false;
  for (const other of world.gears.findSettled(gear.x - reachPx, gear.x + reachPx, touched)) {
    if (!canBeHit(world, other)) continue;
    if (isHog(other)) warm(other, MELTED_PER_BURN);
    hurt(world, other, gear.boom * booms);
    if (!other.hog) continue;
    push(world, other, other.x < gear.x ? -dx : dx, dy);
    hopped = true;
  }
  return hopped;
}

/** Half of all bites burn what is near, and a quarter also blast the land, which scatters the fire. */
function bite(world: World, gear: Gear): void {
  const phase = world.turn.tick % 4;
  if (phase % 2 === 1) scorch(world, gear, BITE);
  if (phase === 3) explode(world, gear, gear.boom * BLAST_PX_PER_BOOM, Blast.NoGfx);
  gear.timer += world.random.below(2);
  if (--gear.health <= 0) world.removeGear(gear);
}

export function burn(world: World, gear: Gear): void {
  gear.state &= ~State.Moving;
  // On a whole pixel it is level with a neighbour's blast, and so thrown down into the crater.
  gear.x = pixel(gear.x);
  gear.y = pixel(gear.y);
  if (--gear.timer > 0) return;
  gear.timer = beatTicks(gear);
  if (!isSticky(gear)) return bite(world, gear);
  gear.progress -= gear.timer;
  if (scorch(world, gear, LICK) || gear.progress <= 0) world.removeGear(gear);
  else gear.dozing = true;
}
