/**
 * The course of a turn. As in Hedgewars, a turn lasts for as long as a hog is in a player's hands, whatever
 * the clock says, and the break after it moves on only in ticks that are calm.
 */
import { OPENING_TICKS } from '../initial-state.js';
import { fadeFrost } from '../physics/frost.js';
import { finishAttack } from '../hogs/attack.js';
import { endControl } from '../hogs/control.js';
import { Flag, Message, State } from '../names.js';
import type { World } from '../world.js';
import { isSpent, letSpentHogDie, reckon, takeDamage } from './accounts.js';
import { DWELL_ON_DAMAGE_TICKS, stepBreak } from './break.js';
import { judge } from './ending.js';
import { cutTurnShort, isDriven, PLAYING } from './order.js';

const FIRST_PAUSE_TICKS = 51;

/** Nothing moves, nobody may move, and the match is neither opening nor ending. */
function isCalm(world: World): boolean {
  const { turn } = world;
  if (isDriven(world) && !turn.betweenShots) return false;
  return turn.tick >= OPENING_TICKS && turn.ending === null && !world.isBusy;
}

function releaseHog(world: World): void {
  const { turn, currentHog: hog } = world;
  if (turn.pilot) endControl(world);
  if (turn.openAttack) finishAttack(world);
  if (turn.over) turn.clockTicks = 0;
  turn.readyTicks = 0;
  turn.over = false;
  if (hog) hog.hog.unplaced = false;
  if (hog && turn.shots > 0) turn.unpaid = { store: hog.hog.store, ammo: hog.hog.weapon };
  turn.shots = 0;
  if (!hog || !(hog.state & State.HHDriven)) return;
  turn.endRequested = false;
  hog.state &= ~(State.HHDriven | State.Attacking);
  hog.message &= Message.Destroy;
  hog.power = 0;
  // Mines arm themselves when they see that the clock has run out.
  world.gears.wakeAll();
}

/** A script has put a hog in a player's hands between two turns. The break goes on when it is let go. */
function interruptBreak({ turn }: World): void {
  turn.interrupted = { stage: turn.stage, waitTicks: turn.waitTicks };
  turn.stage = PLAYING;
  turn.waitTicks = 0;
}

function endPlay(world: World): void {
  const { turn } = world;
  releaseHog(world);
  if (turn.interrupted) return void Object.assign(turn, turn.interrupted, { interrupted: null });
  world.propose('EndTurn');
  turn.stage = 0;
  turn.waitTicks = FIRST_PAUSE_TICKS;
  if (world.currentHog) world.currentHog.state &= ~State.Attacked;
  world.raise('EndTurn');
}

/** It runs its course even if the turn has ended meanwhile. */
function prepareNextShot(world: World): void {
  const { turn } = world;
  if (letSpentHogDie(world) || turn.waitTicks > 0) return;
  if (takeDamage(world)) return void (turn.waitTicks = DWELL_ON_DAMAGE_TICKS);
  turn.betweenShots = false;
  const hog = world.currentHog;
  if (!hog || judge(world)) return void (turn.clockTicks = 0);
  if (!turn.retreating) hog.state &= ~State.Attacked;
  world.gears.wake(hog);
}

function play(world: World): void {
  const { turn } = world;
  if (turn.skipping) return void (turn.skipping = false);
  if (turn.endRequested && isDriven(world)) cutTurnShort(world);
  if (turn.clockTicks === 0 || turn.over) releaseHog(world);
  if (turn.openAttack && !world.isBusy) finishAttack(world);
  if (!isCalm(world)) return;
  if (turn.betweenShots) prepareNextShot(world);
  else endPlay(world);
}

export function advanceTurn(world: World): void {
  const { turn } = world;
  if (world.rules.flags & Flag.InfAttack && !isCalm(world)) reckon(world);
  if (turn.stage !== PLAYING && isDriven(world)) interruptBreak(world);
  if (turn.stage === PLAYING) play(world);
  else if (isCalm(world) && !letSpentHogDie(world) && turn.waitTicks === 0) stepBreak(world);
}

function clockRuns(world: World): boolean {
  const { turn, rules, currentHog: hog } = world;
  if (turn.clockTicks <= 0 || turn.clockPaused || (!hog && turn.hog !== 0)) return false;
  if (turn.betweenShots && !(rules.flags & Flag.MultiWeapon)) return false;
  if (turn.pilot) return !world.control?.pausesClock;
  return !((hog?.state ?? 0) & State.Attacking) && !turn.openAttack;
}

/** Runs the clocks. Over more than one tick, that is right only within `uneventfulTicks`. */
export function passTime(world: World, ticks: number): void {
  const { turn } = world;
  if (turn.frostFades) fadeFrost(world, ticks);
  if (turn.waitTicks > 0 && isCalm(world)) turn.waitTicks = Math.max(turn.waitTicks - ticks, 0);
  if (turn.reckoningTicks > 0 && !isCalm(world))
    turn.reckoningTicks = Math.max(turn.reckoningTicks - ticks, 0);
  turn.tick += ticks;
  if (!clockRuns(world)) return;
  if (turn.readyTicks > 0) turn.readyTicks = Math.max(turn.readyTicks - ticks, 0);
  else turn.clockTicks -= ticks;
}

/** Whether the next tick hands out or takes back the control of a hog, or finishes its attack. */
function changesHands(world: World): boolean {
  const { turn, currentHog: hog } = world;
  const driven = isDriven(world);
  if (turn.stage !== PLAYING) return driven;
  if (turn.over || (turn.endRequested && driven) || (turn.openAttack && !world.isBusy)) return true;
  if (turn.clockTicks > 0) return false;
  if (driven || turn.pilot || turn.openAttack) return true;
  return turn.readyTicks > 0 || turn.shots > 0 || hog?.hog.unplaced === true;
}

/** For how many ticks only the clocks will move, given that every gear sleeps or coasts. */
export function uneventfulTicks(world: World): number {
  const { turn, rules, gears } = world;
  if (turn.fresh || turn.skipping || changesHands(world)) return 0;
  let ticks = clockRuns(world) ? turn.readyTicks || turn.clockTicks : Infinity;
  if (turn.tick < OPENING_TICKS) ticks = Math.min(ticks, OPENING_TICKS - turn.tick);
  if (!isCalm(world))
    return rules.flags & Flag.InfAttack ? Math.min(ticks, Math.max(turn.reckoningTicks, 0)) : ticks;
  const endsPlay = turn.stage === PLAYING && !turn.betweenShots;
  return endsPlay || gears.hogs.some(isSpent) ? 0 : Math.min(ticks, turn.waitTicks);
}
