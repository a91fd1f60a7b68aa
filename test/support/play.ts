import { expect } from 'vitest';
import { Match } from '../../src/index.js';
import { act, arena, stepToNextTurn } from './arena.js';

/** The living hog that `arena` made as number `n` of a team, both from 1. */
export const hogOf = (match, team, n = 1) =>
  match.view().hogs.find(({ name }) => name === `Hog ${team}.${n}`);

export const gearsOf = (match, kind) => match.view().gears.filter((gear) => gear.kind === kind);

/** Lua that runs some ticks into the first turn. */
export const soon = (lua, ticks = 100) => `
  function onGameTick()
    start = start or (TurnTimeLeft > 0 and GameTime) or nil
    if start and GameTime == start + ${ticks} then ${lua} end
  end`;

export function pass(match) {
  act(match, { type: 'weapon', weapon: 'skip' });
  act(match, { type: 'press', key: 'attack' });
  stepToNextTurn(match);
}

/** A restored copy, stepped in small uneven steps, must end up as the match does in one step. */
export function expectRestoreToAgree(match, ticks) {
  const copy = Match.restore(match.snapshot(), match.bundle);
  match.step(ticks);
  for (let left = ticks; left > 0; left -= 7) copy.step(Math.min(left, 7));
  expect(copy.hashes()).toEqual(match.hashes());
}

/** An arena whose playing hog aims to the right: 0 is up and 1024 level. `script` is Lua to run first. */
export function aiming(angle, { script = '', ...settings } = {}) {
  const lua = soon(
    `HogTurnLeft(CurrentHedgehog, false) SetGearValues(CurrentHedgehog, ${angle}) ${script}`,
    1,
  );
  const made = arena({ places: [[1000], [3000]], lua, ...settings });
  made.match.step(10);
  return made;
}

export const blasts = (events, radius) =>
  events.filter((event) => event.type === 'explosion' && event.radius === radius);
