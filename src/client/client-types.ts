/** What a `Client` takes and tells. */
import type { HogstepError } from '../encoding/errors.js';
import type { MatchSettings } from '../match/index.js';
import type { Lineup, LobbyLine } from '../protocol/community.js';
import type { RoomInfo, RoomOptions } from '../protocol/shapes.js';
import type { ContentOptions, Download } from './content.js';
import type { FollowerEvents } from './follower.js';
import type { LadderEvents } from './ladder.js';
import type { ConnectionStatus } from './link.js';
import type { TokenOptions } from './tokens.js';

export interface ClientOptions extends ContentOptions, TokenOptions {
  name?: string;
  /** A guest's secret, from `newIdentity`. With it the server knows the player again. A token takes its place. */
  identity?: string;
  /** Says that a program plays. It is shown on the ladder, and lasts as long as the identity. */
  bot?: boolean;
  /** The ids of players whose chat the client is not sent. */
  ignored?: readonly string[];
  /** For how long to try to get a lost connection back. Two minutes by default; 0 never tries. */
  reconnectForMs?: number;
}

export interface RoomSetup extends Partial<RoomOptions> {
  password?: string;
  /** The only players who may enter, besides the host: their ids, or with tokens their `sub`. */
  admits?: string[];
  /** Without a seed, the server picks one for each match. */
  settings?: MatchSettings;
  /** The rules version of a new room. By default, the newest that client and server both have. */
  rules?: number;
  /** In place of `settings` and `rules`: goes on from a tick of a finished match on this server. */
  from?: { match: string; tick: number };
}

export interface SitOptions {
  /** Keeps the seats that the client has, for several people at one screen. */
  also?: boolean;
  /** The player's own team. Null takes it back. */
  lineup?: Lineup | null;
}

/** `to` is `all`, `clan` or `spectators`. Neither it nor `player` comes from a server of release 1. */
export interface ChatMessage {
  member: number;
  name: string;
  text: string;
  player?: string;
  to?: string;
}

/** Lets a new client take this one's place, say after a page reload. Keep it secret. */
export interface Ticket {
  room: string;
  token: string;
}

/** What the server's operator tells every client. */
export interface Announcement {
  text: string;
  /** The time left until what it announces, as of each reading. Null if it has no countdown. */
  readonly inMs: number | null;
}

export interface ClientEvents extends FollowerEvents, LadderEvents {
  status: { status: ConnectionStatus; cause: HogstepError | undefined };
  room: RoomInfo;
  /** The client is out of its room. The code is `left` if it asked to be. */
  removed: HogstepError;
  /** The client's queue has given it a seat. It must be `ready` within the room's `readyInMs`. */
  matchFound: RoomInfo;
  /** Another player's connection has dropped, and the seat is kept for this long. */
  dropped: { member: number; name: string; keptForMs: number };
  /** That player is back. */
  returned: { member: number; name: string };
  chat: ChatMessage;
  lobbyChat: LobbyLine;
  /** Null once it is over or withdrawn. */
  announcement: Announcement | null;
  download: Download;
  /** Why the room stands still, or null once it goes on. */
  paused: string | null;
  /** The share of its speed that the match gets while it asks too much of the server, or null once it keeps time. */
  slowed: number | null;
  /** The server refused a message that no promise waits for. */
  warning: HogstepError;
}
