import { expect, test } from 'vitest';
import { Match } from '../../src/index.js';
import { parseConfig } from '../../src/match/config.js';
import { AMMO_SET_NAMES, namedScheme, SCHEME_NAMES } from '../../src/match/presets.js';
import { Ammo, Flag } from '../../src/sim/names.js';
import { bundleOf, scripted } from '../support/arena.js';
import { GROUND } from './files.js';

const content = bundleOf({
  'Maps/Hill/map.png': GROUND,
  'Maps/Hill/map.cfg': 'Meadow\n18\npro_mode\nShoppa',
  'Maps/Odd/map.png': GROUND,
  'Maps/Odd/map.cfg': 'Meadow\n18\nHome Rules',
  'Scripts/Style.lua': '',
  'Scripts/Style.cfg': 'Timeless\nCrazy',
});

function played(settings) {
  const { rules, roster } = Match.create(parseConfig(settings), content).world;
  return { ...rules, bazookas: roster.ammo.counts[Ammo.Bazooka], cakes: roster.ammo.counts[Ammo.Cake] };
}

test('settings come before the map, and the map before a style', () => {
  const scripts = ['Scripts/Style.lua'];
  expect(played({ scripts })).toMatchObject({ turnTicks: 9999000, cakes: 100 });
  expect(played({ scripts, map: 'Hill' })).toMatchObject({ turnTicks: 15000, bazookas: 0 });
  expect(played({ map: 'Hill', schemeName: 'default', ammoName: 'Default' })).toMatchObject({
    turnTicks: 45000,
    bazookas: 100,
  });
  expect(
    played({
      map: 'Hill',
      scheme: { turnTicks: 45000, mines: undefined },
      flags: ['border'],
      ammo: { bazooka: { count: 2 } },
    }),
  ).toMatchObject({
    turnTicks: 45000,
    mines: 0,
    flags: Flag.RandomOrder | Flag.SharedAmmo | Flag.Border,
    bazookas: 2,
  });
});

test('an unknown name is an error that lists the known ones', () => {
  expect(() => played({ map: 'Odd' })).toThrow(
    'Maps/Odd/map.cfg:3: "Home Rules" is none of Default, Pro Mode',
  );
  expect(played({ map: 'Odd', schemeName: 'Default' }).turnTicks).toBe(45000);
  expect(() => played({ ammoName: 'constructor' })).toThrow('ammoName: must be one of Default, Crazy');
});

test('the stock schemes and ammo sets are distinct, and within the limits of the settings', () => {
  const schemes = SCHEME_NAMES.map((name) => namedScheme(name, []));
  expect(new Set(schemes.map((each) => JSON.stringify(each))).size).toBe(16);
  for (const each of schemes) {
    const scheme = Object.fromEntries(Object.entries(each).filter(([key]) => key !== 'flags'));
    expect(parseConfig({ scheme }).scheme).toEqual(scheme);
  }
  expect(
    new Set(AMMO_SET_NAMES.map((ammoName) => Match.create({ map: 'Hill', ammoName }, content).hash())).size,
  ).toBe(13);
});

test('a scheme brings its script parameter, unless the settings have one', () => {
  const parameter = (settings) => scripted('print(ScriptParam)', settings).lines[0];
  expect(parameter({ schemeName: 'The Specialists' })).toBe('t=SENDXHPL');
  expect(parameter({ schemeName: 'The Specialists', scriptParam: 't=SS' })).toBe('t=SS');
  expect(parameter({ schemeName: 'Shoppa' })).toBe('');
});
