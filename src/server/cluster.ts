/** What a node asks of the others. A server on its own has no cluster. */
import type { RoomListing } from '../protocol/shapes.js';
import type { EntranceRequest } from './entrance.js';
import type { Line } from './room/member.js';
import type { Visitor } from './room/membership.js';
import type { Page } from './store/records.js';

/** A client's way to a session on another node. */
export interface Tunnel {
  send(bytes: Uint8Array): void;
  /** Whether the client is in a room there, once all that it has sent is answered. */
  isPlaced(): Promise<boolean>;
  close(): void;
}

/** The connection at a tunnel's near end. */
export interface Caller extends Pick<Line, 'send' | 'dismiss'> {
  /** Closes it without a word, since the far end has said why. */
  hangUp(): void;
}

export interface Cluster {
  /** Whether it has lost touch with the others. */
  readonly isCutOff: boolean;
  list(page: Page, unlistedToo: boolean): Promise<RoomListing[]>;
  /** Undefined if this node is to serve the request. */
  tunnelFor(request: EntranceRequest, visitor: Visitor, caller: Caller): Promise<Tunnel | undefined>;
  /** Takes a room over if its node is gone. Throws if the room exists but can't be had. */
  bringHere(roomId: string): Promise<void>;
  /** Asks the room's node to close it. Undefined if no other node has it. */
  closeElsewhere(roomId: string): Promise<RoomListing | undefined>;
}
