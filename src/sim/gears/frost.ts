import { Effect, State } from '../names.js';
import type { Gear, Hog } from '../state.js';
import type { World } from '../world.js';

/** Below this, heFrozen only shows how far the freezer has got. */
const FROZEN_FROM = 256;
const FRESHLY_FROZEN = 199999;
const MELTED_PER_TURN = 50000;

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
  if (gear.hog) gear.hog.effects[Effect.Frozen] = 0;
  gear.state &= ~State.Frozen;
  world.gears.wake(gear);
  return true;
}

/** Takes some ice off a hog. Frost that no longer holds it goes altogether. */
export function warm({ hog }: Hog, amount: number): void {
  const left = hog.effects[Effect.Frozen]! - amount;
  hog.effects[Effect.Frozen] = left < FROZEN_FROM ? 0 : left;
}

/** One turn's melting, for the hogs of a clan. */
export function melt(world: World, clan: number): void {
  for (const hog of world.gears.hogs) {
    if (world.roster.teams[hog.hog.team]!.clan === clan) warm(hog, MELTED_PER_TURN);
  }
}
