import { expect, test } from 'vitest';
import { EFFORT } from '../../src/bots/built-in/budget.js';
import { exposure } from '../../src/bots/expert/danger.js';
import { Evaluation } from '../../src/bots/expert/evaluation.js';
import { WEIGHTS } from '../../src/bots/expert/weights.js';
import { EXPERT_EFFORT } from '../../src/bots/expert/effort.js';
import { planChoice } from '../../src/bots/planning.js';
import { matchBehind, prospectOf } from '../../src/bots/prospect.js';
import { leadOf } from '../../src/bots/score.js';
import { Match } from '../../src/index.js';
import { builtInBot, playMatch, requireBotIn } from '../../src/rules/bots.js';
import { FUEL_PER_TICK } from '../../src/script/fuel.js';
import { arena, FLOOR } from '../support/arena.js';

const FIRST = { seed: '', choiceNumber: 0 };
const EXPERT = builtInBot('expert');
const ROOF = `AddPoint(300, ${FLOOR - 350}, 5) AddPoint(3000, ${FLOOR - 350})`;
const GULF = `EnableGameFlags(gfDisableGirders) AddPoint(1520, ${FLOOR - 10}, 63, true) AddPoint(1520, ${FLOOR + 600})`;
const ammoOf = (counts) =>
  Object.fromEntries(Object.entries({ skip: 100, ...counts }).map(([name, count]) => [name, { count }]));

/** The match after the expert's first turn. */
async function firstTurn(counts, { lua = '', ...options }) {
  const stop = 'function onNewTurn() if played then EndGame() end played = true end';
  const { match } = arena({ ammo: ammoOf(counts), lua: `${lua} ${stop}`, ...options });
  const onFault = (_, fault) => expect.unreachable(fault);
  await playMatch(match, [EXPERT], { onFault });
  return match;
}

test('it ropes over a gulf to strike an enemy into it', async () => {
  const match = await firstTurn(
    { rope: 1, firepunch: 100 },
    { init: `${GULF} ${ROOF}`, places: [[1100], [1900]] },
  );
  expect(match.turnResults[0].weapons).toEqual(['rope', 'firepunch']);
  expect(match.view().clanHealth[0]).toBe(100);
  expect(match.view().clanHealth[1]).toBeLessThanOrEqual(70);
});

test('it drops dynamite from the rope on an enemy that it can not stand by, and gets away', async () => {
  const lua = `function onGameStart() SetHealth(hogs[2][1], 20) end
    function onGameTick() SetInputMask(GetCurAmmoType() == amDynamite and not roping and bnot(gmAttack) or -1) end
    function onGearAdd(gear) roping = roping or GetGearType(gear) == gtRope end
    function onGearDelete(gear) if GetGearType(gear) == gtRope then roping = false end end`;
  const match = await firstTurn({ rope: 100, dynamite: 1 }, { init: ROOF, places: [[1000], [1400]], lua });
  expect(match.view().clanHealth).toEqual([100, 0]);
});

test('it fetches a weapon, and then uses it', async () => {
  const lua = `function onGameStart() SpawnAmmoCrate(700, ${FLOOR - 20}, amShotgun, 1) end`;
  expect((await firstTurn({}, { lua })).view().clanHealth[1]).toBeLessThanOrEqual(55);
});

test('it keeps a rare weapon where a common one does as well', async () => {
  const lua = 'function onGameStart() SetHealth(hogs[2][1], 10) end';
  const match = await firstTurn({ watermelon: 1, bazooka: 100 }, { lua, places: [[1000], [1500, 3800]] });
  expect(match.turnResults[0]).toMatchObject({ weapons: ['bazooka'], deaths: [{ team: 1 }] });
});

test('it counts a hog at the brink as in more danger than one inland', () => {
  const exposureAt = (x) => {
    const { match } = arena({ init: GULF, places: [[x], [3500]] });
    match.step(500);
    const present = prospectOf(match.fork({ reseed: '' }), 0);
    return exposure(present, new Evaluation(present, undefined, WEIGHTS));
  };
  expect(exposureAt(1180)).toBeGreaterThan(exposureAt(2600) + 5);
});

test('it goes to a circle that takes its colour, rather than attack', async () => {
  const lua = `function onGameStart() circle = AddVisualGear(600, ${FLOOR - 9}, vgtCircle, 50, true) end
    function onGameTick20()
      local tint = math.abs(GetX(hogs[1][1]) - 600) < 30 and GetClanColor(0) or 0xffffffff
      SetVisualGearValues(circle, nil, nil, nil, nil, nil, nil, nil, nil, nil, tint)
    end`;
  const match = await firstTurn({ firepunch: 100 }, { lua, places: [[1000], [1300]] });
  expect(Math.abs(match.view().hogs.find(({ team }) => team === 0).x - 600)).toBeLessThan(30);
});

test('it plays for the score in its label', async () => {
  const lua = `function onGearDamage(gear) if gear == hogs[2][2] then SetTeamLabel("Team 1", "1 point") end end
    function onGameStart() SetHealth(hogs[2][1], 10) end`;
  const match = await firstTurn({ bazooka: 100 }, { lua, places: [[1000], [1300, 400]] });
  expect(match.view().teams[0].label).toBe('1 point');
});

test.each([
  [['12', '5'], 7],
  [['3 | 9', '-2 | 0'], 5],
  [['12.5s', '1:05'], 0],
  [['40 s', ''], 0],
  [['', '4'], -4],
])('the labels %j are a lead of %i', (labels, lead) => {
  expect(leadOf({ teams: labels.map((label, clan) => ({ label, clan })) }, 0)).toBe(lead);
});

async function choiceIn(match) {
  let meter;
  const choose = (situation) => ((meter = matchBehind(situation.view).world.meter), EXPERT.choose(situation));
  const plan = await planChoice({ choose }, match, 0, { ...FIRST, onFault: expect.unreachable });
  return { plan, spent: meter.spent };
}

test('it leaves the match alone, and chooses the same from a snapshot', async () => {
  const { match } = arena({ init: ROOF });
  match.step(500);
  const hash = match.hash();
  const first = await choiceIn(match);
  expect(match.hash()).toBe(hash);
  expect(await choiceIn(Match.restore(match.snapshot(), match.bundle))).toEqual(first);
});

test('it keeps to its effort and still attacks, under a script that burns most of its fuel', async () => {
  const { match } = arena({ lua: `function onGameTick() for _ = 1, ${FUEL_PER_TICK * 0.8} do end end` });
  match.step(500);
  const { plan, spent } = await choiceIn(match);
  expect(spent).toBeLessThan(EXPERT_EFFORT.most + EFFORT.plan);
  expect(plan.inputs.flatMap(({ input }) => input.weapon ?? [])).not.toContain('skip');
  expect(plan.inputs).not.toEqual([]);
});

test('rules 1 has no expert', () => {
  expect(() => requireBotIn(1, 'expert')).toThrow('rules version 1 has no bot "expert"');
  for (const name of ['level1', 'mine.js']) requireBotIn(1, name);
});
