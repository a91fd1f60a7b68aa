import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { DataFolders, Match, readTheme } from '../../src/index.js';
import { folderWith, GROUND, hwmap, zip } from './files.js';

const LINE = hwmap([
  [500, 1500, 0x8f],
  [3500, 1500, 0],
]);
const hashOf = (data) => Match.create({ map: 'Hill' }, data).bundle.hash;

test('a map has one content hash in any case, and in a folder or a package', () => {
  const files = { 'Maps/Hill/map.png': GROUND, 'Maps/Hill/map.lua': 'x = 1\n' };
  const clean = hashOf(new DataFolders([folderWith(files)]));
  const root = folderWith({
    'a/maps/HILL/MAP.PNG': GROUND,
    'a/maps/HILL/Map.lua': 'x = 1\r\n',
    'b/hill.HWP': zip(files),
  });
  for (const place of ['a', 'b', 'b/hill.HWP'])
    expect(hashOf(new DataFolders([path.join(root, place)]))).toBe(clean);
  for (const place of ['a/maps', 'b'])
    expect(new DataFolders([path.join(root, place)]).describeMap('hill')).toMatchObject({ scripted: true });
  const data = new DataFolders();
  expect(data.addMap(path.join(root, 'b/hill.HWP'))).toBe('Hill');
  expect(hashOf(data)).toBe(clean);
});

test('earlier folders win, packages lie over their folder, and changes are picked up', () => {
  const [first, second] = [
    folderWith({ 'Scripts/a.lua': 'first' }),
    folderWith({ 'Scripts/a.lua': 'second' }),
  ];
  const data = new DataFolders([first, second]);
  expect(data.read('Scripts/a.lua')).toBe(data.read('Scripts/a.lua'));
  expect(data.read('Scripts/a.lua').text()).toBe('first');
  fs.writeFileSync(path.join(first, 'p.hwp'), zip({ 'Scripts/a.lua': 'packed' }));
  expect(data.read('Scripts/a.lua').text()).toBe('packed');
});

test('no name and no link leads out of a data folder', () => {
  const root = folderWith({ 'data/Maps/A/map.cfg': '', 'secret/map.lua': 'x', 'secret/theme.cfg': '' });
  fs.symlinkSync(path.join(root, 'secret'), path.join(root, 'data/Maps/Link'));
  const data = new DataFolders([path.join(root, 'data')]);
  for (const name of ['../../secret', '..\\..\\secret', '..', path.join(root, 'secret')]) {
    expect(() => Match.create({ map: name }, data)).toThrow('there is no map');
    expect(() => Match.create({ theme: name }, data)).toThrow('must be a name');
    expect(data.hasTheme(name)).toBe(false);
    expect(data.describeMap(name)).toBeUndefined();
  }
  expect(data.read('../secret/map.lua')).toBeUndefined();
  expect(() => Match.create({ map: 'Link' }, data)).toThrow('leads out of its data folder');
});

test('two names that differ only in case are an error unless one is exact', ({ skip }) => {
  const root = folderWith({ 'Scripts/Lib.lua': 'one', 'Scripts/LIB.lua': 'two' });
  skip(fs.readdirSync(path.join(root, 'Scripts')).length === 1, 'the file system ignores case');
  expect(new DataFolders([root]).read('Scripts/Lib.lua').text()).toBe('one');
  expect(() => new DataFolders([root]).read('Scripts/lib.lua')).toThrow(
    'could be Scripts/LIB.lua or Scripts/Lib.lua',
  );
});

test('lists maps, styles, missions and themes', () => {
  const root = folderWith({
    'Maps/Hill/map.cfg': 'Cave\n8\nShoppa',
    'Maps/Hill/desc.txt': 'en=Steep\nde=Steil',
    'DrawnMaps/Line.hwmap': LINE,
    'Scripts/Multiplayer/Race.lua': '',
    'Scripts/Multiplayer/._Race.lua': '',
    'Missions/Training/Aim.LUA': '',
    'more.hwp': zip({ 'Themes/Cave/theme.cfg': '' }),
  });
  const data = new DataFolders([root]);
  expect(data.mapNames()).toEqual(expect.arrayContaining(['Hill', 'Line']));
  expect(data.describeMap('Hill', 'de_AT')).toEqual({
    name: 'Hill',
    theme: 'Cave',
    hogLimit: 8,
    schemeName: 'Shoppa',
    ammoName: null,
    scripted: false,
    description: 'Steil',
  });
  expect(data.stylePaths().filter((each) => each.includes('Race'))).toEqual(['Scripts/Multiplayer/Race.lua']);
  expect(data.missionPaths()).toContain('Missions/Training/Aim.lua');
  expect(data.themeNames()).toEqual(['Cave', 'Glacier', 'Meadow']);
  for (const map of ['Line', data.addMap(path.join(root, 'DrawnMaps/Line.hwmap'))]) {
    expect(Match.create({ map }, data).view().land.isSolid(2000, 1500)).toBe(true);
  }
});

test('a script brings the package and the .cfg beside it, and the bundle alone gives the same match', () => {
  const root = folderWith({
    'Quest.lua': 'function onGameInit() Map = "Inner" end',
    'Quest.hwp': zip({ 'Maps/Inner/map.png': GROUND, 'Maps/Unused/map.png': GROUND }),
    'Quest.cfg': 'Pro_Mode\n*',
  });
  const data = new DataFolders();
  const match = Match.create({ scripts: [data.addScript(path.join(root, 'Quest.lua'))] }, data);
  expect(match.bundle.files.map((file) => file.path)).toEqual([
    'Maps/Inner/map.png',
    'Scripts/External/Quest.cfg',
    'Scripts/External/Quest.lua',
    'Themes/Meadow/theme.cfg',
  ]);
  expect(match.world.rules.turnTicks).toBe(15000);
  expect(Match.create(match.config, match.bundle).hash()).toBe(match.hash());
});

test('a theme that is not installed gives the built-in one', () => {
  const data = new DataFolders();
  const match = Match.create({ theme: 'Nature' }, data);
  expect(data.hasTheme('Nature')).toBe(false);
  expect(readTheme(match.bundle, match.view().theme)).toMatchObject({ name: 'Meadow', border: 0x5c4026 });
  expect(match.hashes().land).toBe(Match.create({}, data).hashes().land);
});
