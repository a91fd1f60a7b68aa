/** How people come into a room, drop out of it, come back and leave. */
import { HogstepError } from '../../encoding/errors.js';
import type { Answer } from '../../protocol/requests.js';
import { fingerprint, newToken } from '../secrets.js';
import { banKeyOf, Member, type ClientIdentity, type Connection } from './member.js';
import type { Room } from './room.js';

/** However short the room's own grace period, an outage is not the players' fault. */
export const OUTAGE_GRACE_MS = 30_000;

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
  if (room.record.bans.includes(banKeyOf(identity)))
    return new HogstepError('banned', 'you are banned from this room');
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
  });
  member.connection = connection;
  room.members.set(member.id, member);
  room.record.members.push(member.record);
  room.record.host ??= member.id;
  return { room, member, token };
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
  const seat = room.seatOf(member);
  if (seat && room.record.phase === 'playing') room.play?.game.releaseKeys(seat.team);
}

/** While the store is away, a member may be unable to come back. */
function keepPlace(room: Room, member: Member, forMs: number): void {
  const expire = () =>
    room.outbox.stalled ? keepPlace(room, member, OUTAGE_GRACE_MS) : remove(room, member);
  member.cancelGrace = room.services.clock.after(forMs, () => room.guard(expire));
}

/** Keeps the member's place for the room's grace period, or for `leastMs` if that is longer. */
export function awaitReturn(room: Room, member: Member, leastMs = 0): void {
  disconnect(room, member);
  keepPlace(room, member, Math.max(room.record.options.graceMs, leastMs));
}

function vacate(room: Room, member: Member): void {
  const seat = room.seatOf(member);
  if (!seat) return;
  seat.member = null;
  if (room.record.phase !== 'playing') return;
  if (room.record.options.onAbandon === 'bot') seat.bot = 'level1';
  else room.play?.game.submit(seat.team, { inputs: [{ afterTicks: 0, input: { type: 'forfeit' } }] });
}

export function remove(room: Room, member: Member): void {
  const { record, members } = room;
  const matters = record.host === member.id || room.seatOf(member) !== undefined;
  member.cancelGrace();
  member.connection?.release();
  disconnect(room, member);
  vacate(room, member);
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
