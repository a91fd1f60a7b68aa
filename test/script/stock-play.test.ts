/** Players' inputs reach the goals of Hedgewars' own scripts. A second script only sets the scene. */
import { expect, test } from 'vitest';
import { ContentFile, DataFolders, Match } from '../../src/index.js';
import { summarise } from '../../src/match/index.js';
import { act, fire, FLOOR, hold, stepToNextTurn } from '../support/arena.js';
import { describeWithHedgewars, HEDGEWARS_DATA } from '../support/hedgewars.js';
import { pass } from '../support/play.js';

const FLAT = `Map, MapGen, MinesNum, Explosives, CaseFreq = "", mgDrawn, 0, 0, 0
  EnableGameFlags(gfDisableLandObjects)
  AddPoint(400, ${FLOOR + 318}, 63)
  AddPoint(3700, ${FLOOR + 318})`;

describeWithHedgewars("Hedgewars' scripts play right", () => {
  const data = new DataFolders([HEDGEWARS_DATA]);

  /** Steps into the first turn, with each hog at its place. */
  function begin({ scripts = [], places = [], init = '', lua = '', ...settings }) {
    const scene = new ContentFile(
      'Scripts/scene.lua',
      `local hogs, places = {}, { ${places.map((place) => `{ ${place} }`)} }
      function onGearAdd(gear) if GetGearType(gear) == gtHedgehog then table.insert(hogs, gear) end end
      function onGameInit()
        DisableGameFlags(gfRandomOrder)
        for n, place in ipairs(places) do SetGearPosition(hogs[n], unpack(place)) end
        ${init}
      end
      ${lua}`,
    );
    const captions = [];
    const match = Match.create(
      { teams: [{ hogs: 1 }, { hogs: 1 }], scripts: [...scripts, scene.path], ...settings },
      { read: (path) => (path === scene.path ? scene : data.read(path)) },
      { onEvent: (event) => event.type === 'caption' && captions.push(event.text) },
    );
    stepToNextTurn(match);
    match.step(100);
    return { match, captions };
  }
  const style = (name, ...xs) => ({
    scripts: [`Scripts/Multiplayer/${name}.lua`],
    init: FLAT,
    places: xs.map((x) => [x, FLOOR - 9]),
  });
  const labels = (match) => match.view().teams.map(({ label }) => label);
  const finish = (match) => {
    match.step(30_000);
    return summarise(match);
  };

  test('a hog is batted through a basket in Basketball', () => {
    const { match } = begin({
      map: 'Basketball',
      places: [
        [620, 770],
        [600, 770],
      ],
    });
    expect(match.view().active.hog.weapon).toBe('baseballbat');
    hold(match, 'left', 1);
    const shots = Array.from({ length: 30 }, (_, at) => 300 + 20 * at);
    const scores = (aimTicks) => {
      const attempt = match.fork();
      hold(attempt, 'up', aimTicks);
      hold(attempt, 'attack', 1);
      return finish(attempt).winner === 0;
    };
    expect([scores(1), shots.some(scores)]).toEqual([false, true]);
  });

  test('a flag is carried home in Capture the Flag', () => {
    const { match, captions } = begin({
      ...style('Capture_the_Flag', 1000, 1100),
      scriptParam: 'captures=1',
    });
    pass(match);
    hold(match, 'right', 1);
    pass(match);
    expect(labels(match)).toEqual(['0', '0']);
    hold(match, 'right', 5000);
    expect(captions).toContain('Flag captured!');
    hold(match, 'left', 5000);
    expect(labels(match)).toEqual(['1', '0']);
    match.step(45_000);
    expect(finish(match)).toMatchObject({ winner: 0, scriptErrors: [] });
  });

  test('a hog on a pillar takes points in Control', () => {
    const { match } = begin({ map: 'Control', ammo: { teleport: { count: 1 } } });
    act(match, { type: 'weapon', weapon: 'teleport' });
    match.step(2500);
    expect(labels(match)).toEqual(['0', '0']);
    act(match, { type: 'target', x: 1088, y: 660 });
    match.step(4000);
    expect(labels(match).map((label) => Number(label) > 0)).toEqual([true, false]);
  });

  test("a killer inherits its victim's weapons in Highlander", () => {
    const teams = [{ hogs: 1 }, { hogs: 2 }];
    const { match } = begin({
      ...style('Highlander', 1000, 1100, 2000),
      teams,
      ammoName: 'Default',
      scheme: { initialHealth: 10 },
    });
    const weapons = () => match.view().active.ammo.map(({ weapon }) => weapon);
    const own = weapons();
    pass(match);
    const loot = weapons().filter((weapon) => !own.includes(weapon));
    expect(loot).not.toEqual([]);
    pass(match);
    hold(match, 'right', 1);
    fire(match, 'shotgun');
    stepToNextTurn(match);
    expect(match.view().hogs).toHaveLength(2);
    pass(match);
    expect(weapons()).toEqual(expect.arrayContaining(loot));
  });

  test('a track is laid out and run in Racer', () => {
    const { match, captions } = begin(style('Racer', 600, 700));
    for (const x of [1000, 1300]) {
      act(match, { type: 'target', x, y: FLOOR - 40 });
      match.step(1000);
    }
    pass(match);
    const runner = match.activeTeam;
    hold(match, 'right', 15_000);
    expect(captions).toContain('Track completed!');
    expect(labels(match)[runner]).toMatch(/^\d+\.\ds$/);
  });

  const THICKET = { scripts: ['Missions/Scenario/User_Mission_-_Bamboo_Thicket.lua'], teams: [] };

  test('a mission is won', () => {
    // The hog is dropped on the crate with the bazooka, and later set on a girder beside its enemy.
    const lua = `function onPrecise() PlaceGirder(1700, 440, 0) SetGearPosition(CurrentHedgehog, 1700, 415) end`;
    const { match } = begin({ ...THICKET, places: [[891, 820]], lua });
    hold(match, 'right', 30);
    hold(match, 'precise', 1000);
    fire(match, 'bazooka', 1500);
    const result = {
      mission: 'won',
      winner: 0,
      reason: 'Mission succeeded!',
      missionVariables: { Won: 'true' },
    };
    expect(finish(match)).toMatchObject(result);
  });

  test('a mission is lost', () => {
    const { match } = begin(THICKET);
    hold(match, 'left', 1);
    act(match, { type: 'jump', kind: 'long' });
    hold(match, 'left', 10_000);
    expect(finish(match)).toMatchObject({ mission: 'lost', winner: 1, reason: 'Mission failed!' });
  });
});
