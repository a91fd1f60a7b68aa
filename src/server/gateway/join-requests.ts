/** The requests that take a connection into a room. */
import { HogstepError } from '../../encoding/errors.js';
import type { Fields, Request } from '../../protocol/requests.js';
import { MAX_NAME_LENGTH } from '../../protocol/shapes.js';
import { quickKeyOf, type JoinRequest } from '../directory/directory.js';
import { DEFAULT_IDLE_TURNS } from '../directory/opener.js';
import type { ClientIdentity, Connection } from '../room/member.js';
import { waitingKeyOf } from '../room/info.js';
import { admit, readmit, reclaim, requireRules, whyBarred, type Membership } from '../room/membership.js';
import { readOrigin } from '../room/preparation.js';
import type { Room } from '../room/room.js';
import { isOpen } from '../room/seats.js';
import { opens } from '../secrets.js';
import type { Gateway } from './gateway.js';

export const isJoinRequest = (request: Request): request is JoinRequest =>
  request.type === 'queue' || request.type in JOIN_HANDLERS;

export interface JoinCall {
  gateway: Gateway;
  identity: ClientIdentity;
  connection: Connection;
}

/** Finds the room, which may take time, and gives the step that enters it, which takes none. */
type JoinHandler<Fields> = (call: JoinCall, fields: Fields) => Promise<() => Membership>;

const defaultName = ({ name }: ClientIdentity) =>
  name.length + 7 > MAX_NAME_LENGTH ? name : `${name}'s room`;

async function checkPassword(
  { gateway, identity }: JoinCall,
  lock: string,
  password: string | undefined,
): Promise<void> {
  if (password === undefined) throw new HogstepError('wrong_password', 'the room takes a password');
  const guesses = gateway.passwordGuesses.of(identity.address);
  // Paid before the slow check, so that guesses in parallel count too.
  guesses.spend();
  if (!(await opens(lock, password))) throw new HogstepError('wrong_password', 'the password is wrong');
  guesses.spend(-1);
}

/** A new room opens only if none is waiting by the time that it is set up. */
const quickMatch: JoinHandler<Fields<'quickMatch'>> = async (
  { gateway, identity, connection },
  { map, rules: asked },
) => {
  const rules = requireRules(asked ?? identity.rules ?? 1, identity);
  const key = quickKeyOf(map);
  const waits = ({ record }: Room) => waitingKeyOf(record) === key && record.rulesVersion === rules;
  const fields = {
    name: 'Quick match',
    autoStart: true,
    idleTurns: DEFAULT_IDLE_TURNS,
    rules,
    settings: { map: map ?? null },
  };
  const hasSameUser = ({ record }: Room) =>
    record.members.some(
      ({ userId, player }) => player === identity.player || (userId !== null && userId === identity.userId),
    );
  const waiting = () =>
    [...gateway.registry.rooms.values()].find(
      (room) =>
        waits(room) &&
        !hasSameUser(room) &&
        !whyBarred(room, identity) &&
        [...room.members.values()].some((member) => member.connection),
    );
  const seatIn = (room: Room) => {
    const membership = admit(gateway.registry.require(room, room.record.id), identity, connection);
    const seat = room.record.seats.find(isOpen);
    if (seat) seat.member = membership.member.id;
    return membership;
  };
  const found = waiting();
  if (found) {
    const membership = seatIn(found);
    return () => membership;
  }
  const opened = await gateway.opener.create(identity.address, fields, { quickKey: key });
  return () => {
    const other = waiting();
    if (other) opened.close('empty', 'the room is not needed');
    return seatIn(other ?? opened);
  };
};

export const JOIN_HANDLERS: { [T in Exclude<JoinRequest['type'], 'queue'>]: JoinHandler<Fields<T>> } = {
  quickMatch,

  async create({ gateway, identity, connection }, fields) {
    const { from, admits, ...rest } = fields;
    if (from && (fields.settings ?? fields.rules) !== undefined)
      throw new HogstepError(
        'bad_message',
        'a room that starts from a stored match has its settings and rules',
      );
    if (from) gateway.opener.chargeSetup(identity.address);
    const origin = from && (await readOrigin(gateway.services, from));
    const rules = requireRules(origin?.rulesVersion ?? fields.rules ?? identity.rules ?? 1, identity);
    // A program of release 1 may count on a player who does nothing keeping the seat.
    const idleTurns = rules > 1 ? DEFAULT_IDLE_TURNS : 0;
    const room = await gateway.opener.create(
      identity.address,
      { name: defaultName(identity), idleTurns, ...rest, rules },
      { admits: admits && [identity.player, ...admits], origin: from },
      origin,
    );
    return () => admit(gateway.registry.require(room, room.record.id), identity, connection);
  },

  async join(call, { room: id, password }) {
    const { gateway, identity, connection } = call;
    const room = await gateway.directory.find(id);
    if (room.record.lock !== null) await checkPassword(call, room.record.lock, password);
    if (!connection.followsView) await room.play?.audience.syncs.refresh();
    return () =>
      reclaim(gateway.registry.require(room, id), identity, connection) ?? admit(room, identity, connection);
  },

  async resume({ gateway, identity, connection }, { room: id, token }) {
    const room = await gateway.directory.find(id);
    if (!connection.followsView) await room.play?.audience.syncs.refresh();
    return () => readmit(gateway.registry.require(room, id), token, identity, connection);
  },
};
