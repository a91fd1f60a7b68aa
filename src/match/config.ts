import { z } from 'zod';
import { contentPath, isPlainName, MAX_PATH_LENGTH } from '../content/file.js';
import { MAX_LAND_LENGTH } from '../content/sent-land.js';
import { parseWith, plainText } from '../encoding/schema.js';
import { MAX_VARIABLE_LENGTH, MAX_VARIABLES } from '../script/progress.js';
import { AMMO_INFINITE } from '../sim/ammo.js';
import { TEMPLATE_FILTERS } from '../sim/land/templates.js';
import { FLAG_NAMES, WEAPON_NAMES } from '../sim/names.js';
import { MAX_HOGS_PER_TEAM, MAX_TEAMS, SCHEME, type Scheme } from '../sim/rules.js';
import { AMMO_SET_NAMES, SCHEME_NAMES, spelledAs } from './presets.js';

/** Rises whenever a release changes the outcome of any match. */
export const RULES_VERSION: number = 2;

const MAX_SCRIPTS = 8;
/** Four hours. */
const DEFAULT_MAX_TICKS = 14_400_000;

/** In the order of `MapGen`. */
export const GENERATORS = ['random', 'maze', 'perlin', 'drawn', 'forts'] as const;

const name = plainText(64).min(1);
const fileName = plainText(100).refine(isPlainName, 'must be a name, not a path');

const presetName = (names: readonly string[]) =>
  plainText(64)
    .refine((given) => spelledAs(names, given) !== undefined, `must be one of ${names.join(', ')}`)
    .nullable()
    .default(null);

const schemeShape = Object.fromEntries(
  Object.entries(SCHEME).map(([key, { min, max }]) => [key, z.int().min(min).max(max).optional()]),
) as Record<keyof Scheme, z.ZodOptional<z.ZodInt>>;

const hogCount = z.int().min(1).max(MAX_HOGS_PER_TEAM);
export const teamSettingsSchema = z.strictObject({
  name: name.optional(),
  /** Teams with the same number are allies. By default each team is a clan of its own. */
  clan: z
    .int()
    .min(0)
    .max(MAX_TEAMS - 1)
    .optional(),
  /** How many hogs, or their names. */
  hogs: z.union([hogCount, z.array(name).min(1).max(MAX_HOGS_PER_TEAM)]).default(4),
  /** Its clan's fort, from Forts/, with the `forts` generator. */
  fort: fileName.optional(),
  /** Its clan's colour, as 0xRRGGBB. `clanColors` says which is used where teams disagree. */
  color: z.int().min(0).max(0xffffff).optional(),
  /** A hat for each hog in turn, from Graphics/Hats/. Hogs beyond the list have `NoHat`. */
  hats: z.array(fileName).max(MAX_HOGS_PER_TEAM).optional(),
  /** From Graphics/Graves/, Graphics/Flags/ and Sounds/voices/. */
  grave: fileName.optional(),
  flag: fileName.optional(),
  voice: fileName.optional(),
});
export type TeamSettings = z.input<typeof teamSettingsSchema>;

const count = z.int().min(0).max(AMMO_INFINITE).default(0);
const ammoSchema = z.strictObject({
  /** 100 is endless. */
  count,
  crateOdds: z.int().min(0).max(8).default(0),
  crateSize: count.unwrap().default(1),
  delayRounds: z.int().min(0).max(10000).default(0),
});

const scriptPath = plainText(MAX_PATH_LENGTH).refine(
  (path) => contentPath(path) === path && path.endsWith('.lua'),
  'must be the path of a .lua file within a data folder',
);

const variableText = z
  .string()
  .max(MAX_VARIABLE_LENGTH)
  .regex(/^\P{Cs}*$/u, 'must be well-formed text');
export const variablesSchema = z
  .record(variableText, variableText)
  .refine((all) => Object.keys(all).length <= MAX_VARIABLES, `must have at most ${MAX_VARIABLES} entries`);

export const configSchema = z.strictObject({
  seed: plainText(100).default('hogstep'),
  /** The name of a folder under Maps/. Without one, land is generated from the seed. */
  map: plainText(100).min(1).nullable().default(null),
  /** In place of a map: what `landFromStrokes`, `landFromHwmap` or `landFromPng` gives. */
  land: plainText(MAX_LAND_LENGTH).min(1).nullish(),
  /** Replaces the map's theme. */
  theme: fileName.nullable().default(null),
  generator: z.enum(GENERATORS).default('random'),
  /** The kind of land that the generator makes, as `TemplateFilter` in Lua. */
  templateFilter: z
    .int()
    .min(0)
    .max(TEMPLATE_FILTERS.length - 1)
    .default(0),
  /** One template of the random generator, or 0 to leave the choice to the seed. */
  templateNumber: z.int().min(0).max(1000).default(0),
  /** They run after the map's own script. */
  scripts: z.array(scriptPath).max(MAX_SCRIPTS).default([]),
  scriptParam: plainText(1000).default(''),
  /** What GetMissionVar and GetCampaignVar find. A match's summary has them for the next one. */
  missionVariables: variablesSchema.prefault({}),
  campaignVariables: variablesSchema.prefault({}),
  /** An empty list leaves the teams to the scripts. */
  teams: z.array(teamSettingsSchema).max(MAX_TEAMS).prefault([{}, {}]),
  /** The player's own team, for missions. They choose its clan, its colour and how many hogs it has. */
  player: teamSettingsSchema.optional(),
  /** A stock scheme. Without one, the map or a style may name it. */
  schemeName: presetName(SCHEME_NAMES),
  /** Changes to that scheme. What is left out stays out, so that it can come from the scheme. */
  scheme: z.strictObject(schemeShape).prefault({}),
  /** They are added to the scheme's. */
  flags: z.array(z.enum(FLAG_NAMES)).max(FLAG_NAMES.length).default([]),
  /** They are taken away from the scheme's. */
  flagsOff: z.array(z.enum(FLAG_NAMES)).max(FLAG_NAMES.length).optional(),
  /** A stock ammo set. Without one, the map or a style may name it. */
  ammoName: presetName(AMMO_SET_NAMES),
  /** Replaces that ammo set. */
  ammo: z.partialRecord(z.enum(WEAPON_NAMES), ammoSchema).nullable().default(null),
  /** The match stops here if it has not ended. */
  maxTicks: z.int().min(0).max(2_000_000_000).default(DEFAULT_MAX_TICKS),
});

/** How to set up a match. Every field is optional. */
export type MatchSettings = z.input<typeof configSchema> & {
  /** A rule set of a pack in the data folders. The match's config has its values in its place. */
  profile?: string | null;
};
/** The same with every default filled in. */
export type MatchConfig = z.output<typeof configSchema>;

export function parseConfig(settings: unknown): MatchConfig {
  return parseWith(configSchema, settings, 'bad_config', 'match settings');
}
