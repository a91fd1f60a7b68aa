import { expect, test } from 'vitest';
import { DataFolders, Match } from '../../src/index.js';

const SETTINGS = { scripts: ['Missions/Training/First_Steps.lua'], teams: [] };
const lessonOf = (match) => (match.view().display.mission?.visible ? match.view().display.mission.title : '');

function hold(match, key, ticks) {
  match.input(0, { type: 'press', key });
  match.step(ticks);
  match.input(0, { type: 'release', key });
}

function stepUntil(match, condition, limit = 15_000) {
  for (const end = match.tick + limit; match.tick < end && !condition();) match.step(50);
  return condition();
}

function shoot(match, [aimTicks, powerTicks]) {
  hold(match, 'up', aimTicks);
  hold(match, 'attack', powerTicks);
  match.step(50);
  stepUntil(match, () => !match.view().gears.some(({ kind }) => kind === 'shell' || kind === 'grenade'));
  match.step(20);
}

/** Of some coarse ways to aim and charge, those that destroy the target. */
function hits(match) {
  const level = match.view().active.hog.angle - 1024;
  const shots = [100, 250, 400, 550, 700].flatMap((up) =>
    [250, 400, 550, 700, 850, 1000, 1200].map((power) => [level + up, power]),
  );
  return shots.filter((shot) => {
    const trial = match.fork();
    shoot(trial, shot);
    return !trial.view().gears.some(({ kind }) => kind === 'target');
  });
}

test('each lesson of the tutorial can be passed as it says, with room for error, in well under five minutes', () => {
  const captions = [];
  const onEvent = (event) => event.type === 'caption' && captions.push(event.text);
  const match = Match.create(SETTINGS, new DataFolders(), { onEvent });
  const reach = (title) => {
    expect(
      stepUntil(match, () => lessonOf(match) === title),
      title,
    ).toBe(true);
    match.step(1500);
    expect(lessonOf(match), 'it waits for the player').toBe(title);
  };
  const hitTarget = (title) => {
    reach(title);
    hold(match, 'down', 1024 - match.view().active.hog.angle);
    const found = hits(match);
    expect(found.length, title).toBeGreaterThanOrEqual(4);
    expect(found.length, title).toBeLessThan(30);
    shoot(match, found[0]);
  };
  reach('Walking');
  hold(match, 'right', 6000);
  reach('Jumping');
  match.input(0, { type: 'jump', kind: 'long' });
  reach('Weapons');
  match.input(0, { type: 'weapon', weapon: 'bazooka' });
  hitTarget('Aiming');
  hitTarget('Wind');
  reach('Fuses');
  match.input(0, { type: 'fuse', seconds: 5 });
  hitTarget('Grenades');
  reach('The rope');
  hold(match, 'down', 1024 - match.view().active.hog.angle);
  hold(match, 'up', 450);
  hold(match, 'attack', 900);
  hold(match, 'up', 600);
  match.input(0, { type: 'press', key: 'right' });
  stepUntil(match, () => match.view().active.hog.x > 3420);
  hold(match, 'attack', 50);
  stepUntil(match, () => match.outcome !== null);
  expect([match.scriptResults.mission, match.scriptErrors]).toEqual(['won', []]);
  expect(captions).toEqual(Array(8).fill('Well done!'));
  expect(match.tick).toBeLessThan(90_000);
});

test('a hog that walks off the land is put back, and five misses end a lesson', () => {
  const match = Match.create(SETTINGS, new DataFolders());
  stepUntil(match, () => lessonOf(match) === 'Walking');
  hold(match, 'left', 20_000);
  expect(stepUntil(match, () => match.view().active?.hog.moving === false)).toBe(true);
  hold(match, 'right', 20_000);
  match.input(0, { type: 'jump', kind: 'high' });
  stepUntil(match, () => lessonOf(match) === 'Weapons');
  match.input(0, { type: 'weapon', weapon: 'bazooka' });
  stepUntil(match, () => lessonOf(match) === 'Aiming');
  for (let shots = 0; shots < 5; shots++) {
    stepUntil(match, () => match.view().active?.canAttack && !match.view().active.hog.moving);
    expect(lessonOf(match)).toBe('Aiming');
    shoot(match, [0, 200]);
    match.step(200);
  }
  expect(stepUntil(match, () => lessonOf(match) === 'Wind')).toBe(true);
});
