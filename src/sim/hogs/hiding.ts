/** Hogs that are out of the world for a while. They keep their clan in the match. */
import { State } from '../names.js';
import type { Hog } from '../state.js';
import type { World } from '../world.js';
import { finishAttack } from './attack.js';
import { endControl } from './control.js';

export const hiddenHog = (world: World, id: number): Hog | undefined =>
  world.roster.hidden.find((hog) => hog.id === id);

/** If the hog is playing, its turn ends unless another is given it. False if it is hidden already, or dying. */
export function hideHog(world: World, hog: Hog): boolean {
  if (hog.hog.hidden || !world.gears.has(hog) || hog.state & (State.Drowning | State.HHDeath)) return false;
  hog.hog.hidden = true;
  world.raise('HogHide', hog.id);
  if (hog.id === world.turn.hog) {
    endControl(world);
    finishAttack(world);
  }
  if (!world.gears.has(hog)) return false;
  world.gears.remove(hog);
  hog.state &= ~(State.HHDriven | State.Attacking | State.Attacked);
  hog.message = hog.power = 0;
  if (world.environment.followed === hog.id) world.environment.followed = 0;
  world.roster.hidden.push(hog);
  return true;
}

/** Brings a hog back to where its own position says. Undefined if it is not hidden. */
export function restoreHog(world: World, id: number): Hog | undefined {
  const hog = hiddenHog(world, id);
  if (!hog) return undefined;
  world.roster.hidden = world.roster.hidden.filter((other) => other !== hog);
  hog.hog.hidden = false;
  hog.hog.listedTick = world.turn.tick;
  hog.awake = true;
  if (world.roster.teams[hog.hog.team]!.gone) hog.state |= State.HHGone;
  world.gears.insert(hog);
  world.raise('HogRestore', id);
  return hog;
}
