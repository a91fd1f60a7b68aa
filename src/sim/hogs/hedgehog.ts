import { ANGLE_LEVEL } from '../angles.js';
import { isSupported, touchesSide } from '../physics/collision.js';
import { gravityOn } from '../physics/flight.js';
import { isFrozen } from '../physics/frost.js';
import { explode } from '../physics/impact.js';
import type { GearKind } from '../gears/kind.js';
import { meetWater } from '../physics/water.js';
import { Effect, Flag, GearType, Message, State } from '../names.js';
import type { Hog } from '../state.js';
import { recordDeparture } from '../turns/record.js';
import type { World } from '../world.js';
import { attack } from './attack.js';
import { HOG_COASTING } from './coasting.js';
import { squeezeOut } from './contact.js';
import { haltSideways, tumble } from './motion.js';
import { aim, AIM_SPEED_IN_AIR, isRooted, jump, jumpInAir, ORDERS, walk } from './steering.js';
import { countDeath, resurrect, wound } from './wounds.js';

const DYING_TICKS = 1200;
const RECOVERY_TICKS = 150;
const PAUSE_AFTER_JUMP_TICKS = 410;
const PAUSE_AFTER_FALL_TICKS = 95;

export function startDying(world: World, hog: Hog): void {
  if (resurrect(world, hog)) return;
  hog.state |= State.HHDeath;
  hog.progress = DYING_TICKS;
  world.gears.wake(hog);
}

function die(world: World, hog: Hog): void {
  if (--hog.progress > 0) return;
  explode(world, hog, hog.boom);
  world.addGear(GearType.Grave, {
    x: hog.x,
    y: hog.y,
    owner: hog.id,
    data: { hog: { ...hog.hog, effects: [...hog.hog.effects] } },
  });
  world.removeGear(hog);
}

/** The player's hog moves only once something has set it moving, even if it has nothing to stand on. */
function move(world: World, hog: Hog): void {
  const jumped = hog.state & State.HHJumping;
  if (jumped && !isRooted(hog) && touchesSide(world, hog, hog.dx < 0 ? -1 : 1)) haltSideways(hog);
  tumble(world, hog);
  if (!(hog.state & State.Moving))
    hog.hog.pauseTicks = jumped ? PAUSE_AFTER_JUMP_TICKS : PAUSE_AFTER_FALL_TICKS;
}

function obey(world: World, hog: Hog): void {
  if (hog.hog.unplaced) return void (hog.message &= ~ORDERS);
  attack(world, hog);
  if (world.turn.pilot || !world.gears.has(hog)) return;
  if (hog.state & State.Moving) {
    aim(world, hog, world.weapon(hog.hog.weapon)?.inAir ? AIM_SPEED_IN_AIR : 1);
    jumpInAir(hog);
    return move(world, hog);
  }
  if (world.turn.betweenShots) return;
  aim(world, hog);
  if (hog.hog.pauseTicks > 0) hog.hog.pauseTicks--;
  if (hog.hog.pauseTicks === 0 && !(hog.state & State.Attacking) && !jump(world, hog)) walk(world, hog);
}

function drift(world: World, hog: Hog): void {
  const moving = hog.state & State.Moving || hog.dx !== 0 || hog.dy !== 0;
  if (!moving) squeezeOut(world, hog);
  if (moving || (gravityOn(world, hog) !== 0 && !isSupported(world, hog))) tumble(world, hog);
}

/** A hog that nobody steers takes a moment to get up, and is in nobody's way until then. True while it does. */
function recovers(hog: Hog, hasStopped: boolean): boolean {
  if (hog.state & State.Wait) {
    if (hog.timer > 0 && !(hog.state & State.HHDriven)) return hog.timer-- > 0;
    hog.state &= ~State.Wait;
    hog.timer = 0;
    return false;
  }
  if (!hasStopped || hog.state & State.HHDriven) return false;
  hog.state |= State.Wait;
  hog.timer = RECOVERY_TICKS;
  return true;
}

/** A hog that can be resurrected comes back as it touches the water. */
function drowns(world: World, hog: Hog): boolean {
  if (!meetWater(world, hog)) return false;
  resurrect(world, hog);
  return true;
}

function step(world: World, hog: Hog): void {
  if (hog.state & State.HHGone) return world.removeGear(hog);
  if (hog.state & State.HHDeath) return die(world, hog);
  const playing = hog.id === world.turn.hog;
  if (playing && (isFrozen(hog) || hog.health <= 0)) world.turn.clockTicks = 0;
  // Letting go of a hog takes up its step.
  if (playing && hog.state & State.HHDriven && world.turn.clockTicks === 0) return;
  const driven = playing && hog.state & State.HHDriven && !world.turn.pilot;
  const obeys = driven && !world.turn.betweenShots;
  const wasMoving = (hog.state & State.Moving) !== 0;
  if (obeys) obey(world, hog);
  if (!world.gears.has(hog)) return;
  if (playing && world.control?.carriesHog) return void drowns(world, hog);
  if (!obeys) drift(world, hog);
  if (!world.gears.has(hog) || drowns(world, hog) || hog.state & State.Moving) return;
  if (recovers(hog, wasMoving)) return;
  // Under gfInfAttack a spent hog doesn't wait for the end of the turn.
  const diesNow = hog.health <= 0 && world.rules.flags & Flag.InfAttack && !(hog.state & State.HHDriven);
  if (diesNow) return startDying(world, hog);
  const busy = hog.message & ORDERS || hog.state & State.Attacking || hog.hog.pauseTicks > 0;
  if (driven && busy && !world.turn.betweenShots) world.gears.settle(hog);
  else if (!(hog.message & Message.Destroy || hog.state & State.HHGone)) world.gears.sleep(hog);
}

export const hedgehog: GearKind = {
  type: GearType.Hedgehog,
  defaults: {
    radius: 9,
    advBounce: 1,
    elasticity: 0.35,
    friction: 0.999,
    density: 3,
    boom: 30,
    angle: ANGLE_LEVEL,
  },
  obstacle: true,
  pushable: true,
  step: (world, gear) => step(world, gear as Hog),
  coasting: HOG_COASTING,
  hurt: (world, gear, amount) => wound(world, gear as Hog, amount),
  removed(world, gear) {
    const hog = gear as Hog;
    if (hog.state & State.HHGone) recordDeparture(world, hog);
    else countDeath(world, hog);
    if (!hog.hog.king) return;
    for (const subject of world.gears.hogs.filter((other) => other.hog.team === hog.hog.team)) {
      subject.hog.effects[Effect.Resurrectable] = subject.health = 0;
    }
  },
};
