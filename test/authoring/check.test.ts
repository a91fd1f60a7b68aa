import path from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../../src/authoring/check.js';
import { checkScript, programOf } from '../../src/authoring/check-lua.js';
import { luaGlobals } from '../../src/authoring/lua-globals.js';
import { Bundle, ContentFile, DataFolders } from '../../src/index.js';
import { GROUND, png, zip } from '../content/files.js';
import { hogstep, ROOT, scratchFolder } from '../support/command-line.js';
import { describeWithHedgewars, HEDGEWARS_DATA } from '../support/hedgewars.js';

const PACK = '[package]\nname = "a"\nversion = "1.0.0"';
const globals = luaGlobals();
const brief = (problems) =>
  problems.map(
    ({ file, line, severity, message }) => `${path.basename(file)}:${line}: ${severity}: ${message}`,
  );

function findings(file, content) {
  const found = [];
  const context = { globals, program: programOf(file, content), isLibrary: false };
  checkScript(file, context, (severity, line, message) => found.push(`${line}: ${severity}: ${message}`));
  return found;
}
const library = new Bundle([new ContentFile('Scripts/Lib.lua', 'function FromLib() onLibEvent() end')]);
const findingsIn = (lua) => findings(new ContentFile('Maps/M/map.lua', lua), library);

test.each([
  ['\nif x then', '2: error: syntax error: '],
  ['x = “a”', 'a curly quote'],
  ['function never() AddCaptoin("a") end', '1: error: AddCaptoin is not defined; did you mean AddCaption?'],
  ['Frobnicate()', '1: error: Frobnicate is not defined'],
  ['function never() Frobnicate() end', '1: warning: Frobnicate is not defined'],
  ['AddAmmo(1, amBazoka)', 'error: amBazoka is not defined; did you mean amBazooka?'],
  ['x = GetGearType(1) == gtHedgehogs and 1', 'error: gtHedgehogs is not defined; did you mean gtHedgehog?'],
  ['AddAmmo(1, amSentry)', 'warning: amSentry is not defined: hogstep has the API of Hedgewars 1.0.2'],
  ['x = GetEngineString("TMsgStrId", sidTurnSkipped)', 'sidTurnSkipped is not defined: hogstep has'],
  ['x = math.flor(1)', 'error: math.flor is not defined; did you mean math.floor?'],
  ['x = os.time()', 'error: os is not available'],
  [
    'function onGameInit() MineNum = 2 end',
    'warning: MineNum is set, but nothing reads it; did you mean MinesNum?',
  ],
  ['turns = 0 x = turms', 'warning: turms is not defined; did you mean turns?'],
  ['function onGameStrat() end', 'error: onGameStrat is not a handler; did you mean onGameStart?'],
  ['OnNewTurn = function() end', 'did you mean onNewTurn?'],
  ['local function onNewTurn() end', 'warning: onNewTurn is local'],
  ['GetX()', 'error: GetX(gear) is given 0 argument(s)'],
  ['GetX(1, GetY(1))', 'is given 2 argument(s)'],
  ['HedgewarsScriptLoad("/Scripts/Nope.lua") FromNope()', 'error: "/Scripts/Nope.lua" is missing'],
  ['HedgewarsScriptLoad("/Scripts/Nope.lua") setGearValue()', 'error: "/Scripts/Nope.lua" is missing'],
  ['\n<<<<<<< HEAD', 'left from a merge conflict'],
  ['HandleEvent("GearDamge", "a", "pre", print)', 'did you mean GearDamage?'],
  ['HandleEvent("GearDamage", "a", "before", print)', 'the phase is "pre" or "post"'],
])('%j has one problem', (lua, problem) => {
  expect(findingsIn(lua)).toEqual([expect.stringContaining(problem)]);
});

test.each([
  'HedgewarsScriptLoad("/Scripts/Lib.lua") FromLib() function onLibEvent() end',
  'HedgewarsScriptLoad("/Scripts/Nope.lua", false)',
  'if Optional then Optional() end',
  'SetGearPosition(1, GetGearPosition(2)) GetX(unpack({ 1 })) function f(...) GetX(...) end',
  'local function GetX() end GetX()',
  'function GetY() end GetY()',
  'local t = { field = 1 } t.other = t.field function t:method() return self.x end',
  'function string.trim() end string.trim() _G.Made = print Made()',
  'x = "\\d é" .. CurrentHedgehog .. LAND_WIDTH .. TurnTime for k, v in pairs({}) do print(k, v) end',
])('%j has none', (lua) => {
  expect(findingsIn(lua)).toEqual([]);
});

test('check names the file and line of each fault, found by reading or by playing', async () => {
  const data = scratchFolder({
    'Maps/M/map.png': GROUND,
    'Maps/M/map.cfg': 'Glaceir\n4\n',
    'Maps/M/mask.png.png': '',
    'Maps/M/map.lua':
      'function onNewTurn()\n  local t\n  t.x = 1\nend\nfunction onSuddenDeath() GetHealht(1) end',
    'Maps/N/map.cfg': 'Meadow\n\nlots',
    'Themes/T/theme.cfg': 'sky = 1, 2, 300\nskye = 1\nclouds = x\nobject = tree, 1, 0, 0, 0, 0, 0',
  });
  const { status, json, stderr } = await hogstep('check', data, '--max-ticks', 8000, '--json');
  expect(status).toBe(1);
  expect(brief(json.problems)).toEqual([
    'map.cfg:1: warning: the theme Glaceir is not installed, so Meadow stands in; did you mean Glacier?',
    "map.lua:3: error: attempt to index local 't' (a nil value)",
    'map.lua:5: error: GetHealht is not defined; did you mean GetHealth?',
    'mask.png.png:1: warning: no match reads this file; did you mean mask.png?',
    'map.cfg:3: error: the hog limit must be a whole number above 0, not "lots"',
    'theme.cfg:1: error: sky: blue must be a whole number from 0 to 255, not "300"',
    'theme.cfg:2: warning: the key "skye" is skipped; did you mean sky?',
    expect.stringMatching(/^theme.cfg:3: error: clouds: /),
    'theme.cfg:4: error: tree.png is missing',
  ]);
  expect(stderr).toContain(`${path.join(data, 'Maps/M/map.lua')}:5: error: `);
});

test('check gives the fuel against its limits, and the content hash of a match', async () => {
  const lua = 'function onGameTick20() for i = 1, 40000 do end end';
  const folder = scratchFolder({ 'map.png': GROUND, 'map.lua': lua });
  const args = ['--max-ticks', 2000, '--json'];
  const [{ status, json }, played] = await Promise.all([
    hogstep('check', `${folder}/map.lua`, ...args),
    hogstep('match', '--map', folder, '--bots', 'idle', ...args),
  ]);
  expect({ status, json }).toMatchObject({
    status: 0,
    json: { contentHash: played.json.contentHash, matches: [{ repeats: true, ticks: 2000 }] },
  });
  expect(json.matches[0].fuel.perTick).toBeGreaterThanOrEqual(40000 / 20);
  expect(json.matches[0].fuel.perTick).toBeLessThan(json.fuelLimits.perTick);
});

test.each([
  [
    { 'a.lua': 'function onGameStart() while true do end end' },
    'a.lua',
    /^a.lua:1: error: .* ran out of fuel/,
  ],
  [{ 'Packs/a/pack.toml': PACK, 'Packs/a/Scripts/a.lua': '\nGetX()' }, '.', /^a.lua:2: error: GetX/],
  [{ 'a.hwp': zip({ 'Scripts/a.lua': '\nGetX()' }) }, '.', /^a.lua:2: error: GetX/],
  [{ 'a.lua': '', 'A.CFG': 'Nope' }, 'a.lua', /^A.CFG:1: error: "Nope" is none of/],
  [{ 'a.hwp': zip({ a: '' }).subarray(0, 50) }, 'a.hwp', /the zip file is cut short/],
  [{ 'a.lua': 'x = = 1' }, 'a.lua', /^a.lua:1: error: syntax error/],
  [
    { 'a.lua': 'function onGameInit() Map = "Nowhere" end' },
    'a.lua',
    /error: there is no map called "Nowhere"/,
  ],
  [{ 'map.png': 'GIF89a' }, '.', /^map.png:1: error: not a PNG image: it is a GIF image/],
  [{ 'a.hwp': 'text' }, 'a.hwp', /^a.hwp:1: error: not a zip file/],
  [{ 'notes.md': '' }, '.', /error: it holds no map, script, theme or pack/],
  [{}, 'absent', /error: cannot read .*absent: no such file/],
])('check of %j finds one error', async (files, place, problem) => {
  const { problems } = await check(path.join(scratchFolder(files), place), { maxTicks: 0 });
  expect(brief(problems)).toEqual([expect.stringMatching(problem)]);
});

test.each([
  [{ 'pack.toml.txt': PACK }, 'pack.toml.txt:1: warning: no match reads this file; did you mean pack.toml?'],
  [
    { 'desc.txt': Buffer.from('ru=\xc3\xee\xf0\xe0', 'latin1') },
    'desc.txt:1: warning: it is read as Windows-1252',
  ],
  [{ 'map.png': png(64, 64, () => 0xff) }, 'map.png:1: warning: no pixel is transparent'],
])('check warns of a file that is not read as it was meant: %#', async (files, warning) => {
  const { problems } = await check(scratchFolder({ 'map.png': GROUND, ...files }), { maxTicks: 0 });
  expect(brief(problems)).toContainEqual(expect.stringContaining(warning));
});

test('check names the data folder that a script lacks, and takes shared code for no mission', async () => {
  const data = scratchFolder({
    'Missions/shared.lua': 'HedgewarsScriptLoad("/Scripts/a.lua")',
    'Scripts/a.lua': '',
  });
  const place = `${data}/Missions/shared.lua`;
  expect(brief((await check(place, { maxTicks: 0 })).problems)).toEqual([
    expect.stringContaining('"/Scripts/a.lua" is missing'),
    expect.stringContaining(`add --data ${data}`),
  ]);
  expect(await check(place, { data: [data], maxTicks: 0 })).toMatchObject({ problems: [], matches: [] });
});

test('the built-in content has no problem', async () => {
  for (const folder of ['maps', 'data']) {
    const { problems, matches } = await check(path.join(ROOT, folder), { maxTicks: 0 });
    expect([brief(problems), matches.length > 2]).toEqual([[], true]);
  }
});

describeWithHedgewars("Hedgewars' content", () => {
  test('has no error in any map, style or mission', () => {
    const data = new DataFolders([HEDGEWARS_DATA]);
    const maps = data.mapNames();
    const paths = [
      ...maps.map((name) => `Maps/${name}/map.lua`),
      ...data.stylePaths(),
      ...data.missionPaths(),
    ];
    const files = paths.flatMap((each) => data.read(each) ?? []);
    const errors = files.flatMap((file) =>
      findings(file, data).flatMap((each) => (each.includes(' error: ') ? `${file.path}:${each}` : [])),
    );
    expect([errors, files.length >= 60]).toEqual([[], true]);
  });

  test('passes through the command line', async () => {
    const map = `${HEDGEWARS_DATA}/Maps/Basketball`;
    const { status, json } = await hogstep(
      'check',
      map,
      '--data',
      HEDGEWARS_DATA,
      '--max-ticks',
      10_000,
      '--json',
    );
    expect({ status, problems: json.problems }).toEqual({ status: 0, problems: [] });
  });
});

test('a constant that the API lacks is named even if a library is missing', () => {
  expect(findingsIn('HedgewarsScriptLoad("/Scripts/Nope.lua") x = gtSentry')).toEqual([
    expect.stringContaining('is missing'),
    expect.stringContaining('gtSentry is not defined'),
  ]);
});
