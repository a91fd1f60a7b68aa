import { expect, test } from 'vitest';
import { DataFolders, Match } from '../../src/index.js';
import { act, fire, hold, stepToNextTurn } from '../support/arena.js';
import { expectRestoreToAgree, gearsOf, pass } from '../support/play.js';

const hero = (match) => match.view().hogs.find(({ name }) => name === 'Bramble');

function start() {
  const events = [];
  const settings = { scripts: ['Missions/Scenario/The_Toll_Bridge.lua'], teams: [] };
  const match = Match.create(settings, new DataFolders(), { onEvent: (event) => events.push(event) });
  stepToNextTurn(match);
  return { match, events };
}

function skipScene(match) {
  match.step(100);
  hold(match, 'precise', 1000);
}

/** The keepers have no bot here, and skip. */
function awaitHero(match) {
  stepToNextTurn(match);
  while (!match.outcome && match.activeTeam !== 0) {
    if (match.activeTeam === null) match.step(100);
    else pass(match);
  }
}

/** Raises the aim until a rocket would break the winch, and fires it. */
function shootWinch(match) {
  act(match, { type: 'weapon', weapon: 'bazooka' });
  const shoot = (each) => {
    fire(each, 'bazooka', 1500);
    each.step(2000);
    return gearsOf(each, 'target').length === 0;
  };
  for (let tries = 0; tries < 40 && !shoot(match.fork()); tries++) hold(match, 'up', 15);
  expect(shoot(match)).toBe(true);
}

/** Walks to the right for a turn, and takes a run at what is in the way. */
function march(match) {
  while (match.activeTeam === 0) {
    const from = hero(match).x;
    hold(match, 'right', 500);
    if (match.activeTeam !== 0 || hero(match).x > from + 2) continue;
    for (const [key, ticks] of [
      ['left', 1000],
      ['right', 50],
    ])
      if (match.activeTeam === 0) hold(match, key, ticks);
    match.input(0, { type: 'jump', kind: 'long' });
    match.step(1500);
  }
}

test('The Toll Bridge is won by breaking the winch and fetching the medicine', () => {
  const { match, events } = start();
  match.step(4000);
  expectRestoreToAgree(match, 14_000);
  expect([Math.round(hero(match).x), events.filter(({ type }) => type === 'speech').length]).toEqual([
    1500, 4,
  ]);
  shootWinch(match);
  awaitHero(match);
  skipScene(match);
  while (!match.outcome) {
    march(match);
    awaitHero(match);
  }
  expect(match.outcome).toMatchObject({ winner: 0, reason: 'Mission accomplished!' });
  expect([match.scriptResults.mission, match.scriptErrors]).toEqual(['won', []]);
});

test.each([
  ['walking into the river', march, 'Bramble never came home.'],
  ['waiting', (match) => fire(match, 'skip'), 'Night fell before the medicine came.'],
])('The Toll Bridge is lost by %s', (_, play, reason) => {
  const { match, events } = start();
  skipScene(match);
  while (!match.outcome) {
    play(match);
    awaitHero(match);
  }
  expect(events).toContainEqual(expect.objectContaining({ type: 'caption', text: reason }));
  expect([match.scriptResults.mission, match.scriptErrors]).toEqual(['lost', []]);
});
