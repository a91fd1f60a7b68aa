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
  historyEntrySchema,
  identitySecretSchema,
  lineupSchema,
  lobbyLineSchema,
  MAX_ADMITTED,
  MAX_IGNORED,
  MAX_TEAM_SIZE,
  playerIdSchema,
  profileSchema,
  queueNameSchema,
  queueSchema,
  ratingChangeSchema,
  voteKindSchema,
} from './community.js';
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
  membershipShape as membership,
  nameSchema,
  roomListingSchema,
  roomOptionsSchema,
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
/** Players' ids, or with tokens their `sub`. */
const admits = z.array(plainText(255).min(1)).max(MAX_ADMITTED).optional();
const line = plainText(MAX_CHAT_LENGTH).trim().min(1);
/** For a member with several seats. An input is by default for the one whose turn it is. */
const team = teamSchema.optional();

export const REQUESTS = {
  hello: request(
    {
      protocol: z.int(),
      rules: z.int().optional().describe('Required, unless `follow` is `view`'),
      follow: z.enum(['lockstep', 'view']).optional(),
      name: nameSchema.optional(),
      token: z.string().max(8192).optional(),
      pieces: z.boolean().optional(),
      identity: identitySecretSchema.optional(),
      bot: z.boolean().optional(),
    },
    { name: z.string(), player: playerIdSchema.optional() },
  ),
  ping: request({}),
  catalogue: request({}, catalogueSchema.shape),
  list: request(
    { after: idSchema.optional(), limit: z.int().min(1).max(500).optional() },
    { rooms: z.array(roomListingSchema) },
  ),
  create: request(
    {
      ...options,
      password,
      admits,
      settings,
      rules,
      from: z.strictObject({ match: idSchema, tick: tickSchema }).optional(),
    },
    membership,
  ),
  join: request({ room: idSchema, password }, membership),
  quickMatch: request({ map: plainText(100).min(1).optional(), rules }, membership),
  resume: request({ room: idSchema, token: z.string().max(200) }, membership),

  queues: request({}, { queues: z.array(queueSchema) }),
  queue: request(
    {
      queue: queueNameSchema,
      party: plainText(100).min(6).optional(),
      partySize: z.int().min(2).max(MAX_TEAM_SIZE).optional(),
    },
    { name: z.string(), rating: z.int(), waitedMs: z.number() },
  ),
  unqueue: request({}),
  profile: request({ player: playerIdSchema.optional() }, { profile: profileSchema }),
  history: request(
    {
      after: idSchema.optional(),
      limit: z.int().min(1).max(200).optional(),
      queue: queueNameSchema.optional(),
    },
    { matches: z.array(historyEntrySchema) },
  ),
  ratingChanges: request({ match: idSchema }, { changes: z.array(ratingChangeSchema) }),
  rename: request({ name: nameSchema }),
  erase: request({}),
  lobby: request({ listen: z.boolean() }, { lines: z.array(lobbyLineSchema) }),
  lobbyChat: request({ text: line }),
  ignore: request({ players: z.array(playerIdSchema).max(MAX_IGNORED) }),
  report: request({ player: playerIdSchema, reason: line }),

  leave: request({}),
  sit: request(
    { team, also: z.boolean().optional(), lineup: lineupSchema.nullable().optional() },
    { team: teamSchema },
  ),
  stand: request({ team }),
  ready: request({
    files: manifestSchema.optional().describe('Required, unless the client follows by view'),
  }),
  unready: request({}),
  fetch: request({ hash: sha256Schema }, { bytes: bytesSchema }),
  fetchPiece: request(
    { hash: sha256Schema, offset: z.int().min(0), length: z.int().min(1).max(MAX_PIECE_BYTES) },
    { bytes: bytesSchema, size: z.int().min(0) },
  ),
  chat: request({ text: line, to: z.enum(['all', 'clan']).optional() }),
  vote: request({ kind: voteKindSchema, member: memberIdSchema.optional(), agree: z.boolean().optional() }),
  unpause: request({}),

  configure: request({ ...options, password: password.nullable(), admits: admits.nullable(), settings }),
  addBot: request({ bot: botSchema, team: teamSchema.optional() }, { team: teamSchema }),
  removeBot: request({ team: teamSchema }),
  kick: request({ member: memberIdSchema, ban: z.boolean().optional() }),
  handOver: request({ member: memberIdSchema }),
  start: request({}),
  rematch: request({}),

  input: frequent({ seq, input: inputSchema, tick: tickSchema.optional(), team }),
  plan: request({
    seq,
    team,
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
