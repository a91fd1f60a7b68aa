import type { Speaker } from '../moderation/records.js';
import type { TokenBucket } from '../token-bucket.js';
import type { MemberRecord } from '../store/records.js';

/** Who is behind a connection, and what its `hello` said that it can do. */
export type ClientIdentity = Pick<MemberRecord, 'name' | 'userId' | 'address' | 'bot'> & {
  player: string;
  /** The players whose chat it doesn't get. */
  ignored?: string[];
  rules?: number;
  follow?: 'lockstep' | 'view';
  pieces?: boolean;
};

/** A member's connection, as a room sees it. */
export interface Connection {
  limits: Record<'snapshots' | 'chats' | 'fetches' | 'votes' | 'queries', TokenBucket>;
  /** It fetches a large snapshot in pieces. */
  readonly takesPieces: boolean;
  /** It is sent the match's view in place of its inputs. */
  readonly followsView: boolean;
  send(bytes: Uint8Array): void;
  ignores(player: string): boolean;
  /** Calls back once the client has read what it was sent so far. */
  probe(onRead: () => void): void;
  /** Says why, and closes the connection. */
  dismiss(code: string, message: string, retry: boolean): void;
  /** The member is no longer in the room. */
  release(): void;
}

/** How far a connection has followed the match. */
export interface Progress {
  /** Checks sent since its last sync that it has yet to acknowledge. No other hash is judged. */
  unacknowledged: number[];
  agreedTick: number | null;
  /** It waits for a new sync, and its hashes are not judged meanwhile. */
  isHealing: boolean;
}

/** Somebody's place in a room, which outlasts a dropped connection. */
export class Member {
  connection: Connection | undefined;
  /** Set while it is sent frames. */
  progress: Progress | undefined;
  /** The number of its last input. */
  seq = 0;
  /** The match's tick at its last input, whether or not that was applied. */
  heardAtTick = -1;
  /** While it is not connected, its place is kept until this time. */
  keptUntilMs = 0;
  cancelGrace = () => {};

  constructor(readonly record: MemberRecord) {}

  get id(): number {
    return this.record.id;
  }

  /** A member from release 1 has no player's id, and gets one that lasts as long as the place. */
  get speaker(): Speaker {
    const { player, name, address, tokenFingerprint } = this.record;
    return { player: player ?? `t${tokenFingerprint.slice(0, 31)}`, name, address };
  }

  /** What a ban of this member bars. */
  get banKey(): string {
    return banKeyOf(this.record);
  }
}

export const banKeyOf = ({ userId, address }: Pick<MemberRecord, 'userId' | 'address'>): string =>
  userId === null ? `address ${address}` : `user ${userId}`;
