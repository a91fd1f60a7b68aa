/** The teams that a match's settings bring, as opposed to those that its scripts add. */
import type { GameMap } from '../content/map.js';
import { HogstepError } from '../encoding/errors.js';
import type { Setup } from '../script/api/declaration.js';
import { clanColors } from '../sim/colors.js';
import { MAX_HOGS_PER_TEAM } from '../sim/rules.js';
import { addHog, addTeam } from '../sim/teams.js';
import type { World } from '../sim/world.js';
import type { MatchConfig } from './config.js';

type ConfiguredTeam = MatchConfig['teams'][number];

/** Hogs that have no name get the prefix and their number. */
function hogsOf({ hogs, hats = [] }: ConfiguredTeam, count: number, prefix: string) {
  const names = typeof hogs === 'number' ? [] : hogs;
  return Array.from({ length: count }, (_, at) => ({ name: names[at] ?? prefix + (at + 1), hat: hats[at] }));
}

export function addConfiguredTeams(world: World, config: MatchConfig, map: GameMap | undefined): void {
  const colors = clanColors(config.teams);
  config.teams.forEach((wanted, index) => {
    const { name = `Team ${index + 1}`, hogs } = wanted;
    if (world.roster.teams.some((team) => team.name === name)) {
      throw new HogstepError('bad_config', `two teams are called "${name}"`);
    }
    const team = addTeam(world, name, colors[index]!, wanted);
    for (const hog of hogsOf(wanted, typeof hogs === 'number' ? hogs : hogs.length, `Hog ${index + 1}.`)) {
      addHog(world, team, { ...hog, health: world.rules.initialHealth });
    }
  });
  const count = world.gears.hogs.length;
  if (count > (map?.hogLimit ?? Infinity)) {
    throw new HogstepError('bad_config', `the map ${config.map} takes ${map?.hogLimit} hogs, not ${count}`);
  }
}

/** The team for AddMissionTeam, with as many hogs as a mission can ask for. */
export function playerTeam({ player = { hogs: MAX_HOGS_PER_TEAM } }: MatchConfig): Setup['player'] {
  return { ...player, name: player.name ?? 'Player', hogs: hogsOf(player, MAX_HOGS_PER_TEAM, 'Hog ') };
}
