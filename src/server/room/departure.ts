/** How people lose their seats and leave a room, by their own wish or by others'. */
import { HogstepError } from '../../encoding/errors.js';
import type { Seat } from '../../protocol/shapes.js';
import type { RoomControls } from './controls.js';
import type { Member } from './member.js';
import { free, seatsOf } from './seats.js';

export const MAX_BANS = 1000;

export function disconnect(room: RoomControls, member: Member): void {
  member.connection = member.progress = undefined;
  if (room.record.phase !== 'playing') return;
  for (const { team } of seatsOf(room.record, member)) room.play?.game.releaseKeys(team);
}

/** In a match, a bot takes each seat over or its team gives up, as the room says. The caller announces the change. */
export function vacate({ record, play, pause }: RoomControls, seats: readonly Seat[]): void {
  for (const seat of seats) free(seat);
  if (record.phase !== 'playing' || !play || seats.length === 0) return;
  for (const { team } of seats) record.match!.players[team]!.leftAtTick = play.simulation.tick;
  if (record.options.onAbandon === 'forfeit') play.game.forfeit(seats.map(({ team }) => team));
  else for (const seat of seats) seat.bot = 'level1';
  pause.end();
}

export function otherMember(room: RoomControls, member: Member, id: number): Member {
  const other = room.members.get(id);
  if (!other || other === member)
    throw new HogstepError('no_such_member', `there is no other member ${id} in the room`);
  return other;
}

/** Removes a member, and says why. `ban` keeps out the user or a guest's address, and `bar` the player alone. */
export function expel(
  room: RoomControls,
  member: Member,
  message: string,
  how: { code: string; ban?: boolean; bar?: boolean },
): void {
  const { bans } = room.record;
  if (how.ban) bans.push(member.banKey);
  if (how.bar) bans.push(member.speaker.player);
  bans.splice(0, bans.length - MAX_BANS);
  room.send(member, { type: 'removed', code: how.code, message });
  remove(room, member);
}

export function remove(room: RoomControls, member: Member): void {
  const { record, members } = room;
  const matters = record.host === member.id || room.seatOf(member) !== undefined;
  member.cancelGrace();
  member.connection?.release();
  disconnect(room, member);
  vacate(room, seatsOf(record, member));
  room.chat.noteLeaver(member);
  members.delete(member.id);
  record.members.splice(record.members.indexOf(member.record), 1);
  if (record.host === member.id) {
    const heirs = [...members.values()];
    const heir =
      heirs.find((other) => other.connection && room.seatOf(other)) ??
      heirs.find((other) => other.connection) ??
      heirs[0];
    record.host = heir?.id ?? null;
  }
  if (members.size === 0 && record.phase !== 'playing') room.close('empty', 'the room is empty');
  else room.changed(!matters);
}
