import { Effect, State } from '../names.js';
import { isHog, type Gear, type Hog } from '../state.js';
import type { World } from '../world.js';

/** Below this, heFrozen only shows how far the freezer has got. */
export const FROZEN_FROM = 256;
const FRESHLY_FROZEN = 199999;
const MELTED_PER_TURN = 50000;
const TICKS_PER_FADE = 10;

export const isFrozen = (gear: Gear): boolean =>
  gear.hog ? gear.hog.effects[Effect.Frozen]! >= FROZEN_FROM : (gear.state & State.Frozen) !== 0;

/** A frozen hog misses its turns. A frozen crate can't be collected, and each other kind has its own fate. */
export function freeze(world: World, gear: Gear): void {
  const kind = world.kindOf(gear);
  if (gear.hog) {
    gear.hog.effects[Effect.Frozen] = FRESHLY_FROZEN;
  } else if (kind.freezable && !isFrozen(gear)) {
    gear.state |= State.Frozen;
    kind.frozen?.(world, gear);
  }
  world.gears.wake(gear);
}

/** True if the gear was frozen. */
export function thaw(world: World, gear: Gear): boolean {
  if (!isFrozen(gear)) return false;
  if (isHog(gear)) warm(world, gear, Infinity);
  gear.state &= ~State.Frozen;
  world.gears.wake(gear);
  return true;
}

/** Takes some ice off a frozen hog. The last frost, which no longer holds it, is left to fade. */
export function warm(world: World, hog: Hog, amount: number): void {
  const { effects } = hog.hog;
  if (effects[Effect.Frozen] === 0) return;
  if (isFrozen(hog)) effects[Effect.Frozen] = Math.max(effects[Effect.Frozen]! - amount, FROZEN_FROM - 1);
  world.turn.frostFades ||= !isFrozen(hog);
}

/** Lets frost that holds no hog fade for the ticks from now on. Nothing else depends on it, so they may be many. */
export function fadeFrost(world: World, ticks: number): void {
  const { turn } = world;
  const amount = Math.ceil((turn.tick + ticks) / TICKS_PER_FADE) - Math.ceil(turn.tick / TICKS_PER_FADE);
  turn.frostFades = false;
  for (const hog of world.gears.hogs) {
    if (isFrozen(hog)) continue;
    const left = Math.max(hog.hog.effects[Effect.Frozen]! - amount, 0);
    hog.hog.effects[Effect.Frozen] = left;
    turn.frostFades ||= left > 0;
  }
}

/** One turn's melting, for the hogs of a clan. */
export function melt(world: World, clan: number): void {
  for (const hog of world.gears.hogs) {
    if (world.roster.teams[hog.hog.team]!.clan === clan) warm(world, hog, MELTED_PER_TURN);
  }
}
