/** The requests that take a connection into a room. */
import { HogstepError } from '../encoding/errors.js';
import type { Fields, Request } from '../protocol/requests.js';
import { MAX_NAME_LENGTH } from '../protocol/shapes.js';
import type { Hub } from './hub.js';
import type { Line } from './room/member.js';
import { waitingKeyOf } from './room/info.js';
import { admit, readmit, requireRules, whyBarred, type Admission, type Visitor } from './room/membership.js';
import type { Room } from './room/room.js';
import { isOpen } from './room/seats.js';
import { opens } from './secrets.js';

export type EntranceRequest = Extract<Request, { type: 'create' | 'join' | 'quickMatch' | 'resume' }>;

export const isEntrance = (request: Request): request is EntranceRequest => request.type in ENTRANCES;

export interface EntranceCall {
  hub: Hub;
  visitor: Visitor;
  line: Line;
}

/** Finds the room, which may take time, and gives the step that enters it, which takes none. */
type Entrance<Fields> = (call: EntranceCall, fields: Fields) => Promise<() => Admission>;

export const quickKeyOf = (map: string | undefined) => (map === undefined ? 'generated' : `map ${map}`);

const defaultName = ({ name }: Visitor) => (name.length + 7 > MAX_NAME_LENGTH ? name : `${name}'s room`);

async function checkPassword(
  { hub, visitor }: EntranceCall,
  lock: string,
  password: string | undefined,
): Promise<void> {
  if (password === undefined) throw new HogstepError('wrong_password', 'the room takes a password');
  const guesses = hub.passwordGuesses.of(visitor.address);
  // Paid before the slow check, so that guesses in parallel count too.
  guesses.spend();
  if (!(await opens(lock, password))) throw new HogstepError('wrong_password', 'the password is wrong');
  guesses.spend(-1);
}

/** A new room opens only if none is waiting by the time that it is set up. */
const quickMatch: Entrance<Fields<'quickMatch'>> = async ({ hub, visitor, line }, { map, rules: asked }) => {
  const rules = requireRules(asked ?? visitor.rules ?? 1, visitor);
  const key = quickKeyOf(map);
  const waits = ({ record }: Room) => waitingKeyOf(record) === key && record.rulesVersion === rules;
  const fields = { name: 'Quick match', autoStart: true, rules, settings: { map: map ?? null } };
  const waiting = () =>
    [...hub.rooms.values()].find(
      (room) =>
        waits(room) && !whyBarred(room, visitor) && [...room.members.values()].some((member) => member.line),
    );
  const seatIn = (room: Room) => {
    const admission = admit(hub.require(room, room.record.id), visitor, line);
    const seat = room.record.seats.find(isOpen);
    if (seat) seat.member = admission.member.id;
    return admission;
  };
  const found = waiting();
  if (found) {
    const admission = seatIn(found);
    return () => admission;
  }
  const opened = await hub.create(visitor.address, fields, key);
  return () => {
    const other = waiting();
    if (other) opened.close('empty', 'the room is not needed');
    return seatIn(other ?? opened);
  };
};

export const ENTRANCES: { [T in EntranceRequest['type']]: Entrance<Fields<T>> } = {
  quickMatch,

  async create({ hub, visitor, line }, fields) {
    const rules = requireRules(fields.rules ?? visitor.rules ?? 1, visitor);
    const room = await hub.create(visitor.address, { name: defaultName(visitor), ...fields, rules });
    return () => admit(hub.require(room, room.record.id), visitor, line);
  },

  async join(call, { room: id, password }) {
    const { hub, visitor, line } = call;
    const room = await hub.find(id);
    if (room.record.lock !== null) await checkPassword(call, room.record.lock, password);
    return () => admit(hub.require(room, id), visitor, line);
  },

  async resume({ hub, visitor, line }, { room: id, token }) {
    const room = await hub.find(id);
    return () => readmit(hub.require(room, id), token, visitor, line);
  },
};
