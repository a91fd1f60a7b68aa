/** From the options of `hogstep match` to a match's settings, content and bots. */
import type { MatchSettings } from '../match/index.js';
import { HogstepError } from '../encoding/errors.js';
import { DataFolders } from '../node/folders/data-folders.js';
import { statOf } from '../node/read-file.js';
import type { LimitFlags } from './bot-faults.js';
import { usageError } from './options.js';

export interface MatchFlags extends LimitFlags {
  map?: string;
  script?: string[];
  scriptParam?: string;
  missionVar?: Record<string, string>;
  campaignVar?: Record<string, string>;
  profile?: string;
  locked?: boolean;
  data?: string[];
  seed?: string;
  rules?: number;
  teams: number;
  hogs: number;
  bots: string[];
  maxTicks?: number;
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

export function settingsFrom(flags: MatchFlags): { settings: MatchSettings; folders: DataFolders } {
  const folders = new DataFolders(flags.data, { locked: flags.locked });
  const local = flags.server === undefined;
  // A script may also go by its path within a data folder, which for a server need not be one of ours.
  const scriptPath = (given: string) =>
    statOf(given) || (local && !folders.read(given)) ? folders.addScript(given) : given;
  const settings = {
    seed: flags.seed,
    map: flags.map === undefined ? null : mapNamed(folders, flags.map, local),
    scripts: (flags.script ?? []).map(scriptPath),
    scriptParam: flags.scriptParam,
    missionVariables: flags.missionVar,
    campaignVariables: flags.campaignVar,
    profile: flags.profile,
    teams: Array.from({ length: flags.teams }, () => ({ hogs: flags.hogs })),
    maxTicks: flags.maxTicks,
  };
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
