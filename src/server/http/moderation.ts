/** The routes of those who keep order: bans, mutes, players' reports, players, and the log of all that. */
import { z } from 'zod';
import { HogstepError } from '../../encoding/errors.js';
import { parseWith, plainText } from '../../encoding/schema.js';
import { playerIdSchema } from '../../protocol/community.js';
import { MAX_CHAT_LENGTH } from '../../protocol/shapes.js';
import { subscriberNamed } from '../gateway/addresses.js';
import { playerIdOf } from '../gateway/identity.js';
import { abuseReportSchema, auditEntrySchema, sanctionSchema, type Sanction } from '../moderation/records.js';
import { timeOrderedId } from '../secrets.js';
import { filtered, found, pageSchema, type Route } from './route.js';

const TEN_YEARS_SECONDS = 315_360_000;

const newSanctionSchema = z.strictObject({
  player: playerIdSchema.optional(),
  user: plainText(255).min(1).optional().describe("A token's `sub`, in place of `player`"),
  address: z.string().max(100).optional().describe('An IPv6 address stands for its /64'),
  reason: plainText(MAX_CHAT_LENGTH).trim().min(1).describe('The player is told it'),
  seconds: z.int().min(1).max(TEN_YEARS_SECONDS).optional().describe('Without it there is no end'),
});

const playerRowSchema = z.object({
  id: playerIdSchema,
  name: z.string().nullable(),
  bot: z.boolean(),
  games: z.int(),
  since: z.iso.datetime(),
  seenAt: z.iso.datetime(),
});

const clientSchema = z.object({
  id: playerIdSchema,
  name: z.string(),
  address: z.string(),
  room: z.string().nullable(),
});

function sanctionFrom(kind: Sanction['kind'], body: unknown, author: string): Sanction {
  const { player, user, address, reason, seconds } = parseWith(
    newSanctionSchema,
    body,
    'bad_request',
    `the ${kind}`,
  );
  const refuse = (problem: string) => new HogstepError('bad_request', `the ${kind}: ${problem}`);
  const subscriber = address === undefined ? null : subscriberNamed(address);
  if (subscriber === undefined) throw refuse('address: must be one IP address');
  if ((player ?? user ?? address) === undefined) throw refuse('give a player, a user or an address');
  if (player !== undefined && user !== undefined) throw refuse('give a player or a user, not both');
  const now = Date.now();
  return {
    id: timeOrderedId(),
    kind,
    player: user === undefined ? (player ?? null) : playerIdOf(user),
    address: subscriber,
    reason,
    author,
    createdAt: new Date(now).toISOString(),
    endsAt: seconds === undefined ? null : new Date(now + seconds * 1000).toISOString(),
  };
}

const sanctionRoutes = (kind: Sanction['kind'], effect: string): Route[] => [
  {
    method: 'GET',
    path: `/api/admin/${kind}s`,
    summary: `The ${kind}s that are in force, newest first`,
    gives: z.array(sanctionSchema),
    paged: true,
    run: ({ gateway, page }) => gateway.services.community.moderation.sanctionsInForce({ ...page, kind }),
  },
  {
    method: 'POST',
    path: `/api/admin/${kind}s`,
    summary: `${effect}, at once and on every node`,
    takes: newSanctionSchema,
    gives: sanctionSchema,
    async run({ gateway, body, author }) {
      const sanction = sanctionFrom(kind, body, author);
      await gateway.services.community.moderation.addSanction(sanction);
      await gateway.directory.sanctionsChanged();
      return sanction;
    },
  },
  {
    method: 'DELETE',
    path: `/api/admin/${kind}s/:id`,
    summary: `Lifts a ${kind}`,
    gives: sanctionSchema,
    async run({ gateway, id }) {
      const lifted = found(
        await gateway.services.community.moderation.removeSanction(kind, id),
        `${kind} ${id}`,
      );
      await gateway.directory.sanctionsChanged();
      return lifted;
    },
  },
];

const ROUTES: Route[] = [
  ...sanctionRoutes('ban', 'Keeps a player or an address off the server'),
  ...sanctionRoutes('mute', 'Keeps a player or an address from chatting'),
  filtered({
    path: '/api/admin/reports',
    summary: "Players' reports that are open, or with `closed=true` the others, newest first",
    gives: z.array(abuseReportSchema),
    query: pageSchema.extend({ closed: z.stringbool().default(false) }),
    run: ({ gateway, page }) => gateway.services.community.moderation.listReports(page),
  }),
  {
    method: 'DELETE',
    path: '/api/admin/reports/:id',
    summary: 'Closes a report',
    gives: abuseReportSchema,
    run: async ({ gateway, id, author }) =>
      found(await gateway.services.community.moderation.closeReport(id, author), `report ${id}`),
  },
  filtered({
    path: '/api/admin/players',
    summary: 'Players with a lasting identity, in order of id. It takes `name`',
    gives: z.array(playerRowSchema),
    query: pageSchema.extend({
      name: plainText(255).min(1).optional().describe('A whole name, or a look-alike'),
    }),
    run: ({ gateway, page }) => gateway.services.community.players.list(page),
  }),
  {
    method: 'DELETE',
    path: '/api/admin/players/:id',
    summary: "Erases a player's name, ratings, scores and history",
    gives: z.object({}),
    async run({ gateway, id }) {
      const { players } = gateway.services.community;
      await players.erase(parseWith(playerIdSchema, id, 'not_found', id));
      return {};
    },
  },
  {
    method: 'GET',
    path: '/api/admin/clients',
    summary: "Who is connected to this node or is in its rooms, in order of the player's id",
    gives: z.array(clientSchema),
    paged: true,
    run: ({ gateway, page: { after = '', limit } }) =>
      [...gateway.sessions]
        .flatMap(({ identity: who, roomId }) =>
          who && who.player > after
            ? { id: who.player, name: who.name, address: who.address, room: roomId ?? null }
            : [],
        )
        .sort((a, b) => (a.id < b.id ? -1 : 1))
        .slice(0, limit),
  },
  {
    method: 'GET',
    path: '/api/admin/log',
    summary: 'Who has changed what through these routes, newest first',
    gives: z.array(auditEntrySchema),
    paged: true,
    run: ({ gateway, page }) => gateway.services.community.moderation.listAuditEntries(page),
  },
];

export const MODERATION_ROUTES: readonly Route[] = ROUTES.map((route) => ({
  ...route,
  admin: 'orModerator',
}));
