/** Reads a room's settings as the host's form shows them, and sends the form's changes. */
import {
  ammoSetNamed,
  schemeNamed,
  type AmmoSettings,
  type Catalogue,
  type Client,
  type MatchConfig,
  type MatchSettings,
  type RoomInfo,
  type SchemeSettings,
} from '../../client/index.js';
import { squad } from '../squads.js';

export const hogCountOf = ({ hogs = 4 }: { hogs?: number | string[] } = {}): number =>
  typeof hogs === 'number' ? hogs : hogs.length;

export const clansOf = ({ teams }: MatchConfig): number[] => teams.map(({ clan }, index) => clan ?? index);

function settingsOf({ config, seats }: RoomInfo): MatchSettings {
  // The config has the teams that players have brought. Those must go when their players do.
  const teams = config.teams.map((team, index) =>
    seats[index]?.member ? { ...squad(index, hogCountOf(team)), clan: team.clan } : team,
  );
  const settings: MatchSettings = { ...config, teams };
  // Without a seed, the server picks a new one for each change and each rematch.
  delete settings.seed;
  return settings;
}

let lastChange: Promise<unknown> = Promise.resolve();

/** Resolves once the server has answered all changes so far. */
export const settingsSent = (): Promise<unknown> => lastChange;

/** Settings are replaced whole, so each change waits for the one before, and builds on what that has left. */
export function changeSettings(client: Client, changes: MatchSettings): Promise<void> {
  const change = lastChange.then(
    () => client.room && client.configure({ settings: { ...settingsOf(client.room), ...changes } }),
  );
  lastChange = change.catch(() => undefined);
  return change;
}

/** The settings' own choice comes first, then the map's, then the style's. */
function presetOf(kind: 'schemeName' | 'ammoName', config: MatchConfig, { mapDetails, styles }: Catalogue) {
  const map = mapDetails?.find(({ name }) => name === config.map);
  const style = styles?.find(({ script }) => config.scripts.includes(script));
  return config[kind] ?? map?.[kind] ?? style?.[kind];
}

/** The scheme that the match will have, before its scripts have had their say. */
export function schemeOf(config: MatchConfig, catalogue: Catalogue): SchemeSettings {
  const name = presetOf('schemeName', config, catalogue);
  const base = schemeNamed(name ?? 'Default');
  const inherited = name ? base.flags.filter((flag) => !config.flagsOff?.includes(flag)) : [];
  const flags = [...new Set([...inherited, ...config.flags])];
  return {
    ...base,
    scheme: { ...base.scheme, ...config.scheme },
    flags,
    flagsOff: schemeNamed(base.schemeName).flags.filter((flag) => !flags.includes(flag)),
    scriptParam: config.scriptParam || base.scriptParam,
  };
}

export function ammoOf(config: MatchConfig, catalogue: Catalogue): AmmoSettings {
  const stock = ammoSetNamed(presetOf('ammoName', config, catalogue) ?? 'Default');
  if (!config.ammo) return stock;
  const none = { count: 0, crateOdds: 0, crateSize: 1, delayRounds: 0 };
  const weapons = Object.keys(stock) as (keyof AmmoSettings)[];
  return Object.fromEntries(weapons.map((weapon) => [weapon, config.ammo![weapon] ?? none])) as AmmoSettings;
}

/** Whether two schemes or ammo sets are the same, in whatever order their parts are listed. */
export function isSame(one: unknown, other: unknown): boolean {
  const sorted = (_: string, value: unknown): unknown => {
    if (Array.isArray(value)) return value.toSorted();
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  };
  return JSON.stringify(one, sorted) === JSON.stringify(other, sorted);
}
