/**
 * The turn clock, as scripts read and set it. Hedgewars keeps it as an unsigned 32-bit number and shows it
 * to scripts as a signed one, so a negative time is a turn of some 50 days. It also runs while nobody has the
 * turn, but then gives nobody any time.
 */
import type { World } from '../world.js';
import { cutTurnShort, isDriven } from './order.js';

/** Whether a hog has the turn. It keeps it until its next step, even with the clock at 0. */
export const turnIsOn = (world: World): boolean => isDriven(world) && !world.turn.over;

export const shownClock = ({ turn }: World): number => turn.clockTicks | 0;

export function setClock({ turn }: World, ticks: number): void {
  turn.clockTicks = ticks >>> 0;
}

export function setReadyClock(world: World, ticks: number): void {
  if (turnIsOn(world)) world.turn.readyTicks = ticks >>> 0;
}

/** The request waits for a hog that is in a player's hands, which may be the one of the next turn. */
export function requestEndOfTurn(world: World): void {
  world.turn.endRequested = true;
  if (isDriven(world)) cutTurnShort(world);
}
