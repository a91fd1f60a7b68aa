import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { recordedLines, sourceOf, TRANSCRIPTS } from '../../scripts/record-transcripts.js';
import { parseConfig } from '../../src/match/config.js';
import { summarise } from '../../src/match/index.js';
import { previewLand } from '../../src/match/setup.js';
import { CONSTANTS } from '../../src/script/constants.js';
import { act, arena, bundleOf, FLOOR, scripted } from '../support/arena.js';
import { expectRestoreToAgree, soon } from '../support/play.js';

describe('scripts print what they print in Hedgewars 1.0.2', () => {
  test.each(TRANSCRIPTS)('%s', (name) => {
    const { match, lines } = scripted(sourceOf(name), { teams: [], maxTicks: 200_000 });
    match.step(Infinity);
    expect(lines.map((line) => line.trim())).toEqual(recordedLines(name));
    expect(match.outcome.status).toBe('finished');
    expect(match.scriptErrors.length > 0).toBe(['missing', 'wrong-calls'].includes(name));
  });
});

/** Runs some Lua early in the first turn, and gives the events and lines from there on. */
function run(code, { lua = '', ...options } = {}) {
  const { match, events, lines } = arena({ lua: `${lua}\n${soon(code)}`, ...options });
  events.length = 0;
  match.step(150);
  expect(match.scriptErrors).toEqual([]);
  return { match, events, lines };
}

const line = (text) => ({ type: 'console', text });
const off = (part) => ({ type: 'statisticsOff', part });
const { sndHello, sndRideOfTheValkyries, capgrpMessage, vgtCircle } = CONSTANTS;

/** What Hedgewars does only on a screen, or tells only its front end. Each is Lua, and all of its events. */
// prettier-ignore
const SHOWN = [
  ['WriteLnToConsole(12.5) WriteLnToChat("hi")', line('12.5'), { type: 'chat', text: 'hi' }],
  ['AddCaption("a") AddCaption("b", 0xff0000ff, capgrpGameState)', { type: 'caption', text: 'a', color: 0xffffffff, group: capgrpMessage }, { text: 'b', color: 0xff0000ff, group: 0 }],
  ['ShowMission("T", "S", "a|b", -amBee, 0) HideMission()', { type: 'mission', title: 'T', subtitle: 'S', text: 'a|b', icon: -4, forced: false }, { type: 'missionHidden' }],
  ['SetAmmoTexts(amBee, "Wasp", nil, "Stings") SetAmmoDescriptionAppendix(amBee, "twice")', { type: 'ammoTexts', weapon: 'bee', name: 'Wasp', caption: '' }, { name: 'Wasp', description: 'Stings', appendix: 'twice' }],
  ['SetAmmoTexts(amBazooka, "Tube", nil, nil) print(GetAmmoName(amBazooka), GetAmmoName(amBazooka, true))', { name: 'Tube' }, line('Tube\tBazooka')],
  ['HogSay(hogs[2][1], "Oh", SAY_THINK)', { type: 'speech', gear: 2, text: 'Oh', manner: 2 }],
  ['PlaySound(sndHello) PlaySound(sndHello, hogs[1][1])', { type: 'sound', sound: sndHello, gear: null }, { gear: 1 }],
  ['PlayMusicSound(sndRideOfTheValkyries) StopMusicSound(sndRideOfTheValkyries)', { type: 'music', sound: sndRideOfTheValkyries, playing: true }, { playing: false }],
  ['SetSoundMask(sndHello, true)', { type: 'soundMask', sound: sndHello, muted: true }],
  ['SetCinematicMode(true) SetCinematicMode(true)', { type: 'cinematic', on: true }],
  ['SetZoom(9) print(GetZoom())', { type: 'zoom', zoom: 3 }, line('3')],
  ['SetTeamLabel("Team 2", "7") SetTeamLabel("Team 2")', { type: 'teamLabel', team: 1, label: '7' }, { label: '' }],
  ['SetClanColor(1, 0xaabbccff) print(GetClanColor(1))', line(String(0xaabbccff))],
  ['SendStat(siPlayerKills, 3, "Team 1")', { type: 'statistic', kind: 'playerkills', value: '3', team: 'Team 1' }],
  ['SendGameResultOff() SendRankingStatsOff() SendAchievementsStatsOff() SendHealthStatsOff()', ...['result', 'ranking', 'achievements', 'health'].map(off)],
  ['DeclareAchievement("lap", "Team 1", "Oval", 9)', { type: 'achievement', id: 'lap', team: 'Team 1', location: 'Oval', value: 9 }],
  ['StartGhostPoints(1) DumpPoint(3, 4)', ...['GHOST_POINTS', '1', '3', '4'].map(line)],
  ['local v = AddVisualGear(5, 6, vgtCircle, 7, true) print(GetVisualGearType(v)) DeleteVisualGear(v) print(GetVisualGearType(v))', { type: 'visualGear', visual: { kind: 'circle', x: 5, y: 6, state: 7 } }, line(String(vgtCircle)), { type: 'visualGearGone' }, line('nil')],
  ['local v = AddVisualGear(5, 6, vgtCircle, 7, true) SetVisualGearValues(v, nil, 8.5, 1, 2, 3, 4, 5, 6, 7, -1) print(GetVisualGearValues(v))', { type: 'visualGear' }, line('5\t8.5\t1\t2\t3\t4\t5\t6\t7\t4294967295\t1')],
];

test.each(SHOWN.map(([lua, ...events]) => [lua, events]))('%s', (lua, expected) => {
  expect(run(lua).events).toMatchObject(expected);
});

const OTHER_EFFECTS = {
  AddVisualGear() {
    const lua = 'function onVisualGearDelete(v) print(GameTime - start, (GetVisualGearValues(v))) end';
    const { match, lines } = run('AddVisualGear(5, 6, vgtHealthTag, 7, true)', { lua });
    expectRestoreToAgree(match, 2000);
    expect(lines).toEqual(['1600\t5']);
  },
  SetGearAIHints() {
    const { match } = run('SetGearAIHints(hogs[2][1], aihDoesntMatter)');
    expect(match.world.gears.hogs.map(({ ignored }) => ignored)).toEqual([false, true]);
  },
  SetAmmoSlot() {
    const { match } = run('SetAmmoSlot(amGrenade, 1)', { ammo: { grenade: { count: 1 } } });
    act(match, { type: 'slot', slot: 1 });
    expect(match.view().active.hog.weapon).toBe('grenade');
  },
  SetMaxBuildDistance() {
    const far = (code) => {
      const { match } = run(code);
      act(match, { type: 'weapon', weapon: 'girder' });
      return match.input(0, { type: 'target', x: 2000, y: 1000 })?.code;
    };
    expect([far(''), far('SetMaxBuildDistance(0)')]).toEqual(['not_allowed', undefined]);
  },
  'AddMissionTeam AddMissionHog'() {
    const init = 'print(AddMissionTeam(-3)) print(GetHealth(AddMissionHog(7))) AddMissionHog(8)';
    const { match, lines } = arena({ init });
    expect(lines).toEqual(['Player\t2', '7']);
    expect(match.view().hogs.slice(2)).toMatchObject([{ name: 'Hog 1', team: 2 }, { name: 'Hog 2' }]);
  },
  'GetMissionVar SaveMissionVar GetCampaignVar SaveCampaignVar'() {
    const code = `SaveMissionVar("best", GetMissionVar("best") + 1) SaveCampaignVar("seen", GetCampaignVar("seen") .. "x")`;
    const { match } = run(code, { missionVariables: { best: '4', kept: 'yes' } });
    expect(summarise(match)).toMatchObject({
      missionVariables: { best: '5', kept: 'yes' },
      campaignVariables: { seen: 'x' },
    });
  },
  EndGame() {
    const lua =
      'function onGearAdd(gear) if GetGearType(gear) == gtATFinishGame then print(GameTime) end end';
    const { match, lines } = run('EndGame() EndGame()', { lua });
    match.step(Infinity);
    expect([match.outcome.status, match.outcome.winner, lines]).toEqual([
      'finished',
      null,
      [`${match.tick - 3000}`],
    ]);
  },
  EndLuaTest() {
    const { match } = run('EndLuaTest(TEST_FAILED) EndLuaTest(TEST_SUCCESSFUL)');
    expect(summarise(match)).toMatchObject({ status: 'finished', test: 'failed' });
  },
  HedgewarsScriptLoad() {
    const code =
      'print(HedgewarsScriptLoad("/Scripts/x.lua"), x, HedgewarsScriptLoad("/Scripts/y.lua", false))';
    expect(run(code, { files: { 'Scripts/x.lua': 'x = 4' } }).lines).toEqual(['true\t4\tfalse']);
  },
};

test.each(Object.entries(OTHER_EFFECTS))('%s', (_, check) => check());

test('each function of Hedgewars has a test of its effect above', () => {
  const { functions } = JSON.parse(fs.readFileSync(new URL('api.json', import.meta.url), 'utf8'));
  const subjects = TRANSCRIPTS.flatMap(recordedLines).filter(
    (said) => /^\w+( [A-Za-z]\w+)*:/.test(said) && !said.includes(' for '),
  );
  const tested = [...subjects, ...SHOWN.map(([lua]) => lua), ...Object.keys(OTHER_EFFECTS)]
    .join(' ')
    .split(/\W+/);
  expect(functions.filter((name) => !tested.includes(name))).toEqual([]);
});

test('onPreviewInit draws the preview, in place of onGameInit', () => {
  const lua = `function onPreviewInit() MapGen = mgDrawn AddPoint(500, 500, 9) end
    function onGameInit() MapGen = mgDrawn AddPoint(900, 900, 9) end`;
  const { solid } = previewLand(
    parseConfig({ scripts: ['Scripts/a.lua'] }),
    bundleOf({ 'Scripts/a.lua': lua }),
  );
  expect([solid.get(500, 500), solid.get(900, 900)].map(Boolean)).toEqual([true, false]);
});

test.each([
  ['', []],
  ['x', ['x']],
])('a mission with the parameter "%s" hears of %j', (scriptParam, heard) => {
  expect(arena({ lua: 'function onParameters() print(ScriptParam) end', scriptParam }).lines).toEqual(heard);
});

test('the cursor is where the player last put a target', () => {
  const { match, lines } = arena({
    lua: 'function onPrecise() print(CursorX == NO_CURSOR or CursorX, CursorY) end',
  });
  act(match, { type: 'weapon', weapon: 'bee' });
  act(match, { type: 'press', key: 'precise' });
  act(match, { type: 'target', x: 700, y: FLOOR });
  act(match, { type: 'press', key: 'precise' });
  expect(lines).toEqual(['true\t-2147483648', `700\t${FLOOR}`]);
});

test("until onGameStart, GetAmmo gives the settings' ammo to a script that replaces it", () => {
  const lua = `function onAmmoStoreInit() SetAmmo(amBee, GetAmmo(amGrenade)) end
    function onGameStart() print(GetAmmo(amBee)) print(GetAmmo(amGrenade)) end`;
  expect(arena({ lua, ammo: { grenade: { count: 2, crateOdds: 3 } } }).lines).toEqual([
    '2\t3\t0\t1',
    '0\t0\t0\t0',
  ]);
});

test('the script of a map that another script chooses runs among its globals', () => {
  const files = {
    'Maps/Dell/map.cfg': 'Meadow',
    'Maps/Dell/map.png': fs.readFileSync(new URL('../../maps/Aqueduct/map.png', import.meta.url)),
    'Maps/Dell/map.lua': 'function onGameInit() print("init") end function onGameStart() print(solo) end',
  };
  expect(scripted('solo = true function onGameInit() Map = "Dell" end', {}, files).lines).toEqual(['true']);
});
