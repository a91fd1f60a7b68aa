/** Which rooms exist, and where each runs. A node on its own has the smallest directory; src/server/cluster has the other. */
import type { Request } from '../../protocol/requests.js';
import type { RoomListing } from '../../protocol/shapes.js';
import { listingOf } from '../room/info.js';
import type { ClientIdentity, Connection } from '../room/member.js';
import type { Room } from '../room/room.js';
import type { Page } from '../store/records.js';
import type { Announcement, Announcer } from './announcer.js';
import type { RoomRegistry } from './registry.js';

/** The requests that take a connection into a room. */
export type JoinRequest = Extract<Request, { type: 'create' | 'join' | 'quickMatch' | 'resume' }>;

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

export async function closeByAdmin(found: Promise<Room>): Promise<RoomListing> {
  const room = await found;
  room.close('closed_by_admin', 'an administrator has closed the room');
  return listingOf(room.record);
}

export function localDirectory(registry: RoomRegistry, announcer: Announcer): Directory {
  const nothing = () => Promise.resolve(undefined);
  return {
    isCutOff: false,
    list: ({ after = '', limit }, unlistedToo) =>
      Promise.resolve(
        [...registry.rooms.values()]
          .map(({ record }) => record)
          .filter(({ id, options }) => (unlistedToo || options.visibility === 'public') && id > after)
          .sort((a, b) => (a.id < b.id ? -1 : 1))
          .slice(0, limit)
          .map(listingOf),
      ),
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
