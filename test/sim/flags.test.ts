import { expect, test } from 'vitest';
import { Match } from '../../src/index.js';
import { act, arena, fire, FLOOR, hold, stepToNextTurn } from '../support/arena.js';
import { expectRestoreToAgree, gearsOf, hogOf, pass, soon } from '../support/play.js';

const HIT = soon(`Explode(1400, ${FLOOR - 9}, 20, EXPLDoNotTouchAny + EXPLDontDraw)`);
const PAIRS = [
  [1000, 1100],
  [1400, 1500],
];
const ALLIES = 'AddTeam("Allies", -1, "", "", ""); SetGearPosition(AddHog("Ally", 0, 100, ""), 2000, 1491)';
const mines = (match) => match.view().active.ammo.find(({ weapon }) => weapon === 'dynamite')?.count ?? 0;
const ONE_STICK = { dynamite: { count: 1 }, skip: { count: 100 } };

function started(settings) {
  const match = Match.create(settings);
  stepToNextTurn(match);
  return match;
}

test('oneclanmode lets one clan play on', () => {
  expect(arena({ places: [[1000]], flags: ['oneclanmode'] }).match.activeTeam).toBe(0);
  expect(arena({ places: [[1000]] }).match.outcome.winner).toBe(0);
});

test('multiweapon allows shot after shot, with a pause between', () => {
  const { match, events } = arena({ flags: ['multiweapon'] });
  for (let shot = 0; shot < 3; shot++) {
    fire(match, 'bazooka', 1400);
    expect(match.view().active.canAttack).toBe(true);
    match.step(8000);
  }
  expect(events.filter(({ type }) => type === 'attack')).toHaveLength(3);
  expect(match.turn).toBe(1);
});

test.each([
  [['solidland'], true],
  [[], false],
])('with %j, land survives a blast: %s', (flags, solid) => {
  const { match } = arena({ flags, lua: soon(`Explode(2000, ${FLOOR}, 30)`) });
  match.step(200);
  expect(match.view().land.isSolid(2000, FLOOR + 5)).toBe(solid);
});

test('border keeps gears in, and bottomborder keeps them dry', () => {
  const lua = soon('AddGear(60, 1200, gtGenericFaller, 0, -500000, 0, -1)');
  const { match } = arena({ flags: ['border', 'bottomborder'], lua });
  match.step(5000);
  const [faller] = gearsOf(match, 'genericfaller');
  expect(faller.x).toBeGreaterThan(0);
  expect(faller.y).toBeLessThan(match.view().waterLine);
});

test('divideteams gives each clan a side', () => {
  const { hogs, land } = started({ flags: ['divideteams'] }).view();
  for (const { x, clan } of hogs) expect(x > (land.left + land.right) / 2).toBe(clan === 1);
});

test('lowgravity, lasersight and shoppaborder show in the view', () => {
  const flags = ['lowgravity', 'lasersight', 'shoppaborder'];
  const view = arena({ flags }).match.view();
  expect(view).toMatchObject({ gravity: 0.00025, active: { laserSight: true } });
  expect(view.flags).toEqual(expect.arrayContaining(flags));
});

test.each([
  [[], 100, 80],
  [['invulnerable'], 100, 100],
  [['resethealth'], 100, 100],
  [['vampiric'], 116, 80],
  [['karma'], 80, 80],
])('with %j, a hit of 20 leaves attacker and victim at %i and %i', (flags, attacker, victim) => {
  const { match } = arena({ flags, lua: HIT });
  match.step(200);
  pass(match);
  expect([hogOf(match, 1).health, hogOf(match, 2).health]).toEqual([attacker, victim]);
});

test('artillery roots hogs', () => {
  const { match } = arena({ flags: ['artillery'] });
  hold(match, 'right', 1000);
  expect(hogOf(match, 1).x).toBe(1000);
});

test('switchhog offers a choice until another key is used', () => {
  const { match } = arena({ flags: ['switchhog'], places: PAIRS });
  act(match, { type: 'switch' });
  expectRestoreToAgree(match, 10);
  hold(match, 'up', 10);
  act(match, { type: 'switch' });
  match.step(10);
  expect(match.view().active.hog.name).toBe('Hog 1.2');
});

test('randomorder lets the seed choose who starts', () => {
  const first = (seed) => arena({ seed, flags: ['randomorder'] }).match.activeTeam;
  expect(new Set([...'abcdef'].map(first))).toEqual(new Set([0, 1]));
});

test('a team falls with its king', () => {
  const { match } = arena({ flags: ['king'], places: PAIRS, lua: soon('SetHealth(hogs[2][1], 0)') });
  match.step(200);
  pass(match);
  expect(match.outcome.winner).toBe(0);
});

test('placehog gives each hog a turn to choose its place', () => {
  const init = 'SetGearPosition(hogs[1][1], 0, 0); SetGearPosition(hogs[2][1], 0, 0)';
  const { match } = arena({ flags: ['placehog'], init });
  expect(match.input(0, { type: 'target', x: 900, y: FLOOR + 50 }).message).toMatch(/in the way/);
  expect(match.input(0, { type: 'weapon', weapon: 'bazooka' }).message).toMatch(/placing/);
  for (const x of [900, 2900]) {
    act(match, { type: 'target', x, y: FLOOR - 20 });
    stepToNextTurn(match);
  }
  expect(match.view().hogs.map(({ x }) => x)).toEqual([900, 2900]);
  expect(match.view().active).toMatchObject({ placing: false, hog: { team: 0 } });
});

test.each([
  [[], 'Ally', 1],
  [['sharedammo'], 'Ally', 0],
  [[], 'Hog 1.2', 0],
  [['perhogammo'], 'Hog 1.2', 1],
  [['resetweps'], 'Hog 1.2', 1],
])('with %j, %s has %i of what the first hog used up', (flags, name, count) => {
  const { match } = arena({ flags, places: [[1000, 1200], [1400]], init: ALLIES, ammo: ONE_STICK });
  while (match.view().active.hog.name !== 'Hog 1.1') pass(match);
  fire(match, 'dynamite');
  stepToNextTurn(match);
  while (match.view().active.hog.name !== name) pass(match);
  expect(mines(match)).toBe(count);
});

test('aisurvival brings bots back, and counts the kill', () => {
  const init = 'bot = AddHog("Bot", 3, 40, ""); SetGearPosition(bot, 2000, 1491)';
  const lua = `${soon('SetHealth(bot, 0)')}
    function onGearResurrect() WriteLnToConsole(GetHealth(bot) .. " " .. GetTeamStats("Team 1").AIKills) end`;
  const { match, lines } = arena({ flags: ['aisurvival'], init, lua });
  match.step(200);
  pass(match);
  expect(lines).toEqual(['40 1']);
});

test('infattack keeps the turn, and settles damage within it', () => {
  const { match } = arena({
    flags: ['infattack'],
    lua: soon(`Explode(1400, ${FLOOR}, 20); SetHealth(hogs[2][1], 5)`),
    places: PAIRS,
  });
  expectRestoreToAgree(match, 12000);
  expect(gearsOf(match, 'grave')).toHaveLength(1);
  act(match, { type: 'weapon', weapon: 'bazooka' });
  hold(match, 'up', 500);
  hold(match, 'attack', 1400);
  match.step(6000);
  expect(match.view()).toMatchObject({ turn: 1, active: { canAttack: true } });
});

test('disablewind stills the air', () => {
  expect(started({ flags: ['disablewind'] }).view().wind).toBe(0);
  expect(started({}).view().wind).not.toBe(0);
});

test.each([
  [['morewind'], true],
  [[], false],
])('with %j, wind moves a grenade: %s', (flags, moved) => {
  const { match } = arena({ flags, lua: soon('SetWind(100); AddGear(2000, 500, gtGrenade, 0, 0, 0, 0)') });
  match.step(1000);
  expect(gearsOf(match, 'grenade')[0].x > 2020).toBe(moved);
});

test('tagteam hands the time that is left to each ally once', () => {
  const { match } = arena({ flags: ['tagteam'], init: ALLIES });
  pass(match);
  match.step(10000);
  pass(match);
  expect(match.activeTeam).toBe(0);
  expect(match.view().clockTicks).toBeCloseTo(35000, -2);
  pass(match);
  expect(match.activeTeam).toBe(1);
  expect(match.view().clockTicks).toBeCloseTo(45000, -2);
});
