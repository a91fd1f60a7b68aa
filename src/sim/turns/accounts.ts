/** Damage is only noted when it is dealt. This is where it comes off the hogs' health, and where spent hogs die. */
import { inOrderOfHits } from '../physics/impact.js';
import { startDying } from '../hogs/hedgehog.js';
import { Flag } from '../names.js';
import type { Hog } from '../state.js';
import type { World } from '../world.js';
import { isDecided } from './ending.js';

/** Under gfInfAttack, damage is settled at intervals of this many times the scheme's delay. */
const DELAYS_PER_RECKONING = 50;

const isHurt = (hog: Hog) => hog.damage > 0 || hog.karma > 0;
export const isSpent = (hog: Hog): boolean => hog.health <= 0;

/** Takes pending damage from health. False if there was none. */
export function takeDamage(world: World): boolean {
  const hurt = world.gears.hogs.filter(isHurt);
  for (const hog of hurt) {
    hog.health = Math.max(hog.health - hog.damage - Math.max(hog.karma, 0), 0);
    hog.damage = hog.karma = 0;
  }
  return hurt.length > 0;
}

/** Lets one spent hog die, or under gfInfAttack all of them. False if there was none. */
export function letSpentHogDie(world: World): boolean {
  const { gears, rules } = world;
  if (!gears.hogs.some(isSpent)) return false;
  const spent = inOrderOfHits(world, gears.hogs.filter(isSpent));
  for (const hog of rules.flags & Flag.InfAttack ? spent : spent.slice(0, 1)) startDying(world, hog);
  return true;
}

/** Under gfInfAttack, damage is also taken on a beat that runs while anything goes on. */
export function reckon(world: World): void {
  const { turn, rules } = world;
  const interval = rules.delayTicks * DELAYS_PER_RECKONING + 1;
  if (turn.reckoningTicks < 0) turn.reckoningTicks = interval;
  if (turn.reckoningTicks > 0) return;
  turn.reckoningTicks = interval;
  takeDamage(world);
  if (isDecided(world)) turn.clockTicks = 0;
  for (const hog of world.gears.hogs) if (isSpent(hog)) world.gears.wake(hog);
}
