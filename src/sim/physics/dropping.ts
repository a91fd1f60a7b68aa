/** How crates and targets move: straight up and down, whatever their dx, until they have bounced out. */
import { clamp } from '../angles.js';
import { State } from '../names.js';
import type { Gear } from '../state.js';
import type { World } from '../world.js';
import { crossBoundaries } from './boundaries.js';
import { arcTicks, passArc } from './coasting.js';
import { isSupported, touchesEnd } from './collision.js';
import { MAX_SPEED } from './flight.js';
import type { Coasting } from '../gears/kind.js';
import { meetWater } from './water.js';

/** A bounce that is slower than this is the last. */
export const LEAST_BOUNCE = 0.001;
/** The timer of a crate or target counts up as it fades in. It hangs where it is until `falls`. */
export const AGE_TICKS = { first: 500, falls: 999, last: 1833 };

/** One tick. The gear sleeps once it lies still, and may drown. */
function drop(world: World, gear: Gear): void {
  const { gravity } = world.environment;
  if (gear.dy !== 0 || (gravity !== 0 && !isSupported(world, gear))) {
    world.gears.unsettle(gear);
    gear.dy = clamp(gear.dy, -MAX_SPEED, MAX_SPEED) + gravity;
    if (touchesEnd(world, gear, gear.dy < 0 ? -1 : 1)) gear.dy = 0;
    gear.y += gear.dy;
    crossBoundaries(world, gear);
    if (gear.dy > 0 && isSupported(world, gear)) {
      gear.dy *= -gear.elasticity;
      if (gear.dy > -LEAST_BOUNCE) gear.dy = 0;
    }
  }
  if (!world.gears.has(gear) || meetWater(world, gear) || !world.gears.has(gear)) return;
  if (gear.dy === 0 && (gravity === 0 || isSupported(world, gear))) world.gears.sleep(gear);
}

/** For how many ticks it falls with nothing within `marginPx`. */
export const freeFallTicks = (world: World, gear: Gear, marginPx: number, limit: number): number =>
  gear.dx === 0 && !(gear.state & State.NoGravity) ? arcTicks(world, gear, 0, marginPx, limit) : 0;

function age(gear: Gear, ticks: number): void {
  if (gear.timer < AGE_TICKS.last) gear.timer = Math.min(gear.timer + ticks, AGE_TICKS.last);
}

/** One tick of a gear that fades in before it drops. */
export function fadeInAndDrop(world: World, gear: Gear): void {
  age(gear, 1);
  if (gear.timer < AGE_TICKS.falls) return;
  drop(world, gear);
  if (!gear.awake) age(gear, AGE_TICKS.last);
}

export const FADING_IN: Coasting = {
  ticks(world, gear, limit) {
    if (gear.damage > 0) return 0;
    return gear.timer < AGE_TICKS.falls
      ? AGE_TICKS.falls - 1 - gear.timer
      : freeFallTicks(world, gear, 0, limit);
  },
  pass(world, gear, ticks) {
    if (gear.timer >= AGE_TICKS.falls) passArc(world, gear, 0, ticks);
    age(gear, ticks);
  },
};
