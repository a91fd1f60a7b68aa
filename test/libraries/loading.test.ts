import fs from 'node:fs';
import { expect, test } from 'vitest';
import { DataFolders, Match } from '../../src/index.js';
import { hogstep, scratchFolder } from '../support/command-line.js';
import { describeWithHedgewars, HEDGEWARS_DATA } from '../support/hedgewars.js';

function printedWith(lua, files = {}) {
  const lines = [];
  const data = new DataFolders([scratchFolder({ 'Scripts/s.lua': lua, ...files })]);
  const onEvent = ({ type, text }) => type === 'console' && lines.push(text);
  const match = Match.create({ generator: 'forts', scripts: ['Scripts/s.lua'] }, data, { onEvent });
  expect(match.scriptErrors).toEqual([]);
  return lines;
}

const GREET = 'HedgewarsScriptLoad("/Scripts/Locale.lua") print(loc("Hi"), loc("Bye"), loc_noop("Hi"))';

test('loc gives the text itself, or what Locale/en.lua has for it', () => {
  expect(printedWith(GREET)).toEqual(['Hi\tBye\tHi']);
  expect(printedWith(GREET, { 'Locale/en.lua': 'locale = { Hi = "Hello" }' })).toEqual(['Hello\tBye\tHi']);
});

test.each(['Locale', 'Animate', 'SimpleMission'])("a data folder's own %s comes first", (name) => {
  const path = `Scripts/${name}.lua`;
  const lua = `HedgewarsScriptLoad("/${path}") print(loc or AddAnim or SimpleMission)`;
  expect(printedWith(lua, { [path]: 'print("own")' })).toEqual(['own', 'nil']);
});

test('a missing library is an error that names the file and --data', async () => {
  const folder = scratchFolder({ 's.lua': 'HedgewarsScriptLoad("/Scripts/Tracker.lua")' });
  const { status, stderr } = await hogstep(
    'match',
    '--map',
    'Aqueduct',
    '--script',
    `${folder}/s.lua`,
    '--max-ticks',
    1,
  );
  expect([status, stderr]).toEqual([1, expect.stringMatching(/s\.lua:1: .*Scripts\/Tracker\.lua.*--data/)]);
});

describeWithHedgewars('stock missions on the built-in libraries', () => {
  const [stock, builtIn] = [new DataFolders([HEDGEWARS_DATA]), new DataFolders()];
  const content = { read: (path) => (path.startsWith('Scripts/') && builtIn.read(path)) || stock.read(path) };
  const scenarios = fs
    .readdirSync(`${HEDGEWARS_DATA}/Missions/Scenario`)
    .map((name) => `Missions/Scenario/${name}`)
    .filter((path) => path.endsWith('.lua') && stock.read(path).text().includes('SimpleMission'));
  const stories = ['A_Classic_Fairytale/first_blood', 'A_Space_Adventure/moon01'];

  test.each([...scenarios, ...stories.map((name) => `Missions/Campaign/${name}.lua`)])('%s runs', (path) => {
    const match = Match.create({ scripts: [path], teams: [] }, content);
    match.step(15_000);
    expect([match.scriptErrors, match.turn > 0]).toEqual([[], true]);
  });
});
