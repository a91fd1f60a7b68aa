/**
 * Reads what Hedgewars' front end saves for a player, as match settings: teams, schemes and ammo sets.
 * Each reader takes the file's bytes, and the name that its errors call it by.
 */
import { isPlainName } from '../content/file.js';
import { parseIni, unquoted, type Ini } from '../content/ini.js';
import { badContent, linesOf, quoted, type Line } from '../content/lines.js';
import { whatItIs } from '../content/signatures.js';
import { suggestion } from '../content/spelling.js';
import { decodeText, normaliseText } from '../content/text.js';
import { AMMO_TYPES, countFromDigit } from '../sim/ammo.js';
import { Flag, FLAG_NAMES, WEAPON_NAMES, type FlagName } from '../sim/names.js';
import { MAX_HOGS_PER_TEAM, SCHEME, type Rules, type Scheme } from '../sim/rules.js';
import type { TeamSettings } from './config.js';
import { ammoSettings, schemeSettings, type AmmoSettings, type SchemeSettings } from './presets.js';

export const MAX_PLAYER_FILE_BYTES = 256 * 1024;
const MAX_NAME_LENGTH = 64;

function textFile(bytes: Uint8Array, path: string, kind: string) {
  if (bytes.length > MAX_PLAYER_FILE_BYTES)
    throw badContent(path, `it is too large to be ${kind}${whatItIs(bytes)}`);
  const text = normaliseText(decodeText(bytes));
  if (text.includes('\0')) throw badContent(path, `it is not text, so not ${kind}${whatItIs(bytes)}`);
  return { path, text: () => text };
}

function refuseStrays({ strays: [stray] }: Ini): void {
  if (stray) throw badContent(stray.place, `${quoted(stray.text)} is not of the form KEY=VALUE`);
}

/** A `.hwt`, with all of its hogs: take as many as the match has. Its keys, records and difficulty are left out. */
export function readTeam(
  bytes: Uint8Array,
  name = 'the team',
): TeamSettings & { name: string; hogs: string[]; hats: string[] } {
  const ini = parseIni(textFile(bytes, name, 'a team'));
  const value = (key: string, isValid: (text: string) => boolean, rule: string) => {
    const line = ini.values.get(key);
    const text = unquoted(line?.text ?? '');
    if (line && text && !isValid(text)) throw badContent(line.place, `${quoted(text)} must be ${rule}`);
    return text || undefined;
  };
  const isName = (text: string) => text.length <= MAX_NAME_LENGTH && !/[\p{Cc}\p{Cs}]/u.test(text);
  const words = (key: string) => value(key, isName, `one line of at most ${MAX_NAME_LENGTH} characters`);
  const file = (key: string) => value(key, isPlainName, 'a name, not a path');

  const teamName = words('team/name');
  if (teamName === undefined) throw badContent(name, 'not a Hedgewars team: it has no Name under [Team]');
  refuseStrays(ini);
  const sections = Array.from({ length: MAX_HOGS_PER_TEAM }, (_, at) => `hedgehog${at}`);
  const looks = {
    grave: file('team/grave'),
    flag: file('team/flag'),
    voice: file('team/voicepack'),
    fort: file('team/fort'),
  };
  return {
    name: teamName,
    hogs: sections.map((section, at) => words(`${section}/name`) ?? `Hog ${at + 1}`),
    hats: sections.map((section) => file(`${section}/hat`) ?? 'NoHat'),
    ...Object.fromEntries(Object.entries(looks).filter(([, given]) => given !== undefined)),
  };
}

/** The front end's names, where they are not ours. */
const FLAG_KEYS: Partial<Record<FlagName, string>> = {
  divideteams: 'divteams',
  lowgravity: 'lowgrav',
  lasersight: 'laser',
  invulnerable: 'invulnerability',
};

/** Each key's value of the scheme, and what it is multiplied by: the front end counts in seconds. */
const VALUE_KEYS: readonly [key: string, value: keyof Scheme, unit?: number][] = [
  ['damagefactor', 'damagePercent'],
  ['turntime', 'turnTicks', 1000],
  ['health', 'initialHealth'],
  ['suddendeath', 'suddenDeathRounds'],
  ['caseprobability', 'crateEveryTurns'],
  ['minestime', 'mineFuseTicks', 1000],
  ['minesnum', 'mines'],
  ['minedudpct', 'dudPercent'],
  ['explosives', 'barrels'],
  ['airmines', 'airMines'],
  ['healthprobability', 'healthCratePercent'],
  ['healthcaseamount', 'healthCrateAmount'],
  ['waterrise', 'waterRisePx'],
  ['healthdecrease', 'healthDecrease'],
  ['ropepct', 'ropePercent'],
  ['getawaytime', 'retreatPercent'],
  ['worldedge', 'worldEdge'],
];

function isOn(key: string, { text, place }: Line): boolean {
  if (/^(true|false|1|0)$/i.test(text)) return /^(true|1)$/i.test(text);
  throw badContent(place, `${key} must be true or false, not ${quoted(text)}`);
}

function schemeValue([key, name, unit = 1]: (typeof VALUE_KEYS)[number], { text, place }: Line): number {
  const [min, max] = [Math.ceil(SCHEME[name].min / unit), Math.floor(SCHEME[name].max / unit)];
  if (/^[-+]?\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text) * unit + 0;
  throw badContent(place, `${key} must be a whole number from ${min} to ${max}, not ${quoted(text)}`);
}

/** A `.hwg`. What it leaves out is as in the scheme Default. */
export function readScheme(bytes: Uint8Array, name = 'the scheme'): SchemeSettings {
  const ini = parseIni(textFile(bytes, name, 'a scheme'));
  const flagKeys = FLAG_NAMES.map((flag) => FLAG_KEYS[flag] ?? flag);
  const known = [...flagKeys, ...VALUE_KEYS.map(([key]) => key), 'scriptparam'];
  if (!known.some((key) => ini.values.has(key)))
    throw badContent(name, 'not a Hedgewars scheme: it has no line such as turntime=45');
  refuseStrays(ini);
  for (const [key, { text, place }] of ini.values) {
    // Other versions of Hedgewars have other settings, which do no harm while they are off.
    if (known.includes(key) || key === 'name') continue;
    const meant = suggestion(key, known);
    if (meant || !/^(false|0|)$/i.test(text))
      throw badContent(place, `hogstep has no setting ${quoted(key)}${meant}`);
  }
  let flags = Flag.RandomOrder;
  flagKeys.forEach((key, bit) => {
    const line = ini.values.get(key);
    if (line) flags = isOn(key, line) ? flags | (1 << bit) : flags & ~(1 << bit);
  });
  const rules: Partial<Rules> = { flags };
  for (const entry of VALUE_KEYS) {
    const line = ini.values.get(entry[0]);
    if (line) rules[entry[1]] = schemeValue(entry, line);
  }
  return schemeSettings(rules, ini.values.get('scriptparam')?.text);
}

/** The front end keeps sets from earlier versions of Hedgewars, which lack the last weapons. */
const FEWEST_WEAPONS = 57;

/** A `.hwa`: four runs of a digit for each weapon, with the counts, crate odds, delays and crate sizes. */
export function readAmmoSet(bytes: Uint8Array, name = 'the ammo set'): AmmoSettings {
  const lines = linesOf(textFile(bytes, name, 'an ammo set'));
  const stray = lines.find(({ text }) => /[^\d\s]/.test(text));
  if (stray)
    throw badContent(stray.place, `not a Hedgewars ammo set, which has only digits: ${quoted(stray.text)}`);
  const digits = lines.flatMap(({ text }) => text.match(/\d/g) ?? []).map(Number);
  const [weapons, most] = [digits.length / 4, AMMO_TYPES - 1];
  if (!Number.isInteger(weapons) || weapons < FEWEST_WEAPONS || weapons > most)
    throw badContent(name, `it has ${digits.length} digits; an ammo set of Hedgewars 1.0 has ${4 * most}`);
  const run = (index: number) =>
    WEAPON_NAMES.map((_, type) => (type > 0 && type <= weapons ? digits[index * weapons + type - 1]! : 0));
  const odds = run(1);
  if (odds.includes(9))
    throw badContent(name, `the crate odds of ${WEAPON_NAMES[odds.indexOf(9)]} are 9; the most is 8`);
  return ammoSettings({ counts: run(0).map(countFromDigit), odds, delays: run(2), crateSizes: run(3) });
}
