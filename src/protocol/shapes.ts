/** The objects that messages carry. */
import { z } from 'zod';
import { MAX_BUNDLE_FILES } from '../content/bundle.js';
import { MAX_PATH_LENGTH } from '../content/file.js';
import { plainText, sha256Schema } from '../encoding/schema.js';
import { MISSION_KINDS } from '../match/campaign.js';
import {
  anyConfigSchema,
  rulesVersionSchema,
  teamSchema,
  tickSchema,
  timedInputSchema,
} from '../match/schemas.js';
import { lineupSchema, playerIdSchema, voteSchema } from './community.js';

/** Rises only if old clients can no longer be served. New messages and fields don't raise it. */
export const PROTOCOL_VERSION = 1;

export const MAX_NAME_LENGTH = 40;
export const MAX_CHAT_LENGTH = 500;
export const MAX_PLAN_INPUTS = 128;
export const MAX_PLAN_TICKS = 120_000;
export const MAX_PIECE_BYTES = 1024 * 1024;
/** Above the largest file and the largest snapshot. */
export const MAX_DOWNLOAD_BYTES = 160 * 1024 * 1024;
/** How far ahead of the server's clock an input may ask to be applied. */
export const MAX_LEAD_TICKS = 5000;

export const nameSchema = plainText(MAX_NAME_LENGTH).trim().min(1);
export const idSchema = z.string().regex(/^[\w-]{1,64}$/, 'is not an id');
export const memberIdSchema = z.int().min(1);
export const botSchema = z.enum(['idle', 'level1', 'level2', 'level3', 'level4', 'level5', 'expert']);
export type BotName = z.infer<typeof botSchema>;

export const manifestSchema = z
  .array(z.object({ path: plainText(MAX_PATH_LENGTH), hash: sha256Schema }))
  .max(2 * MAX_BUNDLE_FILES);

/** A file on which client and server disagree. A side that lacks it has null. */
export const mismatchSchema = z.object({
  path: z.string(),
  server: sha256Schema.nullable(),
  client: sha256Schema.nullable(),
});
export type FileMismatch = z.infer<typeof mismatchSchema>;

export const phaseSchema = z.enum(['lobby', 'preparing', 'playing', 'finished']);
export type Phase = z.infer<typeof phaseSchema>;

const roomOptionsShape = {
  name: nameSchema,
  visibility: z.enum(['public', 'unlisted']),
  /** For how long a dropped member keeps their place. */
  graceMs: z.int().min(0).max(600_000),
  /** What becomes of the team of a player who has left. */
  onAbandon: z.enum(['bot', 'forfeit']),
  /** Starts the match as soon as every seat is taken and ready. */
  autoStart: z.boolean(),
  /** After how many turns in a row without an input a player loses the seat; 0 is never. */
  idleTurns: z.int().min(0).max(100).optional(),
  /** Whether a mission's score or time goes on its leaderboard. */
  scored: z.boolean().optional(),
};
export const roomOptionsSchema = z.object(roomOptionsShape);
export type RoomOptions = z.infer<typeof roomOptionsSchema>;

export const seatSchema = z.object({
  team: teamSchema,
  name: z.string(),
  clan: teamSchema,
  member: memberIdSchema.nullable(),
  bot: botSchema.nullable(),
  /** A script gave this team to its bot, so the seat can't be changed. */
  scripted: z.boolean(),
  /** The team that its player has brought. */
  lineup: lineupSchema.strip().optional(),
  /** Set while its player lets turns run out. */
  missedTurns: z.int().optional(),
});
export type Seat = z.infer<typeof seatSchema>;

/** Release 1 had one version, and didn't name it. */
export const roomRulesSchema = rulesVersionSchema.default(1);

export const roomListingSchema = z.object({
  id: idSchema,
  rules: roomRulesSchema,
  name: z.string(),
  phase: phaseSchema,
  map: z.string().nullable(),
  /** It takes a password to join. */
  locked: z.boolean(),
  seatCount: z.int(),
  openSeats: z.int(),
  memberCount: z.int(),
  matchId: idSchema.nullable(),
  // A server of release 1 has none of the rest.
  /** It admits only listed players. */
  restricted: z.boolean().optional(),
  /** The queue for which its match is rated. */
  queue: z.string().nullable().optional(),
  hostName: z.string().nullable().optional(),
  /** The names of those who have seats. */
  players: z.array(z.string()).optional(),
  scripts: z.array(z.string()).optional(),
});
export type RoomListing = z.infer<typeof roomListingSchema>;

export const roomSchema = roomListingSchema.extend({
  ...roomOptionsShape,
  host: memberIdSchema.nullable(),
  /** Players and the host always, and spectators while the list is short. */
  members: z.array(
    z.object({
      id: memberIdSchema,
      name: z.string(),
      connected: z.boolean(),
      ready: z.boolean(),
      player: playerIdSchema.optional(),
      /** It has said that it is a bot. */
      bot: z.boolean().optional(),
      /** While it is not connected: for how much longer its place is kept. */
      keptForMs: z.number().optional(),
    }),
  ),
  seats: z.array(seatSchema),
  config: anyConfigSchema,
  files: manifestSchema,
  contentHash: sha256Schema,
  warnings: z.array(z.string()),
  votes: z.array(voteSchema).optional(),
  /** During a ready check: the time that is left. */
  readyInMs: z.number().optional(),
  /** The tick of a stored match at which its match starts. */
  fromTick: tickSchema.optional(),
});
export type RoomInfo = z.infer<typeof roomSchema>;

/** A client's place in a room: its id there, its secret for `resume`, and the number of its last input. */
export const membershipShape = { room: roomSchema, member: memberIdSchema, token: z.string(), seq: z.int() };

/** Nothing but these inputs happens before tick `tick`. */
export const frameShape = {
  tick: tickSchema,
  inputs: z.array(timedInputSchema.extend({ seq: z.int().optional() })),
};
export type Frame = z.infer<z.ZodObject<typeof frameShape>>;

const names = z.array(z.string());
const presetNames = { schemeName: z.string().nullable(), ammoName: z.string().nullable() };

/** What a server can host. */
export const catalogueSchema = z.object({
  maps: z.array(z.string()),
  scripts: z.array(z.string()),
  /** What the `profile` setting may be: on one map, or with `map` null on any. */
  profiles: z.array(z.object({ name: z.string(), map: z.string().nullable() })),
  // A server of release 1 has none of the rest.
  /** What each map's map.cfg and desc.txt say. */
  mapDetails: z
    .array(
      z.object({
        name: z.string(),
        theme: z.string(),
        hogLimit: z.int().nullable(),
        ...presetNames,
        scripted: z.boolean(),
        description: z.string().nullable(),
      }),
    )
    .optional(),
  themes: names.optional(),
  styles: z.array(z.object({ script: z.string(), title: z.string(), ...presetNames })).optional(),
  /** In the order of a menu, those of campaigns included. */
  missions: z
    .array(
      z.object({
        script: z.string(),
        title: z.string(),
        description: z.string().nullable(),
        kind: z.enum(MISSION_KINDS),
      }),
    )
    .optional(),
  /** `missions` has the `script` of each, in order. */
  campaigns: z.array(z.object({ name: z.string(), title: z.string(), missions: names })).optional(),
  /** What a team's settings can name. */
  looks: z.object({ hats: names, graves: names, flags: names, forts: names, voices: names }).optional(),
});
export type Catalogue = z.infer<typeof catalogueSchema>;
