import fs from 'node:fs';
import { expect, test } from 'vitest';
import { weaponReference } from '../../scripts/weapon-reference.js';
import { FAMILIES, GEAR_KINDS, WEAPONS } from '../../src/sim/catalogue.js';
import { WEAPON_NAMES } from '../../src/sim/names.js';

test('docs/weapons.md is what scripts/weapon-reference.js writes', () => {
  const page = fs.readFileSync(new URL('../../docs/weapons.md', import.meta.url), 'utf8');
  expect(page).toBe(weaponReference(FAMILIES, WEAPON_NAMES));
});

test('each of the 59 ammo types has a weapon of its own', () => {
  const names = WEAPON_NAMES.slice(1);
  expect(names).toHaveLength(59);
  expect(names.filter((name) => !WEAPONS[WEAPON_NAMES.indexOf(name)])).toEqual([]);
  expect(new Set(WEAPONS.slice(1).map(({ title }) => title)).size).toBe(59);
});

test('no two families claim the same ammo or gear type', () => {
  for (const { weapons, kinds } of FAMILIES) {
    for (const weapon of weapons) expect(WEAPONS[weapon.ammo]).toEqual(weapon);
    for (const kind of kinds) expect(GEAR_KINDS[kind.type]).toEqual(kind);
  }
});
