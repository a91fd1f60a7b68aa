/** Schemas for the parts of a match that replays and messages carry. */
import { z } from 'zod';
import { sha256Schema } from '../encoding/schema.js';
import { entropySchema } from '../sim/entropy.js';
import { inputSchema } from '../sim/input.js';
import { WEAPON_NAMES } from '../sim/names.js';
import { MAX_TEAMS } from '../sim/rules.js';
import type { TurnResult } from '../sim/turns/record.js';
import { variablesSchema, type MatchConfig } from './config.js';
import { SECTIONS, type SectionHashes } from './sections.js';
import type { MatchSummary } from './summary.js';

export { inputSchema };
export const rulesVersionSchema = z.int().min(1).max(1_000_000);
/** What a stored thing says before its own schema is applied. */
export const versionedSchema = z.object({ rulesVersion: rulesVersionSchema });
/** The config of any rules version. It is passed on as it is, and those rules check all of it. */
export const anyConfigSchema = z.looseObject({
  seed: z.string(),
  map: z.string().nullable(),
  scripts: z.array(z.string()),
}) as unknown as z.ZodType<MatchConfig>;
export const tickSchema = z.int().min(0).max(2_147_483_647);
export const teamSchema = z
  .int()
  .min(0)
  .max(MAX_TEAMS - 1);
export const stateHashSchema = z.string().regex(/^[0-9a-f]{16}$/, 'must be 16 lower-case hex digits');
export const sectionHashesSchema = z.record(z.enum(SECTIONS), stateHashSchema);

export const CHECKPOINT_TICKS = 10_000;

/** The state after `tick` ticks, before the inputs of that tick. */
export interface Checkpoint {
  tick: number;
  hashes: SectionHashes;
}

export const checkpointSchema = z.object({ tick: tickSchema, hashes: sectionHashesSchema });

/** What a player can do, and what only a server adds. */
export const recordedInputSchema = z.discriminatedUnion('type', [...inputSchema.options, entropySchema]);
export type RecordedInput = z.infer<typeof recordedInputSchema>;

/** An input that was applied: before tick `tick` was stepped, by team `team`. */
export const timedInputSchema = z.object({ tick: tickSchema, team: teamSchema, input: recordedInputSchema });
export type TimedInput = z.infer<typeof timedInputSchema>;

const hogName = z.object({ id: z.int(), name: z.string(), team: teamSchema });

export const turnResultSchema = z.object({
  turn: z.int(),
  startTick: tickSchema,
  endTick: tickSchema,
  clan: teamSchema,
  team: teamSchema,
  hog: hogName,
  weapons: z.array(z.enum(WEAPON_NAMES)),
  damage: z.array(hogName.extend({ amount: z.int() })),
  deaths: z.array(hogName),
  before: z.array(z.int()),
  after: z.array(z.int()),
}) satisfies z.ZodType<TurnResult>;

export const summarySchema = z.object({
  status: z.enum(['finished', 'stopped', 'aborted']),
  winner: z.int().min(-1).nullable(),
  reason: z.string(),
  ticks: tickSchema,
  turns: z.int(),
  stateHash: stateHashSchema,
  contentHash: sha256Schema,
  scriptErrors: z.array(z.string()),
  mission: z.enum(['won', 'lost']).optional(),
  test: z.enum(['passed', 'failed']).optional(),
  missionVariables: variablesSchema.optional(),
  campaignVariables: variablesSchema.optional(),
}) satisfies z.ZodType<MatchSummary>;

/** Who played each team. `bot` is a built-in bot's name, and `id` that of a player with a lasting identity. */
export const replayPlayersSchema = z
  .array(
    z.object({ team: teamSchema, name: z.string(), bot: z.string().nullable(), id: z.string().optional() }),
  )
  .max(MAX_TEAMS);
export type ReplayPlayer = z.infer<typeof replayPlayersSchema>[number];
