import { HogstepError, messageOf } from '../../encoding/errors.js';
import { encodeNotice } from '../../protocol/codec.js';
import type { RoomContext } from './context.js';
import type { Member } from './member.js';

/** For how long a resumed match waits for its players. */
const HOLD_MS = 10_000;
const HELD = 'the match was interrupted, and waits for its players';
const AGREED = 'the players have paused the match';

/** Why a room stands still: its store is stuck, it has been resumed and waits for its players, or they want it to. */
export class Pause {
  private stall: string | undefined;
  private cancelHold: (() => void) | undefined;
  private agreed: { endsAtMs: number; cancel(): void } | undefined;
  private told: string | null = null;

  /** @param onChange Starts or stops the match's clock. */
  constructor(
    private readonly room: RoomContext,
    private readonly onChange: () => void,
  ) {}

  get reason(): string | null {
    return this.stall ?? (this.agreed ? AGREED : this.cancelHold ? HELD : null);
  }

  get isAgreed(): boolean {
    return this.agreed !== undefined;
  }

  hold(): void {
    const { room } = this;
    this.cancelHold = room.services.clock.after(HOLD_MS, () => room.guard(() => this.endHold()));
    this.told = this.reason;
  }

  endHold(): void {
    this.cancelHold?.();
    this.cancelHold = undefined;
    this.update();
  }

  /** Throws unless the players may pause now. */
  requireAllowed(): void {
    const { record, services } = this.room;
    const { maxPauses } = services.settings;
    if (this.agreed) throw new HogstepError('not_allowed', 'the match is paused already');
    if (!this.keepsNobodyWaiting && (record.match?.pauses ?? 0) >= maxPauses)
      throw new HogstepError('limit', `a match has ${maxPauses} pauses`);
  }

  /** The players have agreed on it. */
  begin(): void {
    const { room } = this;
    const { clock, settings } = room.services;
    const match = room.record.match!;
    const forMs = this.keepsNobodyWaiting ? settings.idleRoomMs : settings.maxPauseMs;
    match.pauses = (match.pauses ?? 0) + 1;
    this.agreed = {
      endsAtMs: clock.now() + forMs,
      cancel: clock.after(forMs, () => room.guard(() => this.end())),
    };
    this.update();
  }

  end(): void {
    this.agreed?.cancel();
    this.agreed = undefined;
    this.update();
  }

  /** With no cause, the store is back. */
  storeStalled(cause: unknown): void {
    this.stall = cause ? messageOf(cause) : undefined;
    if (cause)
      this.room.services.log.error({ cause: this.stall }, 'room paused until the store can be written');
    this.update();
  }

  /** A pause may begin or end, past the outbox, before this leaves. */
  tell({ connection }: Member): void {
    this.room.outbox.deliver(() => {
      if (this.reason !== null) connection?.send(this.notice());
    });
  }

  cancel(): void {
    this.cancelHold?.();
    this.agreed?.cancel();
    this.cancelHold = this.agreed = undefined;
  }

  private get keepsNobodyWaiting(): boolean {
    const { seats, rated } = this.room.record;
    return !rated && new Set(seats.flatMap(({ member }) => member ?? [])).size <= 1;
  }

  private notice(): Uint8Array {
    const { reason, agreed, room } = this;
    const forMs = reason === AGREED ? Math.round(agreed!.endsAtMs - room.services.clock.now()) : undefined;
    return encodeNotice({ type: 'paused', reason, forMs });
  }

  private update(): void {
    if (this.reason === this.told) return;
    this.told = this.reason;
    const bytes = this.notice();
    // This goes past the outbox, which may be what is stuck.
    for (const { connection } of this.room.members.values()) connection?.send(bytes);
    this.onChange();
  }
}
