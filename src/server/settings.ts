/** Every setting of a server. Its flag, its HOGSTEP_ variable and its line in the docs follow from here. */
import { isIP } from 'node:net';
import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { HogstepError } from '../encoding/errors.js';
import { parseWith } from '../encoding/schema.js';
import { isRedisUrl, REDIS_URL_FORMS } from '../node/redis-url.js';

const whole = (stock: number, doc: string, min = 1) => z.int().min(min).max(2e9).default(stock).describe(doc);
const list = (item: z.ZodString, doc: string) => z.array(item).default([]).describe(doc);
const secret = (doc: string) =>
  z.string().min(16, 'must have at least 16 characters').optional().describe(doc);

export const isPostgresUrl = (text: string): boolean =>
  URL.canParse(text) && /^postgres(ql)?:\/\/[^/]*(\/[^@]*)?(\?.*)?$/.test(text);

const origin = z
  .string()
  .refine((text) => URL.canParse(text) && new URL(text).origin === text, 'must be like https://example.org');
const network = z.string().refine((text) => {
  const [, address = '', bits = '0'] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  return isIP(address) !== 0 && Number(bits) <= (isIP(address) === 4 ? 32 : 128);
}, 'must be an address or a network, like 10.0.0.0/8');

const isHttpUrl = (text: string) => {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url !== undefined && /^https?:$/.test(url.protocol) && !url.username && !url.password;
};

const GENERAL_SETTINGS = {
  host: z.string().min(1).default('127.0.0.1').describe('The address to listen on'),
  port: z.int().min(0).max(65535).default(7480).describe('The port to listen on; 0 picks a free one'),
  data: list(z.string(), "A data folder in Hedgewars' layout, searched before the built-in maps"),
  locked: z.boolean().default(false).describe('Refuses a room whose packs differ from their `pack.lock`'),
  store: z.string().min(1).optional().describe('The folder of the SQLite store'),
  redis: z
    .string()
    .refine(isRedisUrl, REDIS_URL_FORMS)
    .optional()
    .describe('The URL of a Redis, in place of a store. All nodes on it act as one server'),
  database: z
    .string()
    .refine(
      isPostgresUrl,
      'must be like postgres://user:password@host/name, with any / # ? or % in the password escaped',
    )
    .optional()
    .describe('The URL of a PostgreSQL database, for the [archive](storage.md)'),
  apiOnly: z
    .boolean()
    .default(false)
    .describe('Serves neither the browser client at `/` nor the images under `/art/`'),
  retentionDays: z
    .number()
    .min(0)
    .default(30)
    .describe('For how long results, replays and desync reports are kept; 0 is for ever'),
  chatRetentionDays: z
    .number()
    .positive()
    .default(30)
    .describe(
      "For how long at most players' reports, ended bans and the admins' log are kept, which hold chat and addresses",
    ),
  queues: z
    .string()
    .min(1)
    .optional()
    .describe('A TOML file of [rated queues](community.md#queues), in place of `duel`, `teams` and `bots`'),
  drainSeconds: z
    .int()
    .min(0)
    .max(86_400)
    .default(0)
    .describe('For how long at most the node drains before it stops'),
  adminToken: secret('The bearer token of the admin routes, which are off without one'),
  moderators: list(
    z.string().regex(/^[\w.@-]{1,40}:\S{16,}$/, 'must be NAME:TOKEN, with a token of at least 16 characters'),
    'NAME:TOKEN of somebody who may use the routes of [moderation](community.md#moderation)',
  ),
  jwtSecret: secret('Requires a JWT signed with this secret (HS256, HS384 or HS512)'),
  jwtPublicKey: z
    .string()
    .optional()
    .describe('Requires a JWT signed with the key whose public half is in this PEM file'),
  jwtJwksUrl: z
    .string()
    .refine(isHttpUrl, 'must be like https://id.example.org/jwks.json')
    .optional()
    .describe("Requires a JWT signed with a key from this URL, an identity provider's `jwks_uri`"),
  jwtIssuer: z.string().optional().describe('The `iss` that a JWT must have'),
  jwtAudience: z.string().optional().describe('The `aud` that a JWT must have'),
  jwtRequireExp: z
    .boolean()
    .default(false)
    .describe('Refuses a JWT without `exp`, as a server with `--jwt-jwks-url` always does'),
  jwtClockToleranceSeconds: whole(30, "By how much a JWT's `exp` and `nbf` may be missed", 0),
  tokenUrl: z
    .string()
    .refine(
      (text) => /^\/(?![/\\])/.test(text) || isHttpUrl(text),
      'must be a path from /, or an http(s) URL',
    )
    .optional()
    .describe('Where the browser client gets a new token, with its cookies'),
  allowedOrigins: list(
    origin,
    "A site whose pages may connect, besides the server's own; with none, all may",
  ),
  trustedProxies: list(network, 'A proxy whose X-Forwarded-For is believed'),
  threads: z
    .int()
    .min(1)
    .max(256)
    .optional()
    .describe('Threads that run matches; as many as the cores by default, up to 16'),
  workers: z
    .int()
    .min(1)
    .max(256)
    .optional()
    .describe(
      'Threads that one address may take at once, for each of set-up and bots; one less than the cores by default',
    ),
  speed: z
    .number()
    .min(0.01)
    .max(1000)
    .default(1)
    .describe('Runs matches this many times as fast, for testing'),
  logLevel: z
    .enum(['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'])
    .default('info')
    .describe('The least level that is logged'),
};

export const LIMIT_SETTINGS = {
  maxConnections: whole(20_000, 'Connections in all (`server_full`)'),
  maxConnectionsPerAddress: whole(100, 'Connections from one address (`too_many_connections`)'),
  maxRooms: whole(2000, 'Rooms in all (`server_full`)'),
  maxBusyPercent: z
    .int()
    .min(1)
    .max(100)
    .default(85)
    .describe(
      'How busy the rooms may keep the threads. Near that, new rooms wait, and after 3 s without room they are refused (`server_full`). 100 is no limit',
    ),
  maxRoomsPerAddress: whole(20, 'Rooms opened from one address (`too_many_rooms`)'),
  limitLoopback: z
    .boolean()
    .default(false)
    .describe('Applies the limits on connections, rooms, set-ups and HTTP per address to this machine too'),
  maxSettingsBytes: whole(32_768, "A room's match settings, as MessagePack (`limit`)"),
  inputsPerSecond: whole(128, "Inputs from one seat; 8 seconds' worth may come at once (`rate_limited`)"),
  choicesPerMinute: whole(120, 'Choices from one seat, which the server turns into inputs (`rate_limited`)'),
  maxInputsPerSeat: whole(100_000, 'Inputs of one seat in a match. It can still forfeit (`limit`)'),
  maxInputsPerMatch: whole(400_000, 'Inputs in a match, of which each seat has an equal share (`limit`)'),
  maxBufferedMebibytes: whole(
    96,
    'What waits for slow readers, in all. Beyond that, the address that holds most loses a connection (`too_slow`)',
  ),
  maxScriptMebibytes: whole(
    2048,
    "Memory of all matches' scripts. Beyond that, the address that holds most has its largest match aborted",
  ),
  maxMembers: whole(1000, 'Players and spectators in one room (`room_full`)'),
  messagesPerSecond: whole(
    200,
    'Messages from one connection; twice as many may come at once (`rate_limited`)',
  ),
  handshakeMs: whole(10_000, 'Time from connecting to an accepted `hello` (`timeout`)'),
  setupsPerMinute: whole(
    60,
    'Rooms created, changed or rematched, queues entered and names chosen from one address (`rate_limited`)',
  ),
  passwordGuessesPerMinute: whole(10, 'Wrong passwords and admin tokens from one address (`rate_limited`)'),
  snapshotsPerMinute: whole(30, 'Snapshots for one connection, to join, resume or heal (`rate_limited`)'),
  fetchMebibytesPerMinute: whole(256, 'Content fetched by one connection (`rate_limited`)'),
  chatsPerMinute: whole(60, 'Chat lines from one connection (`rate_limited`)'),
  lobbyChatsPerMinute: whole(20, "Lines in the lobby's chat from one address (`rate_limited`)"),
  votesPerMinute: whole(12, 'Votes, and ends of pauses, from one connection (`rate_limited`)'),
  queriesPerMinute: whole(
    120,
    'Requests about the catalogue, queues, players and the lobby from one connection (`rate_limited`)',
  ),
  reportsPerHour: whole(20, 'Reports of other players from one address (`rate_limited`)'),
  readyCheckMs: z
    .int()
    .min(1000)
    .max(30_000)
    .default(30_000)
    .describe('Time to get ready once a quick or rated match is full (`not_ready`)'),
  maxPauses: whole(3, 'Pauses in a match with several players (`limit`)', 0),
  maxPauseMs: whole(120_000, "The length of such a pause. A lone player's may last as long as an idle room"),
  httpRequestsPerMinute: whole(
    1200,
    'HTTP requests from one address; a replay counts as 10 (`rate_limited`)',
  ),
  maxUnacknowledgedChecks: whole(30, 'Checks, about one a second, that a client may be behind (`too_slow`)'),
  maxMatchTicks: whole(
    14_400_000,
    'The length of a match, after which it stops; a longer `maxTicks` is refused (`limit`)',
  ),
  idleRoomMs: whole(1_800_000, 'For how long a room without a running match may be silent (`idle`)'),
};

export const settingsSchema = z.strictObject({ ...GENERAL_SETTINGS, ...LIMIT_SETTINGS });

export type ServerSettings = z.input<typeof settingsSchema>;
export type Settings = z.output<typeof settingsSchema>;

export function parseSettings(given: unknown): Settings {
  const settings = parseWith(settingsSchema, given, 'bad_setting', 'server settings');
  if (settings.store !== undefined && settings.redis !== undefined)
    throw new HogstepError('bad_setting', 'give store or redis, not both');
  return settings;
}

export function threadCounts({ threads, workers }: Settings): { hosts: number; workers: number } {
  const cores = availableParallelism();
  return { hosts: threads ?? Math.min(cores, 16), workers: workers ?? Math.max(cores - 1, 1) };
}

/** Whether the limits per address apply to one. */
export const isLimited = ({ limitLoopback }: Settings, address: string): boolean =>
  limitLoopback || !(address === '::1' || address.startsWith('127.'));
