import { expect, test } from 'vitest';
import { Bundle, ContentFile, Match } from '../../src/index.js';
import { countersOf, opacityOf } from '../../src/picture/visual-gears.js';

function playing(source) {
  const content = new Bundle([new ContentFile('Scripts/a.lua', source)]);
  const match = Match.create({ seed: 'shown', scripts: ['Scripts/a.lua'] }, content);
  while (match.activeTeam === null) match.step(100);
  return match;
}

test('a circle fades in and pulses by itself, unless its script keeps setting its tint', () => {
  const match = playing(`
    local held
    function onNewTurn()
      for n = 1, 2 do
        held = AddVisualGear(0, 0, vgtCircle, 300, true)
        SetVisualGearValues(held, nil, nil, 80, 200, 1, 10, 0, nil, 3, 0xFF000000)
      end
    end
    function onGameTick20()
      if held then SetVisualGearValues(held, nil, nil, nil, nil, nil, nil, nil, nil, nil, 0xFF000000) end
    end`);
  const seen = Array.from({ length: 100 }, () => {
    match.step(53);
    return match.view().display.visualGears.map((circle) => opacityOf(circle, match.tick));
  });
  const [free, held] = [seen.map(([first]) => first), seen.map(([, second]) => second)];
  expect(free[0]).toBeLessThan(20);
  expect(Math.min(...free.slice(20))).toBeGreaterThanOrEqual(80);
  expect(Math.min(...free.slice(45))).toBeLessThan(90);
  expect(Math.max(...free)).toBeGreaterThan(190);
  expect(Math.max(...free)).toBeLessThanOrEqual(200);
  expect(new Set(held)).toEqual(new Set([0]));
});

test('health tags that are pinned to the screen are counters, in their rows', () => {
  const match = playing(`
    local function pin(x, y, value, tint)
      SetVisualGearValues(AddVisualGear(0, 0, vgtHealthTag, 0, false), x, y, 0, 0, 1, 1, nil, value, 240000, tint)
    end
    function onGameStart()
      pin(-470, 728, 45, 0xFFEE00FF)
      pin(-430, 698, 30, 0xA800FFFF)
      pin(-470, 698, 5, 0x00FF00FF)
      pin(0, 0, 99, 0xFFFFFF00)
      SetVisualGearValues(AddVisualGear(9, 9, vgtHealthTag, 7, false), nil, nil, nil, nil, nil, nil, nil, nil, 240000)
    end`);
  expect(countersOf(match.view())).toEqual([
    [
      { value: 5, color: 0x00ff00 },
      { value: 30, color: 0xa800ff },
    ],
    [{ value: 45, color: 0xffee00 }],
  ]);
});

test('a script that steers a hog which has lost its turn hears its keys for as long as it flies', () => {
  const launch = `
    function onAttack()
      SetGearPosition(CurrentHedgehog, GetX(CurrentHedgehog), -2000)
      SetState(CurrentHedgehog, bor(GetState(CurrentHedgehog), gstMoving))
      SetTurnTimeLeft(0)
    end
    function onHJump() SetTeamLabel(GetTeamName(0), "jumped") end`;
  const [steered, plain] = [`${launch} function onLeft() end`, launch].map((source) => {
    const match = playing(source);
    match.input(0, { type: 'press', key: 'attack' });
    match.step(500);
    return match;
  });
  const jump = { type: 'jump', kind: 'high' };
  expect([plain.inputTeam, plain.input(0, jump)?.code]).toEqual([null, 'not_your_turn']);
  expect([steered.activeTeam, steered.inputTeam]).toEqual([null, 0]);
  expect(steered.input(1, jump)?.code).toBe('not_your_turn');
  expect(steered.input(0, { type: 'weapon', weapon: 'bazooka' })?.code).toBe('not_your_turn');
  expect([steered.input(0, jump), steered.view().teams[0].label]).toEqual([undefined, 'jumped']);
  while (steered.turn < 2) steered.step(100);
  expect(steered.inputTeam).toBe(steered.activeTeam);
});
