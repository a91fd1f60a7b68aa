import { describe, expect, test } from 'vitest';
import { DataFolders } from '../../src/index.js';
import { arena, FLOOR, hold } from '../support/arena.js';
import { expectRestoreToAgree, hogOf } from '../support/play.js';

const builtIn = new DataFolders();
const files = Object.fromEntries(
  ['Scripts/Animate.lua', 'Scripts/Animate/Events.lua'].map((path) => [path, builtIn.read(path).text()]),
);

/** Runs some Lua at the start of the first turn, whose hog is `a`. `at` prints the ticks since then. */
function scene(lua, { ticks = 100, init = 'AnimInit()', errors = [] } = {}) {
  const made = arena({
    files,
    init,
    lua: `
      HedgewarsScriptLoad("/Scripts/Animate.lua")
      function step(func, ...) return { func = func, args = { ... } } end
      function at(what) print(what .. "@" .. GameTime - start) end
      function onNewTurn()
        if start then return end
        a, b, start = hogs[1][1], hogs[2][1], GameTime
        ${lua}
      end
      function onGameTick()
        AnimUnWait()
        if not ShowAnimation() then return end
        ExecuteAfterAnimations()
        CheckEvents()
      end
      function onPrecise() SetAnimSkip(true) end`,
  });
  made.match.step(ticks);
  expect(made.match.scriptErrors).toEqual(errors.map((text) => expect.stringContaining(text)));
  return { ...made, of: (type) => made.events.filter((event) => event.type === type) };
}

const play = (steps, options) => scene(`AddAnim({ ${steps} })`, options);

describe('cinematics', () => {
  test('take a step a tick, in the order in which they were added, and then their functions run', () => {
    const { lines } = scene(`
      AddFunction(step(at, "dropped")) AddFunction(step(at, "after")) RemoveFunction()
      local gone = { step(at, "gone") }
      print(AnimInProgress())
      AddAnim({ step(at, "one"), step(AnimWait, a, 50), step(at, "two") }) AddAnim(gone) AddAnim({ step(at, "three") })
      RemoveAnim(gone)
      print(AnimInProgress())`);
    expect(lines).toEqual(['false', 'true', 'one@1', 'two@52', 'three@54', 'after@55']);
  });

  test('a step that returns false is called again, and inserted steps come next, the last one first', () => {
    const { lines } = scene(`
      local function thrice(word)
        AnimInsertStepNext(step(at, word .. GameTime - start))
        return GameTime - start == 3
      end
      AddAnim({ step(AnimCustomFunction, a, thrice, { "s" }), step(at, "end") })`);
    expect(lines).toEqual(['s3@4', 's2@5', 's1@6', 'end@7']);
  });

  test('a step switches to its hog unless swh is false', () => {
    const who = 'step(function() print(CurrentHedgehog == b) end)';
    const { lines } =
      play(`{ func = AnimWait, swh = false, args = { b, 0 } }, ${who}, step(AnimWait, b, 0), ${who},
      { func = AnimSwitchHog, swh = false, args = { a } }, ${who}`);
    expect(lines).toEqual(['false', 'true', 'false']);
  });

  test("lock the keys and stop the clock, and then give back the script's own mask", () => {
    const { match, lines, of } = scene(`AnimSetInputMask(bnot(gmLeft))
      AddAnim({ step(AnimWait, a, 1000) }) AddFunction(step(function() print(TurnTime - TurnTimeLeft < 5) end))`);
    hold(match, 'right', 1000);
    hold(match, 'left', 500);
    expect(hogOf(match, 1).x).toBe(1000);
    hold(match, 'right', 500);
    expect(hogOf(match, 1).x).toBeGreaterThan(1005);
    expect([of('cinematic').map(({ on }) => on), lines]).toEqual([[true, false], ['true']]);
  });

  test('AnimInit(true) locks the keys before there is a cinematic', () => {
    const { lines } = scene(
      'print(GetInputMask() == gmPrecise) AddAnim({}) AddFunction(step(function() print(GetInputMask()) end))',
      { init: 'AnimInit(true)' },
    );
    expect(lines).toEqual(['true', '4294967295']);
  });

  test.each([
    ['', [expect.stringMatching(/^skipped@1[01]\d$/)]],
    ['RemoveSkipFunction(steps)', ['end@1001']],
  ])('are skipped only with a skip function: %s', (removal, expected) => {
    const { match, lines } = scene(`local steps = { step(AnimWait, a, 1000), step(at, "end") }
      AddSkipFunction(steps, at, { "skipped" }) AddAnim(steps) ${removal}`);
    hold(match, 'precise', 1500);
    expect(lines).toEqual(expected);
  });

  test.each([
    ['{}', 'step 1 of a cinematic has no function'],
    ['step(AnimTurn, a, "Up")', 'a direction is "Left" or "Right", not Up'],
    ['step(AnimJump, a, "far")', 'a jump is "long", "high" or "back", not far'],
    ['step(Animate, {})', 'Animate(steps) is not supported'],
  ])('go on after the faulty step %s', (step, error) => {
    expect(play(`${step}, step(at, "next")`, { errors: [error] }).lines).toEqual(['next@2']);
  });

  test('continue from a snapshot', () => {
    const { match } = play('step(AnimMove, a, "Left", 950, 0), step(AnimJump, a, "back")', { ticks: 500 });
    expectRestoreToAgree(match, 5000);
  });
});

describe('steps', () => {
  test.each([
    ['AnimSay, a, "Hi", SAY_SHOUT, 40', 'speech', { text: 'Hi', manner: 3 }],
    ['AnimCaption, a, "Hi", 40', 'caption', { text: 'Hi' }],
    ['AnimSound, a, sndHello, 40', 'sound', { gear: expect.any(Number) }],
  ])('%s shows and waits', (step, type, expected) => {
    const { lines, of } = play(`step(${step}), step(at, "next")`);
    expect([of(type), lines]).toMatchObject([[expected], ['next@41']]);
  });

  test('AnimShowMission shows the panel', () => {
    expect(play('step(AnimShowMission, a, "T", "S", "G", 2, 900)').of('mission')).toMatchObject([
      { title: 'T', ticks: 900 },
    ]);
  });

  test.each([
    ['AnimFollowGear, b', 2],
    ['AnimGearWait, b, 30', 31],
    ['AnimVisualGear, b, 5, 6, vgtSmoke, 0, true, true', 2],
  ])('%s follows the gear', (step, ticks) => {
    const [func, ...args] = step.split(', ');
    const { lines } = play(
      `{ func = ${func}, swh = false, args = { ${args} } }, step(function() at(tostring(GetFollowGear() == b)) end)`,
    );
    expect(lines).toEqual([`true@${ticks}`]);
  });

  test('AnimVisualGear adds one', () => {
    const { of } = play('step(AnimVisualGear, a, 5, 6, vgtCircle, 7, true)');
    expect(of('visualGear')).toMatchObject([{ visual: { kind: 'circle', x: 5, y: 6, state: 7 } }]);
  });

  test('AnimGiveState sets the whole state, and AnimRemoveState clears a part', () => {
    const show = 'step(function() print(band(GetState(g), gstInvisible + gstWinner + gstLoser)) end)';
    const { lines } = scene(`g = AddGear(500, ${FLOOR - 10}, gtTarget, gstLoser, 0, 0, 0)
      AddAnim({ step(AnimWait, a, 50), step(AnimGiveState, g, gstInvisible + gstWinner), ${show}, step(AnimRemoveState, g, gstWinner), ${show} })
      print(gstInvisible + gstWinner) print(gstInvisible)`);
    expect(lines.slice(2)).toEqual(lines.slice(0, 2));
  });

  test('AnimTurn turns', () => {
    const show = 'step(function() print(GetGearVelocity(a) < 0) end)';
    expect(play(`step(AnimTurn, a, "Left"), ${show}, step(AnimTurn, a, "Right"), ${show}`).lines).toEqual([
      'true',
      'false',
    ]);
  });

  test.each([
    ['"Right", 1060, 0', 1060],
    ['"Left", 940, 0', 940],
    [`"Left", 0, ${FLOOR - 9}`, 1000],
  ])('AnimMove(a, %s) stops at x = %i', (args, x) => {
    const { match, lines } = play(`step(AnimMove, a, ${args}), step(print, "done")`, { ticks: 5000 });
    expect([hogOf(match, 1).x, lines]).toEqual([x, ['done']]);
  });

  test('AnimMove gives up at its time limit, and when the hog is stuck', () => {
    expect(play('step(AnimMove, a, "Left", 0, 0, 500), step(at, "done")', { ticks: 600 }).lines).toEqual([
      'done@502',
    ]);
    expect(play('step(AnimMove, a, "Right", 3000, 0), step(print, "done")', { ticks: 20_000 }).lines).toEqual(
      ['done'],
    );
  });

  test('AnimJump makes three different jumps', () => {
    const [long, high, back] = ['long', 'high', 'back'].map((kind) => {
      const { match } = play(`step(AnimTurn, a, "Right"), step(AnimJump, a, "${kind}")`, { ticks: 0 });
      let top = FLOOR;
      for (let n = 0; n < 40; n++, match.step(50)) top = Math.min(top, hogOf(match, 1).y);
      return { across: hogOf(match, 1).x - 1000, up: FLOOR - top };
    });
    expect([long.across > 50, Math.abs(high.across) < 2, back.across < -5]).toEqual([true, true, true]);
    expect([high.up > long.up, back.up > high.up]).toEqual([true, true]);
  });

  test.each([
    ['AnimSetGearPosition', [], false],
    ['AnimDisappear', [1400], false],
    ['AnimOutOfNowhere', [600], true],
    ['AnimTeleportGear', [1400, 600], true],
  ])('%s moves a gear, with smoke at %j', (func, smoke, followed) => {
    const { match, of, lines } = play(
      `{ func = ${func}, swh = false, args = { b, 600, 1450 } }, step(function() print(GetFollowGear() == b) end)`,
      { ticks: 1500 },
    );
    expect(hogOf(match, 2)).toMatchObject({ x: expect.closeTo(600), y: expect.closeTo(FLOOR - 9, -0.5) });
    const places = of('visualGear').map(({ visual }) => Math.round(visual.x / 100) * 100);
    expect([[...new Set(places)], of('sound').length, lines]).toEqual([smoke, smoke.length, [`${followed}`]]);
  });

  test('AnimSetGearPosition nudges unless fall is false, and AnimOutOfNowhere can stay in place', () => {
    const { lines } = scene(`AnimOutOfNowhere(b) print(GetX(b), StoppedGear(b), StoppedGear(9999))
      AnimSetGearPosition(b, 600, 1000, false) print(StoppedGear(b))
      AnimSetGearPosition(b, 600, 1000) print(StoppedGear(b))`);
    expect(lines).toEqual(['1400\ttrue\ttrue', 'true', 'false']);
  });
});

describe('events', () => {
  const due = 'local function due(every) return (GameTime - start) % every == 0 end';

  test('fire once, or whenever their condition holds', () => {
    const { lines } = scene(
      `${due} AddEvent(due, { 30 }, at, { "once" }, 0) AddEvent(due, { 40 }, at, { "again" }, 1)`,
    );
    expect(lines).toEqual(['once@30', 'again@40', 'again@80']);
  });

  test('AddNewEvent adds no twin', () => {
    const { lines } = scene(
      `${due} for _, word in ipairs({ "x", "x", "y" }) do AddNewEvent(due, { 30 }, at, { word }, 0) end`,
    );
    expect(lines).toEqual(['x@30', 'y@30']);
  });

  test('RemoveEventFunc goes by the condition, and by its arguments if given', () => {
    const add = `${due} AddEvent(due, { 30 }, at, { "x" }, 0) AddEvent(due, { 40 }, at, { "y" }, 0)`;
    expect(scene(`${add} RemoveEventFunc(due, { 30 })`).lines).toEqual(['y@40']);
    expect(scene(`${add} RemoveEventFunc(due)`).lines).toEqual([]);
  });

  test('an action can remove an event that is due in the same tick', () => {
    const { lines } =
      scene(`${due} AddEvent(due, { 10 }, RemoveEventFunc, { due, { 30 } }, 1) AddEvent(due, { 30 }, at, { "x" }, 0)
      AddEvent(due, { 50 }, RemoveEventFunc, { due }, 0) AddEvent(due, { 50 }, at, { "y" }, 0) AddEvent(due, { 45 }, at, { "z" }, 1)`);
    expect(lines).toEqual(['z@45']);
  });
});
