/** Passes many ticks at once, wherever that is known to come to the same as stepping them. */
import { isLost } from './physics/boundaries.js';
import { SINKING } from './physics/coasting.js';
import type { Coasting } from './gears/kind.js';
import { REQUESTS } from './hogs/requests.js';
import { Message, State } from './names.js';
import type { Gear } from './state.js';
import { passTime, uneventfulTicks } from './turns/course.js';
import type { World } from './world.js';

/** A stretch is at most this long, which keeps all counts small whole numbers. */
const LONGEST_TICKS = 1 << 20;

function coastingOf(world: World, gear: Gear): Coasting | undefined {
  if (gear.state & State.Drowning) return gear.dozing ? undefined : SINKING;
  return world.kindOf(gear).coasting;
}

function coastingTicks(world: World, gears: readonly Gear[], ticks: number): number {
  for (let index = 0; index < gears.length && ticks > 1; index++) {
    const gear = gears[index]!;
    const coasting = coastingOf(world, gear);
    if (!coasting || gear.message & (Message.Destroy | REQUESTS) || isLost(gear) || world.turn.pilot)
      return 0;
    ticks = Math.max(Math.min(ticks, coasting.ticks(world, gear, ticks)), 0) | 0;
  }
  return ticks;
}

function coast(world: World, gears: readonly Gear[], ticks: number): void {
  for (let index = 0; index < gears.length; index++) {
    const gear = gears[index]!;
    coastingOf(world, gear)!.pass(world, gear, ticks);
  }
}

/** Passes up to `limit` ticks, if no script hears them and every gear sleeps or coasts. False if it can't. */
export function skipAhead(world: World, limit: number): boolean {
  let ticks = Math.min(limit, LONGEST_TICKS, world.hooks?.idleTicks() ?? limit) | 0;
  if (ticks <= 1) return false;
  const others = world.gears.awakeOthers.list();
  const hogs = world.gears.awakeHogs.list();
  ticks = Math.min(ticks, uneventfulTicks(world)) | 0;
  ticks = coastingTicks(world, others, coastingTicks(world, hogs, ticks));
  if (ticks <= 1) return false;
  world.meter?.spend((others.length + hogs.length) * ticks);
  coast(world, others, ticks);
  coast(world, hogs, ticks);
  passTime(world, ticks);
  return true;
}
