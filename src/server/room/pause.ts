import { messageOf } from '../../encoding/errors.js';
import { encodeNotice } from '../../protocol/codec.js';
import type { RoomContext } from './context.js';
import type { Member } from './member.js';

/** For how long a resumed match waits for its players. */
const HOLD_MS = 10_000;

/** Why a room stands still: its store is stuck, or it has been resumed and waits for its players. */
export class Pause {
  reason: string | null = null;
  private cancelHold: (() => void) | undefined;

  /** @param onChange Starts or stops the match's clock. */
  constructor(
    private readonly room: RoomContext,
    private readonly onChange: () => void,
  ) {}

  hold(): void {
    const { room } = this;
    this.cancelHold = room.services.clock.after(HOLD_MS, () => room.guard(() => this.endHold()));
    this.reason = 'the match was interrupted, and waits for its players';
  }

  endHold(): void {
    if (!this.cancelHold) return;
    this.cancel();
    if (!this.room.outbox.stalled) this.set(null);
  }

  /** With no cause, the store is back. */
  storeStalled(cause: unknown): void {
    if (cause)
      this.room.services.log.error({ cause: messageOf(cause) }, 'room paused until the store can be written');
    if (cause || !this.cancelHold) this.set(cause ? messageOf(cause) : null);
  }

  /** A pause may begin or end, past the outbox, before this leaves. */
  tell({ connection }: Member): void {
    this.room.outbox.deliver(() => {
      if (this.reason !== null) connection?.send(encodeNotice({ type: 'paused', reason: this.reason }));
    });
  }

  cancel(): void {
    this.cancelHold?.();
    this.cancelHold = undefined;
  }

  private set(reason: string | null): void {
    this.reason = reason;
    const bytes = encodeNotice({ type: 'paused', reason });
    // This goes past the outbox, which is what is stuck.
    for (const { connection } of this.room.members.values()) connection?.send(bytes);
    this.onChange();
  }
}
