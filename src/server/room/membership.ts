/** How people come into a room, drop out of it, come back and leave. */
import { HogstepError } from '../../encoding/errors.js';
import { isLastingId } from '../../protocol/community.js';
import type { Answer } from '../../protocol/requests.js';
import type { Seat } from '../../protocol/shapes.js';
import { fingerprint, newToken } from '../secrets.js';
import { banKeyOf, Member, type ClientIdentity, type Connection } from './member.js';
import type { Room } from './room.js';
import { free, seatsOf } from './seats.js';

/** However short the room's own grace period, an outage is not the players' fault. */
export const OUTAGE_GRACE_MS = 30_000;
export const MAX_BANS = 1000;

export interface Membership {
  room: Room;
  member: Member;
  token: string;
}

export const membershipAnswer = ({ room, member, token }: Membership): Answer<'join'> => ({
  room: room.info(),
  member: member.id,
  token,
  seq: member.seq,
});

export function requireRules(rules: number, { rules: newest = 1 }: ClientIdentity): number {
  if (rules <= newest) return rules;
  const versions = `it has rules version ${rules}, and the client has up to ${newest}`;
  throw new HogstepError(
    'rules_version',
    `the room is too new for this client: ${versions}. Upgrade the client`,
  );
}

export function whyBarred(room: Room, identity: ClientIdentity): HogstepError | undefined {
  const { maxMembers } = room.services.settings;
  const { bans, admits } = room.record;
  if (bans.includes(banKeyOf(identity)) || bans.includes(identity.player))
    return new HogstepError('banned', 'you are banned from this room');
  if (admits && !admits.some((id) => id === identity.player || id === identity.userId))
    return new HogstepError('not_invited', 'the room admits only the players on its list');
  if (room.members.size >= maxMembers)
    return new HogstepError('room_full', `a room holds ${maxMembers} people`);
  return room.outbox.stalled
    ? new HogstepError('paused', 'the room is paused until its store can be written')
    : undefined;
}

/** The caller announces the change. */
export function admit(room: Room, identity: ClientIdentity, connection: Connection): Membership {
  requireRules(room.record.rulesVersion, identity);
  const barred = whyBarred(room, identity);
  if (barred) throw barred;
  const token = newToken();
  const member = new Member({
    id: room.record.nextMemberId++,
    name: identity.name,
    userId: identity.userId,
    address: identity.address,
    tokenFingerprint: fingerprint(token),
    ready: false,
    player: identity.player,
    bot: identity.bot,
  });
  member.connection = connection;
  room.members.set(member.id, member);
  room.record.members.push(member.record);
  room.record.host ??= member.id;
  return { room, member, token };
}

/** A player who has dropped gets the place back by their identity alone, with a new token. */
export function reclaim(
  room: Room,
  identity: ClientIdentity,
  connection: Connection,
): Membership | undefined {
  // A client of release 1 comes back by `resume`, and expects `join` to make a spectator of it.
  if (!isLastingId(identity.player) || (identity.rules ?? 1) === 1) return undefined;
  const member = [...room.members.values()].find(
    (each) => !each.connection && each.record.player === identity.player,
  );
  if (!member) return undefined;
  requireRules(room.record.rulesVersion, identity);
  const token = newToken();
  member.record.tokenFingerprint = fingerprint(token);
  return readmit(room, token, identity, connection);
}

/** A newer connection with the same token takes the place over. */
export function readmit(
  room: Room,
  token: string,
  identity: ClientIdentity,
  connection: Connection,
): Membership {
  requireRules(room.record.rulesVersion, identity);
  const wanted = fingerprint(token);
  const member = [...room.members.values()].find(({ record }) => record.tokenFingerprint === wanted);
  if (!member || member.record.userId !== identity.userId) {
    throw new HogstepError(
      'bad_token',
      'the token is for no place in this room; its grace period may be over',
    );
  }
  const old = member.connection;
  if (old) {
    disconnect(room, member);
    old.release();
    old.dismiss('replaced', 'another connection has taken this place', false);
  }
  member.cancelGrace();
  member.connection = connection;
  member.record.address = identity.address;
  return { room, member, token };
}

function disconnect(room: Room, member: Member): void {
  member.connection = member.progress = undefined;
  if (room.record.phase !== 'playing') return;
  for (const { team } of seatsOf(room.record, member)) room.play?.game.releaseKeys(team);
}

/** While the store is away, a member may be unable to come back. */
function keepPlace(room: Room, member: Member, forMs: number): void {
  const expire = () =>
    room.outbox.stalled ? keepPlace(room, member, OUTAGE_GRACE_MS) : remove(room, member);
  member.keptUntilMs = room.services.clock.now() + forMs;
  member.cancelGrace = room.services.clock.after(forMs, () => room.guard(expire));
}

/** Keeps the member's place for the room's grace period, or for `leastMs` if that is longer. */
export function awaitReturn(room: Room, member: Member, leastMs = 0): void {
  disconnect(room, member);
  keepPlace(room, member, Math.max(room.record.options.graceMs, leastMs));
}

/** In a match, a bot takes each seat over or its team gives up, as the room says. The caller announces the change. */
export function vacate({ record, play, pause }: Room, seats: readonly Seat[]): void {
  for (const seat of seats) free(seat);
  if (record.phase !== 'playing' || !play || seats.length === 0) return;
  for (const { team } of seats) record.match!.players[team]!.leftAtTick = play.simulation.tick;
  if (record.options.onAbandon === 'forfeit') play.game.forfeit(seats.map(({ team }) => team));
  else for (const seat of seats) seat.bot = 'level1';
  pause.end();
}

export function otherMember(room: Room, member: Member, id: number): Member {
  const other = room.members.get(id);
  if (!other || other === member)
    throw new HogstepError('no_such_member', `there is no other member ${id} in the room`);
  return other;
}

/** Removes a member, and says why. `ban` keeps out the user or a guest's address, and `bar` the player alone. */
export function expel(
  room: Room,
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

export function remove(room: Room, member: Member): void {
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
