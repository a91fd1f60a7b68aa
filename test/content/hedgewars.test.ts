import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { readStylePresets } from '../../src/content/map.js';
import { DataFolders, Match, readTheme } from '../../src/index.js';
import { namedAmmoSet, namedScheme } from '../../src/match/presets.js';
import { describeWithHedgewars, HEDGEWARS_DATA } from '../support/hedgewars.js';

describeWithHedgewars("Hedgewars' content", () => {
  const data = new DataFolders([HEDGEWARS_DATA]);
  const installed = (folder) => fs.readdirSync(`${HEDGEWARS_DATA}/${folder}`);

  const SMALL = { templateNumber: 13, flags: ['disablegirders'] };
  const solidOf = ({ world }) => String(world.land.solid.hash());
  let bareLand;
  beforeAll(() => {
    bareLand = solidOf(Match.create({ ...SMALL, flags: [...SMALL.flags, 'disablelandobjects'] }, data));
  });

  test('is all listed', () => {
    expect(data.mapNames()).toEqual(expect.arrayContaining(installed('Maps')));
    expect(data.themeNames()).toEqual(expect.arrayContaining(installed('Themes')));
    expect([installed('Maps').length, installed('Themes').length]).toEqual([50, 33]);
    const stock = (paths) => paths.filter((path) => fs.existsSync(`${HEDGEWARS_DATA}/${path}`));
    expect([stock(data.stylePaths()).length, stock(data.missionPaths()).length]).toEqual([21, 33]);
  });

  test.each(installed('Maps'))('the map %s loads', (map) => {
    const { world, bundle } = Match.create({ map }, data);
    expect(world.land.solid.any(0, 0, 32767, 32767)).toBe(true);
    expect(bundle.read(`Themes/${world.environment.theme}/theme.cfg`)).toBeDefined();
  });

  test.each(installed('Themes'))('the theme %s loads and puts its objects on the land', (theme) => {
    const match = Match.create({ theme, ...SMALL }, data);
    const { name, objects } = readTheme(match.bundle, theme);
    expect(name).toBe(theme);
    expect(solidOf(match) !== bareLand).toBe(objects.length > 0);
  });

  test('each scheme and ammo set that a style names is known', () => {
    for (const path of data.stylePaths()) {
      const asked = readStylePresets(data, path);
      expect(Boolean(namedScheme(null, [asked]))).toBe(Boolean(asked.scheme));
      expect(Boolean(namedAmmoSet(null, [asked]))).toBe(Boolean(asked.ammo));
    }
  });
});
