import type { IncomingHttpHeaders } from 'node:http';
import type { Announcer } from '../directory/announcer.js';
import type { Directory } from '../directory/directory.js';
import type { Drainer } from '../directory/drainer.js';
import type { LobbyChat } from '../directory/lobby-chat.js';
import type { RoomOpener } from '../directory/opener.js';
import type { RoomRegistry } from '../directory/registry.js';
import type { Matchmaker } from '../ladder/matchmaker.js';
import type { Sanctions } from '../moderation/sanctions.js';
import type { ClientIdentity, Connection } from '../room/member.js';
import type { Services } from '../services.js';
import type { Counter, TokenBuckets } from '../token-bucket.js';
import type { Authenticate } from './auth.js';

/** The far end of a connection. */
export interface Peer {
  address: string;
  headers: IncomingHttpHeaders;
  send(bytes: Uint8Array, isText?: boolean): void;
  /** The session hears of the answer through `ponged`. */
  ping(): void;
  close(reason?: string): void;
}

/** A session, as the rest of its node sees it. It has an identity once its `hello` is accepted. */
export interface SessionHandle extends Pick<Connection, 'dismiss'> {
  readonly identity: ClientIdentity | undefined;
  readonly roomId: string | undefined;
}

/** What all sessions and HTTP requests of a node share: the way to its rooms, and the limits that span connections. */
export interface Gateway {
  readonly services: Services;
  readonly authenticate: Authenticate | undefined;
  readonly registry: RoomRegistry;
  readonly opener: RoomOpener;
  readonly directory: Directory;
  readonly drainer: Drainer;
  readonly announcer: Announcer;
  readonly matchmaker: Matchmaker;
  readonly sanctions: Sanctions;
  readonly lobbyChat: LobbyChat;
  /** Those that other nodes relay too. */
  readonly sessions: Set<SessionHandle>;
  readonly connections: Counter;
  readonly passwordGuesses: TokenBuckets;
  readonly lobbyLines: TokenBuckets;
  readonly reports: TokenBuckets;
}
