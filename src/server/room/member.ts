import type { Allowance } from '../rate.js';
import type { MemberRecord } from '../store/records.js';

/** A member's connection, as a room sees it. */
export interface Line {
  allowances: Record<'snapshots' | 'chats' | 'fetches', Allowance>;
  send(bytes: Uint8Array): void;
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
}

export class Member {
  line: Line | undefined;
  /** Set while it is sent frames. */
  progress: Progress | undefined;
  /** The number of its last input. */
  seq = 0;
  cancelGrace = () => {};

  constructor(readonly record: MemberRecord) {}

  get id(): number {
    return this.record.id;
  }

  /** What a ban of this member bars. */
  get banKey(): string {
    return banKeyOf(this.record);
  }
}

export const banKeyOf = ({ userId, address }: Pick<MemberRecord, 'userId' | 'address'>): string =>
  userId === null ? `address ${address}` : `user ${userId}`;
