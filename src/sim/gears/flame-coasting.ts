/** A flame passes many ticks at once while it drifts, waits for its next bite, or licks at nothing. */
import { State } from '../names.js';
import type { Gear } from '../state.js';
import type { World } from '../world.js';
import { hasRange } from '../physics/coasting.js';
import { isBlockedAt, pixel } from '../physics/collision.js';
import {
  awaitBeat,
  carry,
  GNAW_EVERY_TICKS,
  hasPrey,
  isHeld,
  isOnIce,
  isSticky,
  LICK_EVERY_TICKS,
  MAX_DRIFT_TICKS,
  nextDx,
  nextDy,
  stickyLifeTicks,
  windSpeed,
} from './flame-steps.js';
import { gravityOn } from '../physics/flight.js';
import type { Coasting } from './kind.js';
import { isInWater } from '../physics/water.js';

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
    const ahead = pixel(y) + 1;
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
  gear.health > 0 && !isInWater(world, gear) && isHeld(world, gear);
const ticksUntilMultiple = ({ turn }: World, period: number) => (period - (turn.tick % period)) % period;

function lyingTicks(world: World, gear: Gear, limit: number): number {
  if (!isSticky(gear)) return !gear.dozing && staysPut(world, gear) ? gear.timer : 0;
  const asleep = gear.dozing ? Math.min(gear.timer, ticksUntilMultiple(world, LICK_EVERY_TICKS)) : 0;
  // Turns wait for a new flame again once it wakes.
  if (gear.progress === 0) return Math.min(asleep, gear.timer - 1);
  if (asleep >= limit || gear.timer < 0) return asleep;
  if (!staysPut(world, gear) || hasPrey(world, gear)) return asleep;
  if (isOnIce(world, gear)) return gear.timer;
  const left = gear.timer + Math.max(stickyLifeTicks(gear) - gear.progress, 0);
  return Math.min(left, Math.max(gear.timer, ticksUntilMultiple(world, GNAW_EVERY_TICKS)));
}

function passLying(gear: Gear, ticks: number): void {
  let left = ticks;
  for (; left > gear.timer; awaitBeat(gear)) left -= gear.timer + 1;
  gear.timer -= left;
  gear.dozing = isSticky(gear) && gear.timer > 0;
}

export const FLAME_COASTING: Coasting = {
  ticks: (world, gear, limit) => (gear.state & State.Moving ? driftingTicks : lyingTicks)(world, gear, limit),
  pass: (world, gear, ticks) =>
    gear.state & State.Moving ? passDrifting(world, gear, ticks) : passLying(gear, ticks),
};
