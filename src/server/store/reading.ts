/** Opens what a store holds. Each of these gives undefined for bytes that are damaged, or not of their shape. */
import { z } from 'zod';
import { decodeStored } from '../../encoding/msgpack.js';
import { RULES_VERSION } from '../../match/index.js';
import { anyConfigSchema, rulesVersionSchema, summarySchema } from '../../match/schemas.js';
import { outcomeSchema } from '../../protocol/community.js';
import {
  idSchema,
  manifestSchema,
  phaseSchema,
  roomListingSchema,
  roomOptionsSchema,
  roomRulesSchema,
  seatSchema,
  type RoomListing,
} from '../../protocol/shapes.js';
import type { MatchRecord, ReportRecord, RoomRecord, StoredMatch, StoredReplay } from './records.js';

const text = z.string();
const players = z.array(
  z.object({
    team: z.int(),
    clan: z.int(),
    name: text,
    bot: text.nullable(),
    id: text.optional(),
    outcome: outcomeSchema.optional(),
  }),
);
const anyList = z.custom<unknown[]>(Array.isArray);

/** A finished match as anybody may see it, which is without its players' user ids. */
export const matchRecordSchema = summarySchema.extend({
  id: idSchema,
  room: idSchema,
  rules: roomRulesSchema,
  map: text.nullable(),
  startedAt: z.iso.datetime(),
  endedAt: z.iso.datetime(),
  players,
  queue: text.optional(),
  fromTick: z.int().optional(),
});

export const reportRecordSchema = z.object({
  id: idSchema,
  matchId: idSchema,
  createdAt: z.iso.datetime(),
  member: text,
  tick: z.int(),
});

const roomSchema = z
  .object({
    id: idSchema,
    options: roomOptionsSchema,
    lock: text.nullable(),
    quickKey: text.nullable(),
    creatorAddress: text,
    settings: z.record(text, z.unknown()),
    config: anyConfigSchema,
    rulesVersion: rulesVersionSchema,
    files: manifestSchema,
    warnings: z.array(text),
    phase: phaseSchema,
    seats: z.array(seatSchema),
    members: z.array(z.object({ id: z.int(), name: text, address: text, tokenFingerprint: text })),
    nextMemberId: z.int(),
    host: z.int().nullable(),
    bans: z.array(text),
    match: z.object({ id: idSchema, startedAt: z.iso.datetime(), players }).nullable(),
  })
  .refine(({ seats, members }) =>
    seats.every(({ member }) => member === null || members.some(({ id }) => id === member)),
  );

const replaySchema = z.object({
  rulesVersion: rulesVersionSchema,
  config: anyConfigSchema,
  files: manifestSchema,
  inputs: anyList,
  checkpoints: anyList,
  turnResults: anyList,
  result: summarySchema,
});

export type Reader<T> = (bytes: unknown) => T | undefined;

/** What a newer release has stored may have a shape that this one doesn't know, and is no less sound for that. */
const newer = z.int().gt(RULES_VERSION);
const newerSchema = z.union([z.object({ rules: newer }), z.object({ rulesVersion: newer })]);

/** The value is checked, but given as it was stored. */
function reader<T>(schema: z.ZodType): Reader<T> {
  return (bytes) => {
    try {
      const value = decodeStored(new Uint8Array(bytes as Buffer));
      return schema.safeParse(value).success || newerSchema.safeParse(value).success
        ? (value as T)
        : undefined;
    } catch {
      return undefined;
    }
  };
}

export const readRoom = reader<RoomRecord>(roomSchema);
export const readListing = reader<RoomListing>(roomListingSchema);
export const readMatchRecord = reader<MatchRecord>(matchRecordSchema);
const readReplay = reader<StoredReplay>(replaySchema);
export const readReportRecord = reader<ReportRecord>(reportRecordSchema);
/** A journal's entries have checks of their own. */
export const readUnchecked = reader<unknown>(z.unknown());

export function readStoredMatch(recordBytes: unknown, replayBytes: unknown): StoredMatch | undefined {
  const [record, replay] = [readMatchRecord(recordBytes), readReplay(replayBytes)];
  return record && replay && { record, replay };
}

/** Puts a journal's entries at their numbers, up to the first that is missing, which stands as undefined. */
export function inSequence(numbered: ReadonlyMap<unknown, unknown>): unknown[] {
  const entries: unknown[] = [];
  while (numbered.has(entries.length)) entries.push(numbered.get(entries.length));
  return entries.length < numbered.size ? [...entries, undefined] : entries;
}
