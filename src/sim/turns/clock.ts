/**
 * The turn clock, as scripts read and set it. Hedgewars keeps it as an unsigned 32-bit number and shows it
 * to scripts as a signed one, so a negative time is a turn of some 50 days.
 */
import { State } from '../names.js';
import type { World } from '../world.js';
import { cutTurnShort, PLAYING } from './order.js';

/** Whether a hog has the turn. It keeps it until its next step, even with the clock at 0. */
export const turnIsOn = ({ turn, currentHog }: World): boolean =>
  turn.stage === PLAYING && !turn.over && currentHog !== undefined;

export const shownClock = ({ turn }: World): number =>
  (turn.clockTicks || Math.max(turn.idleClockEnd - turn.tick, 0)) | 0;

/** While nobody has the turn, the clock runs all the same, but gives nobody any time. */
export function setClock(world: World, ticks: number): void {
  if (turnIsOn(world)) world.turn.clockTicks = ticks >>> 0;
  else if (ticks !== shownClock(world)) world.turn.idleClockEnd = world.turn.tick + (ticks >>> 0);
}

export function setReadyClock(world: World, ticks: number): void {
  if (turnIsOn(world)) world.turn.readyTicks = ticks >>> 0;
}

/** The request waits for a hog that is in a player's hands, which may be the one of the next turn. */
export function requestEndOfTurn(world: World): void {
  const driven = (world.currentHog?.state ?? 0) & State.HHDriven;
  if (driven || turnIsOn(world)) cutTurnShort(world);
  else world.turn.endRequested = true;
}
