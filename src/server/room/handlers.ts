/** What a member may ask of a room. A handler checks first and changes after, so a refusal changes nothing. */
import { HogstepError } from '../../encoding/errors.js';
import { requireSameContent } from '../../protocol/content-check.js';
import type { Answer, Fields, Request, RequestType } from '../../protocol/requests.js';
import type { Phase } from '../../protocol/shapes.js';
import { requireBotIn } from '../../rules/bots.js';
import { lockWith } from '../secrets.js';
import { notePresence } from './attendance.js';
import { expel, MAX_BANS, otherMember, remove, vacate } from './departure.js';
import { hostOf, isMatchmade } from './info.js';
import type { Connection, Member } from './member.js';
import type { Room } from './room.js';
import { free, isOpen, openSeat, seatAt, seatsOf } from './seats.js';

const MEBIBYTE = 1024 * 1024;

export interface RoomCall {
  room: Room;
  member: Member;
  connection: Connection;
  /** Counts a set-up against the caller's address, or throws. */
  chargeSetup(): void;
  /** Throws if the node takes no further match. */
  requireReady(): void;
  /** Throws if the caller is muted. */
  requireVoice(): void;
}

interface RoomHandler<T extends RequestType> {
  /** In a quick match, `orPlayer` lets either player ask. */
  hostOnly?: true | 'orPlayer';
  /** Any by default. */
  phases?: readonly Phase[];
  /** It is served even while the store can't be written. */
  whilePaused?: boolean;
  /** It shows that a player who has let turns run out is back. */
  showsPresence?: boolean;
  run(call: RoomCall, fields: Fields<T>): Answer<T> | void | Promise<Answer<T> | void>;
}

const LOBBY: readonly Phase[] = ['lobby'];

/** Among strangers, changing seats could stall the ready check or choose one's opponents. */
function requireFreeSeating({ record }: Room): void {
  if (record.queue !== undefined || (isMatchmade(record) && !record.seats.some(isOpen)))
    throw new HogstepError('not_allowed', 'the seats of this match are settled: get ready, or leave');
}

function requireHost({ room, member }: RoomCall, type: string, orPlayer: boolean): void {
  const { record } = room;
  if (hostOf(record) === member.id || (orPlayer && record.quickKey !== null && room.seatOf(member))) return;
  const why = isMatchmade(record)
    ? `this room has no host, so nobody may send ${type}`
    : `only the host may send ${type}`;
  throw new HogstepError('not_host', why);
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
    run(call, { team, also, lineup }) {
      const { room, member } = call;
      const own = seatsOf(room.record, member);
      const kept = own.find((seat) => (team === undefined ? !also : seat.team === team));
      if (kept && lineup === undefined) return { team: kept.team };
      const seat = kept ?? openSeat(room.record.seats, team);
      if (!kept) requireFreeSeating(room);
      if (!kept && also && own.length > 0 && isMatchmade(room.record))
        throw new HogstepError('not_allowed', 'a quick match has one seat for each player');
      if (lineup) call.requireVoice();
      // A player who moves takes their team along.
      seat.lineup = lineup === undefined && !also ? own[0]?.lineup : (lineup ?? undefined);
      if (!kept && !also) own.forEach(free);
      seat.member = member.id;
      room.changed();
      return { team: seat.team };
    },
  },
  stand: {
    phases: LOBBY,
    run({ room, member }, { team }) {
      const seats = seatsOf(room.record, member).filter((seat) => seat.team === (team ?? seat.team));
      if (seats.length > 0) requireFreeSeating(room);
      vacate(room, seats);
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
    run(call, { text, to }) {
      call.requireVoice();
      call.connection.limits.chats.spend();
      call.room.chat.say(call.member, text, to);
    },
  },
  vote: {
    run(call, fields) {
      call.connection.limits.votes.spend();
      if (fields.kind === 'rematch' && fields.agree !== false) {
        call.requireReady();
        call.chargeSetup();
      }
      call.room.votes.cast(call.member, fields);
    },
  },
  unpause: {
    phases: ['playing'],
    run({ room, member, connection }) {
      connection.limits.votes.spend();
      if (!room.seatOf(member)) throw new HogstepError('not_seated', 'only a player ends a pause');
      room.pause.end();
    },
  },

  configure: {
    hostOnly: true,
    phases: LOBBY,
    async run(call, { settings, password, admits, ...options }) {
      const { room } = call;
      if (settings ?? password) call.chargeSetup();
      const locking = typeof password === 'string' ? lockWith(password) : Promise.resolve(password);
      const [lock] = await Promise.all([locking, settings && room.prepare(settings)]);
      if (lock !== undefined) room.record.lock = lock;
      if (admits !== undefined)
        room.record.admits = admits ? [call.member.speaker.player, ...admits] : undefined;
      Object.assign(room.record.options, options);
      room.guard(() => room.changed());
    },
  },
  addBot: {
    hostOnly: true,
    phases: LOBBY,
    run({ room }, { bot, team }) {
      const seat = openSeat(room.record.seats, team);
      if (bot === 'expert') requireBotIn(room.record.rulesVersion, bot);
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
    run({ room, member }, { member: id, ban }) {
      const other = otherMember(room, member, id);
      if (ban && room.record.bans.length >= MAX_BANS)
        throw new HogstepError('limit', `a room keeps ${MAX_BANS} bans`);
      const code = ban ? 'banned' : 'kicked';
      expel(room, other, `the host has ${code} you`, { code, ban });
    },
  },
  handOver: {
    hostOnly: true,
    run(call, { member }) {
      call.room.record.host = otherMember(call.room, call.member, member).id;
      call.room.changed();
    },
  },
  start: {
    hostOnly: 'orPlayer',
    phases: LOBBY,
    run({ room }) {
      const why = room.whyNotReady();
      if (why) throw new HogstepError('not_ready', `the match cannot start: ${why}`);
      return room.start();
    },
  },
  rematch: {
    hostOnly: 'orPlayer',
    phases: ['finished'],
    async run(call) {
      call.requireReady();
      call.chargeSetup();
      await call.room.prepare();
      call.room.guard(() => call.room.changed());
    },
  },

  input: {
    whilePaused: true,
    showsPresence: true,
    run: ({ room, member }, fields) =>
      playOf(room).submit(member, fields, { inputs: [{ afterTicks: 0, input: fields.input }] }),
  },
  plan: {
    whilePaused: true,
    showsPresence: true,
    run: ({ room, member }, fields) => playOf(room).submit(member, fields, fields),
  },
  choose: {
    whilePaused: true,
    showsPresence: true,
    run: ({ room, member }, fields) => playOf(room).choices.choose(member, fields),
  },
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

type RoomRequestType = keyof typeof ROOM_HANDLERS;
export type RoomRequest = Extract<Request, { type: RoomRequestType }>;

/** No stranger is sent into a room whose host uses a host's powers, not even while that takes time. */
async function asOrdinaryRoom(room: Room, run: () => unknown): Promise<unknown> {
  const { quickKey } = room.record;
  room.record.quickKey = null;
  try {
    return await run();
  } catch (error) {
    room.record.quickKey = quickKey;
    room.guard(() => room.changed());
    throw error;
  }
}

export function handleInRoom<T extends RoomRequestType>(call: RoomCall, type: T, fields: Fields<T>): unknown {
  const { room } = call;
  const handler = ROOM_HANDLERS[type] as RoomHandler<T>;
  const { phase } = room.record;
  if (handler.hostOnly) requireHost(call, type, handler.hostOnly === 'orPlayer');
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
  if (handler.showsPresence) notePresence(room, call.member);
  const run = () => handler.run(call, fields);
  return handler.hostOnly === true && room.record.quickKey !== null ? asOrdinaryRoom(room, run) : run();
}
