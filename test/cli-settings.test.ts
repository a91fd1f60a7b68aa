/** How `match` and `tournament` choose what is played, and what the command line says to a newcomer's slips. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { settingsFrom } from '../src/cli/match-setup.js';
import { decodeReplay, landFromPng } from '../src/index.js';
import { GROUND, hwmap } from './content/files.js';
import { scratchFolder, serve, start } from './support/command-line.js';

const FILES = {
  'own.hwt': '[Team]\nName=Otters\n[Hedgehog0]\nName=Ada\nHat=cap',
  'own.hwg': 'turntime=20\nhealth=60\nking=true\nrandomorder=false',
  'own.hwa': '1'.repeat(236),
  'own.png': GROUND,
  'own.hwmap': hwmap([
    [300, 1800, 0xa0],
    [3800, 1800, 0],
  ]),
  'own.toml':
    'seed = "filed"\nmap = "Islet"\nflagsOff = ["king"]\nteams = [{ clan = 0, hogs = 2 }, { hogs = 3 }]\n[scheme]\ninitialHealth = 7',
  'own.json': '\ufeff{ "map": "Islet", "ammo": {}, "teams": [{ "hogs": ["A"] }, {}, {}] }',
  'typo.json': '{ "scheme": { "turnTick": 1 } }',
  'comma.json': '{\n"seed": "a",\n}',
  'broken.mjs': 'import "./nowhere.mjs";',
};

function settingsWith(flags) {
  const folder = scratchFolder(FILES);
  const placed = JSON.stringify(flags).replace(/"(\w+\.\w+)"/g, (_, name) =>
    JSON.stringify(path.join(folder, name)),
  );
  return settingsFrom(JSON.parse(placed)).settings;
}

test("options lie over a settings file, whose scheme values are changes to a scheme's", () => {
  const flags = { settings: 'own.toml', scheme: 'own.hwg', land: 'own.png', team: ['own.hwt'] };
  expect(settingsWith(flags)).toMatchObject({
    seed: 'filed',
    map: null,
    land: landFromPng(GROUND),
    scheme: { turnTicks: 20000, initialHealth: 7 },
    flags: [],
    teams: [{ name: 'Otters', clan: 0, hogs: ['Ada', 'Hog 2'] }, { hogs: 3 }],
  });
  expect(settingsWith({ settings: 'own.json', ammo: 'pro_mode', generator: 'maze', hogs: 2 })).toMatchObject({
    map: null,
    generator: 'maze',
    ammoName: 'Pro Mode',
    ammo: null,
    teams: [{ hogs: ['A', 'Hog 2'] }, { hogs: 2 }, { hogs: 2 }],
  });
  expect(settingsWith({ teams: 0, team: ['Solo'] })).toMatchObject({ teams: [], player: { name: 'Solo' } });
});

test.each([
  [{ settings: 'typo.json' }, 'typo.json: scheme: Unrecognized key: "turnTick"; did you mean turnTicks?'],
  [{ settings: 'comma.json' }, 'comma.json:3: not JSON'],
  [{ scheme: 'Shopa' }, '--scheme: there is no "Shopa"; did you mean Shoppa?'],
  [{ ammo: 'Everything at once' }, 'give a .hwa file, or one of Default, Crazy'],
  [{ theme: 'Glacer' }, 'did you mean Glacier?'],
  [{ map: 'own.png' }, 'give it as --land'],
  [{ teams: 2, team: ['A', 'B', 'C'] }, 'there is room for 2'],
])('%j is refused with the fix', (flags, message) => expect(() => settingsWith(flags)).toThrow(message));

test('a tournament plays by the same options, and its journal holds it to them', async () => {
  const cwd = scratchFolder(FILES);
  const line =
    'tournament --bots idle,idle --games 2 --max-ticks 10 --workers 1 --resume journal --replays out';
  const chosen = '--land own.hwmap --theme Glacier --scheme own.hwg --team own.hwt --ammo';
  const run = (ammo) => start(`${line} ${chosen} ${ammo}`.split(' '), { cwd }).done;
  expect((await run('own.hwa')).status).toBe(0);
  expect(decodeReplay(fs.readFileSync(path.join(cwd, 'out/game-2.hogreplay'))).config).toMatchObject({
    land: expect.any(String),
    theme: 'Glacier',
    flags: ['king'],
    ammo: { cake: { count: 1 } },
    teams: [{ name: 'Otters' }, { hogs: 4 }],
  });
  expect((await run('Crazy')).stderr).toContain('its tournament differs in settings');
});

test('a program that cannot start ends a tournament before its first game', async () => {
  const cwd = scratchFolder(FILES);
  const bots = `idle,exec:"${process.execPath}" broken.mjs`;
  const { status, stderr } = await start(['tournament', '--bots', bots, '--resume', 'journal'], { cwd }).done;
  expect([status, fs.existsSync(path.join(cwd, 'journal'))]).toEqual([1, false]);
  expect(stderr).toContain('cannot start: it exited with status 1 before its first choice');
});

test.each([
  ['match Summit', 'as in --map Summit'],
  ['match --seed one Summit', 'as in --map Summit'],
  ['match --scheme Pro Mode', 'as in --scheme "Pro Mode"'],
  ['tournament --bots level1 level3', 'as in --bots level1,level3'],
  ['new work/Hill', 'as in: hogstep new map work/Hill'],
])('%s names the fix', async (line, fix) => {
  const { status, stderr } = await start(line.split(' '), { cwd: scratchFolder() }).done;
  expect([status, stderr]).toEqual([2, expect.stringContaining(fix)]);
});

test('pack makes the folder that --out names', async () => {
  const cwd = scratchFolder({ 'p/pack.toml': '[package]\nname = "p"\nversion = "1.0.0"' });
  await start(['pack', 'p', '--out', 'hosted'], { cwd }).done;
  expect(fs.readdirSync(path.join(cwd, 'hosted'))).toEqual(['p-1.0.0.hwp']);
});

test('a server says that it lacks a drawn map, and plays it once it is sent as land', async () => {
  const [cwd, { url }] = [scratchFolder(FILES), await serve()];
  const run = (flag) =>
    start(['match', '--server', url, flag, 'own.hwmap', '--max-ticks', 10, '--json'], { cwd }).done;
  expect((await run('--map')).stderr).toMatch(/the server lacks .* --land own\.hwmap/);
  expect((await run('--land')).json).toMatchObject({ ticks: 10, desyncs: 0 });
});
