import { describe, expect, test } from 'vitest';
import { box } from '../../src/sim/land/shapes.js';
import { act, arena, fire, FLOOR, hold, stepToNextTurn } from '../support/arena.js';
import { expectRestoreToAgree, gearsOf, hogOf, pass, soon } from '../support/play.js';

test.each([
  [[[1000], [1400]], 0],
  [[[1000], [1400], [1800]], undefined],
])('a forfeit out of turn ends the turn only if it decides the match (%j)', (places, winner) => {
  const { match } = arena({ places });
  match.input(1, { type: 'forfeit' });
  match.step(10_000);
  expect([match.turn, match.outcome?.winner]).toEqual([1, winner]);
});

test("hogs that leave with their team are neither damaged nor dead in the turn's result", () => {
  const lua = soon('SetHealth(CurrentHedgehog, 70)');
  const { match } = arena({ places: [[1000, 1100], [1400]], lua });
  match.step(500);
  act(match, { type: 'forfeit' });
  match.step(10_000);
  expect(match.turnResults).toMatchObject([{ damage: [{ amount: 30 }], deaths: [], after: [0, 100] }]);
});

describe('edges', () => {
  test('a sea edge drowns what enters it', () => {
    const lua = soon('AddGear(RightX - 50, 300, gtGrenade, 0, 500000, 0, 60000)');
    const { match } = arena({ scheme: { worldEdge: 3 }, lua });
    match.step(2000);
    expect(gearsOf(match, 'grenade')[0].y).toBeLessThan(500);
    match.step(3500);
    expect(gearsOf(match, 'grenade')).toEqual([]);
  });

  test('a bullet that wraps for ever is dropped', () => {
    const lua = soon('AddGear(100, 300, gtDEagleShot, 0, 500000, 0, 0)');
    const { match } = arena({ scheme: { worldEdge: 1 }, lua });
    match.step(400);
    expect(gearsOf(match, 'deagleshot')).toHaveLength(1);
    match.step(2000);
    expect(match.view().calm).toBe(true);
  });

  test('the sky edge is refused', () => {
    expect(() => arena({ init: 'WorldEdge = weSky' })).toThrow(/weSky/);
  });
});

describe('land', () => {
  function paved(material, lua) {
    const { match } = arena({ lua: soon(lua) });
    match.world.land.fill(box(1500, FLOOR, 3500, FLOOR + 20), material);
    return match;
  }

  test('hogs slide twice as far on ice', () => {
    const [onLand, onIce] = ['solid', 'ice'].map((material) => {
      const match = paved(
        material,
        `SetGearPosition(hogs[2][1], 1600, ${FLOOR - 9}); SetGearVelocity(hogs[2][1], 100000, 0)`,
      );
      match.step(10000);
      return hogOf(match, 2).x - 1600;
    });
    expect(onIce).toBeCloseTo(2 * onLand, -0.5);
  });

  test('a shell bounces off rubber', () => {
    const match = paved('bouncy', `AddGear(2000, ${FLOOR - 50}, gtShell, 0, 0, 500000, 0)`);
    match.step(400);
    expect(gearsOf(match, 'shell')[0].dy).toBeLessThan(0);
  });

  test('indestructible land survives a blast', () => {
    const match = paved('indestructible', `Explode(2000, ${FLOOR}, 50)`);
    match.step(200);
    expect([10, 30].map((down) => match.view().land.isSolid(2000, FLOOR + down))).toEqual([true, false]);
  });
});

describe('hogs', () => {
  function teamsOfTurns(match, count) {
    return Array.from({ length: count }, () => (pass(match), match.activeTeam));
  }

  test('a frozen hog misses turns until it melts', () => {
    const { match } = arena({ lua: soon('SetEffect(hogs[2][1], heFrozen, 100000)') });
    match.step(200);
    expect(teamsOfTurns(match, 3)).toEqual([0, 1, 0]);
  });

  test('a passive team gets no turns, and is not beaten', () => {
    const { match } = arena({ init: 'SetTeamPassive("Team 2", true)' });
    expect(teamsOfTurns(match, 2)).toEqual([0, 0]);
  });

  test('a resurrectable hog comes back from the water', () => {
    const lua = soon('SetEffect(hogs[2][1], heResurrectable, 1); SetGearPosition(hogs[2][1], 20, 2000)');
    const { match } = arena({ lua });
    match.step(5000);
    expect(hogOf(match, 2).y).toBeLessThan(match.view().waterLine);
  });

  test('hiding twice is safe, and a snapshot keeps the hidden hog', () => {
    const lua = `${soon('HideHog(hogs[1][1]); HideHog(hogs[1][1])')}
      function onHogHide(hog) HideHog(hog); WriteLnToConsole("hidden") end
      function onNewTurn() RestoreHog(hogs[1][1]); RestoreHog(hogs[1][1]) end`;
    const { match, lines } = arena({ lua });
    match.step(200);
    expect([match.activeTeam, hogOf(match, 1), lines]).toEqual([null, undefined, ['hidden']]);
    expectRestoreToAgree(match, 3000);
    expect(match.view().hogs.map(({ x }) => x)).toEqual([1000, 1400]);
  });

  test('a trapped fake crate hurts and poisons, and holds nothing', () => {
    const { match } = arena({ lua: soon(`SpawnFakeHealthCrate(1020, ${FLOOR - 14}, true, true)`) });
    match.step(200);
    act(match, { type: 'press', key: 'right' });
    match.step(100);
    expect(hogOf(match, 1)).toMatchObject({ health: 100, poisoned: true });
    expect(hogOf(match, 1).pendingDamage).toBeGreaterThan(10);
  });

  test('SwitchHog hands the turn to another team', () => {
    const { match } = arena({ lua: soon('SwitchHog(hogs[2][1])') });
    match.step(200);
    expect([match.turn, match.activeTeam]).toEqual([1, 1]);
  });
});

describe('controls', () => {
  const inHand = (match) => match.view().active.hog.weapon;
  const count = { count: 1 };

  test('a slot cycles through its weapons, and scripts can move them', () => {
    const ammo = { shotgun: count, deagle: count, mine: count };
    const { match, lines } = arena({
      ammo,
      init: 'SetAmmoSlot(amMine, 3)',
      lua: 'function onSlot(slot) print(slot) end',
    });
    const seen = [1, 2, 3, 4].map(() => (act(match, { type: 'slot', slot: 3 }), inHand(match)));
    expect(seen).toEqual(['shotgun', 'mine', 'deagle', 'shotgun']);
    expect(lines[0]).toBe('2');
  });

  test('bounciness changes the elasticity of a grenade', () => {
    const lua =
      'function onGearAdd(g) if GetGearType(g) == gtGrenade then WriteLnToConsole(GetGearElasticity(g)) end end';
    const { match, lines } = arena({ lua });
    act(match, { type: 'weapon', weapon: 'grenade' });
    act(match, { type: 'bounciness', level: 5 });
    hold(match, 'attack', 500);
    match.step(1);
    expect(lines).toEqual(['9500']);
  });

  test('a taunt is shown, and scripts hear of it', () => {
    const { match, events, lines } = arena({ lua: 'function onTaunt(taunt) print(taunt) end' });
    act(match, { type: 'taunt', taunt: 'wave' });
    expect(events).toContainEqual(expect.objectContaining({ type: 'taunt', taunt: 'wave' }));
    expect(lines).toEqual(['2']);
  });

  test('the input mask hides slots', () => {
    const { match } = arena({ init: 'SetInputMask(bnot(gmSlot))' });
    act(match, { type: 'slot', slot: 1 });
    expect(inHand(match)).toBe('nothing');
  });

  test.each([
    [{ type: 'slot', slot: 11 }, 'bad_input'],
    [{ type: 'target', x: 0.5, y: 0 }, 'bad_input'],
    [{ type: 'target', x: 0, y: 0 }, 'not_allowed'],
    [{ type: 'bounciness', level: 1 }, 'not_allowed'],
  ])('%j is %s', (input, code) => {
    expect(arena().match.input(0, input).code).toBe(code);
  });
});

describe('utilities', () => {
  test.each([
    ['girder', false],
    ['rubber', true],
  ])('%s is built within reach, and keeps the turn', (weapon, bouncy) => {
    const { match } = arena({ ammo: { [weapon]: { count: 2 } } });
    act(match, { type: 'weapon', weapon });
    expect(match.input(0, { type: 'target', x: 1300, y: 1400 }).message).toMatch(/256 pixels/);
    expect(match.input(0, { type: 'target', x: 1100, y: FLOOR }).message).toMatch(/in the way/);
    hold(match, 'right', 1);
    hold(match, 'right', 1);
    act(match, { type: 'target', x: 1100, y: 1350 });
    match.step(5);
    const { land, active } = match.view();
    expect([land.isSolid(1100, 1380), land.isSolid(1130, 1350)]).toEqual([true, false]);
    expect(match.world.land.planes.bouncy.get(1100, 1350)).toBe(bouncy);
    expect(active).toMatchObject({ canAttack: true, ammo: [{ count: 1 }] });
  });

  test('switch passes the turn to a team-mate', () => {
    const lua = 'function onHogSwitch(old) WriteLnToConsole(GetHogName(old)) end';
    const { match, lines } = arena({ places: [[1000, 1100], [1400]], lua });
    fire(match, 'switch');
    act(match, { type: 'switch' });
    match.step(1);
    expect([lines, match.view().active.hog.name]).toEqual([['Hog 1.1'], 'Hog 1.2']);
  });

  function resurrecting() {
    const { match } = arena({ places: [[1000], [1080, 1400]], init: 'SetHealth(hogs[2][1], 0)' });
    act(match, { type: 'weapon', weapon: 'resurrector' });
    for (const key of ['attack', 'up']) act(match, { type: 'press', key });
    match.step(305);
    return match;
  }

  test('the resurrector moves health into a grave', () => {
    const match = resurrecting();
    expectRestoreToAgree(match, 10);
    act(match, { type: 'release', key: 'attack' });
    match.step(2);
    expect(hogOf(match, 1).health + hogOf(match, 2).health).toBe(100);
    expect(hogOf(match, 2).health).toBeCloseTo(21, -0.5);
    expect(match.view().active.steering).toBe(null);
  });

  test('a hog that pours all its health into a grave dies', () => {
    const match = resurrecting();
    stepToNextTurn(match);
    expect([hogOf(match, 1), hogOf(match, 2).health]).toEqual([undefined, 100]);
  });

  test('a gear loses control when its team forfeits', () => {
    const match = resurrecting();
    act(match, { type: 'forfeit' });
    match.step(10000);
    expect([gearsOf(match, 'resurrector'), match.outcome.winner]).toEqual([[], 1]);
  });
});
