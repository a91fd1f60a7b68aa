import type { TurnResult } from '../../match/index.js';
import type { Notice } from '../../protocol/notices.js';
import type { Services } from '../services.js';
import type { RoomRecord } from '../store/records.js';
import type { Member } from './member.js';
import type { Outbox } from './outbox.js';

/** What the parts of a room need of it. */
export interface RoomContext {
  readonly record: RoomRecord;
  readonly services: Services;
  readonly outbox: Outbox;
  readonly members: ReadonlyMap<number, Member>;
  readonly pause: { readonly isAgreed: boolean; end(): void };
  send(member: Member, message: Notice | Uint8Array): void;
  /** Runs what a timer or a promise calls, so that an exception ends this room alone. */
  guard(action: () => void): void;
  turnEnded(result: TurnResult): void;
  matchEnded(): void;
  /** The match can't even be ended, since no host can load it. */
  matchLost(error: unknown): void;
}
