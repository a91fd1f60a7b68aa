import type { Bundle } from '../../content/bundle.js';
import { messageOf } from '../../encoding/errors.js';
import type { MatchSummary } from '../../match/index.js';
import { encodeNotice } from '../../protocol/codec.js';
import type { Notice } from '../../protocol/notices.js';
import type { RoomInfo, Seat } from '../../protocol/shapes.js';
import type { PackedState } from '../jobs/packing.js';
import { timeOrderedId } from '../secrets.js';
import type { Services } from '../services.js';
import type { RoomRecord } from '../store/records.js';
import type { RoomContext } from './context.js';
import { infoOf, MEMBERS_LISTED, ownerOf, sourceOf } from './info.js';
import type { Member } from './member.js';
import { Outbox } from './outbox.js';
import { Pause } from './pause.js';
import { Play } from './play.js';
import { lobbyFor, prepareMatch } from './preparation.js';
import { isOpen } from './seats.js';
import { Simulation } from './simulation.js';

/** In a crowd, comings and goings are announced together. */
const CROWD_ANNOUNCE_MS = 500;

/** What an earlier server left of a room's match. */
export interface PastMatch {
  simulation: Simulation;
  journalled: { length: number; tick: number };
  result: MatchSummary | undefined;
}

/**
 * A room, and the one owner of its phase. It can close from any.
 *
 *     lobby -> playing -> finished
 *       ^  \                 |
 *       |   v                |
 *     preparing <------------+     (and back, if the new match can't be set up)
 *
 * Who is in it is decided in membership.ts, what they may ask in handlers.ts, and its match in play.ts.
 */
export class Room implements RoomContext {
  readonly services: Services;
  readonly outbox: Outbox;
  readonly members = new Map<number, Member>();
  play: Play | undefined;
  closed = false;
  lastActiveMs: number;
  private readonly pause = new Pause(this, () => this.runClock());
  private cancelAnnouncement: (() => void) | undefined;

  /** @param initialState The match at tick 0. Without it, the match is set up again when it starts. */
  constructor(
    readonly record: RoomRecord,
    public bundle: Bundle,
    private initialState: PackedState | undefined,
    services: Services,
    private readonly onClosed: (room: Room) => void,
  ) {
    this.services = { ...services, log: services.log.child({ room: record.id }) };
    this.lastActiveMs = services.clock.now();
    const { clock, store } = services;
    const ownership = { holds: () => store.holds(record.id), confirm: () => store.confirm(record.id) };
    this.outbox = new Outbox(clock, ownership, {
      onFenced: (cause) => this.giveUp(cause.message),
      onStall: (cause) => this.guard(() => this.pause.storeStalled(cause)),
      onFault: (error) => this.fail(error),
    });
  }

  info(): RoomInfo {
    return infoOf(this.record, this.members.values(), this.bundle.hash);
  }

  seatOf(member: Member): Seat | undefined {
    return this.record.seats.find((seat) => seat.member === member.id);
  }

  send({ connection }: Member, message: Notice | Uint8Array): void {
    if (!connection) return;
    const bytes = message instanceof Uint8Array ? message : encodeNotice(message);
    this.outbox.deliver(() => connection.send(bytes));
  }

  broadcast(notice: Notice): void {
    const bytes = encodeNotice(notice);
    for (const member of this.members.values()) this.send(member, bytes);
  }

  /** Brings a member who has just come in up to date. */
  welcome(member: Member): void {
    this.play?.audience.catchUp([member]);
    this.pause.tell(member);
    if (this.players().every((player) => player.connection)) this.pause.endHold();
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
    const [record, { bundle }] = [structuredClone(this.record), this];
    this.outbox.write(() => this.services.store.saveRoom(record, bundle));
    this.broadcast({ type: 'room', room: this.info() });
    if (record.options.autoStart && record.phase === 'lobby' && !this.whyNotReady()) this.start();
  }

  whyNotReady(): string | undefined {
    const open = this.record.seats.find(isOpen);
    if (open) return `the seat of ${open.name} is open`;
    const waited = this.players().find(({ connection, record }) => !connection || !record.ready);
    return waited && `${waited.record.name} is not ${waited.connection ? 'ready' : 'connected'}`;
  }

  /** Goes to the lobby with a new match. If that can't be set up, the room stays as it was. */
  async prepare(settings: RoomRecord['settings']): Promise<void> {
    const { record } = this;
    const phaseBefore = record.phase;
    record.phase = 'preparing';
    this.changed();
    try {
      const prepared = await prepareMatch(this.services, ownerOf(record), record.rulesVersion, settings);
      this.play?.close();
      this.play = undefined;
      [this.bundle, this.initialState] = [prepared.bundle, prepared.state];
      Object.assign(record, lobbyFor(prepared, settings, record.seats), { phase: 'lobby' });
      for (const member of this.members.values()) [member.record.ready, member.progress] = [false, undefined];
    } catch (error) {
      record.phase = phaseBefore;
      this.changed();
      throw error;
    }
  }

  start(): void {
    const { record, services } = this;
    const players = record.seats.map(({ team, clan, name, member, bot }) => {
      const player = member === null ? undefined : this.members.get(member)?.record;
      return { team, clan, name: player?.name ?? name, userId: player?.userId ?? null, bot };
    });
    record.phase = 'playing';
    record.match = { id: timeOrderedId(), startedAt: new Date().toISOString(), players };
    services.log.info({ match: record.match.id, map: record.config.map }, 'match started');
    const from = { tick: 0, inputs: [], state: this.initialState };
    const play = (this.play = new Play(this, new Simulation(sourceOf(record, this.bundle), services, from)));
    this.initialState = undefined;
    this.changed();
    play.audience.catchUp([...this.members.values()].filter((member) => member.connection));
    // The clock waits for the host, whose thread may have to start. A failure shows again in the first frame.
    const run = () => this.guard(() => this.runClock());
    play.simulation.open().then(run, run);
  }

  /** Takes the room up where an earlier server left it. */
  resume(past: PastMatch | undefined): void {
    const { record } = this;
    if (!past) return void (record.phase = 'lobby');
    const { simulation, journalled, result } = past;
    const play = (this.play = new Play(this, simulation, journalled));
    const wasPlaying = record.phase === 'playing';
    record.phase = result || !wasPlaying ? 'finished' : 'playing';
    if (result) play.adoptResult(result);
    else if (simulation.brokenBy !== undefined || !wasPlaying)
      play.abort(simulation.brokenBy ?? 'it was lost');
    else if (this.players().length > 0) this.pause.hold();
    if (result && wasPlaying) this.matchEnded();
    this.runClock();
  }

  matchEnded(): void {
    this.record.phase = 'finished';
    this.lastActiveMs = this.services.clock.now();
    this.changed();
    if (this.members.size === 0) this.outbox.deliver(() => this.close('empty', 'the room is empty'));
  }

  /** The store has all that was confirmed, so the room stays there for a server that can load it. */
  matchLost(error: unknown): void {
    this.services.log.error(
      { cause: messageOf(error) },
      'the match cannot be loaded, and stays in the store',
    );
    this.broadcast({ type: 'removed', code: 'internal', message: 'the server cannot go on with the match' });
    this.shutDown();
    this.play?.close();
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
    const message = 'the room failed because of an error in the server';
    this.services.log.error({ err: error }, 'the room failed');
    this.close('internal', message, message);
  }

  /** A match that is running is stored as far as it has come: as stopped, or with a reason as aborted. */
  close(code: string, message: string, abortReason?: string): void {
    if (this.closed) return;
    const { play, outbox, services, record } = this;
    const remove = () => {
      play?.close();
      outbox.write(() => services.store.deleteRoom(record.id));
    };
    services.log.info({ code }, 'room closed');
    if (play && record.phase === 'playing') void play.keepSoFar(abortReason).then(remove);
    else remove();
    this.broadcast({ type: 'removed', code, message });
    this.shutDown();
  }

  /** Stops the room, but leaves it in the store. Resolves when all that it has to say is stored and sent. */
  suspend(): Promise<void> {
    this.play?.seal();
    this.shutDown();
    this.play?.close();
    return new Promise((resolve) => this.outbox.deliver(resolve));
  }

  /** The store says that another server has this room now, so nothing more may leave this one. */
  private giveUp(cause: string): void {
    const connections = [...this.members.values()].map((member) => member.connection);
    this.services.log.warn({ cause }, 'room given up');
    if (!this.closed) this.shutDown();
    this.play?.close();
    for (const connection of connections) connection?.dismiss('restarting', cause, true);
  }

  private shutDown(): void {
    this.closed = true;
    this.cancelAnnouncement?.();
    this.pause.cancel();
    this.play?.game.stop();
    for (const member of this.members.values()) {
      member.cancelGrace();
      member.connection?.release();
    }
    this.onClosed(this);
  }

  private players(): Member[] {
    return this.record.seats.flatMap(({ member }) => (member === null ? [] : [this.members.get(member)!]));
  }

  private runClock(): void {
    const { play } = this;
    if (!play || play.isOver) return;
    if (this.pause.reason === null) play.game.run();
    else play.game.stop();
  }
}
