/** What a client may send: the fields of each message, and those of its answer. */
import { z } from 'zod';
import { choiceSchema, PHASE_TICKS } from '../bots/choice.js';
import { bytesSchema, compiled, plainText, sha256Schema } from '../encoding/schema.js';
import {
  inputSchema,
  rulesVersionSchema,
  stateHashSchema,
  teamSchema,
  tickSchema,
} from '../match/schemas.js';
import {
  botSchema,
  catalogueSchema,
  idSchema,
  manifestSchema,
  MAX_CHAT_LENGTH,
  MAX_PIECE_BYTES,
  MAX_PLAN_INPUTS,
  MAX_PLAN_TICKS,
  memberIdSchema,
  nameSchema,
  roomListingSchema,
  roomOptionsSchema,
  roomSchema,
} from './shapes.js';

function request<Fields extends z.ZodRawShape, Answer extends z.ZodRawShape = Record<never, never>>(
  fields: Fields,
  answer = {} as Answer,
) {
  return { fields: z.strictObject(fields), answer: z.object(answer) };
}

const frequent = <Fields extends z.ZodRawShape>(fields: Fields) => ({
  ...request(fields),
  fields: compiled(z.strictObject(fields)),
});

const password = z.string().min(1).max(200).optional();
/** Checked in full when the match is set up, which gives the better error. */
const settings = z.record(z.string(), z.unknown()).optional();
const rules = rulesVersionSchema.optional();
const seq = z.int().min(1).max(2_000_000_000);
const options = roomOptionsSchema.partial().shape;
const membership = { room: roomSchema, member: memberIdSchema, token: z.string(), seq: z.int() };

export const REQUESTS = {
  hello: request(
    {
      protocol: z.int(),
      rules: z.int().optional().describe('Required, unless `follow` is `view`'),
      follow: z.enum(['lockstep', 'view']).optional(),
      name: nameSchema.optional(),
      token: z.string().max(8192).optional(),
      pieces: z.boolean().optional(),
    },
    { name: z.string() },
  ),
  ping: request({}),
  catalogue: request({}, catalogueSchema.shape),
  list: request(
    { after: idSchema.optional(), limit: z.int().min(1).max(500).optional() },
    { rooms: z.array(roomListingSchema) },
  ),
  create: request({ ...options, password, settings, rules }, membership),
  join: request({ room: idSchema, password }, membership),
  quickMatch: request({ map: plainText(100).min(1).optional(), rules }, membership),
  resume: request({ room: idSchema, token: z.string().max(200) }, membership),

  leave: request({}),
  sit: request({ team: teamSchema.optional() }, { team: teamSchema }),
  stand: request({}),
  ready: request({
    files: manifestSchema.optional().describe('Required, unless the client follows by view'),
  }),
  unready: request({}),
  fetch: request({ hash: sha256Schema }, { bytes: bytesSchema }),
  fetchPiece: request(
    { hash: sha256Schema, offset: z.int().min(0), length: z.int().min(1).max(MAX_PIECE_BYTES) },
    { bytes: bytesSchema, size: z.int().min(0) },
  ),
  chat: request({ text: plainText(MAX_CHAT_LENGTH).trim().min(1) }),

  configure: request({ ...options, password: password.nullable(), settings }),
  addBot: request({ bot: botSchema, team: teamSchema.optional() }, { team: teamSchema }),
  removeBot: request({ team: teamSchema }),
  kick: request({ member: memberIdSchema, ban: z.boolean().optional() }),
  handOver: request({ member: memberIdSchema }),
  start: request({}),
  rematch: request({}),

  input: frequent({ seq, input: inputSchema, tick: tickSchema.optional() }),
  plan: request({
    seq,
    inputs: z
      .array(z.strictObject({ afterTicks: z.int().min(0).max(MAX_PLAN_TICKS), input: inputSchema }))
      .min(1)
      .max(MAX_PLAN_INPUTS),
    phase: z
      .int()
      .min(0)
      .max(PHASE_TICKS - 1)
      .optional(),
  }),
  choose: request({ choice: choiceSchema, turn: z.int().optional() }, { tick: tickSchema, ticks: z.int() }),
  ack: frequent({ tick: tickSchema, hash: stateHashSchema.optional() }),
  resync: request({}),
  evidence: request({ tick: tickSchema, state: bytesSchema }),
};

export type RequestType = keyof typeof REQUESTS;
export type Fields<T extends RequestType> = z.infer<(typeof REQUESTS)[T]['fields']>;
export type Answer<T extends RequestType> = z.infer<(typeof REQUESTS)[T]['answer']>;
export type Request = { [T in RequestType]: { type: T; fields: Fields<T> } }[RequestType];
