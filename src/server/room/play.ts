import { messageOf, type HogstepError } from '../../encoding/errors.js';
import type { MatchSummary } from '../../match/index.js';
import { encodeNotice } from '../../protocol/codec.js';
import type { Fields } from '../../protocol/requests.js';
import { MAX_LEAD_TICKS, MAX_PLAN_INPUTS } from '../../protocol/shapes.js';
import type { Plan } from '../../rules/bots.js';
import type { Account, Advanced } from '../host/messages.js';
import type { MatchRecord, StoredReplay } from '../store/records.js';
import { Audience } from './audience.js';
import { BotDriver } from './bot-driver.js';
import { Checkpointer } from './checkpointer.js';
import { Choices } from './choices.js';
import type { RoomContext } from './context.js';
import { Game, type Moves } from './game.js';
import { isListed, takesEntropy } from './info.js';
import { InputLimits, type Refusal } from './input-limits.js';
import { Journal } from './journal.js';
import type { Member } from './member.js';
import { outcomesOf, scoreOf } from './outcomes.js';
import { Pace } from './pace.js';
import { Referee } from './referee.js';
import { seatsOf } from './seats.js';
import { Unplayable, type Simulation } from './simulation.js';

const MAX_QUEUED_INPUTS = 2 * MAX_PLAN_INPUTS;

/** The number of a message's first input, the tick that it asks for, and which of the sender's seats it is for. */
type Sending = Pick<Fields<'input'>, 'seq' | 'tick' | 'team'>;

/** One match of a room. It takes players' inputs to the game, and the game's frames to the store and the audience. */
export class Play {
  readonly game: Game;
  readonly audience: Audience;
  readonly referee: Referee;
  readonly choices: Choices;
  readonly pace = new Pace();
  /** It takes no more inputs. Its result may still be on its way. */
  isOver = false;
  /** False if it may have been counted, and then pruned from the archive. */
  counts = true;
  private hasResult = false;
  private readonly journal: Journal;
  private readonly limits: InputLimits;
  private readonly bots: BotDriver;
  private readonly checkpointer: Checkpointer;

  /** @param journalled How many entries its journal has, and how far the last one reaches. */
  constructor(
    private readonly room: RoomContext,
    readonly simulation: Simulation,
    journalled = { length: 0, tick: 0 },
  ) {
    const { services, outbox, record } = room;
    const { clock, settings, store } = services;
    const { source } = simulation;
    const guard = (action: () => void) => room.guard(action);
    this.choices = new Choices(room, this);
    this.audience = new Audience(room, simulation, (member) => this.choices.remind(member));
    this.referee = new Referee(source, services, async () => this.replayOf(await simulation.account()));
    this.journal = new Journal(settings.speed, journalled.length, journalled.tick, (index, entry) =>
      outbox.write(() => store.appendJournal(record.id, source.matchId, index, entry)),
    );
    this.limits = new InputLimits(clock, settings, record.seats.length);
    this.limits.count(simulation.inputs);
    this.checkpointer = new Checkpointer(simulation, services, outbox);
    this.bots = new BotDriver(simulation, services, guard, (team, plan) => {
      const isRefused = this.isOver || this.limits.take(team, plan.inputs.length, 0);
      return this.game.submit(team, isRefused ? { inputs: [] } : plan);
    });
    this.game = new Game(simulation, clock, settings.speed, {
      guard,
      wishes: () => ({
        unattended: this.audience.isEmpty,
        check: this.audience.hasLockstepMembers && this.referee.wantsCheck(),
        view: this.audience.views.isFollowed ? { players: this.choices.wish() } : undefined,
        bots: this.bots.wish(record.seats),
        entropy: takesEntropy(record) ? 'mix' : undefined,
      }),
      onFrame: (frame, lagMs, slipMs) => this.publish(frame, lagMs, slipMs),
      onView: (update, isLast) => this.audience.views.publish(update, isLast),
      onRejected: ({ from }, rejection) => from && this.reject(from.member, from.seq, rejection),
      onFailure: (error) => (error instanceof Unplayable ? this.abort(error.message) : room.matchLost(error)),
    });
  }

  /** Inputs whose numbers were seen before are duplicates, and are dropped. */
  submit(member: Member, { seq, tick: askedTick, team: asked }: Sending, moves: Moves): void {
    const { inputs } = moves;
    if (seq <= member.seq) return;
    member.seq = seq + inputs.length - 1;
    const own = seatsOf(this.room.record, member).map((seat) => seat.team);
    const team =
      own.find((each) => each === (asked ?? this.simulation.activeTeam)) ??
      (asked === undefined ? own[0] : undefined);
    const refusal = this.whyRefused(team, inputs, askedTick);
    if (refusal) return inputs.forEach((_, index) => this.reject(member, seq + index, refusal));
    if (inputs[0]!.input.type === 'forfeit') this.game.releaseKeys(team!);
    this.game.submit(team!, moves, { member, seq }, askedTick);
    if (inputs[0]!.input.type === 'forfeit') this.room.pause.end();
  }

  /** For a match that goes on from a stored one: makes its inputs so far this room's own. */
  copyOrigin(): void {
    this.journal.copy(this.simulation.inputs, this.simulation.tick);
  }

  acknowledge(member: Member, fields: Fields<'ack'>): void {
    if (this.referee.acknowledge(member, fields)) return;
    const connection = member.connection!;
    this.room.send(member, { type: 'desync', tick: fields.tick });
    try {
      connection.limits.snapshots.spend();
    } catch (error) {
      const why = `the client keeps losing sync (${(error as HogstepError).message})`;
      return connection.dismiss('desync', why, false);
    }
    void this.audience.heal(member);
  }

  /** Ends the match at its last confirmed tick, with a replay that verifies. */
  abort(reason: string): void {
    const { room } = this;
    this.isOver = true;
    this.game.end();
    this.simulation.account(reason).then(
      (account) => room.guard(() => this.conclude(account)),
      (error: unknown) => room.guard(() => room.matchLost(error)),
    );
  }

  /** For a match whose result was stored by an earlier server. */
  adoptResult(summary: MatchSummary): void {
    this.isOver = this.hasResult = true;
    this.audience.tellResult(summary);
  }

  /** For an orderly stop of the server. */
  seal(): void {
    if (!this.isOver) this.journal.seal(this.simulation.tick);
  }

  /** For a room that closes: stores the match as far as it was confirmed. With a reason, it counts as aborted. */
  async keepSoFar(abortReason?: string): Promise<void> {
    if (this.hasResult) return;
    this.isOver = true;
    this.game.stop();
    try {
      this.store(await this.simulation.account(abortReason));
    } catch (error) {
      this.room.services.log.error({ cause: messageOf(error) }, 'the match so far was not kept');
    }
  }

  /** Frees all that it holds. */
  close(): void {
    this.game.stop();
    this.referee.close();
    this.simulation.release();
  }

  /** Inputs that are not refused count against the team's limits. */
  whyRefused(team: number | undefined, inputs: Plan['inputs'], askedTick = 0): Refusal | undefined {
    const { game, room } = this;
    if (team === undefined)
      return { code: 'not_seated', message: 'only the player in that seat can play it' };
    if (this.isOver) return { code: 'match_over', message: 'the match is over' };
    if (room.outbox.stalled) return { code: 'paused', message: 'the room is paused' };
    if (
      room.pause.isAgreed &&
      inputs.some(({ input }) => input.type !== 'release' && input.type !== 'forfeit')
    )
      return { code: 'paused', message: 'the match is paused' };
    if (askedTick > game.dueTick + MAX_LEAD_TICKS * Math.max(room.services.settings.speed, 1)) {
      return { code: 'too_early', message: `an input may ask for a tick at most ${MAX_LEAD_TICKS} ahead` };
    }
    const waiting = game.queuedFor(team);
    if (waiting + inputs.length > MAX_QUEUED_INPUTS) {
      return { code: 'rate_limited', message: `at most ${MAX_QUEUED_INPUTS} inputs may wait` };
    }
    const isForfeit = inputs.length === 1 && inputs[0]!.input.type === 'forfeit';
    return isForfeit ? undefined : this.limits.take(team, inputs.length, waiting);
  }

  private reject(member: Member, seq: number, { code, message }: Refusal): void {
    this.room.services.observer.refusal(code);
    const notice = encodeNotice({ type: 'rejected', seq, code, message });
    // A refusal reveals nothing that a crash could undo, so it need not wait for a store that is stuck.
    if (code === 'paused') member.connection?.send(notice);
    else this.room.send(member, notice);
  }

  private publish(frame: Advanced, lagMs: number, slipMs: number): void {
    const { room, audience, pace } = this;
    const { observer, clock } = room.services;
    const { tick, inputs, hash, account } = frame;
    const { matchId } = this.simulation.source;
    this.limits.count(inputs);
    this.journal.cover(frame);
    if (hash !== undefined) this.referee.keep(tick, hash);
    audience.tell({ type: 'frame', tick, inputs, check: hash === undefined ? undefined : true });
    for (const result of frame.turns ?? []) {
      audience.tell({ type: 'turn', result });
      room.outbox.deliver(() => observer.turn({ room: room.record.id, matchId, result }));
      if (!account) room.turnEnded(result);
    }
    if (pace.note(slipMs, clock.now()) && !account) audience.tellPace(pace.value);
    observer.tickLag(lagMs);
    if (account) this.conclude(account);
    if (hash !== undefined) audience.expectAcknowledgement(tick);
    if (!account) this.bots.choose(frame, room.record.seats);
    if (!account) this.choices.prompt(frame);
    if (!account) this.checkpointer.poll();
    room.outbox.checkProgress();
  }

  private replayOf({ checkpoints, turnResults, result }: Account): StoredReplay {
    const { rules: rulesVersion, config, bundle } = this.simulation.source;
    const inputs = this.simulation.inputs
      .filter(({ tick }) => tick < result.ticks || result.status !== 'stopped')
      .map(({ tick, team, input }) => ({ tick, team, input }));
    return { rulesVersion, config, inputs, checkpoints, turnResults, result, files: bundle.manifest() };
  }

  private conclude(account: Account): void {
    this.isOver = true;
    this.store(account);
    this.room.matchEnded();
    this.audience.tellResult(account.result);
  }

  private store(account: Account): void {
    if (this.hasResult) return;
    this.hasResult = true;
    const { record, services, outbox } = this.room;
    const replay = this.replayOf(account);
    const { id, startedAt, players } = record.match!;
    const outcomes = this.counts ? outcomesOf(record.match!, replay) : [];
    const counts = outcomes.some((outcome) => outcome !== undefined);
    const result: MatchRecord = {
      id,
      room: record.id,
      rules: record.rulesVersion,
      map: record.config.map,
      startedAt,
      endedAt: new Date().toISOString(),
      players: players.map((player, team) => ({ ...player, outcome: outcomes[team] })),
      queue: counts && record.rated ? record.queue : undefined,
      fromTick: record.origin?.tick,
      score: this.counts ? scoreOf(record, replay.result) : undefined,
      ...replay.result,
    };
    const listed = isListed(record);
    outbox.write(() => services.archive.saveMatch(result, replay, listed));
    outbox.deliver(() => {
      const { status, winner, reason, ticks } = result;
      services.log.info({ match: id, status, winner, reason, ticks }, 'match over');
      services.observer.result(result);
    });
  }
}
