import { describe, expect, test } from 'vitest';
import { Match } from '../../src/index.js';
import { EVENT_SHAPES } from '../../src/script/named/events.js';
import { act, arena, fire, FLOOR, hold, scripted, stepToNextTurn } from '../support/arena.js';
import { expectRestoreToAgree, gearsOf, hogOf, pass, soon } from '../support/play.js';

/** A handler whose body finds its event in `e`. */
const on = (event, phase, body, name = `${event} ${phase}`) =>
  `HandleEvent("${event}", "${name}", "${phase}", function(e) ${body} end)\n`;

const BLAST = `Explode(1400, ${FLOOR - 9}, 20, EXPLDoNotTouchAny + EXPLDontDraw)`;

/** Runs some Lua in the first turn of an arena, which must give no error. */
function played(lua, then = '', settings = {}) {
  const made = arena({ lua: lua + soon(then), ...settings });
  made.match.step(200);
  expect(made.match.scriptErrors).toEqual([]);
  return made;
}

function errorsOf(lua, then = '') {
  const { match } = arena({ lua: lua + soon(then) });
  match.step(200);
  return match.scriptErrors;
}

describe('adding and removing', () => {
  test('pre handlers run in order, then the global, then post handlers in order', () => {
    const { lines } = played(
      ['post', 'pre', 'post', 'pre']
        .map((phase, n) => on('GearDamage', phase, `print("${phase}${n}")`, `h${n}`))
        .join('') + 'function onGearDamage() print("global") end',
      BLAST,
    );
    expect(lines).toEqual(['pre1', 'pre3', 'global', 'post0', 'post2']);
  });

  test('a removed handler is silent at once, a new one waits for the next event, and the name is free', () => {
    const swap = `print(RemoveHandler("b"), RemoveHandler("b"), RemoveHandler("a")) ${on('t.e', 'pre', 'print("new")', 'b')}`;
    const { lines } = played(
      on('t.e', 'pre', swap, 'a') + on('t.e', 'pre', 'print("old")', 'b'),
      'RaiseEvent("t.e") print("again") collectgarbage() RaiseEvent("t.e")',
    );
    expect(lines).toEqual(['true\tfalse\ttrue', 'again', 'new']);
  });

  test('a coroutine can add a handler and raise its event', () => {
    const body = `${on('t.e', 'post', 'print(e.n)')} RaiseEvent("t.e", { n = 1 }, function() print("act") end)`;
    const { lines } = played(
      '',
      `coroutine.wrap(function() ${body} end)() collectgarbage() RaiseEvent("t.e", { n = 2 })`,
    );
    expect(lines).toEqual(['act', '1', '2']);
  });

  test.each([
    [
      on('NewTurn', 'pre', '', 'x') + on('EndTurn', 'post', '', 'x'),
      'already a handler called "x", for NewTurn',
    ],
    [on('onNewTurn', 'pre', ''), 'there is no event "onNewTurn"; write "NewTurn"'],
    [on('GearDamge', 'pre', ''), 'there is no event "GearDamge"'],
    [on('constructor', 'pre', ''), 'there is no event "constructor"'],
    [on('NewTurn', 'during', ''), 'phase must be "pre" or "post"'],
    [on('GearAdd', 'pre', ''), 'GearAdd has only post handlers'],
    [on('NewTurn', 'pre', '', ''), 'name must be a string of 1 to 100 bytes'],
    ['HandleEvent("NewTurn", "x", "pre", "print")', 'handler must be a function'],
    ['for n = 1, 1001 do HandleEvent("t.e", "h" .. n, "pre", print) end', 'at most 1000 named handlers'],
    ['CancelEvent()', 'only a pre handler can cancel its event'],
    ['RaiseEvent("SuddenDeath")', 'cannot be raised before onGameStart'],
    ['RaiseEvent("lap")', 'has a dot'],
    ['RaiseEvent("t.e", 5)', 'fields must be a table, not a number'],
    ['RaiseEvent("t.e", { 1 })', 'must be strings'],
    ['RaiseEvent("t.e", { a = {} })', 'the field a must be a number, a string or a boolean, not a table'],
    ['RaiseEvent("t.e", { a = 0/0 })', 'not NaN'],
    ['RaiseEvent("t.e", { a = ("x"):rep(1001) })', 'at most 1000 bytes'],
    ['local t = {} for n = 1, 33 do t["f" .. n] = n end RaiseEvent("t.e", t)', 'at most 32 fields'],
  ])('%s is an error', (lua, message) => {
    const { match, lines } = scripted(`${lua} print("went on")`, { map: null, generator: 'forts' });
    expect(match.scriptErrors).toEqual([expect.stringContaining(message)]);
    expect(match.scriptErrors[0]).toMatch(/^Scripts\/test\.lua:\d+: \w+: /);
    expect(lines).toEqual([]);
  });
});

describe('damage', () => {
  const pending = 'select(12, GetGearValues(e.gear))';

  test('pre sees the hog unhurt, changes add up, and post sees what was done', () => {
    const { match, lines } = played(
      on('GearDamage', 'pre', `print(e.damage, (${pending})) e.damage = e.damage * 2`, 'double') +
        on('GearDamage', 'pre', 'e.damage = e.damage + 1.9', 'add') +
        on('GearDamage', 'post', `print(e.damage, (${pending}))`) +
        'function onGearDamage(_, damage) print(damage) end',
      BLAST,
    );
    expect(lines).toEqual(['20\t0', '41', '41\t41']);
    pass(match);
    expect(hogOf(match, 2).health).toBe(59);
  });

  test.each(['CancelEvent()', 'e.damage = -5', 'DeleteGear(e.gear) e.damage = 0'])(
    '%s leaves no damage',
    (body) => {
      const { lines, events } = played(
        on('GearDamage', 'pre', body) + on('GearDamage', 'post', 'print("post")') + 'onGearDamage = print',
        BLAST,
      );
      expect(lines).toEqual([]);
      expect(events.filter(({ type }) => type === 'damage')).toEqual([]);
    },
  );

  test('cancelling stops the pre handlers that follow', () => {
    const lua =
      on('GearDamage', 'pre', 'CancelEvent() print("a")', 'a') + on('GearDamage', 'pre', 'print("b")', 'b');
    expect(played(lua, BLAST).lines).toEqual(['a']);
  });

  test.each([
    ['e.damage = 1 CancelEvent() error("oops")', 'oops'],
    ['e.damage = 1 e.gear = 7', 'the field gear cannot be set; it may change damage'],
    ['e.amount = 1', 'the GearDamage handler "GearDamage pre": the field amount cannot be set'],
    ['e.damage = "1"', 'the field damage must be a number'],
    ['e.damage = nil', 'the field damage must be a number'],
  ])('a handler that does %s is reported, and has no say', (body, message) => {
    const { match, lines } = arena({
      lua: on('GearDamage', 'pre', body) + on('GearDamage', 'post', 'print(e.damage)') + soon(BLAST),
    });
    match.step(200);
    expect(match.scriptErrors).toEqual([expect.stringContaining(message)]);
    expect(lines).toEqual(['20']);
  });

  test('a global that a pre handler sets off cannot cancel its event', () => {
    const lua = `${on('GearDamage', 'pre', 'AddGear(500, 0, gtGrave, 0, 0, 0, 0)')}
      function onGearAdd(gear) if GetGearType(gear) == gtGrave then CancelEvent() end end`;
    expect(errorsOf(lua, BLAST)).toEqual([expect.stringContaining('only a pre handler')]);
  });
});

describe('a shot', () => {
  const shoot = (lua) => {
    const made = played(lua, 'AddAmmo(CurrentHedgehog, amBazooka, 2)');
    fire(made.match, 'bazooka', 750);
    made.match.step(1);
    expect(made.match.scriptErrors).toEqual([]);
    return made;
  };
  const count = 'print(e.ammoType == amBazooka, GetAmmoCount(CurrentHedgehog, amBazooka))';

  test('pre comes before the ammo is taken, and post after', () => {
    expect(shoot(on('HogAttack', 'pre', count) + on('HogAttack', 'post', count)).lines).toEqual([
      'true\t2',
      'true\t1',
    ]);
  });

  test('its power can be changed', () => {
    const speed =
      'function onGearAdd(gear) if GetGearType(gear) == gtShell then print((GetGearVelocity(gear))) end end';
    const speedWith = (body) => Math.abs(Number(shoot(on('HogAttack', 'pre', body) + speed).lines[0]));
    expect(speedWith('e.power = e.power / 2') / speedWith('')).toBeCloseTo(0.5, 3);
    expect(speedWith('e.power = 9')).toBe(speedWith('e.power = 1'));
  });

  test('a cancelled one costs neither ammo nor the turn', () => {
    const { match, lines } = shoot(
      on('HogAttack', 'pre', `${count} CancelEvent() RemoveHandler("once")`, 'once') +
        on('HogAttack', 'post', count),
    );
    expect(gearsOf(match, 'shell')).toEqual([]);
    hold(match, 'attack', 750);
    match.step(1);
    expect(gearsOf(match, 'shell')).toHaveLength(1);
    expect(lines).toEqual(['true\t2', 'true\t1']);
  });

  test('there is none if the handler takes the hog away', () => {
    expect(gearsOf(shoot(on('HogAttack', 'pre', 'HideHog(CurrentHedgehog)')).match, 'shell')).toEqual([]);
  });
});

describe('a pickup', () => {
  const drop = `AddAmmo(CurrentHedgehog, amMine, 0) SpawnHealthCrate(GetX(CurrentHedgehog) + 28, ${FLOOR - 15}, 25) SetGearMessage(CurrentHedgehog, gmLeft)`;
  const state =
    'print(e.health, GetHealth(e.hog), GetAmmoCount(e.hog, amMine), GetGearType(e.gear) == gtCase)';

  test('can be changed, between the states that pre and post see', () => {
    const change = `${state} e.health, e.ammoType, e.count = 5, amMine, 3`;
    const { lines } = played(on('CratePickup', 'pre', change) + on('CratePickup', 'post', state), drop);
    expect(lines).toEqual(['25\t100\t0\ttrue', '5\t105\t3\tfalse']);
  });

  test('when cancelled leaves the crate, and is asked again when the hog moves', () => {
    const { match } = played(
      on('CratePickup', 'pre', 'if not open then CancelEvent() end') + 'function onPrecise() open = true end',
      drop,
    );
    match.step(2000);
    expect([hogOf(match, 1).health, gearsOf(match, 'case').length]).toEqual([100, 1]);
    hold(match, 'left', 1);
    hold(match, 'precise', 1);
    hold(match, 'right', 3000);
    expect([hogOf(match, 1).health, gearsOf(match, 'case').length]).toEqual([125, 0]);
  });
});

describe('other events', () => {
  const solid = `print(TestRectForObstacle(2030, ${FLOOR + 10}, 2030, ${FLOOR + 10}, true))`;
  const dig = `Explode(2000, ${FLOOR + 10}, 10)`;

  test('an explosion can be widened or cancelled', () => {
    const widen =
      on('Explosion', 'pre', `${solid} e.radius = 50`) +
      on('Explosion', 'post', `${solid} print(e.x, e.radius)`);
    expect(played(widen, dig).lines).toEqual(['true', 'false', '2000\t50']);
    const { events } = played(on('Explosion', 'pre', 'CancelEvent()'), dig);
    expect(events.filter(({ type }) => type === 'explosion')).toEqual([]);
  });

  test('a gear exists before its deletion and not after', () => {
    const look = 'print(GetGearType(e.gear) == gtGrave)';
    const lua = on('GearDelete', 'pre', look) + on('GearDelete', 'post', look);
    const { lines } = played(lua, 'DeleteGear(AddGear(500, 0, gtGrave, 0, 0, 0, 0))');
    // The first two are of the gear that times the opening.
    expect(lines.slice(2)).toEqual(['true', 'false']);
  });

  test('the turn is with the last hog before NewTurn, and with the next after it', () => {
    const who = 'if TotalRounds >= 0 then print(GetHogName(CurrentHedgehog)) end';
    const skips = 'print(GetTeamStats("Team 1").TurnSkips)';
    const { match, lines } = played(
      ['pre', 'post'].map((phase) => on('NewTurn', phase, who) + on('SkipTurn', phase, skips)).join(''),
    );
    pass(match);
    expect(lines).toEqual(['Hog 1.1', '0', '1', 'Hog 1.1', 'Hog 2.1']);
  });

  test('sudden death and crates can be held back', () => {
    const happenings = (lua) => {
      const { match, events } = played(lua, '', {
        init: 'SuddenDeathTurns, CaseFreq, HealthCaseProb = 0, 1, 100',
      });
      for (let turn = 0; turn < 4; turn++) pass(match);
      return [events.some(({ type }) => type === 'suddenDeath'), gearsOf(match, 'case').length > 0];
    };
    expect(happenings(on('CaseDrop', 'pre', 'CancelEvent()'))).toEqual([true, false]);
    expect(happenings(on('SuddenDeath', 'pre', 'CancelEvent()'))).toEqual([false, true]);
  });

  test('a cancelled input does nothing', () => {
    const { match, lines } = played(
      on('Right', 'pre', 'CancelEvent()') +
        on('SetWeapon', 'pre', 'if e.ammoType == amGrenade then CancelEvent() end') +
        on('SetWeapon', 'post', 'print(GetCurAmmoType() == amBazooka)'),
    );
    hold(match, 'right', 500);
    expect(hogOf(match, 1).x).toBe(1000);
    for (const weapon of ['bazooka', 'grenade']) act(match, { type: 'weapon', weapon });
    expect(lines).toEqual(['true']);
  });

  test('handlers of GameInit change the settings', () => {
    const lua = on('GameInit', 'pre', 'TurnTime = 7000') + on('GameInit', 'post', 'TurnTime = TurnTime + 1');
    expect(
      played(lua + on('NewTurn', 'post', 'print(TurnTime)'), '', { init: 'TurnTime = TurnTime * 2' }).lines,
    ).toEqual(['14001']);
  });

  test('ticks are not jumped over while a handler wants them', () => {
    const count = (event) => on(event, 'post', `counts.${event} = (counts.${event} or 0) + 1`);
    for (const [event, expected] of [
      ['GameTick', '4000'],
      ['GameTick20', '200'],
    ]) {
      const { match, lines } = arena({
        lua: `counts = {} function onPrecise() print(counts.${event}) counts = {} end ${count(event)}`,
      });
      hold(match, 'precise', 4000);
      hold(match, 'precise', 1);
      expect(lines[1]).toBe(expected);
    }
  });

  test.each([
    [on('NewTurn', 'pre', 'CancelEvent()'), '', 'NewTurn cannot be cancelled'],
    [on('GearDamage', 'post', 'CancelEvent()'), BLAST, 'only a pre handler'],
    ['', 'RaiseEvent("NewTurn")', 'NewTurn cannot be raised; GearDamage, '],
    ['', 'RaiseEvent("GearDamage", { gear = 1 })', 'the field damage must be a number'],
    ['', 'RaiseEvent("GearDamage", { gear = 1, amount = 2 })', 'takes gear, damage, and no amount'],
    ['', 'RaiseEvent("SuddenDeath", {}, print)', "only a script's own event takes an action"],
  ])('%s%s is an error', (lua, then, message) => {
    expect(errorsOf(lua, then)).toEqual([expect.stringContaining(message)]);
  });

  test('every event of play that offers pre handlers runs them once for each post', () => {
    const events = Object.keys(EVENT_SHAPES).filter((event) => EVENT_SHAPES[event].pre);
    const { match, lines } = played(
      events
        .map((event) =>
          ['pre', 'post'].map((phase) => on(event, phase, `print("${event} ${phase}")`)).join(''),
        )
        .join(''),
      `${BLAST} SpawnHealthCrate(1025, ${FLOOR - 15}) RaiseEvent("SuddenDeath")`,
    );
    for (const key of ['attack', 'left', 'right', 'up', 'down', 'precise']) hold(match, key, 1);
    const inputs = [
      { type: 'slot', slot: 1 },
      { type: 'weapon', weapon: 'grenade' },
      { type: 'fuse', seconds: 2 },
      { type: 'taunt', taunt: 'wave' },
      { type: 'switch' },
      { type: 'jump', kind: 'long' },
      { type: 'jump', kind: 'high' },
    ];
    for (const input of inputs) act(match, input);
    match.step(3000);
    fire(match, 'skip');
    stepToNextTurn(match);
    const times = (line) => lines.filter((each) => each === line).length;
    expect(events.filter((event) => times(`${event} pre`) !== times(`${event} post`))).toEqual([]);
    expect(events.filter((event) => times(`${event} pre`) === 0)).toEqual([
      'Parameters',
      'PreviewInit',
      'SpecialPoint',
      'AchievementsDeclaration',
      'ScreenResize',
    ]);
  });
});

describe('raising', () => {
  test('game events take effect, through their handlers', () => {
    const { match, events } = played(
      on('GearDamage', 'pre', 'e.damage = e.damage + 1'),
      `RaiseEvent("GearDamage", { gear = hogs[2][1], damage = 30 })
       RaiseEvent("GearDamage", { gear = 9999, damage = 30 })
       RaiseEvent("CratePickup", { gear = SpawnHealthCrate(3000, 1400, 7), hog = hogs[1][1] })
       RaiseEvent("Explosion", { x = 2500, y = 1500, radius = 40 })
       RaiseEvent("SuddenDeath") RaiseEvent("SuddenDeath")`,
    );
    expect(events.filter(({ type }) => ['damage', 'explosion', 'suddenDeath'].includes(type))).toMatchObject([
      { type: 'damage', amount: 31 },
      { type: 'explosion', x: 2500, radius: 40 },
      { type: 'suddenDeath' },
    ]);
    expect(hogOf(match, 1).health).toBe(107);
  });

  test("a script's own event goes through pre, its action and post, and gives its fields", () => {
    const { lines } = played(
      on('race.lap', 'pre', 'if e.n > 1 then CancelEvent() end e.n, e.by, e.gone = e.n + 10, "Zoë"') +
        on('race.lap', 'post', 'print("post", e.n, e.by, e.ok, e.gone) e.n = 0'),
      `local function lap(n)
         return RaiseEvent("race.lap", { n = n, ok = true, gone = 1 }, function(e) print("action", e.n) end)
       end
       print(lap(1).n, lap(2))`,
    );
    expect(lines).toEqual(['action\t11', 'post\t11\tZoë\ttrue\tnil', '11\tnil']);
  });

  test.each([
    ['t.loop', '{}'],
    ['GearDamage', '{ gear = hogs[2][1], damage = 1 }'],
  ])('%s that raises itself ends in an error, and play goes on', (event, fields) => {
    const again = `RaiseEvent("${event}", ${fields})`;
    const { match, lines } = arena({ lua: on(event, 'post', `print(1) ${again}`) + soon(again) });
    match.step(200);
    expect(match.scriptErrors).toEqual([expect.stringContaining(`${event} is nested in 16 raised events`)]);
    expect([lines.length, match.outcome]).toEqual([16, null]);
  });

  test('recursion that branches runs out of fuel, and no action runs after that', () => {
    const again = 'for _ = 1, 9 do pcall(RaiseEvent, "t.loop") end';
    const { match, lines } = arena({
      lua: on('t.loop', 'pre', again) + soon('RaiseEvent("t.loop", {}, function() print("ran") end)'),
    });
    match.step(200);
    expect(match.outcome).toMatchObject({
      status: 'aborted',
      reason: expect.stringContaining('ran out of fuel'),
    });
    expect(lines).toEqual([]);
  });
});

describe('state', () => {
  const churn = `
    local n = 0
    ${on(
      'GameTick20',
      'pre',
      `n = n + 1 local mine = n
      RemoveHandler("h" .. n - 3)
      HandleEvent("GearDamage", "h" .. n, "pre", function(e) e.damage = e.damage + mine % 2 end)
      if n % 25 == 0 and TurnTimeLeft > 0 then RaiseEvent("GearDamage", { gear = hogs[2][1], damage = 1 }) end`,
    )}`;

  test('a restored match and a fork keep their handlers', () => {
    const { match } = arena({ lua: churn });
    const fork = match.fork();
    expectRestoreToAgree(match, 3000);
    fork.step(3000);
    expect(fork.hashes()).toEqual(match.hashes());
    expect(match.describe().script.handlers).toHaveLength(4);
    pass(match);
    expect(hogOf(match, 2).health).toBeLessThan(90);
  });

  test('the hash covers them', () => {
    const { match } = arena({ lua: churn });
    const saved = structuredClone(match.capture());
    saved.scripts.state.handlers.pop();
    expect(() => Match.revive(saved, match.bundle)).toThrow('does not have the hash');
  });

  test('events that no handler wants burn no fuel', () => {
    const { match } = arena({ lua: on('t.never', 'pre', '') });
    const spent = () => match.describe().script.fuel.spent;
    const before = spent();
    fire(match, 'grenade', 200);
    stepToNextTurn(match);
    expect(spent()).toBe(before);
  });
});
