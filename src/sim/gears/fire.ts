import { aimVector, lengthOf } from '../angles.js';
import { Blast, GearType, Obstacle, State } from '../names.js';
import { isHog, type Gear } from '../state.js';
import type { World } from '../world.js';
import { crossBoundaries } from './boundaries.js';
import { isBlockedAt, pixel } from './collision.js';
import { gravityOn } from './flight.js';
import { warm } from './frost.js';
import { canBeHit, explode, hurt, push } from './impact.js';
import type { GearKind } from './kind.js';
import { spawnPieces } from './pieces.js';
import { isInWater } from './water.js';

const DRAG = 0.995;
const DRIFT_SPEED = 0.01;
const FALL_SPEED = 0.2;
/** Wind carries a flame at a steady speed: this many ticks' worth of what it adds to a shell's. */
const WIND_TICKS = 640;
const MAX_FLIGHT_TICKS = 30000;
/** A flame's tag, which is below this, quickens its beat. */
const TEMPERS = 32;
const BITE = { ticks: 451, ticksPerTag: 8, reachPx: 3, booms: 3, dx: 0.04, dy: -0.04 };
const LICK = { ticks: 101, ticksPerTag: 3, reachPx: 7, booms: 1, dx: 0.035, dy: -0.125 };
const STICKY_LIFE_TICKS = { least: 2000, spread: 50000 };
const BLAST_PX_PER_BOOM = 4;
const MELTED_PER_BURN = 10000;
const SPILLED_FLAMES = 64;

const isSticky = (gear: Gear) => (gear.state & State.tmpFlag) !== 0;

function isHeld(world: World, gear: Gear): boolean {
  const x = pixel(gear.x);
  const ahead = pixel(gear.y) + (gear.dy < 0 ? -1 : 1);
  return isBlockedAt(world, gear.dy < 0 ? gear.mask & Obstacle.land : gear.mask, gear, x, ahead);
}

function drift(world: World, gear: Gear): void {
  gear.state |= State.Moving;
  if (Math.abs(gear.dx) > DRIFT_SPEED) gear.dx *= DRAG;
  gear.dy += gravityOn(world, gear);
  if (Math.abs(gear.dy) > FALL_SPEED) gear.dy *= DRAG;
  gear.x += gear.dx + world.environment.wind * WIND_TICKS;
  gear.y += gear.dy;
  crossBoundaries(world, gear);
  if (++gear.flightTicks > MAX_FLIGHT_TICKS) world.removeGear(gear);
}

/** Burns what rests in a flame. A hog hops away, which spares it until it has landed. True if one did. */
function scorch(world: World, gear: Gear, { reachPx, booms, dx, dy }: typeof LICK): boolean {
  const touched = (other: Gear) => lengthOf(other.x - gear.x, other.y - gear.y) <= other.radius + reachPx;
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

function burn(world: World, gear: Gear): void {
  gear.state &= ~State.Moving;
  // On a whole pixel it is level with a neighbour's blast, and so thrown down into the crater.
  gear.x = pixel(gear.x);
  gear.y = pixel(gear.y);
  if (--gear.timer > 0) return;
  const { ticks, ticksPerTag } = isSticky(gear) ? LICK : BITE;
  gear.timer = ticks - ticksPerTag * (gear.tag & (TEMPERS - 1));
  if (!isSticky(gear)) return bite(world, gear);
  gear.progress -= gear.timer;
  if (scorch(world, gear, LICK) || gear.progress <= 0) world.removeGear(gear);
  else gear.dozing = true;
}

/**
 * Its health is the number of bites left in it. With tmpFlag it is sticky: it spares the land, and lies
 * there from turn to turn until it has burnt a hog or its `progress` has run out.
 */
export const flame: GearKind = {
  type: GearType.Flame,
  defaults: { radius: 1, boom: 2, health: 5 },
  pushable: true,
  init({ random }, gear) {
    gear.tag = random.below(TEMPERS);
    gear.progress = STICKY_LIFE_TICKS.least + random.below(STICKY_LIFE_TICKS.spread);
    if (gear.dx !== 0 || gear.dy !== 0) return;
    gear.dx = random.between(-0.2, -0.01);
    gear.dy = random.between(-0.024, -0.009);
  },
  inBackground: (_, gear) => isSticky(gear) && gear.timer > 0 && !(gear.state & State.Moving),
  step(world, gear) {
    // Hundreds may lie about for a long time, so they look round only on their beat.
    if (isSticky(gear) && gear.timer > 1 && !(gear.state & State.Moving)) gear.dozing = --gear.timer > 1;
    else if (isInWater(world, gear)) world.removeGear(gear);
    else if (isHeld(world, gear)) burn(world, gear);
    else drift(world, gear);
  },
};

/** Throws flames in all directions, as a barrel or a weapon crate does. Every other one may be sticky. */
export function spillFire(world: World, source: Gear, count = SPILLED_FLAMES, someSticky = true): void {
  spawnPieces(world, source, GearType.Flame, count, (index) => {
    const { x, y } = aimVector(Math.floor((index * 4096) / count), false);
    const speed = world.random.between(0.5, 0.75);
    return { dx: x * speed, dy: y * speed, state: someSticky && index % 2 ? State.tmpFlag : 0 };
  });
}
