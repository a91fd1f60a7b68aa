/** The objects that messages and routes carry about players: who they are, their ratings, votes and chat. */
import { z } from 'zod';
import { isPlainName } from '../content/file.js';
import { plainText, sha256Schema } from '../encoding/schema.js';

export const MAX_IGNORED = 200;
export const MAX_ADMITTED = 100;
export const MAX_TEAM_SIZE = 4;

/** What a guest keeps. Whoever has it is that player, so it must be too long to guess. */
export const identitySecretSchema = z
  .string()
  .regex(/^[\w-]{22,200}$/, 'must be 22 to 200 letters, digits, - or _, chosen at random');

/** A player's public id. Its first letter is `g` for a guest, `u` for a user, and `t` for one connection's. */
export const playerIdSchema = z.string().regex(/^[gut][0-9a-f]{31}$/, "is not a player's id");
export const isLastingId = (player: string | undefined): player is string => /^[gu]/.test(player ?? '');

export const queueNameSchema = z
  .string()
  .regex(/^[a-z0-9][a-z0-9-]{0,31}$/, 'must be up to 32 lower-case letters, digits and -');

export const queueSchema = z.object({
  name: queueNameSchema,
  teamSize: z.int().describe('Players on each of the two sides'),
  bots: z.boolean().describe('Whether bots may enter'),
  maps: z.array(z.string()).describe('With none, land is generated'),
  rules: z.int(),
  waiting: z.int().nullable().describe('Null if another node keeps the queue'),
});
export type QueueInfo = z.infer<typeof queueSchema>;

const standing = {
  rating: z.int(),
  games: z.int(),
  wins: z.int(),
  provisional: z.boolean().describe('It rests on few games'),
};

export const leaderboardEntrySchema = z.object({
  id: playerIdSchema,
  name: z.string(),
  ...standing,
  bot: z.boolean(),
});
export type LeaderboardEntry = z.infer<typeof leaderboardEntrySchema>;

export const profileSchema = z.object({
  id: playerIdSchema,
  name: z.string().nullable().describe('Null until the player has entered a queue, scored or chosen one'),
  bot: z.boolean(),
  since: z.iso.datetime().nullable(),
  statistics: z.object({ games: z.int(), wins: z.int(), turns: z.int(), damage: z.int(), kills: z.int() }),
  ratings: z.array(
    z.object({ queue: z.string(), ...standing, rank: z.int().nullable().describe('Null beyond 10,000') }),
  ),
});
export type Profile = z.infer<typeof profileSchema>;

export const outcomeSchema = z.enum(['win', 'loss', 'draw']);
export type PlayerOutcome = z.infer<typeof outcomeSchema>;

export const historyEntrySchema = z.object({
  id: z.string().describe("The match's"),
  endedAt: z.iso.datetime(),
  map: z.string().nullable(),
  queue: z.string().nullable(),
  outcome: outcomeSchema.nullable().describe('Null if it counted for nothing'),
  rating: z.object({ before: z.int(), after: z.int() }).nullable(),
  players: z.array(
    z.object({ team: z.int(), clan: z.int(), name: z.string(), id: playerIdSchema.optional() }),
  ),
});
export type HistoryEntry = z.infer<typeof historyEntrySchema>;

export const ratingChangeSchema = z.object({
  id: playerIdSchema,
  team: z.int(),
  before: z.int(),
  after: z.int(),
});
export type RatingChange = z.infer<typeof ratingChangeSchema>;

/** More is better for `score`, and less for the others. A `time` is in ticks. */
export const measureSchema = z.enum(['score', 'lowScore', 'time']);
export type Measure = z.infer<typeof measureSchema>;

export const scoreEntrySchema = z.object({
  id: playerIdSchema,
  name: z.string(),
  bot: z.boolean(),
  measure: measureSchema,
  value: z.number(),
  content: sha256Schema,
  rules: z.int(),
  endedAt: z.iso.datetime(),
  match: z.string(),
  replay: z.string().describe("The path of the match's replay"),
});
export type ScoreEntry = z.infer<typeof scoreEntrySchema>;

const label = plainText(40).trim().min(1);
const picture = plainText(64).refine(isPlainName, 'must be a name, not a path');

/** The team that a player brings. The room says how many hogs it has. */
export const lineupSchema = z.strictObject({
  name: label.optional(),
  hogs: z.array(label).max(8).optional(),
  color: z.int().min(0).max(0xffffff).optional(),
  hats: z.array(picture).max(8).optional(),
  grave: picture.optional(),
  flag: picture.optional(),
  voice: picture.optional(),
});
export type Lineup = z.infer<typeof lineupSchema>;

export const voteKindSchema = z.enum(['pause', 'kick', 'draw', 'rematch']);
export type VoteKind = z.infer<typeof voteKindSchema>;

/** Members are given by their ids. */
export const voteSchema = z.object({
  kind: z.string(),
  /** Whom a vote to kick is about. */
  member: z.int().nullable(),
  voters: z.array(z.int()),
  /** The first of them has proposed it. */
  agreed: z.array(z.int()),
  needed: z.int(),
  endsInMs: z.number(),
});
export type Vote = z.infer<typeof voteSchema>;

export const lobbyLineSchema = z.object({
  player: playerIdSchema,
  name: z.string(),
  text: z.string(),
  at: z.iso.datetime(),
});
export type LobbyLine = z.infer<typeof lobbyLineSchema>;
