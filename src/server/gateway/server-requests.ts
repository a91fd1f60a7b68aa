/** The requests that need no room. */
import { HogstepError } from '../../encoding/errors.js';
import type { Answer, Fields, Request, RequestType } from '../../protocol/requests.js';
import { NO_STATISTICS } from '../archive/player-rows.js';
import { publicRooms } from '../directory/directory.js';
import { reportOf } from '../moderation/reports.js';
import type { ClientIdentity, Connection } from '../room/member.js';
import type { Room } from '../room/room.js';
import { isLimited } from '../settings.js';
import type { Gateway } from './gateway.js';
import { requireLasting } from './identity.js';

const DEFAULT_PAGE_SIZE = 100;

export interface ServerCall {
  gateway: Gateway;
  identity: ClientIdentity;
  connection: Connection;
  room: Room | undefined;
}

interface ServerHandler<T extends RequestType> {
  /**
   * Which node serves it for a client whose room or queue is on another: that one by default, the one that
   * the client is connected to, or both.
   */
  at?: 'near' | 'both';
  /** It doesn't count against `queriesPerMinute`. */
  isFree?: boolean;
  run(call: ServerCall, fields: Fields<T>): Answer<T> | void | Promise<Answer<T> | void>;
}

const SERVER_HANDLERS = {
  ping: { at: 'near', isFree: true, run() {} },
  catalogue: { run: ({ gateway }) => gateway.services.jobs.catalogue() },
  list: {
    isFree: true,
    run: async ({ gateway }, page) => ({
      rooms: await publicRooms(gateway.directory, { limit: DEFAULT_PAGE_SIZE, ...page }),
    }),
  },

  queues: { run: ({ gateway }) => ({ queues: gateway.matchmaker.describe() }) },
  unqueue: { run: ({ gateway, connection }) => gateway.matchmaker.leave(connection) },
  profile: {
    async run({ gateway, identity }, { player = requireLasting(identity) }) {
      const profile = await gateway.services.community.players.profile(player);
      if (profile) return { profile };
      if (player !== identity.player)
        throw new HogstepError('no_such_player', `there is no player ${player}`);
      return {
        profile: { id: player, name: null, bot: false, since: null, statistics: NO_STATISTICS, ratings: [] },
      };
    },
  },
  history: {
    async run({ gateway, identity }, page) {
      const query = { limit: DEFAULT_PAGE_SIZE, ...page, unlistedToo: true };
      return { matches: await gateway.services.community.players.history(requireLasting(identity), query) };
    },
  },
  ratingChanges: {
    run: async ({ gateway }, { match }) => ({
      changes: await gateway.services.community.leaderboards.changesOf(match),
    }),
  },
  rename: {
    run({ gateway, identity }, { name }) {
      const player = requireLasting(identity);
      gateway.sanctions.requireFree('mute', identity);
      gateway.opener.chargeSetup(identity.address);
      return gateway.services.community.players.rename(player, name);
    },
  },
  erase: {
    run({ gateway, identity, connection, room }) {
      const player = requireLasting(identity);
      if (room ?? gateway.matchmaker.has(connection))
        throw new HogstepError('already_in_room', 'leave your room or queue before you erase your identity');
      gateway.opener.chargeSetup(identity.address);
      return gateway.services.community.players.erase(player);
    },
  },

  lobby: {
    at: 'near',
    run({ gateway: { lobbyChat }, connection }, { listen }) {
      lobbyChat.listeners[listen ? 'add' : 'delete'](connection);
      return { lines: listen ? lobbyChat.recent.filter(({ player }) => !connection.ignores(player)) : [] };
    },
  },
  lobbyChat: {
    at: 'near',
    isFree: true,
    run({ gateway, identity, connection }, { text }) {
      const { player, name, address } = identity;
      gateway.sanctions.requireFree('mute', identity);
      connection.limits.chats.spend();
      if (isLimited(gateway.services.settings, address)) gateway.lobbyLines.of(address).spend();
      gateway.directory.say({ player, name, address, at: new Date().toISOString(), to: 'lobby', text });
    },
  },
  ignore: { at: 'both', run: ({ identity }, { players }) => void (identity.ignored = players) },
  report: {
    run({ gateway, identity, room }, fields) {
      const report = reportOf(identity, fields, room, gateway.lobbyChat.log);
      gateway.reports.of(identity.address).spend();
      return gateway.services.community.moderation.addReport(report);
    },
  },
} satisfies { [T in RequestType]?: ServerHandler<T> };

export type ServerRequest = Extract<Request, { type: keyof typeof SERVER_HANDLERS }>;

export const isServerRequest = (request: Request): request is ServerRequest =>
  request.type in SERVER_HANDLERS;

const handlerOf = (type: ServerRequest['type']) => SERVER_HANDLERS[type] as ServerHandler<RequestType>;

export const placeToServe = ({ type }: ServerRequest) => handlerOf(type).at ?? 'far';

export function handleOnServer(call: ServerCall, { type, fields }: ServerRequest): unknown {
  const handler = handlerOf(type);
  if (!handler.isFree) call.connection.limits.queries.spend();
  return handler.run(call, fields);
}
