import type { Bundle } from '../content/bundle.js';
import { specialPoints } from '../content/drawing.js';
import type { ContentFile, ContentSource } from '../content/file.js';
import { BUILT_IN_THEME, readMap, readStylePresets, type GameMap, type Presets } from '../content/map.js';
import { unpackLand } from '../content/sent-land.js';
import { readTheme } from '../content/theme.js';
import { HogstepError } from '../encoding/errors.js';
import type { Setup } from '../script/api/declaration.js';
import { progressFrom } from '../script/progress.js';
import { noScripts, Scripts } from '../script/scripts.js';
import { emptyAmmoSet, stockAmmoSet } from '../sim/ammo.js';
import { buildLand, generatorFor, type LandNotes, type LandPlan } from '../sim/land/build.js';
import type { Land } from '../sim/land/land.js';
import { Flag, FLAG_NAMES, Generator, WEAPON_NAMES } from '../sim/names.js';
import { requireSupported, stockRules, type Rules, type Scheme } from '../sim/rules.js';
import { createWorld, populate } from '../sim/setup.js';
import type { AmmoSet } from '../sim/state.js';
import type { World } from '../sim/world.js';
import { GENERATORS, type MatchConfig } from './config.js';
import { namedAmmoSet, namedScheme, schemeParameter } from './presets.js';
import { RecordingSource } from './recording-source.js';
import { addConfiguredTeams, playerTeam } from './teams.js';

/** The moving parts of a match. */
export interface Parts {
  world: World;
  /** Undefined in a match without scripts. */
  scripts: Scripts | undefined;
}

function ammoSetOf({ ammo, ammoName, teams }: MatchConfig, asked: readonly Presets[]): AmmoSet {
  if (!ammo) return namedAmmoSet(ammoName, asked) ?? (teams.length > 0 ? stockAmmoSet() : emptyAmmoSet());
  const set = emptyAmmoSet();
  WEAPON_NAMES.forEach((name, type) => {
    const entry = ammo[name];
    if (!entry || type === 0) return;
    set.counts[type] = entry.count;
    set.odds[type] = entry.crateOdds;
    set.delays[type] = entry.delayRounds;
    set.crateSizes[type] = entry.crateSize;
  });
  return set;
}

function rulesOf(config: MatchConfig, asked: readonly Presets[]): Rules {
  const rules = { ...stockRules(), ...namedScheme(config.schemeName, asked) };
  for (const key of Object.keys(config.scheme) as (keyof Scheme)[])
    rules[key] = config.scheme[key] ?? rules[key];
  for (const name of config.flagsOff ?? []) rules.flags &= ~(1 << FLAG_NAMES.indexOf(name));
  for (const name of config.flags) rules.flags |= 1 << FLAG_NAMES.indexOf(name);
  rules.generator = GENERATORS.indexOf(config.generator);
  return rules;
}

function scriptFiles(config: MatchConfig, map: GameMap | undefined, content: ContentSource): ContentFile[] {
  const listed = config.scripts.map((path) => {
    const file = content.read(path);
    if (!file) throw new HogstepError('missing_content', `there is no script ${path} in the data folders`);
    return file;
  });
  return map?.script ? [map.script, ...listed] : listed;
}

/** Reads the map and loads the scripts, and stops short of their onGameInit. */
function prepare(config: MatchConfig, source: ContentSource) {
  if (config.land && config.map !== null)
    throw new HogstepError('bad_config', 'match settings: give either a map or land, not both');
  const sent = config.land ? unpackLand(config.land) : undefined;
  const content = new RecordingSource(source);
  const map = config.map === null ? undefined : readMap(content, config.map);
  const files = scriptFiles(config, map, content);
  const asked = [...(map ? [map] : []), ...config.scripts.map((path) => readStylePresets(content, path))];
  const theme = config.theme ?? map?.theme ?? BUILT_IN_THEME;
  const world = createWorld(config.seed, rulesOf(config, asked), ammoSetOf(config, asked), theme);
  // To scripts, a drawn map is the drawn generator with some points already given.
  const drawing = sent?.kind === 'drawing' ? sent.points : map?.image || map?.mask ? undefined : map?.drawing;
  if (drawing || sent) world.rules.generator = Generator.Drawn;
  const setup: Setup = {
    map: drawing ? '' : (config.map ?? ''),
    seed: config.seed,
    points: [...(drawing ?? [])],
    pixels: sent?.kind === 'pixels' ? sent : undefined,
    template: { filter: config.templateFilter, number: config.templateNumber },
    ammo: world.roster.ammo,
    player: playerTeam(config),
  };
  const progress = progressFrom(config.missionVariables, config.campaignVariables);
  const scripts = files.length > 0 ? new Scripts(world, content, noScripts(progress)) : undefined;
  if (scripts) scripts.setup = setup;
  const parameter = config.scriptParam || schemeParameter(config.schemeName, asked);
  for (const file of files) scripts?.load(file, parameter);
  // A mission that is given no parameter isn't asked to read one.
  if (parameter !== '' || config.teams.length > 0) world.raise('Parameters');
  return { content, map, world, setup, scripts };
}

function planLand(world: World, setup: Setup, content: ContentSource): LandPlan {
  const { clans, teams } = world.roster;
  const map = setup.map === '' ? undefined : readMap(content, setup.map);
  return {
    ...setup,
    content,
    map,
    points: [...(map?.drawing ?? []), ...setup.points],
    theme: readTheme(content, world.environment.theme),
    forts: clans.map((_, clan) => teams.find((team) => team.clan === clan)?.fort ?? ''),
    hogs: world.gears.hogs.length,
  };
}

/** The land that Hedgewars shows before a match: scripts get onPreviewInit in place of onGameInit. */
export function previewLand(config: MatchConfig, source: ContentSource): Land {
  const { content, map, world, setup } = prepare(config, source);
  addConfiguredTeams(world, config, map);
  world.raise('PreviewInit');
  return buildLand(planLand(world, setup, content), world.rules);
}

/** Runs everything up to the first tick. A script that hits a limit leaves a match that is over. */
export function setUp(
  config: MatchConfig,
  source: ContentSource,
  notes?: LandNotes,
): Parts & { bundle: Bundle } {
  const { content, map, world, setup, scripts } = prepare(config, source);
  const { rules } = world;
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
      const plan = planLand(world, setup, content);
      const generator = generatorFor(plan, rules);
      if (generator === Generator.Forts) rules.flags |= Flag.DivideTeams;
      populate(world, buildLand(plan, rules, notes));
      for (const { x, y, flags } of generator === Generator.Drawn ? specialPoints(plan.points) : []) {
        world.raise('SpecialPoint', x, y, flags);
      }
    }
  } catch (error) {
    const [cause] = scripts?.state.errors ?? [];
    if (cause === undefined || !(error instanceof HogstepError)) throw error;
    throw new HogstepError(error.code, `${error.message}, after the script error ${cause}`);
  }
  if (scripts) scripts.setup = undefined;
  world.raise('GameStart');
  const bundle = content.bundle(world.environment.theme);
  if (scripts) scripts.content = bundle;
  return { world, scripts, bundle };
}
