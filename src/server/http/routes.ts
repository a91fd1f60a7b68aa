/** The HTTP routes. Their checks and their OpenAPI description follow from this table. */
import { z } from 'zod';
import { HogstepError } from '../../encoding/errors.js';
import { summarySchema } from '../../match/schemas.js';
import { catalogueSchema, idSchema, roomListingSchema, roomRulesSchema } from '../../protocol/shapes.js';
import type { Hub } from '../hub.js';
import type { Metrics } from '../metrics.js';
import type { MatchRecord, Page } from '../store/records.js';
import { readBundle } from '../store/store.js';

export const pageSchema = z.object({
  after: idSchema.optional().describe('The id of the last item of the page before'),
  limit: z.coerce.number().int().min(1).max(1000).default(100),
});

export interface RouteCall {
  hub: Hub;
  metrics: Metrics;
  id: string;
  page: Page;
}

export interface Route {
  method: 'GET' | 'DELETE';
  path: string;
  summary: string;
  /** A schema for JSON, or else a media type. */
  gives: z.ZodType | string;
  /** The extension under which it is downloaded. */
  download?: string;
  paged?: boolean;
  admin?: boolean;
  /** How many requests it counts as. */
  cost?: number;
  run(call: RouteCall): unknown;
}

const matchSchema = summarySchema.extend({
  id: idSchema,
  room: idSchema,
  rules: roomRulesSchema,
  map: z.string().nullable(),
  startedAt: z.iso.datetime(),
  endedAt: z.iso.datetime(),
  players: z.array(z.object({ team: z.int(), clan: z.int(), name: z.string(), bot: z.string().nullable() })),
});
const reportSchema = z.object({
  id: idSchema,
  matchId: idSchema,
  createdAt: z.iso.datetime(),
  member: z.string(),
  tick: z.int(),
});
const BINARY = 'application/octet-stream';

/** Leaves out the players' user ids. */
const publicMatch = (record: MatchRecord) => matchSchema.parse(record);

function found<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new HogstepError('not_found', `there is no ${what}`);
  return value;
}

const storedMatch = async ({ hub, id }: RouteCall) =>
  found(await hub.services.store.readMatch(id), `finished match ${id}`);

export const ROUTES: readonly Route[] = [
  {
    method: 'GET',
    path: '/healthz',
    summary: 'Whether the server can host: 503 while it stops or cannot write its store',
    gives: z.object({ status: z.literal('ok'), rooms: z.int(), clients: z.int() }),
    cost: 0,
    run({ hub }) {
      if (hub.draining) throw new HogstepError('restarting', 'the server is stopping');
      if (hub.cluster?.isCutOff || [...hub.rooms.values()].some(({ outbox }) => outbox.stalled)) {
        throw new HogstepError('store_failed', 'the store cannot be written');
      }
      return { status: 'ok', rooms: hub.rooms.size, clients: hub.connections.total };
    },
  },
  {
    method: 'GET',
    path: '/metrics',
    summary: 'Prometheus metrics',
    gives: 'text/plain; version=0.0.4; charset=utf-8',
    run: ({ metrics }) => metrics.registry.metrics(),
  },
  {
    method: 'GET',
    path: '/api/catalogue',
    summary: 'The maps and scripts that rooms can use',
    gives: catalogueSchema,
    run: ({ hub }) => hub.catalogue(),
  },
  {
    method: 'GET',
    path: '/api/rooms',
    summary: 'Public rooms, in order of id',
    gives: z.array(roomListingSchema),
    paged: true,
    run: ({ hub, page }) => hub.list(page),
  },
  {
    method: 'GET',
    path: '/api/matches',
    summary: 'Finished matches of public rooms without a password, newest first',
    gives: z.array(matchSchema),
    paged: true,
    run: async ({ hub, page }) => (await hub.services.store.listMatches(page)).map(publicMatch),
  },
  {
    method: 'GET',
    path: '/api/matches/:id',
    summary: 'One finished match',
    gives: matchSchema,
    run: async (call) => publicMatch((await storedMatch(call)).record),
  },
  {
    method: 'GET',
    path: '/api/matches/:id/replay',
    summary: "A match's replay file",
    gives: BINARY,
    download: 'hogreplay',
    cost: 10,
    async run(call) {
      const { store, jobs } = call.hub.services;
      const { replay } = await storedMatch(call);
      return jobs.run(
        'replay',
        jobs.shared(replay.result.contentHash) ?? jobs.share(await readBundle(store, replay.files)),
        replay,
      );
    },
  },
  {
    method: 'GET',
    path: '/api/admin/rooms',
    summary: 'All rooms, unlisted ones too, in order of id',
    gives: z.array(roomListingSchema),
    paged: true,
    admin: true,
    run: ({ hub, page }) => hub.list(page, true),
  },
  {
    method: 'DELETE',
    path: '/api/admin/rooms/:id',
    summary: 'Closes a room',
    gives: roomListingSchema,
    admin: true,
    run: ({ hub, id }) => hub.close(id),
  },
  {
    method: 'GET',
    path: '/api/admin/desyncs',
    summary: 'Desync reports, newest first',
    gives: z.array(reportSchema),
    paged: true,
    admin: true,
    run: ({ hub, page }) => hub.services.store.listReports(page),
  },
  {
    method: 'GET',
    path: '/api/admin/desyncs/:id',
    summary: 'A desync report, for `hogstep desync`',
    gives: BINARY,
    download: 'hogdesync',
    admin: true,
    run: async ({ hub, id }) => found(await hub.services.store.readReport(id), `report ${id}`),
  },
];
