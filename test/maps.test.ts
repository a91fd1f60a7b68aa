import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { builtInBot, playMatch } from '../src/rules/bots.js';
import { ContentFile, DataFolders, Match } from '../src/index.js';
import { fire, stepToNextTurn } from './support/arena.js';

const QUIET = { mines: 0, barrels: 0, crateEveryTurns: 0 };
const folders = new DataFolders();
const teamsOf = (count, hogs) => Array.from({ length: count }, () => ({ hogs }));

/** The map in its first turn, with some Lua of the test's own after the map's. */
function start(map, settings, lua = '') {
  const extend = (file) =>
    lua && file?.path.endsWith('.lua') ? new ContentFile(file.path, file.text() + lua) : file;
  const match = Match.create(
    { map, scheme: QUIET, ...settings },
    { read: (path) => extend(folders.read(path)) },
  );
  stepToNextTurn(match);
  return match;
}

function skipTurns(match, count) {
  for (let turn = 0; turn < count && !match.outcome; turn++) {
    if (match.activeTeam !== null) fire(match, 'skip');
    stepToNextTurn(match);
  }
}

describe.each(fs.readdirSync(new URL('../maps', import.meta.url)))('%s', (map) => {
  test('holds as many hogs as its limit says', () => {
    const limit = Number(folders.read(`Maps/${map}/map.cfg`).text().split('\n')[1]);
    const match = start(map, { teams: teamsOf(8, limit / 8) });
    expect(match.view().clanHealth).toEqual(Array(8).fill((100 * limit) / 8));
    expect(match.scriptErrors).toEqual([]);
  });

  test('is played to a win by bots', async () => {
    const match = Match.create({ map, teams: teamsOf(2, 2) }, folders);
    const faults = [];
    const bots = [builtInBot('level1'), builtInBot('level5')];
    await playMatch(match, bots, { onFault: (_, text) => faults.push(text) });
    expect(match.outcome.winner).toBeOneOf([0, 1]);
    expect([...faults, ...match.scriptErrors]).toEqual([]);
  });

  test('ends even if nobody does anything', () => {
    const match = start(map, {});
    match.step(Infinity);
    expect(match.outcome.status).toBe('finished');
  });
});

describe('Summit', () => {
  /** Puts the first hog of each of the first clans on the platform. */
  const climb = (clans) => `
    local mapStart, mapGearAdd, firstHogs = onGameStart, onGearAdd, {}
    function onGearAdd(gear)
      mapGearAdd(gear)
      if GetGearType(gear) == gtHedgehog then firstHogs[GetHogClan(gear)] = firstHogs[GetHogClan(gear)] or gear end
    end
    function onGameStart()
      mapStart()
      for clan = 0, ${clans - 1} do SetGearPosition(firstHogs[clan], 1960 + clan * 170, 350) end
    end`;
  const labels = (match) => match.view().teams.map(({ label }) => label);

  test('starts nobody near the top', () => {
    const { hogs } = start('Summit', { teams: teamsOf(8, 8) }).view();
    expect(Math.min(...hogs.map(({ x }) => Math.abs(x - 2048)))).toBeGreaterThanOrEqual(290);
  });

  test('heals a hog on the platform, and gives its clan the win at four points', () => {
    const match = start('Summit', {}, climb(1));
    skipTurns(match, 2);
    expect(labels(match)).toEqual(['2/4', '0/4']);
    expect(match.view().clanHealth).toEqual([410, 400]);
    skipTurns(match, 6);
    expect(match.outcome).toMatchObject({ status: 'finished', winner: 0 });
    expect(match.turn).toBe(7);
    expect(match.scriptErrors).toEqual([]);
  });

  test('gives no points while the platform is contested', () => {
    const match = start('Summit', {}, climb(2));
    skipTurns(match, 4);
    expect(labels(match)).toEqual(['0/4', '0/4']);
    expect(match.view().clanHealth).toEqual([410, 410]);
  });

  test('drops a crate on the platform', () => {
    const match = start('Summit', {});
    skipTurns(match, 1);
    expect(match.view().gears).toMatchObject([{ kind: 'case', x: 2048, y: expect.closeTo(350, -1) }]);
  });
});

describe('Tidewater', () => {
  test('ebbs and floods, higher each time, and drowns nobody where they start in the first cycle', () => {
    const match = start('Tidewater', { teams: teamsOf(8, 6) });
    const heights = Array.from({ length: 10 }, () => {
      const { waterLine } = match.view();
      skipTurns(match, 1);
      return 1024 - waterLine;
    });
    expect(heights).toEqual([120, 80, 40, 0, 0, 0, 0, 40, 80, 120]);
    expect(match.view().waterLine).toBe(1024 - 165);
    expect(match.view().hogs).toHaveLength(48);
  });

  test('leaves a crate on each flat at low tide', () => {
    const match = start('Tidewater', {});
    skipTurns(match, 2);
    expect(match.view().gears).toEqual([]);
    skipTurns(match, 1);
    const onSand = { kind: 'case', y: expect.closeTo(945, -2) };
    expect(match.view().gears).toMatchObject([onSand, onSand]);
  });
});
