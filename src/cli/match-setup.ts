/** From the options of `match` and `tournament` to a match's settings, content and bots. */
import { MAX_FILE_BYTES } from '../content/file.js';
import { suggestion } from '../content/spelling.js';
import { HogstepError } from '../encoding/errors.js';
import {
  AMMO_SET_NAMES,
  landFromHwmap,
  landFromPng,
  MAX_TEAMS,
  readAmmoSet,
  readScheme,
  readTeam,
  SCHEME_NAMES,
  type MatchSettings,
  type TeamSettings,
} from '../match/index.js';
import { spelledAs } from '../match/presets.js';
import { DataFolders } from '../node/folders/data-folders.js';
import { readFile, statOf } from '../node/read-file.js';
import type { LimitFlags } from './bot-faults.js';
import { usageError } from './options.js';
import { readSettingsFile } from './settings-file.js';
import type { SettingsFlags } from './settings-options.js';

const USUAL_HOGS = 4;

export interface MatchFlags extends LimitFlags, SettingsFlags {
  map?: string;
  missionVar?: Record<string, string>;
  campaignVar?: Record<string, string>;
  locked?: boolean;
  rules?: number;
  teams?: number;
  bots: string[];
  save?: string;
  json?: boolean;
  server?: string;
  token?: string;
  fetch: boolean;
}

/** A bare word is the name of a map if there is one, and anything else is a place on disk. */
export function mapNamed(folders: DataFolders, given: string, mustExist: boolean): string {
  const isName = !/[\\/]/.test(given) && !/^\.+$/.test(given);
  const names = folders.mapNames();
  if (isName && names.includes(given)) return given;
  if (/\.png$/i.test(given) && statOf(given)?.isFile())
    throw usageError(`${given} is an image, not a map: give it as --land ${given}`);
  if (!isName || statOf(given)) return folders.addMap(given);
  const similar = names.find((name) => name.toLowerCase() === given.toLowerCase());
  if (similar !== undefined || !mustExist) return similar ?? given;
  const known =
    names.length > 12 ? `${names.slice(0, 12).join(', ')} and ${names.length - 12} more` : names.join(', ');
  throw new HogstepError(
    'missing_content',
    `there is no map called "${given}". The maps are ${known}; add others with --data`,
  );
}

/** Rules 1 refuses a setting that it lacks even if it has no value. */
const defined = <T extends object>(values: T) =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;

const readWith = <T>(reader: (bytes: Uint8Array, name: string) => T, file: string): T =>
  reader(readFile(file, MAX_FILE_BYTES), file);

/** The stock name that is meant, or undefined for a file. */
function stockName(flag: string, given: string, names: string[], type: string): string | undefined {
  const name = spelledAs(names, given);
  if (name !== undefined || given.toLowerCase().endsWith(type) || statOf(given)) return name;
  const choices = suggestion(given, names) || `; give a ${type} file, or one of ${names.join(', ')}`;
  throw usageError(`${flag}: there is no "${given}"${choices}`);
}

/** It is the scheme that the values and flags of a settings file are changes to. */
function schemeFrom(given: string, base: MatchSettings): MatchSettings {
  const schemeName = stockName('--scheme', given, SCHEME_NAMES, '.hwg');
  if (schemeName !== undefined) return { schemeName };
  const own = readWith(readScheme, given);
  const flagsOff = [...new Set([...own.flagsOff, ...(base.flagsOff ?? [])])];
  return defined({
    schemeName: own.schemeName,
    scheme: { ...own.scheme, ...base.scheme },
    flags: [...new Set([...own.flags.filter((flag) => !flagsOff.includes(flag)), ...(base.flags ?? [])])],
    flagsOff: flagsOff.length > 0 ? flagsOff : undefined,
    scriptParam: base.scriptParam || own.scriptParam || undefined,
  });
}

function ammoFrom(given: string): MatchSettings {
  const ammoName = stockName('--ammo', given, AMMO_SET_NAMES, '.hwa');
  if (ammoName !== undefined) return { ammoName, ammo: null };
  return { ammo: readWith(readAmmoSet, given) };
}

function withHogs(team: TeamSettings, count: number): TeamSettings {
  const { hogs } = team;
  if (typeof hogs !== 'object') return { ...team, hogs: count };
  return { ...team, hogs: Array.from({ length: count }, (_, at) => hogs[at] ?? `Hog ${at + 1}`) };
}

/** With `--teams 0` a script adds the teams, and `--team` is the player's own. */
function teamsFrom(flags: SettingsFlags & { teams?: number }, base: MatchSettings): MatchSettings {
  const named = flags.team?.map((given): TeamSettings =>
    /\.hwt$/i.test(given) ? readWith(readTeam, given) : { name: given },
  );
  const count =
    flags.teams ??
    (base.teams?.length === 0
      ? 0
      : Math.min(Math.max(base.teams?.length ?? 2, named?.length ?? 0), MAX_TEAMS));
  if (named && named.length > Math.max(count, 1))
    throw usageError(`--team is given ${named.length} times, but there is room for ${Math.max(count, 1)}`);
  if (count === 0) return defined({ teams: [], player: named?.[0] });
  const teams = Array.from({ length: count }, (_, at) => {
    const [own, listed = {}] = [named?.[at], base.teams?.[at]];
    const { hogs = USUAL_HOGS } = listed;
    return withHogs({ ...listed, ...own }, flags.hogs ?? (typeof hogs === 'number' ? hogs : hogs.length));
  });
  return { teams };
}

/**
 * What the options and the settings file say together. The map is left as it was given.
 * @param local Whether our own data folders are those that the match is played from.
 */
export function chosenSettings(
  flags: SettingsFlags & { teams?: number },
  folders: DataFolders,
  local: boolean,
): MatchSettings {
  const base = flags.settings === undefined ? {} : readSettingsFile(flags.settings);
  const { seed, land, generator, theme, scheme, ammo, scriptParam, profile, maxTicks } = flags;
  if (theme !== undefined && local && !folders.hasTheme(theme)) {
    const names = folders.themeNames();
    const choices =
      suggestion(theme, names) || `. The themes are ${names.join(', ')}; add others with --data`;
    throw new HogstepError('missing_content', `there is no theme called "${theme}"${choices}`);
  }
  // A script may also go by its path within a data folder, which for a server need not be one of ours.
  const scripts = (flags.script ?? base.scripts)?.map((given) =>
    statOf(given) || (local && !folders.read(given)) ? folders.addScript(given) : given,
  );
  return defined({
    ...base,
    ...(scheme !== undefined && schemeFrom(scheme, base)),
    ...(ammo !== undefined && ammoFrom(ammo)),
    ...teamsFrom(flags, base),
    ...(generator !== undefined && { generator, map: undefined, land: undefined }),
    ...(land !== undefined && {
      map: undefined,
      land: readWith(/\.png$/i.test(land) ? landFromPng : landFromHwmap, land),
    }),
    ...defined({ seed, theme, scripts, scriptParam, profile, maxTicks }),
  });
}

export function settingsFrom(flags: MatchFlags): { settings: MatchSettings; folders: DataFolders } {
  const folders = new DataFolders(flags.data, { locked: flags.locked });
  const local = flags.server === undefined;
  const ownMap = flags.map === undefined ? undefined : mapNamed(folders, flags.map, local);
  const chosen = chosenSettings(flags, folders, local);
  const settings = defined({
    ...chosen,
    map: ownMap ?? (chosen.map ? mapNamed(folders, chosen.map, local) : null),
    land: ownMap === undefined ? chosen.land : undefined,
    missionVariables: { ...chosen.missionVariables, ...flags.missionVar },
    campaignVariables: { ...chosen.campaignVariables, ...flags.campaignVar },
  });
  return { settings, folders };
}

/** One bot's name for each seat that a script has not given to a bot of its own. */
export function botsForSeats(bots: readonly string[], seatCount: number): string[] {
  if (bots.length === 1) return new Array<string>(seatCount).fill(bots[0]!);
  if (bots.length === seatCount) return [...bots];
  throw usageError(
    `--bots has ${bots.length} names for ${seatCount} seat(s): give one for each, or one for all`,
  );
}
