import type { Bundle } from '../../content/bundle.js';
import { HogstepError, messageOf } from '../../encoding/errors.js';
import type { MatchSummary, TurnResult } from '../../match/index.js';
import { encodeNotice } from '../../protocol/codec.js';
import { INTERNAL } from '../../protocol/codes.js';
import type { Notice } from '../../protocol/notices.js';
import type { Frame, RoomInfo, Seat } from '../../protocol/shapes.js';
import type { Prepared } from '../jobs/jobs.js';
import type { PackedState } from '../jobs/packing.js';
import { timeOrderedId } from '../secrets.js';
import type { Services } from '../services.js';
import type { RoomRecord } from '../store/records.js';
import { noteTurn } from './attendance.js';
import { RoomChat } from './chat.js';
import type { RoomControls } from './controls.js';
import { infoOf, MEMBERS_LISTED, ownerOf, seatedPlayers, sourceOf } from './info.js';
import { prepareDressed, withLineups } from './lineups.js';
import type { Member } from './member.js';
import { Outbox } from './outbox.js';
import { isScored } from './outcomes.js';
import { Pause } from './pause.js';
import { Play } from './play.js';
import { lobbyFor, prepareMatch, prepareStored, readOrigin } from './preparation.js';
import { ReadyCheck } from './ready-check.js';
import { isOpen } from './seats.js';
import { Simulation } from './simulation.js';
import { Votes } from './votes.js';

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
 * It also passes through `preparing` on the way to a match for which players have brought teams, or which
 * goes on from a stored one.
 *
 * Who is in it is decided in membership.ts and departure.ts, what they may ask in handlers.ts, and its match in play.ts.
 */
export class Room implements RoomControls {
  readonly services: Services;
  readonly outbox: Outbox;
  readonly members = new Map<number, Member>();
  readonly pause: Pause = new Pause(this, () => this.runClock());
  readonly chat = new RoomChat(this);
  readonly votes = new Votes(this);
  readonly readyCheck = new ReadyCheck(this);
  /** Hears of each player who was not to blame, if a queue's match is called off. */
  onCalledOff: ((player: string) => void) | undefined;
  play: Play | undefined;
  closed = false;
  lastActiveMs: number;
  private isBatching = false;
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
    const { record, members, bundle, services } = this;
    return {
      ...infoOf(record, members.values(), bundle.hash, services.clock.now()),
      scored: services.community.isKept && isScored(record),
      votes: this.votes.info(),
      readyInMs: this.readyCheck.leftMs,
    };
  }

  /** Those who have seats, each once. */
  players(): Member[] {
    const ids = new Set(this.record.seats.flatMap(({ member }) => member ?? []));
    return [...ids].map((id) => this.members.get(id)!);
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
    if (this.closed || this.isBatching) return;
    if (minor && this.members.size > MEMBERS_LISTED) {
      this.cancelAnnouncement ??= this.services.clock.after(CROWD_ANNOUNCE_MS, () =>
        this.guard(() => this.changed()),
      );
      return;
    }
    this.cancelAnnouncement?.();
    this.cancelAnnouncement = undefined;
    const consequence = this.votes.settle() ?? this.readyCheck.review();
    if (consequence) return this.together(consequence);
    // The record may change again before its turn to be written comes.
    const [record, { bundle }] = [structuredClone(this.record), this];
    this.outbox.write(() => this.services.store.saveRoom(record, bundle));
    this.broadcast({ type: 'room', room: this.info() });
    if (record.options.autoStart && record.phase === 'lobby' && !this.whyNotReady())
      this.start()?.catch((error: unknown) => this.warn(error));
  }

  /** Makes several changes, of which members hear as one. */
  together(changes: () => void): void {
    this.isBatching = true;
    try {
      changes();
    } finally {
      this.isBatching = false;
    }
    this.changed();
  }

  whyNotReady(): string | undefined {
    const open = this.record.seats.find(isOpen);
    if (open) return `the seat of ${open.name} is open`;
    const waited = this.players().find(({ connection, record }) => !connection || !record.ready);
    return waited && `${waited.record.name} is not ${waited.connection ? 'ready' : 'connected'}`;
  }

  /** Goes to the lobby with a new match, by default one like the last. If that can't be set up, the room stays as it was. */
  async prepare(settings?: RoomRecord['settings']): Promise<void> {
    const { record, services } = this;
    const origin = settings ? undefined : record.origin;
    const phaseBefore = record.phase;
    record.phase = 'preparing';
    this.changed();
    try {
      const prepared = await (origin
        ? prepareStored(services, ownerOf(record), await readOrigin(services, origin))
        : prepareMatch(services, ownerOf(record), record.rulesVersion, settings ?? record.settings));
      this.play?.close();
      this.play = undefined;
      this.adopt(prepared, settings);
      Object.assign(record, { phase: 'lobby', origin, rated: undefined });
      for (const member of this.members.values()) [member.record.ready, member.progress] = [false, undefined];
    } catch (error) {
      record.phase = phaseBefore;
      this.changed();
      throw error;
    }
  }

  /** A rematch that all have accepted. It starts at once, unless they need other content for it. */
  playAgain(): void {
    const { hash } = this.bundle;
    const start = () => {
      for (const { record } of this.players()) record.ready = this.bundle.hash === hash;
      this.changed();
      return this.record.phase === 'lobby' && !this.whyNotReady() ? this.start() : undefined;
    };
    this.prepare()
      .then(() => (this.closed ? undefined : start()))
      .catch((error: unknown) => this.warn(error));
  }

  /** It gives a promise if the match needs more set-up first. If that fails, everybody is unready again. */
  start(): Promise<void> | undefined {
    const settings = withLineups(this.record);
    return settings || this.record.origin ? this.finishSetUp(settings) : void this.begin();
  }

  private async finishSetUp(settings: RoomRecord['settings'] | undefined): Promise<void> {
    const { record, services } = this;
    const { origin } = record;
    record.phase = 'preparing';
    this.changed();
    try {
      const stored = origin && (await readOrigin(services, origin));
      const dressed = settings && (await prepareDressed(services, record, this.bundle, settings));
      record.phase = 'lobby';
      if (this.closed || this.whyNotReady()) return this.guard(() => this.changed());
      if (dressed) this.adopt(dressed);
      else if (settings)
        record.warnings = [...record.warnings, "the players' own teams do not fit this match"];
      this.guard(() => this.begin(stored && { tick: origin.tick, inputs: [...stored.inputs] }));
    } catch (error) {
      record.phase = 'lobby';
      for (const member of this.members.values()) member.record.ready = false;
      this.guard(() => this.changed());
      throw error;
    }
  }

  private adopt(prepared: Prepared, settings = this.record.settings): void {
    [this.bundle, this.initialState] = [prepared.bundle, prepared.state];
    Object.assign(this.record, lobbyFor(prepared, settings, this.record.seats));
  }

  /** For a failure that no request waits for. */
  private warn(error: unknown): void {
    if (!(error instanceof HogstepError)) this.services.log.error({ err: error }, 'a request failed');
    const { code, message } = error instanceof HogstepError ? error : INTERNAL;
    if (!this.closed) this.broadcast({ type: 'error', code, message });
  }

  private begin(past?: { tick: number; inputs: Frame['inputs'] }): void {
    const { record, services } = this;
    for (const member of this.members.values()) member.heardAtTick = -1;
    record.phase = 'playing';
    record.match = {
      id: timeOrderedId(),
      startedAt: new Date().toISOString(),
      players: seatedPlayers(record),
    };
    services.log.info({ match: record.match.id, map: record.config.map }, 'match started');
    const from = past ?? { tick: 0, inputs: [], state: this.initialState };
    const play = (this.play = new Play(this, new Simulation(sourceOf(record, this.bundle), services, from)));
    this.initialState = undefined;
    this.changed();
    if (past) play.copyOrigin();
    play.audience.catchUp([...this.members.values()].filter((member) => member.connection));
    // The clock waits for the host, whose thread may have to start. A failure shows again in the first frame.
    const run = () => this.guard(() => this.runClock());
    play.simulation.open().then(run, run);
  }

  /** Takes the room up where an earlier server left it. */
  resume(past: PastMatch | undefined): void {
    const { record } = this;
    if (!past) return void Object.assign(record, { phase: 'lobby', match: null });
    const { simulation, journalled, result } = past;
    const play = (this.play = new Play(this, simulation, journalled));
    const wasPlaying = (play.counts = record.phase === 'playing');
    record.phase = result || !wasPlaying ? 'finished' : 'playing';
    if (result) play.adoptResult(result);
    else if (simulation.brokenBy !== undefined || !wasPlaying)
      play.abort(simulation.brokenBy ?? 'it was lost');
    else if (this.players().length > 0) this.pause.hold();
    if (result && wasPlaying) this.matchEnded();
    this.runClock();
  }

  turnEnded(result: TurnResult): void {
    noteTurn(this, result);
  }

  matchEnded(): void {
    this.record.phase = 'finished';
    this.pause.end();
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
    this.votes.cancel();
    this.readyCheck.cancel();
    this.play?.game.stop();
    for (const member of this.members.values()) {
      member.cancelGrace();
      member.connection?.release();
    }
    this.onClosed(this);
  }

  private runClock(): void {
    const { play } = this;
    if (!play || play.isOver) return;
    if (this.pause.reason === null) play.game.run();
    else play.game.stop();
  }
}
