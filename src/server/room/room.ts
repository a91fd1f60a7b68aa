import { messageOf, type HogstepError } from '../../encoding/errors.js';
import { Recorder, type Match } from '../../match/index.js';
import { encodeNotice } from '../../protocol/codec.js';
import type { Notice } from '../../protocol/notices.js';
import type { RoomInfo, Seat } from '../../protocol/shapes.js';
import { timeOrderedId } from '../secrets.js';
import type { Services } from '../services.js';
import type { JournalEntry, RoomRecord } from '../store/records.js';
import { infoOf, MEMBERS_LISTED } from './info.js';
import type { Member } from './member.js';
import { Outbox } from './outbox.js';
import { Play, type Venue } from './play.js';
import { isOpen } from './seats.js';

/** In a crowd, comings and goings are announced together. */
const CROWD_ANNOUNCE_MS = 500;
/** For how long a resumed match waits for its players. */
const RESUME_HOLD_MS = 10_000;

/**
 * A room's lifecycle: lobby, preparing, playing, finished, and closed from any of them. Who is in it
 * is decided in membership.ts, and what they may ask in handlers.ts.
 */
export class Room implements Venue {
  readonly services: Services;
  readonly outbox: Outbox;
  readonly members = new Map<number, Member>();
  play: Play | undefined;
  closed = false;
  lastActiveMs: number;
  private pauseReason: string | null = null;
  private cancelAnnouncement: (() => void) | undefined;
  private cancelHold: (() => void) | undefined;

  /** @param match At tick 0, or as far as the journal goes. */
  constructor(
    readonly record: RoomRecord,
    public match: Match,
    services: Services,
    private readonly onClosed: (room: Room) => void,
  ) {
    this.services = { ...services, log: services.log.child({ room: record.id }) };
    this.lastActiveMs = services.clock.now();
    const { clock, store } = services;
    const tenure = { holds: () => store.holds(record.id), confirm: () => store.confirm(record.id) };
    this.outbox = new Outbox(clock, tenure, {
      onFenced: (cause) => this.yieldToNewOwner(cause),
      onStall: (cause) => this.guard(() => this.storeStalled(cause)),
      onFault: (error) => this.fail(error),
    });
  }

  info(): RoomInfo {
    return infoOf(this.record, this.members.values(), this.match.bundle.hash);
  }

  seatOf(member: Member): Seat | undefined {
    return this.record.seats.find((seat) => seat.member === member.id);
  }

  send({ line }: Member, message: Notice | Uint8Array): void {
    if (!line) return;
    const bytes = message instanceof Uint8Array ? message : encodeNotice(message);
    this.outbox.deliver(() => line.send(bytes));
  }

  broadcast(notice: Notice): void {
    const bytes = encodeNotice(notice);
    for (const member of this.members.values()) this.send(member, bytes);
  }

  /** Brings a member who has just come in up to date. */
  welcome(member: Member): void {
    this.play?.catchUp([member]);
    // A pause may begin or end, past the outbox, before this leaves.
    const { line } = member;
    this.outbox.deliver(() => {
      const reason = this.pauseReason;
      if (reason !== null) line?.send(encodeNotice({ type: 'paused', reason }));
    });
    if (this.cancelHold && this.players().every((player) => player.line)) this.endHold();
  }

  /** Stores the record and tells the members. `minor` changes may wait for others. */
  changed(minor = false): void {
    if (this.closed) return;
    if (minor && this.members.size > MEMBERS_LISTED) {
      this.cancelAnnouncement ??= this.services.clock.after(CROWD_ANNOUNCE_MS, () =>
        this.guard(() => this.changed()),
      );
      return;
    }
    this.cancelAnnouncement?.();
    this.cancelAnnouncement = undefined;
    // The record may change again before its turn to be written comes.
    const [record, { bundle }] = [structuredClone(this.record), this.match];
    this.outbox.write(() => this.services.store.saveRoom(record, bundle));
    this.broadcast({ type: 'room', room: this.info() });
    if (record.options.autoStart && record.phase === 'lobby' && !this.whyNotReady()) this.start();
  }

  whyNotReady(): string | undefined {
    const open = this.record.seats.find(isOpen);
    if (open) return `the seat of ${open.name} is open`;
    const waited = this.players().find(({ line, record }) => !line || !record.ready);
    return waited && `${waited.record.name} is not ${waited.line ? 'ready' : 'connected'}`;
  }

  start(): void {
    const { record } = this;
    const players = record.seats.map(({ team, clan, name, member, bot }) => {
      const player = member === null ? undefined : this.members.get(member)?.record;
      return { team, clan, name: player?.name ?? name, userId: player?.userId ?? null, bot };
    });
    record.phase = 'playing';
    record.match = { id: timeOrderedId(), startedAt: new Date().toISOString(), players };
    this.services.log.info({ match: record.match.id, map: record.config.map }, 'match started');
    this.play = new Play(this, new Recorder(this.match));
    this.changed();
    this.play.catchUp([...this.members.values()].filter((member) => member.line));
    this.applyPause();
  }

  /** Takes up a match that an earlier server left. */
  resumeMatch(recorder: Recorder, journal: readonly JournalEntry[]): Play {
    this.play = new Play(this, recorder, journal);
    if (this.record.phase === 'playing' && this.players().length > 0) {
      this.cancelHold = this.services.clock.after(RESUME_HOLD_MS, () => this.guard(() => this.endHold()));
      this.pauseReason = 'the match was interrupted, and waits for its players';
    }
    this.applyPause();
    return this.play;
  }

  matchEnded(): void {
    this.record.phase = 'finished';
    this.lastActiveMs = this.services.clock.now();
    this.changed();
    if (this.members.size === 0) this.outbox.deliver(() => this.close('empty', 'the room is empty'));
  }

  guard(action: () => void): void {
    if (this.closed) return;
    try {
      action();
    } catch (error) {
      this.fail(error);
    }
  }

  fail(error: unknown): void {
    this.services.log.error({ err: error }, 'the room failed');
    this.close('internal', 'the room failed because of an error in the server');
  }

  close(code: string, message: string): void {
    if (this.closed) return;
    this.services.log.info({ code }, 'room closed');
    this.outbox.write(() => this.services.store.deleteRoom(this.record.id));
    this.broadcast({ type: 'removed', code, message });
    this.shutDown();
  }

  /** Stops the room, but leaves it in the store. Resolves when all that it has to say is stored and sent. */
  suspend(): Promise<void> {
    if (this.record.phase === 'playing') this.play?.suspend();
    this.shutDown();
    return new Promise((resolve) => this.outbox.deliver(resolve));
  }

  private shutDown(): void {
    this.closed = true;
    this.cancelAnnouncement?.();
    this.cancelHold?.();
    this.play?.game.stop();
    for (const member of this.members.values()) {
      member.cancelGrace();
      member.line?.release();
    }
    this.onClosed(this);
    this.play?.referee.close();
  }

  private players(): Member[] {
    return this.record.seats.flatMap(({ member }) => (member === null ? [] : [this.members.get(member)!]));
  }

  private endHold(): void {
    this.cancelHold?.();
    this.cancelHold = undefined;
    if (!this.outbox.stalled) this.pause(null);
  }

  private storeStalled(cause: unknown): void {
    if (cause)
      this.services.log.error({ cause: messageOf(cause) }, 'room paused until the store can be written');
    if (cause || !this.cancelHold) this.pause(cause ? messageOf(cause) : null);
  }

  /** The store says that another server has this room now, so nothing more may leave this one. */
  private yieldToNewOwner(cause: HogstepError): void {
    const lines = [...this.members.values()].map((member) => member.line);
    this.services.log.warn({ cause: cause.message }, 'room given up');
    if (!this.closed) this.shutDown();
    for (const line of lines) line?.dismiss('restarting', cause.message, true);
  }

  private pause(reason: string | null): void {
    this.pauseReason = reason;
    const bytes = encodeNotice({ type: 'paused', reason });
    // This goes past the outbox, which is what is stuck.
    for (const { line } of this.members.values()) line?.send(bytes);
    this.applyPause();
  }

  private applyPause(): void {
    if (this.record.phase !== 'playing') return;
    if (this.pauseReason === null) this.play?.game.run();
    else this.play?.game.stop();
  }
}
