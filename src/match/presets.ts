/** Hedgewars' stock schemes and ammo sets, which settings, maps and styles ask for by name. */
import { badContent, quoted, type Line } from '../content/lines.js';
import type { Presets } from '../content/map.js';
import { HogstepError } from '../encoding/errors.js';
import { countFromDigit, stockAmmoSet } from '../sim/ammo.js';
import { Flag, FLAG_NAMES, WEAPON_NAMES, type FlagName, type WeaponName } from '../sim/names.js';
import { SCHEME, type Rules, type Scheme } from '../sim/rules.js';
import type { AmmoSet } from '../sim/state.js';
import { AMMO_SETS } from './ammo-sets.js';

const scheme = (flags: (keyof typeof Flag)[], changes: Partial<Rules> = {}): Partial<Rules> => ({
  ...changes,
  flags: flags.reduce((sum, name) => sum | Flag[name], 0),
});

const NO_SUDDEN_DEATH = { waterRisePx: 0, healthDecrease: 0 };
const BARE = { mines: 0, barrels: 0 };
const NOTHING_BUILT = ['DisableGirders', 'DisableLandObjects'] as const;
const ROPING = ['RandomOrder', 'SolidLand', 'Border', 'SharedAmmo', 'ResetWeps', ...NOTHING_BUILT] as const;
const CALM = {
  ...BARE,
  ...NO_SUDDEN_DEATH,
  suddenDeathRounds: 50,
  crateEveryTurns: 0,
  healthCratePercent: 0,
};

/** Each as its differences from the stock rules. */
// prettier-ignore
const SCHEMES: Readonly<Record<string, Partial<Rules>>> = {
  Default: scheme(['RandomOrder']),
  'Pro Mode': scheme(['RandomOrder', 'SharedAmmo'], { turnTicks: 15000, crateEveryTurns: 0, mines: 0 }),
  Shoppa: scheme([...ROPING], { ...CALM, turnTicks: 30000, crateEveryTurns: 1, mineFuseTicks: 0 }),
  'Clean Slate': scheme(['RandomOrder', 'ResetHealth', 'InfAttack', 'ResetWeps']),
  Minefield: scheme(['RandomOrder', 'SharedAmmo', 'DisableGirders'], {
    turnTicks: 30000, initialHealth: 50, crateEveryTurns: 0, mineFuseTicks: 0, mines: 200, barrels: 0,
  }),
  'Barrel Mayhem': scheme(['RandomOrder', 'SharedAmmo'], {
    turnTicks: 30000, crateEveryTurns: 0, mineFuseTicks: 0, mines: 0, barrels: 200,
  }),
  'Tunnel Hogs': scheme(['RandomOrder', 'Border', 'SharedAmmo', ...NOTHING_BUILT], {
    turnTicks: 30000, mines: 10, dudPercent: 10, barrels: 10, airMines: 4,
  }),
  Timeless: scheme(['RandomOrder', 'PerHogAmmo'], {
    ...NO_SUDDEN_DEATH, turnTicks: 9999000, mines: 5, dudPercent: 10, healthCrateAmount: 30,
  }),
  'Thinking with Portals': scheme(['RandomOrder', 'Artillery'], {
    crateEveryTurns: 2, mines: 5, barrels: 5, airMines: 4, healthCratePercent: 25,
  }),
  'King Mode': scheme(['RandomOrder', 'King']),
  Mutant: scheme(['RandomOrder', 'ResetWeps'], {
    ...NO_SUDDEN_DEATH, turnTicks: 20000, crateEveryTurns: 2, mineFuseTicks: 1000, healthCratePercent: 0,
  }),
  'Construction Mode': scheme(['RandomOrder', 'InfAttack', 'PerHogAmmo', ...NOTHING_BUILT], BARE),
  'The Specialists': scheme(['SwitchHog', 'PlaceHog', 'InfAttack', 'ResetWeps', 'PerHogAmmo'], {
    ...BARE, healthCratePercent: 100,
  }),
  'Space Invasion': scheme(['RandomOrder', 'DisableGirders'], CALM),
  HedgeEditor: scheme(['PerHogAmmo'], { ...CALM, turnTicks: 9999000, healthCratePercent: 35 }),
  Racer: scheme([...ROPING, 'Invulnerable', 'InfAttack'], { ...CALM, turnTicks: 90000, mineFuseTicks: 0 }),
};

/** The script parameter that comes with a scheme. */
const SCHEME_PARAMETERS: Readonly<Record<string, string>> = {
  'Construction Mode': 'initialenergy=550, energyperround=50, maxenergy=1000, cratesperround=5',
  'The Specialists': 't=SENDXHPL',
};

export const SCHEME_NAMES = Object.keys(SCHEMES);
export const AMMO_SET_NAMES = ['Default', ...Object.keys(AMMO_SETS)];

/** The name in a list that is meant, whatever its case and with `_` for a space. */
export function spelledAs(names: readonly string[], given: string): string | undefined {
  const wanted = given.toLowerCase().replace(/[_\s]+/g, ' ');
  return names.find((name) => name.toLowerCase() === wanted);
}

/** The settings come first, then the map, then the styles in order. */
function choose(
  names: string[],
  setting: string,
  given: string | null,
  lines: (Line | undefined)[],
): string | undefined {
  if (given !== null) return spelledAs(names, given);
  const line = lines.find((each) => each !== undefined);
  const name = line && spelledAs(names, line.text);
  if (!line || name !== undefined) return name;
  throw badContent(
    line.place,
    `${quoted(line.text)} is none of ${names.join(', ')}; the setting ${setting} can replace it`,
  );
}

const schemeName = (given: string | null, asked: readonly Presets[]) =>
  choose(
    SCHEME_NAMES,
    'schemeName',
    given,
    asked.map((each) => each.scheme),
  ) ?? '';

export const namedScheme = (given: string | null, asked: readonly Presets[]): Partial<Rules> | undefined =>
  SCHEMES[schemeName(given, asked)];

export const schemeParameter = (given: string | null, asked: readonly Presets[]): string =>
  SCHEME_PARAMETERS[schemeName(given, asked)] ?? '';

export function namedAmmoSet(given: string | null, asked: readonly Presets[]): AmmoSet | undefined {
  const name = choose(
    AMMO_SET_NAMES,
    'ammoName',
    given,
    asked.map((each) => each.ammo),
  );
  if (name === undefined) return undefined;
  if (name === 'Default') return stockAmmoSet();
  const row = (index: 0 | 1 | 2 | 3) => [
    0,
    ...Array.from(AMMO_SETS[name as keyof typeof AMMO_SETS][index], Number),
  ];
  return { counts: row(0).map(countFromDigit), odds: row(1), delays: row(2), crateSizes: row(3) };
}

/** A whole scheme as match settings. They give the same rules whatever scheme a map or a style asks for. */
export interface SchemeSettings {
  schemeName: string;
  scheme: Scheme;
  flags: FlagName[];
  flagsOff: FlagName[];
  scriptParam: string;
}

/** The `ammo` setting, with an entry for every weapon. */
export type AmmoSettings = Record<
  Exclude<WeaponName, 'nothing'>,
  { count: number; crateOdds: number; crateSize: number; delayRounds: number }
>;

/** Spells out some changes to the stock rules. */
export function schemeSettings(changes: Partial<Rules>, scriptParam = ''): SchemeSettings {
  const values = Object.entries(SCHEME).map(([key, { stock }]) => [
    key,
    changes[key as keyof Scheme] ?? stock,
  ]);
  const flags = FLAG_NAMES.filter((_, bit) => (changes.flags ?? 0) & (1 << bit));
  // Random order is the one flag that Default has.
  const flagsOff: FlagName[] = flags.includes('randomorder') ? [] : ['randomorder'];
  return {
    schemeName: 'Default',
    scheme: Object.fromEntries(values) as Scheme,
    flags,
    flagsOff,
    scriptParam,
  };
}

export function ammoSettings({ counts, odds, crateSizes, delays }: AmmoSet): AmmoSettings {
  const entries = WEAPON_NAMES.map((name, type) => [
    name,
    { count: counts[type], crateOdds: odds[type], crateSize: crateSizes[type], delayRounds: delays[type] },
  ]);
  return Object.fromEntries(entries.slice(1)) as AmmoSettings;
}

function stockName(names: string[], given: string, subject: string): string {
  const name = spelledAs(names, given);
  if (name !== undefined) return name;
  throw new HogstepError(
    'bad_config',
    `there is no ${subject} ${quoted(given)}; there are ${names.join(', ')}`,
  );
}

/** A stock scheme, for an editor to start from. */
export function schemeNamed(given: string): SchemeSettings {
  const name = stockName(SCHEME_NAMES, given, 'scheme');
  return schemeSettings(SCHEMES[name]!, SCHEME_PARAMETERS[name]);
}

/** A stock ammo set, for an editor to start from. */
export const ammoSetNamed = (given: string): AmmoSettings =>
  ammoSettings(namedAmmoSet(stockName(AMMO_SET_NAMES, given, 'ammo set'), [])!);
