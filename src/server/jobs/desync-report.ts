/** The file that a server keeps of a client's wrong hash. */
import { z } from 'zod';
import { seal, unseal, type Format } from '../../encoding/container.js';
import { bytesSchema, parseWith } from '../../encoding/schema.js';
import { SECTIONS } from '../../match/sections.js';

const FORMAT: Format = { name: 'report', magic: 'HOGD', version: 1, maxUnpackedBytes: 256 * 1024 * 1024 };

const reportSchema = z.object({
  id: z.string(),
  matchId: z.string(),
  createdAt: z.string(),
  member: z.string(),
  /** The first check that differed. */
  tick: z.int(),
  /** The last check before it that agreed. */
  agreedTick: z.int().nullable(),
  /** Null if the client didn't send its state. */
  differences: z
    .array(z.object({ section: z.enum(SECTIONS), field: z.string(), server: z.string(), client: z.string() }))
    .nullable(),
  /** A replay file of the match, to a little beyond that tick. */
  replay: bytesSchema,
});
export type DesyncReport = z.infer<typeof reportSchema>;

export const encodeReport = (report: DesyncReport): Uint8Array => seal(FORMAT, report);

export const decodeReport = (bytes: Uint8Array): DesyncReport =>
  parseWith(reportSchema, unseal(FORMAT, bytes), 'bad_report', 'the report is damaged');
