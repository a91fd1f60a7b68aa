/** What a server may send. Clients ignore types and fields that they don't know. */
import { z } from 'zod';
import { bytesSchema, compiled, sha256Schema } from '../encoding/schema.js';
import {
  anyConfigSchema,
  replayPlayersSchema,
  summarySchema,
  teamSchema,
  tickSchema,
  turnResultSchema,
} from '../match/schemas.js';
import { lobbyLineSchema, playerIdSchema } from './community.js';
import {
  frameShape,
  idSchema,
  manifestSchema,
  memberIdSchema,
  membershipShape,
  mismatchSchema,
  roomRulesSchema,
  roomSchema,
} from './shapes.js';
import { changeSchema, eventSchema, landPatchSchema, viewSchema } from './view-shapes.js';

const refusal = { code: z.string(), message: z.string() };

export const NOTICES = {
  ok: z.looseObject({ id: z.int() }),
  error: z.object({ id: z.int().optional(), ...refusal, files: z.array(mismatchSchema).optional() }),
  /** A request takes long, and the server has been at it for this long. */
  working: z.object({ forMs: z.number() }),
  /** The server is about to close the connection. */
  goodbye: z.object({ ...refusal, retry: z.boolean() }),
  room: z.object({ room: roomSchema }),
  /** The client is no longer in its room. */
  removed: z.object(refusal),
  /** The client's queue has given it a seat, and the room's ready check runs. */
  matchFound: z.object(membershipShape),
  /** The client is no longer in its queue. */
  unqueued: z.object(refusal),
  chat: z.object({
    member: memberIdSchema,
    name: z.string(),
    text: z.string(),
    player: playerIdSchema.optional(),
    /** `all`, `clan` or `spectators`. */
    to: z.string().optional(),
  }),
  lobbyChat: lobbyLineSchema,
  /** From the operator, with the time until what it announces, if it counts down. No text ends it. */
  announcement: z.object({ text: z.string().nullable(), inMs: z.number().nullable() }),
  /** Where to pick a match up: at tick 0 or from a snapshot, and then with these inputs. */
  sync: z.object({
    matchId: idSchema,
    rules: roomRulesSchema,
    config: anyConfigSchema,
    files: manifestSchema,
    ticksPerMs: z.number(),
    snapshot: bytesSchema.nullable(),
    /** In place of `snapshot`, for a client that takes `pieces`. */
    snapshotHash: sha256Schema.optional(),
    ...frameShape,
  }),
  frame: compiled(z.object({ ...frameShape, check: z.boolean().optional() })),
  /** For a client that follows by view: all that there is to see. Its patches go on blank land. */
  view: z.object({
    tick: tickSchema,
    matchId: idSchema,
    ticksPerMs: z.number(),
    view: viewSchema,
    land: z.array(landPatchSchema),
    events: z.array(eventSchema).optional(),
  }),
  viewChange: z.object({
    tick: tickSchema,
    changes: z.array(changeSchema),
    land: z.array(landPatchSchema).optional(),
    events: z.array(eventSchema).optional(),
    /** The client was behind, and this takes it past what it has missed. */
    skipped: z.boolean().optional(),
  }),
  /** A team of the follower's is at rest, and may attack. */
  yourMove: z.object({ team: teamSchema, turn: z.int(), tick: tickSchema }),
  rejected: z.object({ seq: z.int(), ...refusal }),
  turn: z.object({ result: turnResultSchema }),
  result: z.object({ matchId: idSchema, summary: summarySchema, players: replayPlayersSchema.optional() }),
  desync: z.object({ tick: tickSchema }),
  /** Why the room stands still, or null once it goes on. */
  paused: z.object({
    reason: z.string().nullable(),
    /** In a pause that the players have agreed on: its longest remaining time. */
    forMs: z.number().optional(),
  }),
  /** The share of its speed that a match gets while it wants more than its share of the server, or null. */
  slowed: z.object({ pace: z.number().nullable() }),
};

export type NoticeType = keyof typeof NOTICES;
export type NoticeOf<T extends NoticeType> = { type: T } & z.infer<(typeof NOTICES)[T]>;
export type Notice = { [T in NoticeType]: NoticeOf<T> }[NoticeType];
