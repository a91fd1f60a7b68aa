import { z } from 'zod';
import { contentPath, MAX_PATH_LENGTH } from '../content/file.js';
import { parseWith, plainText } from '../encoding/schema.js';
import { AMMO_INFINITE } from '../sim/ammo.js';
import { FLAG_NAMES, WEAPON_NAMES } from '../sim/names.js';
import { MAX_HOGS_PER_TEAM, MAX_TEAMS, SCHEME, type Scheme } from '../sim/rules.js';

/** Rises whenever a release changes the outcome of any match. */
export const RULES_VERSION = 1;

export const MAX_SCRIPTS = 8;
/** Four hours. */
const DEFAULT_MAX_TICKS = 14_400_000;

const name = plainText(64).min(1);

const schemeShape = Object.fromEntries(
  Object.entries(SCHEME).map(([key, { min, max, stock }]) => [key, z.int().min(min).max(max).default(stock)]),
) as Record<keyof Scheme, z.ZodDefault<z.ZodInt>>;

const hogCount = z.int().min(1).max(MAX_HOGS_PER_TEAM);
const teamSchema = z.strictObject({
  name: name.optional(),
  /** Teams with the same number are allies. By default each team is a clan of its own. */
  clan: z
    .int()
    .min(0)
    .max(MAX_TEAMS - 1)
    .optional(),
  /** How many hogs, or their names. */
  hogs: z.union([hogCount, z.array(name).min(1).max(MAX_HOGS_PER_TEAM)]).default(4),
});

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

export const configSchema = z.strictObject({
  seed: plainText(100).default('hogstep'),
  /** The name of a folder under Maps/. Without one, land is generated from the seed. */
  map: plainText(100).min(1).nullable().default(null),
  /** They run after the map's own script. */
  scripts: z.array(scriptPath).max(MAX_SCRIPTS).default([]),
  scriptParam: plainText(1000).default(''),
  /** An empty list leaves the teams to the scripts. */
  teams: z.array(teamSchema).max(MAX_TEAMS).prefault([{}, {}]),
  scheme: z.strictObject(schemeShape).prefault({}),
  flags: z.array(z.enum(FLAG_NAMES)).max(FLAG_NAMES.length).default([]),
  /** Replaces the stock ammo set. */
  ammo: z.partialRecord(z.enum(WEAPON_NAMES), ammoSchema).nullable().default(null),
  /** The match stops here if it has not ended. */
  maxTicks: z.int().min(0).max(2_000_000_000).default(DEFAULT_MAX_TICKS),
});

/** How to set up a match. Every field is optional. */
export type MatchSettings = z.input<typeof configSchema>;
/** The same with every default filled in. */
export type MatchConfig = z.output<typeof configSchema>;

export function parseConfig(settings: unknown): MatchConfig {
  return parseWith(configSchema, settings, 'bad_config', 'match settings');
}
