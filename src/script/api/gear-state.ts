/** Some bits of a gear's state are worked out for scripts, since the simulation keeps them elsewhere. */
import { Ammo, GearType, State } from '../../sim/names.js';
import type { Gear } from '../../sim/state.js';
import { cargoBit } from '../../sim/weapons/strikes/planes.js';
import type { World } from '../../sim/world.js';

/** Until its weapon's gear has done, a hog is still attacking, and has not yet attacked. */
function isMidAttack(world: World, gear: Gear): boolean {
  const { hog, openAttack, retreating } = world.turn;
  if (gear.id !== hog || !openAttack || retreating) return false;
  return openAttack !== Ammo.Birdy && !world.weapon(openAttack)?.keepsTurn;
}

/** Nor has it attacked while it waits for its next shot. */
const isBetweenShots = ({ turn }: World, gear: Gear) =>
  gear.id === turn.hog && turn.betweenShots && !turn.retreating;

function awaitsTarget(world: World, { hog, state }: Gear): boolean {
  if (!hog || !(state & State.HHDriven) || state & State.Attacked || world.turn.target) return false;
  return hog.unplaced || world.weapon(hog.weapon)?.target !== undefined;
}

export function shownState(world: World, gear: Gear): number {
  const { state, type, awake } = gear;
  if (!gear.hog)
    return !awake && type === GearType.Explosives ? state & ~State.Collision : state | cargoBit(gear);
  if (isMidAttack(world, gear)) return (state & ~State.Attacked) | State.Attacking;
  if (isBetweenShots(world, gear)) return state & ~State.Attacked;
  return awaitsTarget(world, gear) ? state | State.ChooseTarget : state;
}

/** The reverse of `shownState`, so that a script can write back what it has read. */
export function keptState(world: World, gear: Gear, given: number): number {
  const state = gear.hog ? given & ~State.ChooseTarget : given & ~cargoBit(gear);
  if (isMidAttack(world, gear)) return (state & ~State.Attacking) | State.Attacked;
  return isBetweenShots(world, gear) ? state | (gear.state & State.Attacked) : state;
}
