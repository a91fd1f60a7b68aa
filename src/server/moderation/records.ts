/** What moderation keeps, as the admin routes give it. */
import { z } from 'zod';
import { playerIdSchema } from '../../protocol/community.js';
import { idSchema } from '../../protocol/shapes.js';

const time = z.iso.datetime();

export const sanctionSchema = z.object({
  id: idSchema,
  kind: z.enum(['ban', 'mute']),
  player: playerIdSchema.nullable(),
  address: z.string().nullable(),
  reason: z.string(),
  author: z.string(),
  createdAt: time,
  endsAt: time.nullable().describe('Null if it has no end'),
});
export type Sanction = z.infer<typeof sanctionSchema>;

const speakerSchema = z.object({ player: z.string(), name: z.string(), address: z.string() });
export type Speaker = z.infer<typeof speakerSchema>;

export const chatLineSchema = speakerSchema.extend({ at: time, to: z.string(), text: z.string() });
export type ChatLine = z.infer<typeof chatLineSchema>;

export const abuseReportSchema = z.object({
  id: idSchema,
  createdAt: time,
  reporter: speakerSchema,
  accused: speakerSchema,
  reason: z.string(),
  room: idSchema.nullable(),
  match: idSchema.nullable().describe('Its replay is there once it is over'),
  tick: z.int().nullable(),
  chat: z.array(chatLineSchema.omit({ address: true })),
  closedBy: z.string().nullable(),
});
export type AbuseReport = z.infer<typeof abuseReportSchema>;

export const auditEntrySchema = z.object({
  id: idSchema,
  createdAt: time,
  author: z.string(),
  address: z.string(),
  action: z.string().describe('The method and the path'),
  details: z.string().describe("The request's body, or else its answer, as JSON"),
});
export type AuditEntry = z.infer<typeof auditEntrySchema>;
