import { isLastingId } from '../../protocol/community.js';
import type { RoomControls } from './controls.js';
import { expel } from './departure.js';
import { isMatchmade } from './info.js';
import { isOpen } from './seats.js';

const LOOK_AGAIN_MS = 500;

/**
 * Among strangers nobody may keep the others waiting. Once a queue's or a quick match's room is full, its
 * players have a limited time to get ready. Those who miss that are dropped, and the others keep their place.
 */
export class ReadyCheck {
  private running: { endsAtMs: number; cancel(): void } | undefined;

  constructor(private readonly room: RoomControls) {}

  get leftMs(): number | undefined {
    return this.running && Math.max(Math.round(this.running.endsAtMs - this.room.services.clock.now()), 0);
  }

  /** Starts or ends the check, as the room now stands. Gives the step that calls its match off, if that is due. */
  review(): (() => void) | undefined {
    const { room } = this;
    const { record, services } = room;
    // The time runs on, since a player who drops now sends the room back to its lobby.
    if (record.phase === 'preparing') return undefined;
    const isGathering = isMatchmade(record) && record.phase === 'lobby';
    if (!isGathering || record.seats.some(isOpen)) {
      this.cancel();
      return isGathering && record.queue !== undefined ? () => this.callOff() : undefined;
    }
    if (!this.running) this.runFor(services.settings.readyCheckMs);
    return undefined;
  }

  cancel(): void {
    this.running?.cancel();
    this.running = undefined;
  }

  private runFor(durationMs: number): void {
    const { room } = this;
    const { clock } = room.services;
    this.running = {
      endsAtMs: clock.now() + durationMs,
      cancel: clock.after(durationMs, () => room.guard(() => this.expire())),
    };
  }

  private expire(): void {
    const { room } = this;
    // While the store is away nobody can get ready, so the time starts again.
    if (room.outbox.stalled) return this.runFor(room.services.settings.readyCheckMs);
    if (room.record.phase === 'preparing') return this.runFor(LOOK_AGAIN_MS);
    this.running = undefined;
    const absent = room.players().filter(({ connection, record }) => !connection || !record.ready);
    room.together(() => {
      // An address may be that of many, so only a player who is known is kept from coming straight back.
      for (const member of absent)
        expel(room, member, 'you were not ready in time', {
          code: 'not_ready',
          bar: isLastingId(member.record.player),
        });
    });
  }

  private callOff(): void {
    const { room } = this;
    for (const { speaker } of room.players()) room.onCalledOff?.(speaker.player);
    room.close('called_off', 'another player has left, or was not ready in time');
  }
}
