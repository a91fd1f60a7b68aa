import { expect, test } from 'vitest';
import {
  AMMO_SET_NAMES,
  ammoSetNamed,
  campaignProgress,
  DataFolders,
  Match,
  missionSettings,
  SCHEME_NAMES,
  schemeNamed,
} from '../../src/index.js';
import { bundleOf } from '../support/arena.js';
import { describeWithHedgewars, HEDGEWARS_DATA } from '../support/hedgewars.js';
import { folderWith, GROUND } from './files.js';

test('missions have their kind, order and texts, from every data folder', () => {
  const folder = folderWith({
    'Maps/Broken/map.cfg': 'Meadow\nmany',
    'Missions/Challenge/Alpha_Run.lua': '',
    'Missions/Challenge/Zed.lua': '',
    'Missions/Challenge/order.cfg': 'Gone\r\nzed\r\n',
    'Missions/Campaign/Long_Way/campaign.ini':
      '\ufeffMissionNum=2\r\n[Mission 2]\r\nScript=a.lua\r\n[Mission 1]\r\nName="Out, at last"\r\nScript=b.lua',
    'Missions/Campaign/Empty/notes.txt': '',
    'Locale/missions_en.txt': 'Zed.name=The End\nZed.desc="Say "when" = now"',
    'Locale/campaigns_en.txt': 'Long_Way-a.desc="Home."',
    'Graphics/Hats/cap.png': '',
    'Forts/ShipL.png': '',
    'Forts/ShipR.png': '',
  });
  const { missions, campaigns, looks, maps, mapDetails, themes } = new DataFolders([folder]).catalogue();
  const ofKind = (kind) =>
    missions.filter((each) => each.kind === kind).map(({ title, description }) => [title, description]);
  expect(ofKind('challenge')).toEqual([
    ['The End', 'Say "when" = now'],
    ['Alpha Run', null],
  ]);
  expect(ofKind('campaign')).toEqual([
    ['Out, at last', null],
    ['a', 'Home.'],
  ]);
  expect(ofKind('scenario')).toContainEqual(['The Toll Bridge', expect.stringContaining('medicine')]);
  const scripts = ['b', 'a'].map((name) => `Missions/Campaign/Long_Way/${name}.lua`);
  expect(campaigns).toEqual([{ name: 'Long_Way', title: 'Long Way', missions: scripts }]);
  expect(looks).toMatchObject({ hats: ['cap'], forts: ['Ship'] });
  expect(mapDetails.map(({ name }) => name)).toEqual(maps.filter((name) => name !== 'Broken'));
  expect(themes).toEqual(['Glacier', 'Meadow']);
});

test.each([
  [{}, 'open - -'],
  [{ Progress: '1' }, 'open+won open -'],
  [{ Progress: '7' }, 'open+won open+won open+won'],
  [{ Progress: 'x', UnlockedMissions: '-1' }, 'open - -'],
  [
    { UnlockedMissions: '2', Mission1: '3', Mission2: '1', Mission3: '2', Mission2Won: 'true' },
    'open won open',
  ],
])('a campaign with %j is: %s', (variables, expected) => {
  const { missions } = campaignProgress({ missions: ['a', 'b', 'c'] }, variables);
  const words = missions.map(
    ({ open, won }) => [open && 'open', won && 'won'].filter(Boolean).join('+') || '-',
  );
  expect(words.join(' ')).toBe(expected);
});

test('a stock scheme or ammo set that is spelled out plays as its name does, whatever the map asks for', () => {
  const content = bundleOf({ 'Maps/Hill/map.png': GROUND, 'Maps/Hill/map.cfg': 'Meadow\n18\nRacer\nShoppa' });
  const hashes = (settings) => Match.create({ map: 'Hill', ...settings }, content).hashes();
  for (const schemeName of SCHEME_NAMES)
    expect(hashes(schemeNamed(schemeName))).toEqual(hashes({ schemeName }));
  for (const ammoName of AMMO_SET_NAMES)
    expect(hashes({ ammo: ammoSetNamed(ammoName) })).toEqual(hashes({ ammoName }));
  expect(() => schemeNamed('Pro')).toThrow('there is no scheme "Pro"; there are Default, Pro Mode');
});

describeWithHedgewars("Hedgewars' catalogue", () => {
  test('has every mission with its texts, and the first of each kind starts with the own team', () => {
    const folders = new DataFolders([HEDGEWARS_DATA]);
    const { missions, campaigns } = folders.catalogue();
    expect(campaigns.map(({ title, missions }) => [title, missions.length])).toEqual([
      ['A Classic Fairytale', 10],
      ['A Space Adventure', 14],
    ]);
    expect(missions.filter(({ description }) => description === null)).toEqual([]);
    for (const kind of ['training', 'challenge', 'scenario', 'campaign']) {
      const { script } = missions.find((each) => each.kind === kind);
      const match = Match.create(missionSettings(script, { player: { name: 'Otters' } }), folders);
      expect(match.scriptErrors).toEqual([]);
      if (kind !== 'campaign') expect(match.view().teams.map(({ name }) => name)).toContain('Otters');
    }
  });
});
