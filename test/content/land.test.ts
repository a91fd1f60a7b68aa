import { describe, expect, test } from 'vitest';
import { DataFolders, Match } from '../../src/index.js';
import { parseConfig } from '../../src/match/config.js';
import { previewLand } from '../../src/match/setup.js';
import { settleSnow } from '../../src/sim/land/snow.js';
import { bundleOf, scripted } from '../support/arena.js';
import { countPixels, GROUND, hwmap, png } from './files.js';

const builtIn = new DataFolders();
const CROWD = Array(8).fill({ hogs: 8 });
const BARE = ['disablegirders', 'disablelandobjects'];
const landHash = (settings) => Match.create({ flags: BARE, ...settings }).hashes().land;

describe('generators', () => {
  const kinds = [
    ...Array.from({ length: 15 }, (_, index) => ({ templateNumber: index + 1 })),
    ...['maze', 'perlin'].flatMap((generator) =>
      [0, 2, 3, 5].map((templateFilter) => ({ generator, templateFilter })),
    ),
    { generator: 'forts' },
  ];
  test.each(kinds)('%j has room for 64 hogs, and is the same from its bundle and its snapshot', (kind) => {
    const featureSize = [1, 12, 25][kinds.indexOf(kind) % 3];
    const match = Match.create({ ...kind, teams: CROWD, scheme: { featureSize, mines: 0 } }, builtIn);
    expect(Match.create(match.config, match.bundle).hash()).toBe(match.hash());
    const restored = Match.restore(match.snapshot(), match.bundle);
    for (const each of [match, restored]) each.step(4000);
    expect(restored.hash()).toBe(match.hash());
    expect(match.world.gears.hogs.filter((hog) => hog.health === 100 && hog.damage === 0)).toHaveLength(64);
  });

  test.each(['random', 'maze', 'perlin'])(
    '%s follows the seed, the filter and the feature size',
    (generator) => {
      const changes = [{}, { seed: 'other' }, { templateFilter: 4 }, { scheme: { featureSize: 3 } }];
      expect(new Set(changes.map((change) => landHash({ generator, ...change }))).size).toBe(4);
    },
  );

  test('scripts choose the template, and caverns and tunnels are closed', () => {
    const bounds = (init) => scripted(`function onGameInit() ${init} end`).match.world.land.bounds;
    expect(bounds('TemplateFilter = 1')).toMatchObject({ width: 2048, bordered: false });
    expect(bounds('TemplateFilter = 4').bordered).toBe(true);
    expect(bounds('TemplateNumber = 11')).toMatchObject({ height: 1024, bordered: true });
    expect(bounds('MapGen = mgMaze').bordered).toBe(true);
    expect(bounds('MapGen, TemplateFilter = mgMaze, 3').bordered).toBe(false);
    expect(() => bounds('MapGen = 9')).toThrow('MapGen is 9');
  });

  test('each clan stands on its own fort, and those on the right are mirrored', () => {
    const content = bundleOf({ 'Forts/HutL.png': png(1024, 1024, (x, y) => (x < 600 && y > 800 ? 255 : 0)) });
    const teams = [{ fort: 'Hut' }, { fort: 'Hut' }, { clan: 0 }];
    const { world } = Match.create({ generator: 'forts', teams }, content);
    expect(world.land.bounds).toMatchObject({ left: 724, right: 3371, top: 848 });
    expect([900, 1800, 2300, 3200].map((x) => world.land.solid.get(x, 2000))).toEqual([
      true,
      false,
      false,
      true,
    ]);
    expect(world.gears.hogs.map((hog) => hog.x > 2048)).toEqual(
      world.gears.hogs.map((hog) => hog.hog.team === 1),
    );
  });
});

describe('drawn maps', () => {
  test('a .hwmap draws and erases, and gives its leading points to scripts', () => {
    const points = [
      [11, 12, 3],
      [500, 1500, 0x8f],
      [3500, 1500, 0],
      [2000, 1500, 0xc4],
    ];
    const lua = 'function onSpecialPoint(x, y, flags) WriteLnToConsole(x .. " " .. y .. " " .. flags) end';
    const { match, lines } = scripted(lua, { map: 'Line' }, { 'Maps/Line/map.hwmap': hwmap(points) });
    expect(lines).toEqual(['11 12 3']);
    expect([1976, 1977, 2023, 2024].map((x) => match.world.land.solid.get(x, 1500))).toEqual([
      true,
      false,
      false,
      true,
    ]);
  });

  test('a drawing that would take too long is refused', () => {
    const points = Array.from({ length: 90000 }, (_, at) => [
      at % 2 ? -9000 : 9000,
      at % 2 ? -9000 : 9000,
      at ? 0 : 0xbf,
    ]);
    expect(() =>
      Match.create({ map: 'Scrawl' }, bundleOf({ 'Maps/Scrawl/map.hwmap': hwmap(points) })),
    ).toThrow('too many large strokes');
  });

  test('onPreviewInit is for previews alone', () => {
    const { match } = scripted('function onPreviewInit() MapGen = mgDrawn AddPoint(50, 50, 5) end');
    expect(match.world.land.solid.get(50, 50)).toBe(false);
    expect(previewLand(parseConfig(match.config), match.bundle).solid.get(50, 50)).toBe(true);
  });
});

test('the colours of a mask mean what they do in Hedgewars', () => {
  const colours = [
    0xffffffff, 0x000000ff, 0x808080ff, 0xffffff01, 0xff0000ff, 0xfe000080, 0x0000ffff, 0x00ff00ff,
    0xffff00ff, 0xff000000,
  ];
  const mask = png(1024, 512, (x, y) => (y >= 400 ? (colours[Math.floor(x / 100)] ?? 0) : 0));
  const { planes } = Match.create({ map: 'M' }, bundleOf({ 'Maps/M/mask.png': mask })).world.land;
  const found = colours.map((_, index) =>
    Object.keys(planes).findLast((name) => planes[name].get(index * 100 + 50, 450)),
  );
  expect(found).toEqual([
    'solid',
    'solid',
    'solid',
    'solid',
    'indestructible',
    'indestructible',
    'ice',
    'bouncy',
    undefined,
    undefined,
  ]);
});

describe('themes', () => {
  const block = (color) => png(20, 40, () => color);
  const POST = 'object = post, 4, 0, 34, 19, 4, 1, 0, 0, 19, 28';
  const themed = (config, files = {}, settings = {}) =>
    Match.create(
      { map: 'M', theme: 'T', ...settings },
      bundleOf({
        'Maps/M/mask.png': GROUND,
        'Themes/T/theme.cfg': config,
        'Themes/T/post.png': block(255),
        ...files,
      }),
    );
  const above = (match, plane = 'solid') => countPixels(match.world.land.planes[plane], 0, 0, 1023, 399);

  test('an object stands in the ground, with its overlay and the materials of its mask', () => {
    expect(above(themed(POST))).toBe(20 * 32);
    expect(above(themed(POST, {}, { flags: ['disablelandobjects'] }))).toBe(0);
    expect(above(themed(POST, { 'Maps/M/map.png': GROUND }))).toBe(0);
    expect(above(themed(`${POST}\noverlays = post, 1, 0, -40, post`))).toBe(20 * 72);
    expect(above(themed(POST, { 'Themes/T/post_mask.png': block(0xff0000ff) }), 'indestructible')).toBe(
      20 * 32,
    );
  });

  test('an object needs one of its anchors in land', () => {
    expect(above(themed(`${POST}\nanchors = post, 1, 0, -50, 4, 4`))).toBe(0);
    expect(above(themed(`${POST}\nanchors = post, 2, 0, -50, 4, 4, 0, 60, 4, 4`))).toBe(20 * 32);
  });

  test('object images count in the content hash, and a missing one is named', () => {
    expect(themed(POST).bundle.hash).not.toBe(themed(POST, { 'Themes/T/post.png': block(254) }).bundle.hash);
    expect(() => themed(POST.replace('post', 'pole'))).toThrow('Themes/T/pole.png is missing');
  });

  test('snow settles as fast as in Hedgewars, and in a restored match alike', () => {
    const match = themed(
      'snow = yes',
      {},
      { teams: [{ hogs: 1 }, { hogs: 1 }], scheme: { mines: 0, barrels: 0 } },
    );
    const [restored, dry] = [Match.restore(match.snapshot(), match.bundle), themed('')];
    for (const each of [match, restored, dry]) settleSnow(each.world, 200_000);
    // Hedgewars covers 2,000 columns with 11,544 pixels in this time.
    expect(above(match) / 1024 / (11544 / 2000)).toBeCloseTo(1, 0.5);
    expect(restored.hash()).toBe(match.hash());
    expect(above(dry)).toBe(0);
  });

  test('girders bridge gaps, and an icy theme makes them slippery', () => {
    const files = {
      'Maps/M/mask.png': png(1024, 512, (x, y) =>
        y >= 400 || (y > 100 && Math.abs(x - 512) > 150) ? 255 : 0,
      ),
    };
    const inGap = (match, plane) => countPixels(match.world.land.planes[plane], 512, 0, 512, 399);
    expect(inGap(themed('', files), 'solid')).toBe(16);
    expect(inGap(themed('', files), 'ice')).toBe(0);
    expect(inGap(themed('ice = yes', files), 'ice')).toBe(16);
    expect(inGap(themed('', files, { flags: ['disablegirders'] }), 'solid')).toBe(0);
  });
});
