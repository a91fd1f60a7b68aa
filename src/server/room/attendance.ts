/**
 * Players who let their turns run out. While others wait for them, such a seat's turns are passed after a few
 * seconds, by room/bot-driver.ts. Any input ends that, and after the room's `idleTurns` the seat is lost.
 */
import type { TurnResult } from '../../match/index.js';
import type { RoomControls } from './controls.js';
import { vacate } from './departure.js';
import type { Member } from './member.js';
import { seatsOf } from './seats.js';

/** A shorter turn was taken from its player, by a script or a death. */
const LEAST_TURN_TICKS = 3000;

export function notePresence(room: RoomControls, member: Member): void {
  member.heardAtTick = room.play?.simulation.tick ?? 0;
  const away = seatsOf(room.record, member).filter(({ missedTurns }) => missedTurns !== undefined);
  for (const seat of away) delete seat.missedTurns;
  if (away.length > 0) room.changed();
}

export function noteTurn(room: RoomControls, { team, startTick, endTick }: TurnResult): void {
  const { record, play } = room;
  const { idleTurns = 0 } = record.options;
  const seat = record.seats[team];
  const member = room.members.get(seat?.member ?? 0);
  if (!seat || !member || idleTurns === 0 || room.players().length < 2) return;
  // After a restart, the journal is all that tells of the turn's beginning.
  const lastInput = play?.simulation.inputs.findLast(
    (input) => input.team === team && input.seq !== undefined,
  );
  const wasHeard = Math.max(member.heardAtTick, lastInput?.tick ?? -1) >= startTick;
  if (wasHeard || endTick - startTick < LEAST_TURN_TICKS) return;
  // One who has dropped has the grace period, however many turns that is.
  seat.missedTurns = member.connection ? (seat.missedTurns ?? 0) + 1 : (seat.missedTurns ?? 1);
  if (member.connection && seat.missedTurns >= idleTurns) vacate(room, [seat]);
  room.changed();
}
