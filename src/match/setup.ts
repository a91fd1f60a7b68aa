import type { Bundle } from '../content/bundle.js';
import type { ContentFile, ContentSource } from '../content/file.js';
import { BUILT_IN_THEME, readMap, type GameMap } from '../content/map.js';
import { HogstepError } from '../encoding/errors.js';
import type { Setup } from '../script/api/declaration.js';
import { noScripts, Scripts } from '../script/scripts.js';
import { emptyAmmoSet, stockAmmoSet } from '../sim/ammo.js';
import { buildLand } from '../sim/land/build.js';
import { FLAG_NAMES, WEAPON_NAMES } from '../sim/names.js';
import { MAX_HOGS_PER_TEAM, requireSupported, stockRules } from '../sim/rules.js';
import { createWorld, populate } from '../sim/setup.js';
import type { AmmoSet } from '../sim/state.js';
import { addHog, addTeam, CLAN_COLORS } from '../sim/teams.js';
import type { World } from '../sim/world.js';
import type { MatchConfig } from './config.js';
import { RecordingSource } from './recording-source.js';

/** The moving parts of a match. */
export interface Parts {
  world: World;
  /** Undefined in a match without scripts. */
  scripts: Scripts | undefined;
}

const numberedNames = (count: number, prefix: string) =>
  Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);

function ammoSetOf({ ammo, teams }: MatchConfig): AmmoSet {
  if (!ammo && teams.length > 0) return stockAmmoSet();
  const set = emptyAmmoSet();
  WEAPON_NAMES.forEach((name, type) => {
    const entry = ammo?.[name];
    if (!entry || type === 0) return;
    set.counts[type] = entry.count;
    set.odds[type] = entry.crateOdds;
    set.delays[type] = entry.delayRounds;
    set.crateSizes[type] = entry.crateSize;
  });
  return set;
}

function addConfiguredTeams(world: World, config: MatchConfig, map: GameMap | undefined): void {
  config.teams.forEach(({ name, clan, hogs }, index) => {
    const teamName = name ?? `Team ${index + 1}`;
    if (world.roster.teams.some((team) => team.name === teamName)) {
      throw new HogstepError('bad_config', `two teams are called "${teamName}"`);
    }
    const team = addTeam(world, teamName, CLAN_COLORS[clan ?? index]!);
    for (const hog of typeof hogs === 'number' ? numberedNames(hogs, `Hog ${index + 1}.`) : hogs) {
      addHog(world, team, { name: hog, health: world.rules.initialHealth });
    }
  });
  const count = world.gears.hogs.length;
  if (count > (map?.hogLimit ?? Infinity)) {
    throw new HogstepError('bad_config', `the map ${config.map} takes ${map?.hogLimit} hogs, not ${count}`);
  }
}

function scriptFiles(config: MatchConfig, map: GameMap | undefined, content: ContentSource): ContentFile[] {
  const listed = config.scripts.map((path) => {
    const file = content.read(path);
    if (!file) throw new HogstepError('missing_content', `there is no script ${path} in the data folders`);
    return file;
  });
  return map?.script ? [map.script, ...listed] : listed;
}

/** Runs everything up to the first tick. A script that hits a limit leaves a match that is over. */
export function setUp(config: MatchConfig, source: ContentSource): Parts & { bundle: Bundle } {
  const content = new RecordingSource(source);
  const map = config.map === null ? undefined : readMap(content, config.map);
  const flags = config.flags.reduce((sum, name) => sum | (1 << FLAG_NAMES.indexOf(name)), 0);
  const rules = { ...stockRules(), ...config.scheme, flags };
  const world = createWorld(config.seed, rules, ammoSetOf(config), map?.theme ?? BUILT_IN_THEME);
  const player = { name: 'Player', hogNames: numberedNames(MAX_HOGS_PER_TEAM, 'Hog '), team: undefined };
  const setup: Setup = { map: config.map ?? '', seed: config.seed, points: [], player };

  const files = scriptFiles(config, map, content);
  const scripts = files.length > 0 ? new Scripts(world, content, noScripts()) : undefined;
  if (scripts) scripts.setup = setup;
  for (const file of files) scripts?.load(file, config.scriptParam);
  world.raise('Parameters');
  addConfiguredTeams(world, config, map);
  world.raise('GameInit');

  try {
    if (!scripts?.state.dead) {
      requireSupported(rules);
      if (world.gears.hogs.length === 0) {
        throw new HogstepError(
          'bad_config',
          'the match has no teams: neither its settings nor a script add any',
        );
      }
      const landMap = setup.map === '' ? undefined : readMap(content, setup.map);
      populate(world, buildLand({ ...setup, map: landMap }, rules));
    }
  } catch (error) {
    const [cause] = scripts?.state.errors ?? [];
    if (cause === undefined || !(error instanceof HogstepError)) throw error;
    throw new HogstepError(error.code, `${error.message}, after the script error ${cause}`);
  }
  if (scripts) scripts.setup = undefined;
  world.raise('GameStart');
  const bundle = content.bundle();
  if (scripts) scripts.content = bundle;
  return { world, scripts, bundle };
}
