/** How people come into a room, drop out of it and come back. */
import { HogstepError } from '../../encoding/errors.js';
import { isLastingId } from '../../protocol/community.js';
import type { Answer } from '../../protocol/requests.js';
import { fingerprint, newToken } from '../secrets.js';
import { disconnect, remove } from './departure.js';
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
