/** Gears that take over the playing hog's keys: ropes, torches, cakes and the like. */
import { whyUnusable } from '../ammo.js';
import { isFrozen } from '../physics/frost.js';
import type { Control } from '../gears/kind.js';
import { alertSensors } from '../physics/placement.js';
import { Message, State } from '../names.js';
import type { Gear, Hog } from '../state.js';
import type { World } from '../world.js';
import { finishAttack, fire } from './attack.js';
import { ORDERS } from './steering.js';

const TAPS = Message.LJump | Message.HJump | Message.Switch;

/** The gear's kind must have a `control`. Any other gear loses its control first. */
export function takeControl(world: World, gear: Gear): void {
  endControl(world);
  if (!world.gears.has(gear)) return;
  world.turn.pilot = gear.id;
  world.turn.jolted = false;
  if (world.control?.hearsLate) gear.message = (world.currentHog?.message ?? 0) & ORDERS;
}

/** Gives the keys back to the hog, and finishes the attack if it is still open. Safe at any time. */
export function endControl(world: World): void {
  const { pilot: gear, control, currentHog: hog } = world;
  if (!gear || !control) return;
  world.turn.pilot = 0;
  if (hog) {
    if (!control.yields) hog.message &= ~(Message.Attack | TAPS);
    world.gears.wake(hog);
  }
  control.release?.(world, gear, hog);
  if (!control.outlives) world.removeGear(gear);
  finishAttack(world);
}

function dropWeapon(world: World, hog: Hog): void {
  const weapon = world.weapon(hog.hog.weapon);
  if (!weapon?.droppable || hog.state & State.Attacked || whyUnusable(world, hog, weapon.ammo)) return;
  hog.message &= ~Message.LJump;
  if (weapon.finishedByGear) endControl(world);
  fire(world, hog, weapon, true);
}

function canSteer({ turn }: World, hog: Hog): boolean {
  const unable = hog.state & (State.Drowning | State.HHDeath | State.HHGone) || hog.message & Message.Destroy;
  return turn.clockTicks > 0 && !turn.jolted && !unable && !isFrozen(hog);
}

/** One tick of the gear that has control. */
export function stepControl(world: World, gear: Gear, control: Control): void {
  const hog = world.currentHog;
  if (!hog || !canSteer(world, hog) || gear.state & State.Drowning) return endControl(world);
  if (control.dropsWeapons && hog.message & Message.LJump) dropWeapon(world, hog);
  if (world.pilot !== gear || world.currentHog !== hog) return;
  if (control.carriesHog) world.gears.unsettle(hog);
  control.step(world, gear, hog);
  if (control.carriesHog) alertSensors(world, hog);
  if (world.pilot !== gear) return;
  hog.message &= ~TAPS;
  if (control.hearsLate) gear.message = hog.message & ORDERS;
  world.gears.wake(gear);
}
