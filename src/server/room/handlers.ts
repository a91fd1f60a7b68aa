/** What a member may ask of a room. A handler checks first and changes after, so a refusal changes nothing. */
import { HogstepError } from '../../encoding/errors.js';
import { requireSameContent } from '../../protocol/content-check.js';
import type { Answer, Fields, RequestType } from '../../protocol/requests.js';
import type { Phase } from '../../protocol/shapes.js';
import { lockWith } from '../secrets.js';
import type { Connection, Member } from './member.js';
import { remove } from './membership.js';
import type { Room } from './room.js';
import { openSeat, seatAt } from './seats.js';

const MEBIBYTE = 1024 * 1024;
const MAX_BANS = 1000;

export interface RoomCall {
  room: Room;
  member: Member;
  connection: Connection;
  /** Counts a set-up against the caller's address, or throws. */
  chargeSetup(): void;
}

interface RoomHandler<T extends RequestType> {
  hostOnly?: boolean;
  /** Any by default. */
  phases?: readonly Phase[];
  /** It is served even while the store can't be written. */
  whilePaused?: boolean;
  run(call: RoomCall, fields: Fields<T>): Answer<T> | void | Promise<Answer<T> | void>;
}

const LOBBY: readonly Phase[] = ['lobby'];

function otherMember({ room, member }: RoomCall, id: number): Member {
  const other = room.members.get(id);
  if (!other || other === member)
    throw new HogstepError('no_such_member', `there is no other member ${id} in the room`);
  return other;
}

function playOf(room: Room) {
  if (!room.play) throw new HogstepError('wrong_phase', 'no match has started in this room');
  return room.play;
}

/** One of the room's files, or the snapshot that a sync has named. */
function contentOf({ bundle, play }: Room, hash: string): Uint8Array {
  const bytes = bundle.files.find((file) => file.hash === hash)?.bytes ?? play?.audience.syncs.read(hash);
  if (!bytes) throw new HogstepError('no_such_content', `the room's content has no file with hash ${hash}`);
  return bytes;
}

function setReady({ room, member }: Pick<RoomCall, 'room' | 'member'>, ready: boolean): void {
  member.record.ready = ready;
  room.changed(!room.seatOf(member));
}

const ROOM_HANDLERS = {
  leave: { whilePaused: true, run: ({ room, member }) => remove(room, member) },
  sit: {
    phases: LOBBY,
    run({ room, member }, { team }) {
      const current = room.seatOf(member);
      if (current && (team ?? current.team) === current.team) return { team: current.team };
      const seat = openSeat(room.record.seats, team);
      if (current) current.member = null;
      seat.member = member.id;
      room.changed();
      return { team: seat.team };
    },
  },
  stand: {
    phases: LOBBY,
    run({ room, member }) {
      const seat = room.seatOf(member);
      if (seat) seat.member = null;
      setReady({ room, member }, false);
    },
  },
  ready: {
    phases: LOBBY,
    run(call, { files }) {
      if (!call.connection.followsView) {
        if (!files)
          throw new HogstepError(
            'bad_message',
            'ready: files: must be given, unless the client follows by view',
          );
        requireSameContent(call.room.record.files, files);
      }
      setReady(call, true);
    },
  },
  unready: { phases: LOBBY, run: (call) => setReady(call, false) },
  fetch: {
    whilePaused: true,
    run({ room, connection }, { hash }) {
      const bytes = contentOf(room, hash);
      connection.limits.fetches.spend(bytes.length / MEBIBYTE);
      return { bytes };
    },
  },
  fetchPiece: {
    whilePaused: true,
    run({ room, connection }, { hash, offset, length }) {
      const whole = contentOf(room, hash);
      const bytes = whole.subarray(offset, offset + length);
      connection.limits.fetches.spend(bytes.length / MEBIBYTE);
      return { bytes, size: whole.length };
    },
  },
  chat: {
    run({ room, member, connection }, { text }) {
      connection.limits.chats.spend();
      room.broadcast({ type: 'chat', member: member.id, name: member.record.name, text });
    },
  },

  configure: {
    hostOnly: true,
    phases: LOBBY,
    async run(call, { settings, password, ...options }) {
      const { room } = call;
      if (settings ?? password) call.chargeSetup();
      const locking = typeof password === 'string' ? lockWith(password) : Promise.resolve(password);
      const [lock] = await Promise.all([locking, settings && room.prepare(settings)]);
      if (lock !== undefined) room.record.lock = lock;
      if (settings ?? password) room.record.quickKey = null;
      Object.assign(room.record.options, options);
      room.guard(() => room.changed());
    },
  },
  addBot: {
    hostOnly: true,
    phases: LOBBY,
    run({ room }, { bot, team }) {
      const seat = openSeat(room.record.seats, team);
      seat.bot = bot;
      room.changed();
      return { team: seat.team };
    },
  },
  removeBot: {
    hostOnly: true,
    phases: LOBBY,
    run({ room }, { team }) {
      const seat = seatAt(room.record.seats, team);
      if (seat.bot === null || seat.scripted)
        throw new HogstepError('not_allowed', `${seat.name} has no bot that the host added`);
      seat.bot = null;
      room.changed();
    },
  },
  kick: {
    hostOnly: true,
    run(call, { member, ban }) {
      const { room } = call;
      const other = otherMember(call, member);
      if (ban && room.record.bans.length >= MAX_BANS)
        throw new HogstepError('limit', `a room keeps ${MAX_BANS} bans`);
      if (ban) room.record.bans.push(other.banKey);
      const code = ban ? 'banned' : 'kicked';
      room.send(other, { type: 'removed', code, message: `the host has ${code} you` });
      remove(room, other);
    },
  },
  handOver: {
    hostOnly: true,
    run(call, { member }) {
      call.room.record.host = otherMember(call, member).id;
      call.room.changed();
    },
  },
  start: {
    hostOnly: true,
    phases: LOBBY,
    run({ room }) {
      const why = room.whyNotReady();
      if (why) throw new HogstepError('not_ready', `the match cannot start: ${why}`);
      room.start();
    },
  },
  rematch: {
    hostOnly: true,
    phases: ['finished'],
    async run(call) {
      call.chargeSetup();
      await call.room.prepare(call.room.record.settings);
      call.room.guard(() => call.room.changed());
    },
  },

  input: {
    whilePaused: true,
    run: ({ room, member }, { seq, input, tick }) =>
      playOf(room).submit(member, seq, { inputs: [{ afterTicks: 0, input }] }, tick),
  },
  plan: {
    whilePaused: true,
    run: ({ room, member }, { seq, ...moves }) => playOf(room).submit(member, seq, moves),
  },
  choose: { run: ({ room, member }, fields) => playOf(room).choices.choose(member, fields) },
  ack: { whilePaused: true, run: ({ room, member }, fields) => room.play?.acknowledge(member, fields) },
  evidence: {
    whilePaused: true,
    run: ({ room, member }, fields) => room.play?.referee.takeEvidence(member, fields),
  },
  resync: {
    whilePaused: true,
    run({ room, member, connection }) {
      const play = playOf(room);
      connection.limits.snapshots.spend();
      return play.audience.heal(member);
    },
  },
} satisfies { [T in RequestType]?: RoomHandler<T> };

export type RoomRequestType = keyof typeof ROOM_HANDLERS;

export function handleInRoom<T extends RoomRequestType>(call: RoomCall, type: T, fields: Fields<T>): unknown {
  const { room, member } = call;
  const handler = ROOM_HANDLERS[type] as RoomHandler<T>;
  const { phase, host } = room.record;
  if (handler.hostOnly && host !== member.id)
    throw new HogstepError('not_host', `only the host may send ${type}`);
  if (handler.phases && !handler.phases.includes(phase)) {
    throw new HogstepError(
      'wrong_phase',
      `${type} is for the phase ${handler.phases.join(' or ')}, not ${phase}`,
    );
  }
  if (room.outbox.stalled && !handler.whilePaused) {
    throw new HogstepError('paused', 'the room is paused until its store can be written');
  }
  room.lastActiveMs = room.services.clock.now();
  return handler.run(call, fields);
}
