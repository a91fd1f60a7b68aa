/** The routes that anybody may ask about queues, leaderboards, players and the lobby's chat. */
import { z } from 'zod';
import { sha256Schema } from '../../encoding/schema.js';
import {
  historyEntrySchema,
  leaderboardEntrySchema,
  lobbyLineSchema,
  measureSchema,
  profileSchema,
  queueNameSchema,
  queueSchema,
  scoreEntrySchema,
} from '../../protocol/community.js';
import { filtered, found, pageSchema, type Route } from './route.js';

export const LADDER_ROUTES: readonly Route[] = [
  {
    method: 'GET',
    path: '/api/queues',
    summary: 'The queues for rated matches',
    gives: z.array(queueSchema),
    run: ({ gateway }) => gateway.matchmaker.describe(),
  },
  filtered({
    path: '/api/leaderboard',
    summary: 'The players of the `queue`, best first',
    gives: z.array(leaderboardEntrySchema),
    query: pageSchema.extend({ queue: queueNameSchema }),
    async run({ gateway, page }) {
      const entries = await gateway.services.community.leaderboards.ofQueue(page.queue, page);
      // A queue that the operator has closed keeps its leaderboard.
      if (entries.length === 0 && page.after === undefined) gateway.matchmaker.require(page.queue);
      return entries;
    },
  }),
  filtered({
    path: '/api/scores',
    summary: 'The leaderboard of the `mission`, best first. It takes `content`, `rules` and `measure`',
    gives: z.array(scoreEntrySchema),
    query: pageSchema.extend({
      mission: z
        .string()
        .regex(/^\P{Cc}{1,255}$/u)
        .describe("Its script's path"),
      content: sha256Schema.optional().describe("By default, that of the mission's newest entry"),
      rules: z.coerce.number().int().min(1).max(1_000_000).optional(),
      measure: measureSchema.optional(),
    }),
    run: ({ gateway, page }) => gateway.services.community.leaderboards.ofMission(page),
  }),
  {
    method: 'GET',
    path: '/api/players/:id',
    summary: "A player's name, statistics and ratings",
    gives: profileSchema,
    run: async ({ gateway, id }) =>
      found(await gateway.services.community.players.profile(id), `player ${id}`),
  },
  filtered({
    path: '/api/players/:id/matches',
    summary: "A player's matches in public rooms, newest first. It takes `queue`",
    gives: z.array(historyEntrySchema),
    query: pageSchema.extend({ queue: queueNameSchema.optional() }),
    run: ({ gateway, id, page }) => gateway.services.community.players.history(id, page),
  }),
  {
    method: 'GET',
    path: '/api/chat',
    summary: "The last lines of the lobby's chat, oldest first",
    gives: z.array(lobbyLineSchema),
    run: ({ gateway }) => gateway.lobbyChat.recent,
  },
];
