/** The HTTP routes. Their checks and their OpenAPI description follow from this table. */
import { z } from 'zod';
import { describeProtocol } from '../../protocol/json-schema.js';
import { catalogueSchema, roomListingSchema } from '../../protocol/shapes.js';
import { publicRoom, publicRooms } from '../directory/directory.js';
import { playersOf } from '../room/info.js';
import { matchRecordSchema, reportRecordSchema } from '../store/reading.js';
import type { MatchRecord } from '../store/records.js';
import { readBundle } from '../store/store.js';
import { LADDER_ROUTES } from './ladder.js';
import { MODERATION_ROUTES } from './moderation.js';
import { OPERATOR_ROUTES, PROBE_ROUTES } from './operations.js';
import { filtered, found, matchQuerySchema, type Route, type RouteCall } from './route.js';

const BINARY = 'application/octet-stream';

/** It takes a while to make, and most servers are never asked for it. */
let protocolSchema: string | undefined;

/** Leaves out the players' user ids. */
const publicMatch = (record: MatchRecord) => matchRecordSchema.parse(record);

const storedMatch = async ({ gateway, id }: RouteCall) =>
  found(await gateway.services.archive.readMatch(id), `finished match ${id}`);

export const ROUTES: readonly Route[] = [
  ...PROBE_ROUTES,
  {
    method: 'GET',
    path: '/metrics',
    summary: 'Prometheus metrics',
    gives: 'text/plain; version=0.0.4; charset=utf-8',
    run: ({ metrics }) => metrics.registry.metrics(),
  },
  {
    method: 'GET',
    path: '/protocol.schema.json',
    summary: 'JSON Schema for every message of the WebSocket protocol',
    gives: 'application/json; charset=utf-8',
    run: () => (protocolSchema ??= JSON.stringify(describeProtocol())),
  },
  {
    method: 'GET',
    path: '/api/catalogue',
    summary: 'The maps and scripts that rooms can use',
    gives: catalogueSchema,
    run: ({ gateway }) => gateway.services.jobs.catalogue(),
  },
  {
    method: 'GET',
    path: '/api/rooms',
    summary: 'Public rooms, in order of id',
    gives: z.array(roomListingSchema),
    paged: true,
    run: ({ gateway, page }) => publicRooms(gateway.directory, page),
  },
  {
    method: 'GET',
    path: '/api/rooms/:id',
    summary: 'One room, an unlisted one too, as an invitation shows it',
    gives: roomListingSchema,
    run: ({ gateway, id }) => publicRoom(gateway.directory, id),
  },
  filtered({
    path: '/api/matches',
    summary: 'Finished matches of public rooms without a password, newest first. It takes `map` and `player`',
    gives: z.array(matchRecordSchema),
    query: matchQuerySchema,
    run: async ({ gateway, page }) => (await gateway.services.archive.listMatches(page)).map(publicMatch),
  }),
  {
    method: 'GET',
    path: '/api/matches/:id',
    summary: 'One finished match',
    gives: matchRecordSchema,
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
      const { archive, jobs } = call.gateway.services;
      const { record, replay } = await storedMatch(call);
      return jobs.run(
        'replay',
        { creator: call.address },
        jobs.shared(replay.result.contentHash) ?? jobs.share(await readBundle(archive, replay.files)),
        { ...replay, players: playersOf(record) },
      );
    },
  },
  ...LADDER_ROUTES,
  {
    method: 'GET',
    path: '/api/admin/rooms',
    summary: 'All rooms, unlisted ones too, in order of id',
    gives: z.array(roomListingSchema),
    paged: true,
    admin: 'orModerator',
    run: ({ gateway, page }) => gateway.directory.list(page, true),
  },
  {
    method: 'DELETE',
    path: '/api/admin/rooms/:id',
    summary: 'Closes a room. A match in it is kept as far as it came',
    gives: roomListingSchema,
    admin: 'orModerator',
    run: ({ gateway, id }) => gateway.directory.closeRoom(id),
  },
  ...MODERATION_ROUTES,
  ...OPERATOR_ROUTES,
  {
    method: 'GET',
    path: '/api/admin/desyncs',
    summary: 'Desync reports, newest first',
    gives: z.array(reportRecordSchema),
    paged: true,
    admin: true,
    run: ({ gateway, page }) => gateway.services.archive.listReports(page),
  },
  {
    method: 'GET',
    path: '/api/admin/desyncs/:id',
    summary: 'A desync report, for `hogstep desync`',
    gives: BINARY,
    download: 'hogdesync',
    admin: true,
    run: async ({ gateway, id }) => found(await gateway.services.archive.readReport(id), `report ${id}`),
  },
];
