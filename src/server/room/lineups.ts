/** Puts the teams that players bring into a room's settings. */
import type { Bundle } from '../../content/bundle.js';
import type { TeamSettings } from '../../match/index.js';
import type { Lineup } from '../../protocol/community.js';
import type { Prepared } from '../jobs/jobs.js';
import type { Services } from '../services.js';
import type { RoomRecord } from '../store/records.js';
import { ownerOf } from './info.js';
import { prepareMatch } from './preparation.js';

/** Scripts know teams by their names, so no two may share one. */
function distinct(name: string, taken: Set<string>): string {
  let unique = name;
  for (let number = 2; taken.has(unique); number++) unique = `${name} ${number}`;
  taken.add(unique);
  return unique;
}

function dressed(team: TeamSettings, lineup: Lineup, name: string, rules: number): TeamSettings {
  const { hogs: names = [], hats, ...looks } = lineup;
  const own = team.hogs ?? 4;
  const hogs = Array.from(
    { length: typeof own === 'number' ? own : own.length },
    (_, at) => names[at] ?? (typeof own === 'number' ? `${name} ${at + 1}` : own[at]!),
  );
  // Rules 1 knows only the names.
  return {
    ...team,
    ...(rules > 1 && { ...looks, ...(hats && { hats: hats.slice(0, hogs.length) }) }),
    name,
    hogs,
  };
}

/** The same match, seed included, with the players' teams in it. Undefined if nobody has brought one. */
export function withLineups(record: RoomRecord): RoomRecord['settings'] | undefined {
  const { settings, config, seats, rulesVersion, origin } = record;
  const lineupAt = (team: number) => (team < config.teams.length ? seats[team]?.lineup : undefined);
  if (origin || !seats.some(({ team }) => lineupAt(team))) return undefined;
  const taken = new Set(
    seats.filter(({ team }) => lineupAt(team)?.name === undefined).map(({ name }) => name),
  );
  const teams = config.teams.map((team, at) => {
    const lineup = lineupAt(at);
    if (!lineup) return team;
    return dressed(
      team,
      lineup,
      lineup.name === undefined ? seats[at]!.name : distinct(lineup.name, taken),
      rulesVersion,
    );
  });
  return { ...settings, seed: config.seed, teams };
}

/**
 * Sets up what `withLineups` gave. Undefined if that fails, or is no longer the match for which the players got
 * ready, as a script may go by the teams' names. Their looks must not keep a match from starting.
 */
export async function prepareDressed(
  services: Services,
  record: RoomRecord,
  bundle: Bundle,
  settings: RoomRecord['settings'],
): Promise<Prepared | undefined> {
  const prepared = await prepareMatch(services, ownerOf(record), record.rulesVersion, settings).catch(
    () => undefined,
  );
  const clansOf = (teams: readonly { clan: number }[]) => teams.map(({ clan }) => clan).join();
  return prepared?.bundle.hash === bundle.hash && clansOf(prepared.teams) === clansOf(record.seats)
    ? prepared
    : undefined;
}
