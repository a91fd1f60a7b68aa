import type { Plan } from '../../rules/bots.js';
import { HogstepError, messageOf } from '../../encoding/errors.js';
import { summarise, type Recorder, type TurnResult } from '../../match/index.js';
import { encodeNotice } from '../../protocol/codec.js';
import type { Notice } from '../../protocol/notices.js';
import type { Fields } from '../../protocol/requests.js';
import { MAX_LEAD_TICKS, MAX_PLAN_INPUTS, type Frame } from '../../protocol/shapes.js';
import type { Services } from '../services.js';
import type { JournalEntry, RoomRecord } from '../store/records.js';
import { BotDriver } from './bot-driver.js';
import { Game } from './game.js';
import { Journal } from './journal.js';
import type { Member } from './member.js';
import type { Outbox } from './outbox.js';
import { Referee, storedReplayOf } from './referee.js';

const MAX_QUEUED_INPUTS = 2 * MAX_PLAN_INPUTS;
/** The most that a recovery has to play again, unless the server is too busy. */
const CHECKPOINT_TICKS = 120_000;

/** What a match needs of its room. */
export interface Venue {
  readonly record: RoomRecord;
  readonly services: Services;
  readonly outbox: Outbox;
  readonly members: ReadonlyMap<number, Member>;
  send(member: Member, message: Notice | Uint8Array): void;
  guard(action: () => void): void;
  matchEnded(): void;
}

/** One match of a room: between the game and the members who play and watch it. */
export class Play {
  readonly game: Game;
  readonly referee: Referee;
  private readonly id: string;
  private readonly journal: Journal;
  private readonly bots: BotDriver;
  private checkpointTick: number;

  constructor(
    private readonly room: Venue,
    recorder: Recorder,
    past: readonly JournalEntry[] = [],
  ) {
    const { services, outbox, record } = room;
    const { clock, settings, store, observer } = services;
    const guard = (action: () => void) => room.guard(action);
    this.id = record.match!.id;
    this.checkpointTick = recorder.match.tick;
    this.referee = new Referee(this.id, recorder, services);
    this.journal = new Journal(settings.speed, past, (index, entry) =>
      outbox.write(() => store.appendJournal(record.id, this.id, index, entry)),
    );
    this.game = new Game(recorder, clock, settings.speed, {
      guard,
      onFrame: (frame, turns) => this.publish(frame, turns),
      onRejected: ({ from }, rejection) => from && this.reject(from.member, from.seq, rejection),
      onLag: (lagMs) => observer.tickLag(lagMs),
    });
    this.bots = new BotDriver(this.game, services.jobs, guard);
  }

  /** Gives members the match as it stands, and its frames from here on. */
  catchUp(members: readonly Member[]): void {
    const { match } = this.game;
    const sync = this.referee.sync();
    for (const member of members) {
      member.progress = { unacknowledged: [], agreedTick: member.progress?.agreedTick ?? null };
      this.room.send(member, sync);
      if (match.outcome && this.room.record.phase === 'finished') this.room.send(member, this.resultNotice());
    }
  }

  /** Inputs whose numbers were seen before are duplicates, and are dropped. */
  submit(member: Member, seq: number, inputs: Plan['inputs'], askedTick?: number): void {
    if (seq <= member.seq) return;
    member.seq = seq + inputs.length - 1;
    const team = this.room.record.seats.find((seat) => seat.member === member.id)?.team;
    const refusal = this.whyRefused(team, inputs, askedTick);
    if (refusal) return inputs.forEach((_, index) => this.reject(member, seq + index, refusal));
    if (inputs[0]!.input.type === 'forfeit') this.game.releaseKeys(team!);
    this.game.submit(team!, inputs, { member, seq }, askedTick);
  }

  acknowledge(member: Member, fields: Fields<'ack'>): void {
    if (this.referee.acknowledge(member, fields)) return;
    this.room.send(member, { type: 'desync', tick: fields.tick });
    try {
      member.line!.allowances.snapshots.spend();
    } catch (error) {
      return member.line!.dismiss(
        'desync',
        `the client keeps losing sync (${(error as HogstepError).message})`,
        false,
      );
    }
    this.catchUp([member]);
  }

  /** For an orderly stop of the server. */
  suspend(): void {
    this.game.stop();
    this.journal.seal(this.game.match.tick);
  }

  private whyRefused(team: number | undefined, inputs: Plan['inputs'], askedTick = 0) {
    const { game, room } = this;
    if (team === undefined) return { code: 'not_seated', message: 'spectators cannot play' };
    if (game.match.outcome) return { code: 'match_over', message: 'the match is over' };
    if (room.outbox.stalled) return { code: 'paused', message: 'the room is paused' };
    if (askedTick > game.dueTick + MAX_LEAD_TICKS * Math.max(room.services.settings.speed, 1)) {
      return { code: 'too_early', message: `an input may ask for a tick at most ${MAX_LEAD_TICKS} ahead` };
    }
    if (game.queuedFor(team) + inputs.length > MAX_QUEUED_INPUTS) {
      return { code: 'rate_limited', message: `at most ${MAX_QUEUED_INPUTS} inputs may wait` };
    }
    return undefined;
  }

  private reject(member: Member, seq: number, { code, message }: { code: string; message: string }): void {
    this.room.services.observer.refusal(code);
    const notice = encodeNotice({ type: 'rejected', seq, code, message });
    // A refusal reveals nothing that a crash could undo, so it need not wait for a store that is stuck.
    if (code === 'paused') member.line?.send(notice);
    else this.room.send(member, notice);
  }

  private publish(frame: Frame, turns: readonly TurnResult[]): void {
    const { room } = this;
    const over = this.game.match.outcome !== null;
    const check = this.referee.check(over || turns.length > 0);
    this.journal.cover(frame);
    this.broadcast({ type: 'frame', tick: frame.tick, inputs: frame.inputs, check: check || undefined });
    for (const result of turns) {
      this.broadcast({ type: 'turn', result });
      room.outbox.deliver(() =>
        room.services.observer.turn({ room: room.record.id, matchId: this.id, result }),
      );
    }
    if (over) this.conclude();
    if (check) this.cutOffSlowReaders(frame.tick);
    if (!over) this.bots.poll(room.record.seats);
    if (!over && frame.tick >= this.checkpointTick + CHECKPOINT_TICKS) this.saveCheckpoint();
    room.outbox.checkProgress();
  }

  /** It only shortens a recovery, so the match neither waits for it nor minds its loss. */
  private saveCheckpoint(): void {
    const { match, recorder } = this.game;
    const { record, services, outbox } = this.room;
    if (services.jobs.isCheckpointing) return;
    const checkpoint = { saved: match.fork().capture(), hashes: recorder.replay().checkpoints };
    const warn = (error: unknown) =>
      services.log.warn({ cause: messageOf(error) }, 'a checkpoint was not kept');
    this.checkpointTick = match.tick;
    // It must not reach the store before the inputs that it holds.
    const journalled = new Promise<void>((resolve) => outbox.deliver(resolve));
    Promise.all([services.jobs.checkpoint(match.bundle, checkpoint), journalled])
      .then(([bytes]) => services.store.saveCheckpoint(record.id, this.id, bytes))
      .catch(warn);
  }

  /** Encoded once, for those who follow at this moment. */
  private broadcast(notice: Notice): void {
    const bytes = encodeNotice(notice);
    for (const member of this.room.members.values()) if (member.progress) this.room.send(member, bytes);
  }

  private cutOffSlowReaders(tick: number): void {
    const limit = this.room.services.settings.maxUnacknowledgedChecks;
    for (const { progress, line } of [...this.room.members.values()]) {
      if (progress && progress.unacknowledged.push(tick) > limit) {
        line?.dismiss('too_slow', `the client has not acknowledged the last ${limit} checks`, true);
      }
    }
  }

  private resultNotice(): Notice {
    return { type: 'result', matchId: this.id, summary: summarise(this.game.match) };
  }

  private conclude(): void {
    const { record, services, outbox } = this.room;
    const replay = storedReplayOf(this.game.recorder);
    const { id, startedAt, players } = record.match!;
    const endedAt = new Date().toISOString();
    const result = {
      id,
      room: record.id,
      rules: record.rulesVersion,
      map: record.config.map,
      startedAt,
      endedAt,
      players,
      ...replay.result,
    };
    const listed = record.options.visibility === 'public' && record.lock === null;
    outbox.write(() => services.store.saveMatch(result, replay, listed));
    this.room.matchEnded();
    this.broadcast(this.resultNotice());
    outbox.deliver(() => {
      const { status, winner, reason, ticks } = result;
      services.log.info({ match: id, status, winner, reason, ticks }, 'match over');
      services.observer.result(result);
    });
  }
}
