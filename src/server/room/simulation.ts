import type { Bundle } from '../../content/bundle.js';
import { HogstepError, messageOf } from '../../encoding/errors.js';
import type { MatchConfig } from '../../match/index.js';
import type { Frame } from '../../protocol/shapes.js';
import type { Placement } from '../host/host-thread.js';
import type { Lane } from '../host/host.js';
import type {
  Account,
  Advance,
  Advanced,
  AnswerOf,
  Failure,
  FieldsOf,
  RequestName,
} from '../host/messages.js';
import type { Owner } from '../jobs/fair-queue.js';
import type { PackedState } from '../jobs/packing.js';
import type { Services } from '../services.js';

/** A match that loses this many hosts in a row goes to the slow lane, and is given up at twice as many. */
const MAX_LOSSES = 4;
const CATCH_UP_INPUTS = 2000;
const RESTORE_TRIES = 10;
const RESTORE_RETRY_MS = 1000;

export const DAMAGED_JOURNAL = "the server's record of the match is damaged from here on";

/** What a match is made from. */
export interface MatchSource {
  owner: Required<Owner>;
  matchId: string;
  rules: number;
  config: MatchConfig;
  bundle: Bundle;
}

/** The match can't go on, but it can be ended where it stands. The message is for its players. */
export class Unplayable extends HogstepError {
  constructor(reason: string) {
    super('aborted', reason);
  }
}

/** Thrown within this file alone. */
class HostFailed extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

/**
 * A room's match, which runs on a host thread. This end keeps the inputs, so when the host loses the match
 * it is rebuilt on another from its last checkpoint, and the request is made again. One that overruns or
 * throws gets a second try in the slow lane, and is `Unplayable` if it fails there too.
 */
export class Simulation {
  /** The last confirmed tick, and the turn that it is in. */
  tick: number;
  turn = 0;
  turnStartTick = 0;
  activeTeam: number | null = null;
  /** All that was applied before that tick. */
  readonly inputs: Frame['inputs'];
  /** Where a rebuild would start from, and the time that hosts have spent on the match since. */
  checkpointTick = 0;
  spentSinceCheckpointMs = 0;
  /** Set if its record could not be played to the end, in which case `tick` has gone back. */
  brokenBy: string | undefined;
  private placement: Placement | undefined;
  private lane: Lane;
  private losses = 0;
  private pending: Promise<unknown> | undefined;
  private released = false;

  /**
   * @param from How far it has come. `state` is the match at that tick, if it is at hand. With
   * `haltsForEntropy`, a tick that nobody has seen is not reached if that would skip fresh randomness.
   */
  constructor(
    readonly source: MatchSource,
    private readonly services: Services,
    private readonly from: {
      tick: number;
      inputs: Frame['inputs'];
      state?: PackedState;
      haltsForEntropy?: boolean;
    },
  ) {
    this.tick = from.tick;
    this.inputs = from.inputs;
    this.lane = services.hosts.laneFor(source.owner.creator, source.bundle);
  }

  /** Resolves once it is on a host, at its tick. */
  open(): Promise<void> {
    return this.serially(() => Promise.resolve());
  }

  /** `take` gets the frame at the moment at which it is confirmed. */
  advance(order: Advance, take: (frame: Advanced) => void): Promise<void> {
    return this.serially(async (placement) => {
      if (this.brokenBy !== undefined) throw new Unplayable(this.brokenBy);
      if (placement.verdict === 'out_of_memory')
        throw new Unplayable("the server's memory for scripts is used up");
      if (placement.verdict === 'move') placement = await this.move(placement);
      const { spentMs } = placement;
      const frame = await askOf(placement, 'advance', order);
      placement.scriptBytes = frame.scriptBytes ?? 0;
      this.spentSinceCheckpointMs += placement.spentMs - spentMs;
      this.losses = 0;
      this.reach(frame);
      for (const input of frame.inputs) this.inputs.push(input);
      take(frame);
    });
  }

  /** The answer comes with how far the match had come. */
  ask<T extends Exclude<RequestName, 'load' | 'advance'>>(name: T, fields: FieldsOf<T>) {
    return this.serially(async (placement) => {
      const answer = await askOf(placement, name, fields);
      return { answer, tick: this.tick, inputCount: this.inputs.length };
    });
  }

  /** Its account at the last confirmed tick. With a reason, it is aborted there. */
  async account(abortReason?: string): Promise<Account> {
    return (await this.ask('account', { abortReason })).answer;
  }

  /** Frees its host. What still waits is rejected. */
  release(): void {
    this.released = true;
    this.leaveHost();
  }

  private serially<T>(work: (placement: Placement) => Promise<T>): Promise<T> {
    const result = this.pending?.then(() => this.persist(work)) ?? this.persist(work);
    const done = () => void (this.pending === pending && (this.pending = undefined));
    const pending = (this.pending = result.then(done, done));
    return result;
  }

  private async persist<T>(work: (placement: Placement) => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await work(this.placement ?? (await this.rebuild()));
      } catch (error) {
        if (!(error instanceof HostFailed)) throw error;
        this.leaveHost();
        this.requireHeld();
        const verdict = this.judge(error.failure);
        if (verdict !== undefined) throw new Unplayable(verdict);
      }
    }
  }

  /** Gives the reason to give up, if another try is of no use. */
  private judge({ kind, message }: Failure): string | undefined {
    if (kind === 'lost' && ++this.losses % MAX_LOSSES !== 0) return undefined;
    const { log, hosts } = this.services;
    if (kind === 'overran') hosts.noteOverrun(this.source.owner.creator, this.source.bundle);
    const facts = { tick: this.tick, lane: this.lane, cause: message };
    if (kind === 'threw') log.error(facts, 'the match failed');
    else log.warn(facts, 'the match was stopped by time');
    if (this.lane === 'slow')
      return kind === 'overran'
        ? `the server stopped the match, as ${message}`
        : 'the match failed because of an error in the server';
    this.lane = 'slow';
    return undefined;
  }

  private async rebuild(): Promise<Placement> {
    for (;;) {
      const { state, tick } = await this.startingPoint();
      const placement = await this.place(state);
      const broken = await this.catchUp(placement, tick);
      this.from.haltsForEntropy = false;
      if (!broken) return placement;
      this.leaveHost();
      if (this.brokenBy !== undefined && broken.tick >= this.tick) throw new Unplayable(broken.reason);
      this.brokenBy = broken.reason;
      this.goBackTo(broken.tick);
    }
  }

  private async startingPoint(): Promise<{ state: PackedState; tick: number }> {
    const { state } = this.from;
    this.from.state = undefined;
    if (state) return { state, tick: this.tick };
    const { owner, matchId, rules, config, bundle } = this.source;
    const { store, jobs, clock, log } = this.services;
    for (let tries = 1; ; tries++) {
      this.requireHeld();
      try {
        // The inputs are enough, so a store that is away only costs time.
        const checkpoint = await store.readCheckpoint(owner.room, matchId).catch(() => undefined);
        const point = await jobs.run('restore', owner, bundle, {
          rules,
          config,
          checkpoint,
          tick: this.tick,
        });
        this.checkpointTick = point.tick;
        return point;
      } catch (error) {
        if (tries === RESTORE_TRIES) throw error;
        log.warn({ cause: messageOf(error) }, 'the match was not restored, and is tried again');
        await new Promise<void>((resolve) => clock.after(RESTORE_RETRY_MS, resolve));
      }
    }
  }

  private async place(state: PackedState): Promise<Placement> {
    this.requireHeld();
    const { owner, bundle } = this.source;
    const { placement, loaded } = this.services.hosts.place(this.lane, owner.creator, bundle, state);
    this.placement = placement;
    const { failure } = await loaded;
    if (failure) throw new HostFailed(failure);
    return placement;
  }

  /** Plays the recorded inputs from a tick on. If it can't get through them, it says how far they are good. */
  private async catchUp(placement: Placement, fromTick: number) {
    const { inputs } = this;
    let next = inputs.findLastIndex(({ tick }) => tick < fromTick) + 1;
    for (let tick = fromTick; ;) {
      let end = Math.min(next + CATCH_UP_INPUTS, inputs.length);
      while (end < inputs.length && inputs[end]!.tick === inputs[end - 1]!.tick) end++;
      const isLast = end === inputs.length;
      const outcome = await placement.ask('advance', {
        toTick: isLast ? this.tick : inputs[end]!.tick,
        inputs: inputs.slice(next, end),
        entropy: isLast && this.from.haltsForEntropy ? 'halt' : undefined,
      });
      if (outcome.failure) {
        if (outcome.failure.kind === 'lost' || this.lane !== 'slow') throw new HostFailed(outcome.failure);
        return { tick: outcome.failure.tick ?? tick, reason: this.judge(outcome.failure)! };
      }
      const frame = outcome.answer;
      const stray =
        frame.rejected?.[0]?.[0] ?? (frame.account && frame.taken < end - next ? frame.taken : -1);
      if (stray >= 0) {
        this.services.log.error(
          { tick: inputs[next + stray]!.tick },
          'the journal has an input that is rejected',
        );
        return { tick: Math.min(inputs[next + stray]!.tick, frame.tick), reason: DAMAGED_JOURNAL };
      }
      [tick, next] = [frame.tick, next + frame.taken];
      if (!frame.account && !frame.halted && (tick < this.tick || next < inputs.length)) continue;
      this.reach(frame);
      this.spentSinceCheckpointMs = placement.spentMs;
      return undefined;
    }
  }

  private reach(frame: Advanced): void {
    this.tick = frame.tick;
    this.turn = frame.turn;
    this.activeTeam = frame.activeTeam;
    this.turnStartTick = frame.turnStartTick;
  }

  private goBackTo(tick: number): void {
    this.tick = tick;
    this.inputs.length = this.inputs.findLastIndex((input) => input.tick < tick) + 1;
  }

  /** To the thread that has most room, in the lane where it now belongs. */
  private async move(placement: Placement): Promise<Placement> {
    const state = await askOf(placement, 'capture', null);
    this.leaveHost();
    this.lane = this.services.hosts.laneFor(placement.creator, placement.bundle);
    return this.place(state);
  }

  private leaveHost(): void {
    this.placement?.thread.release(this.placement);
    this.placement = undefined;
  }

  private requireHeld(): void {
    if (this.released) throw new HogstepError('no_such_room', 'the match is no longer on this server');
  }
}

async function askOf<T extends RequestName>(
  placement: Placement,
  name: T,
  fields: FieldsOf<T>,
): Promise<AnswerOf<T>> {
  const outcome = await placement.ask(name, fields);
  if (outcome.failure) throw new HostFailed(outcome.failure);
  return outcome.answer;
}
