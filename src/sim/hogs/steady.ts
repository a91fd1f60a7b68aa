/**
 * A hog that only aims, charges or waits for its next stride can pass many ticks at once. This has to
 * agree with that many steps of hedgehog.ts, which the tests of step size check.
 */
import { isSupported } from '../gears/collision.js';
import { isFrozen } from '../gears/frost.js';
import { isInWater } from '../gears/water.js';
import { Message, State } from '../names.js';
import type { Hog } from '../state.js';
import { FULL_CHARGE_TICKS } from '../weapons/weapon.js';
import type { World } from '../world.js';
import { canAttack } from './attack.js';
import { aim } from './steering.js';

const AIMING = Message.Up | Message.Down;
const STRIDING = Message.Left | Message.Right;
const STEADY_MESSAGES = AIMING | STRIDING | Message.Attack;
const STEADY_STATES = State.HHDriven | State.Attacking | State.Attacked;

/** For how many ticks it stays so, given that all else sleeps and the turn goes on. */
export function steadyTicks(world: World, hog: Hog): number {
  const { turn } = world;
  const { state, message } = hog;
  if (state & ~STEADY_STATES || !(state & State.HHDriven) || message & ~STEADY_MESSAGES) return 0;
  if (hog.id !== turn.hog || turn.pilot || turn.betweenShots || turn.readyTicks > 0) return 0;
  if (!hog.settled || hog.dx !== 0 || hog.dy !== 0 || hog.hog.unplaced || isFrozen(hog)) return 0;
  if (turn.clockTicks <= 0 || hog.health <= 0 || !isSupported(world, hog) || isInWater(world, hog)) return 0;
  if (message & Message.Attack || state & State.Attacking) {
    const charges = message & Message.Attack && state & State.Attacking && canAttack(world, hog)?.charged;
    return charges ? FULL_CHARGE_TICKS - 1 - hog.power : 0;
  }
  return message & AIMING && !(message & STRIDING) ? FULL_CHARGE_TICKS : hog.hog.pauseTicks - 1;
}

export function holdSteady(world: World, hog: Hog, ticks: number): void {
  if (hog.state & State.Attacking) hog.power += ticks;
  // The first tick may bring the aim within its limits.
  aim(world, hog);
  aim(world, hog, ticks - 1);
  hog.hog.pauseTicks = Math.max(hog.hog.pauseTicks - ticks, 0);
}
