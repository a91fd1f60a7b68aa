/** A hog passes many ticks at once while it falls, gets up, dies, aims, charges or waits for its next stride. */
import { arcTicks, passArc } from '../physics/coasting.js';
import { isSupported } from '../physics/collision.js';
import { MAX_SPEED } from '../physics/flight.js';
import { isFrozen } from '../physics/frost.js';
import type { Coasting } from '../gears/kind.js';
import { rangeToSensors } from '../physics/placement.js';
import { isInWater } from '../physics/water.js';
import { Message, State } from '../names.js';
import type { Hog } from '../state.js';
import { FULL_CHARGE_TICKS } from '../weapons/weapon.js';
import type { World } from '../world.js';
import { canAttack } from './attack.js';
import { isSqueezed } from './contact.js';
import { faceAhead } from './motion.js';
import { aim, ORDERS } from './steering.js';

/** A falling hog looks this far below it for ground. */
const HUGGING_PX = 1;
const AIMING = Message.Up | Message.Down;
const STRIDING = Message.Left | Message.Right;
const STEADY_MESSAGES = AIMING | STRIDING | Message.Attack;
const STEADY_STATES = State.HHDriven | State.Attacking | State.Attacked;

function steadyTicks(world: World, hog: Hog): number {
  const { turn } = world;
  const { state, message } = hog;
  if (state & ~STEADY_STATES || !(state & State.HHDriven) || message & ~STEADY_MESSAGES) return 0;
  if (hog.id !== turn.hog || turn.betweenShots || turn.readyTicks > 0) return 0;
  if (!hog.settled || hog.dx !== 0 || hog.dy !== 0 || hog.hog.unplaced || isFrozen(hog)) return 0;
  if (turn.clockTicks <= 0 || hog.health <= 0 || !isSupported(world, hog) || isInWater(world, hog)) return 0;
  if (message & Message.Attack || state & State.Attacking) {
    const charges = message & Message.Attack && state & State.Attacking && canAttack(world, hog)?.charged;
    return charges ? FULL_CHARGE_TICKS - 1 - hog.power : 0;
  }
  return message & AIMING && !(message & STRIDING) ? FULL_CHARGE_TICKS : hog.hog.pauseTicks - 1;
}

function holdSteady(world: World, hog: Hog, ticks: number): void {
  if (hog.state & State.Attacking) hog.power += ticks;
  // The first tick may bring the aim within its limits.
  aim(world, hog);
  aim(world, hog, ticks - 1);
  hog.hog.pauseTicks = Math.max(hog.hog.pauseTicks - ticks, 0);
}

/** Whether the hog that plays has more to do in the air than fall. */
function acts(world: World, hog: Hog): boolean {
  if (world.turn.clockTicks === 0) return false;
  if (hog.message & ORDERS || hog.state & State.Attacking || hog.health <= 0 || isFrozen(hog)) return true;
  return world.weapon(hog.hog.weapon)?.firesItself !== undefined;
}

function fallingTicks(world: World, hog: Hog, limit: number): number {
  if (hog.id === world.turn.hog && acts(world, hog)) return 0;
  const ticks = arcTicks(world, hog, 0, HUGGING_PX, limit);
  if (ticks === 0) return 0;
  const pull = Math.abs(world.environment.gravity);
  const speed = Math.min(Math.max(Math.abs(hog.dx), Math.abs(hog.dy) + pull * ticks), MAX_SPEED) + pull;
  return Math.min(ticks, Math.floor(rangeToSensors(world, hog, speed * ticks + 1) / speed) - 1);
}

function fall(world: World, hog: Hog, ticks: number): void {
  passArc(world, hog, 0, ticks);
  faceAhead(hog);
}

function recoveringTicks(world: World, hog: Hog): number {
  const rests =
    hog.dx === 0 &&
    hog.dy === 0 &&
    (hog.id !== world.turn.hog || world.turn.clockTicks === 0) &&
    !(hog.state & State.HHDriven);
  return rests && isSupported(world, hog) && !isSqueezed(world, hog) && !isInWater(world, hog)
    ? hog.timer
    : 0;
}

export const HOG_COASTING: Coasting = {
  ticks(world, gear, limit) {
    if (gear.state & State.HHGone) return 0;
    if (gear.state & State.HHDeath) return gear.progress - 1;
    if (gear.state & State.Moving) return fallingTicks(world, gear as Hog, limit);
    return (gear.state & State.Wait ? recoveringTicks : steadyTicks)(world, gear as Hog);
  },
  pass(world, gear, ticks) {
    if (gear.state & State.HHDeath) gear.progress -= ticks;
    else if (gear.state & State.Moving) fall(world, gear as Hog, ticks);
    else if (gear.state & State.Wait) gear.timer -= ticks;
    else holdSteady(world, gear as Hog, ticks);
  },
};
