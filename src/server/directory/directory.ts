/** Which rooms exist, and where each runs. A node on its own has the smallest directory; src/server/cluster has the other. */
import { HogstepError } from '../../encoding/errors.js';
import type { Request } from '../../protocol/requests.js';
import type { RoomListing } from '../../protocol/shapes.js';
import type { Queue } from '../ladder/queues.js';
import type { ChatLine } from '../moderation/records.js';
import type { Sanctions } from '../moderation/sanctions.js';
import { listingOf } from '../room/info.js';
import type { ClientIdentity, Connection } from '../room/member.js';
import type { Room } from '../room/room.js';
import type { Page } from '../store/records.js';
import type { Announcement, Announcer } from './announcer.js';
import type { LobbyChat } from './lobby-chat.js';
import type { RoomRegistry } from './registry.js';

/** The requests that take a connection into a room, or into a queue for one. */
export type JoinRequest = Extract<Request, { type: 'create' | 'join' | 'quickMatch' | 'resume' | 'queue' }>;

/** A client's way to a session on another node. */
export interface Tunnel {
  send(bytes: Uint8Array): void;
  /** Whether the client is in a room there, once all that it has sent is answered. */
  isPlaced(): Promise<boolean>;
  close(): void;
}

/** The connection at a tunnel's near end. */
export interface TunnelClient extends Pick<Connection, 'send' | 'probe' | 'dismiss'> {
  /** Closes it without a word, since the far end has said why. */
  hangUp(): void;
}

export interface Directory {
  /** This node's name among the others. */
  readonly node?: string;
  /** Whether it has lost touch with the others. */
  readonly isCutOff: boolean;
  list(page: Page, unlistedToo: boolean): Promise<RoomListing[]>;
  /** Of a room on any node, an unlisted one too. */
  listing(roomId: string): Promise<RoomListing | undefined>;
  /** Undefined if this node is to serve the request. */
  tunnelFor(
    request: JoinRequest,
    identity: ClientIdentity,
    client: TunnelClient,
  ): Promise<Tunnel | undefined>;
  /** A room of this node, which takes it over if its own is gone. */
  find(roomId: string): Promise<Room>;
  /** For an administrator. */
  closeRoom(roomId: string): Promise<RoomListing>;
  /** Tells the clients of every node. Undefined withdraws the announcement that stands. */
  announce(announcement: Announcement | undefined): Promise<void>;
  /** Whether a queue is still this node's to keep. */
  hostsQueue(queue: Queue): Promise<boolean>;
  /** Adds a line to the lobby's chat on every node. */
  say(line: ChatLine): void;
  /** Makes every node read the bans and mutes again. */
  sanctionsChanged(): Promise<void>;
  /** While the node drains: gives some of its rooms to other nodes, and resolves to how many. */
  shedRooms(): Promise<number>;
  /** Once the node listens. */
  start(): Promise<void>;
  /** Once its rooms are suspended. */
  handOver(): Promise<void>;
  /** Once its clients are sent away. */
  close(): Promise<void>;
}

export const quickKeyOf = (map: string | undefined) => (map === undefined ? 'generated' : `map ${map}`);

/** A match's id opens its replay, so strangers are told neither that of a private room, nor who is in it. */
const forStrangers = (listing: RoomListing): RoomListing =>
  listing.locked || listing.restricted ? { ...listing, matchId: null, players: [] } : listing;

export const publicRooms = async (directory: Directory, page: Page): Promise<RoomListing[]> =>
  (await directory.list(page, false)).map(forStrangers);

export async function publicRoom(directory: Directory, roomId: string): Promise<RoomListing> {
  const listing = await directory.listing(roomId);
  if (!listing) throw new HogstepError('no_such_room', `there is no room ${roomId}`);
  return forStrangers(listing);
}

export async function closeByAdmin(found: Promise<Room>): Promise<RoomListing> {
  const room = await found;
  room.close('closed_by_admin', 'an administrator has closed the room');
  return listingOf(room.record);
}

export function localDirectory(node: {
  registry: RoomRegistry;
  announcer: Announcer;
  lobbyChat: LobbyChat;
  sanctions: Sanctions;
}): Directory {
  const { registry, announcer, lobbyChat, sanctions } = node;
  const nothing = () => Promise.resolve(undefined);
  return {
    isCutOff: false,
    list: ({ after = '', limit }, unlistedToo) =>
      Promise.resolve(
        registry.records
          .filter(({ id, options }) => (unlistedToo || options.visibility === 'public') && id > after)
          .sort((a, b) => (a.id < b.id ? -1 : 1))
          .slice(0, limit)
          .map(listingOf),
      ),
    listing(roomId) {
      const record = registry.rooms.get(roomId)?.record ?? registry.recovering.get(roomId)?.record;
      return Promise.resolve(record && listingOf(record));
    },
    hostsQueue: () => Promise.resolve(true),
    say: (line) => lobbyChat.hear(line),
    sanctionsChanged: () => sanctions.refresh(),
    tunnelFor: nothing,
    find: (id) => registry.find(id),
    closeRoom: (id) => closeByAdmin(registry.find(id)),
    announce: (announcement) => Promise.resolve(announcer.set(announcement)),
    shedRooms: () => Promise.resolve(0),
    start: nothing,
    handOver: nothing,
    close: nothing,
  };
}
