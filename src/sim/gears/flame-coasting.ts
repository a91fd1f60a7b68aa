/** A flame passes many ticks at once while it drifts, waits for its next bite, or licks at nothing. */
import { State } from '../names.js';
import type { Gear } from '../state.js';
import type { World } from '../world.js';
import { hasRange } from './coasting.js';
import { isBlockedAt, pixel } from './collision.js';
import {
  beatTicks,
  carry,
  hasPrey,
  isHeld,
  isSticky,
  MAX_DRIFT_TICKS,
  nextDx,
  nextDy,
  windSpeed,
} from './flame-steps.js';
import { gravityOn } from './flight.js';
import type { Coasting } from './kind.js';
import { isInWater } from './water.js';

/** Flames come in dozens, and whatever is traced beyond the first one's landing is wasted. */
const LONGEST_DRIFT_TICKS = 32;

function driftingTicks(world: World, gear: Gear, limit: number): number {
  const most = Math.min(limit, LONGEST_DRIFT_TICKS, MAX_DRIFT_TICKS - gear.flightTicks);
  const gravity = gravityOn(world, gear);
  const wind = windSpeed(world);
  let { x, y, dx, dy } = gear;
  const speed = Math.max(Math.abs(dx) + Math.abs(wind), Math.abs(dy) + Math.abs(gravity) * most);
  if (gear.dozing || gear.settled || !hasRange(world, gear, speed * most)) return 0;
  const lowest = world.environment.waterLine - gear.radius - 1;
  let testedX = pixel(x) + 1;
  let testedY = 0;
  for (let ticks = 0; ticks < most; ticks++) {
    const column = pixel(x);
    const ahead = pixel(y) + (dy < 0 ? -1 : 1);
    if (column !== testedX || ahead !== testedY) {
      if (ahead > lowest || isBlockedAt(world, gear.mask, gear, column, ahead)) return ticks;
      testedX = column;
      testedY = ahead;
    }
    dx = nextDx(dx);
    dy = nextDy(dy, gravity);
    x += dx + wind;
    y += dy;
  }
  return most;
}

function passDrifting(world: World, gear: Gear, ticks: number): void {
  carry(world, gear, ticks);
  gear.flightTicks += ticks;
}

const staysPut = (world: World, gear: Gear) =>
  Object.is(gear.x, pixel(gear.x)) &&
  Object.is(gear.y, pixel(gear.y)) &&
  !isInWater(world, gear) &&
  isHeld(world, gear);

function lyingTicks(world: World, gear: Gear, limit: number): number {
  const toBeat = gear.timer - 1;
  if (!isSticky(gear)) return !gear.dozing && staysPut(world, gear) ? toBeat : 0;
  if (toBeat < (gear.dozing ? 1 : 0)) return 0;
  if (toBeat >= limit || !staysPut(world, gear) || hasPrey(world, gear)) return toBeat;
  const beat = beatTicks(gear);
  return toBeat + beat * Math.max(Math.ceil(gear.progress / beat) - 1, 0);
}

function passLying(gear: Gear, ticks: number): void {
  gear.timer -= ticks;
  if (!isSticky(gear)) return;
  for (const beat = beatTicks(gear); gear.timer <= 0; gear.timer += beat) gear.progress -= beat;
  gear.dozing = gear.timer > 1;
}

export const FLAME_COASTING: Coasting = {
  ticks: (world, gear, limit) => (gear.state & State.Moving ? driftingTicks : lyingTicks)(world, gear, limit),
  pass: (world, gear, ticks) =>
    gear.state & State.Moving ? passDrifting(world, gear, ticks) : passLying(gear, ticks),
};
