import { expect, test } from 'vitest';
import { planChoice } from '../../src/bots/planning.js';
import { Match } from '../../src/index.js';
import { arena, fire, FLOOR, stepToNextTurn } from '../support/arena.js';

const FIRST = { seed: '', choiceNumber: 0 };

async function situationIn(match) {
  let seen;
  match.step(500);
  await planChoice({ choose: (situation) => ((seen = situation), null) }, match, 0, FIRST);
  return seen;
}

test('what-ifs leave the match alone, and show neither its random numbers nor enemy ammo', async () => {
  const { match } = arena({
    lua: 'function onNewTurn() SetTeamLabel("Team 1", tostring(GetRandom(1000000))) end',
  });
  const { view, whatIf } = await situationIn(match);
  const hash = match.hash();
  whatIf({ type: 'attack', weapon: 'dynamite' });
  const future = whatIf({ type: 'skip' }).view;
  expect(match.hash()).toBe(hash);
  expect(view.active.ammo).not.toEqual([]);
  expect(future).toMatchObject({ turn: 2, active: { hog: { team: 1 }, ammo: [] } });
  fire(match, 'skip');
  stepToNextTurn(match);
  expect(future.teams[0].label).not.toBe(view.teams[0].label);
  expect(future.teams[0].label).not.toBe(match.view().teams[0].label);
});

const GRENADE = { radiusPx: 5, bounce: { elasticity: 0.8, friction: 0.8 }, maxTicks: 3000 };

/** How far from its trace an attack really goes off. */
async function traceError(original, weapon, aim, traits) {
  const blasts = [];
  const onEvent = (event) => event.type === 'explosion' && blasts.push(event);
  const match = Match.restore(original.snapshot(), original.bundle, { onEvent });
  const impact = (await situationIn(match)).trace({ ...aim, ...traits });
  const plan = await planChoice({ choose: () => ({ type: 'attack', weapon, ...aim }) }, match, 0, FIRST);
  const start = match.tick;
  for (const { afterTicks, input } of plan.inputs) {
    match.step(start + afterTicks - match.tick);
    match.input(0, input);
  }
  match.step(3100);
  return Math.hypot(blasts[0].x - impact.x, blasts[0].y - impact.y);
}

test.each([
  ['bazooka', { windy: true }],
  ['grenade', GRENADE],
])('the tracer finds where a %s goes off in the wind', async (weapon, traits) => {
  const { match } = arena({ places: [[1000], [3000]], lua: 'function onNewTurn() SetWind(-60) end' });
  expect(await traceError(match, weapon, { facingLeft: false, angle: 400, power: 0.5 }, traits)).toBeLessThan(
    3,
  );
});

test('the tracer follows grenades off slopes, and off the hog that threw them', async () => {
  const init = `AddPoint(940, ${FLOOR}, 2) AddPoint(700, ${FLOOR - 300}) AddPoint(1050, ${FLOOR}, 2) AddPoint(1150, ${FLOOR - 400})`;
  const { match } = arena({ places: [[1000], [3000]], init });
  for (const angle of [0, 100, 300, 500, 700, 900]) {
    for (const facingLeft of [true, false]) {
      const aim = { facingLeft, angle, power: 0.4 };
      expect(await traceError(match, 'grenade', aim, GRENADE), JSON.stringify(aim)).toBeLessThan(3);
    }
  }
});

test('reachable places lie beyond a hog in the way, and their routes lead there', async () => {
  const { reachable, whatIf } = await situationIn(arena({ places: [[1000], [1050]] }).match);
  const places = reachable(12);
  expect(Math.max(...places.map(({ x }) => x))).toBeGreaterThan(1100);
  expect(Math.min(...places.map(({ x }) => x))).toBeLessThan(900);
  for (const { x, y, route } of places) {
    expect(whatIf({ type: 'go', route }).view.active.hog).toMatchObject({ x, y });
  }
});

test('no reachable place is in the water', async () => {
  const { reachable } = await situationIn(arena({ places: [[420], [1050]] }).match);
  const places = reachable(40);
  expect(Math.min(...places.map(({ x }) => x))).toBeLessThan(300);
  for (const { view } of places) expect(view.clanHealth).toEqual([100, 100]);
  expect(Math.max(...places.map(({ y }) => y))).toBeGreaterThan(FLOOR);
});
