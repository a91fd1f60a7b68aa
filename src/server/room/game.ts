import type { Clock } from '../../clock/clock.js';
import type { Key, Rejection } from '../../match/index.js';
import { PHASE_TICKS } from '../../bots/choice.js';
import type { Plan } from '../../rules/bots.js';
import { TURN_OVER, type Advance, type Advanced } from '../host/messages.js';
import type { ViewUpdate } from '../host/view-tracker.js';
import { InputQueue, type QueuedInput } from './input-queue.js';
import type { Simulation } from './simulation.js';

/** Between frames without inputs. Sending them is most of what a room costs, and only onlookers wait for them. */
const FRAME_EVERY_TICKS = 200;
const MIN_FRAME_MS = 50;
/** Such frames leave at multiples of this, so that the process wakes once for many rooms. */
const SHARED_WAKE_MS = 10;
/** A server that falls further behind than this lets the match slip, rather than eat a player's turn. */
const MAX_CATCH_UP_MS = 1000;

const sharedWakeMs = (atMs: number) => Math.floor(atMs / SHARED_WAKE_MS) * SHARED_WAKE_MS;

export type Moves = Pick<Plan, 'inputs' | 'phase'>;

export interface GameListener {
  /** What the next frame is to bring, besides its ticks. */
  wishes(): Omit<Advance, 'toTick' | 'inputs'>;
  /** `lagMs` is how long after its time it came, and `slipMs` how much time the match has lost for good. */
  onFrame(frame: Advanced, lagMs: number, slipMs: number): void;
  /** It comes before its frame, and also where the match has not moved on. */
  onView(update: ViewUpdate, isLast: boolean): void;
  onRejected(item: QueuedInput, rejection: Rejection): void;
  /** The simulation can't go on. The clock is stopped. */
  onFailure(error: unknown): void;
  /** Runs what a timer calls, so that an exception ends this room alone. */
  guard(action: () => void): void;
}

/** A match in real time: it owns the clock, orders the inputs, and asks the simulation for one frame at a time. */
export class Game {
  private readonly queue = new InputQueue();
  /** The time at which tick 0 was due. Undefined while the clock is stopped. */
  private originMs: number | undefined;
  /** The frame that is being made: its inputs, and the tick that it will reach. */
  private underWay: { items: QueuedInput[]; tick: number } | undefined;
  private idleAtMs = 0;
  private wakeAtMs = Infinity;
  private cancelWake = () => {};

  constructor(
    private readonly simulation: Simulation,
    private readonly clock: Clock,
    private readonly ticksPerMs: number,
    private readonly listener: GameListener,
  ) {}

  /** The tick that the clock has reached. */
  get dueTick(): number {
    const { originMs } = this;
    const { tick } = this.simulation;
    if (originMs === undefined) return tick;
    const due = Math.floor((this.clock.now() - originMs) * this.ticksPerMs);
    return Math.max(tick, Math.min(due, tick + Math.ceil(MAX_CATCH_UP_MS * this.ticksPerMs)));
  }

  run(): void {
    if (this.originMs !== undefined) return;
    this.originMs = this.clock.now() - this.simulation.tick / this.ticksPerMs;
    this.idleAtMs = this.nextIdleMs();
    this.schedule();
  }

  stop(): void {
    this.originMs = undefined;
    this.wakeAtMs = Infinity;
    this.cancelWake();
  }

  /** Stops for good, and rejects all that waits. */
  end(): void {
    this.stop();
    for (const item of this.queue.takeWhere(() => true)) this.listener.onRejected(item, TURN_OVER);
  }

  queuedFor(team: number): number {
    return this.queue.of(team).length;
  }

  /**
   * Queues inputs from `askedTick`, or from now, behind the team's earlier ones. Returns the tick
   * that their offsets count from. With `from`, they are numbered from its `seq` on. A plan that
   * has a `phase` waits for it.
   */
  submit(team: number, { inputs, phase }: Moves, from?: QueuedInput['from'], askedTick?: number): number {
    const { simulation, queue } = this;
    const earliest = Math.max(this.underWay?.tick ?? simulation.tick, queue.of(team).at(-1)?.tick ?? 0);
    let start = Math.max(askedTick ?? this.dueTick, earliest);
    if (phase !== undefined) start += (phase + PHASE_TICKS - (start % PHASE_TICKS)) % PHASE_TICKS;
    let tick = start;
    inputs.forEach(({ afterTicks, input }, index) => {
      tick = Math.max(tick, start + afterTicks);
      const turn = input.type === 'forfeit' ? undefined : simulation.turn;
      queue.add({ tick, team, input, turn, from: from && { member: from.member, seq: from.seq + index } });
    });
    this.schedule();
    return start;
  }

  /** Makes teams give up, all at one tick. */
  forfeit(teams: readonly number[]): void {
    const tick = Math.max(this.underWay?.tick ?? 0, this.dueTick);
    for (const team of teams)
      this.queue.add({ tick, team, input: { type: 'forfeit' }, turn: undefined, from: undefined });
    this.schedule();
  }

  /** Forgets a team's waiting inputs, and lets go of its keys. */
  releaseKeys(team: number): void {
    for (const item of this.queue.takeWhere((item) => item.team === team && item.input.type !== 'forfeit')) {
      this.listener.onRejected(item, { code: 'not_allowed', message: 'it was withdrawn' });
    }
    this.submit(team, {
      inputs: this.keysHeldBy(team).map((key) => ({ afterTicks: 0, input: { type: 'release', key } })),
    });
  }

  /** Those that were pressed and not let go since its turn began, as far as the inputs show. */
  private keysHeldBy(team: number): Key[] {
    const { inputs, turnStartTick } = this.simulation;
    const recent = inputs.slice(inputs.findLastIndex(({ tick }) => tick < turnStartTick) + 1);
    const keys = new Set<Key>();
    for (const { input } of [...recent, ...(this.underWay?.items ?? [])].filter(
      (each) => each.team === team,
    )) {
      if (input.type === 'press') keys.add(input.key);
      else if (input.type === 'release') keys.delete(input.key);
    }
    return [...keys];
  }

  private nextIdleMs(): number {
    const everyMs = Math.max(FRAME_EVERY_TICKS / Math.max(this.ticksPerMs, 1), MIN_FRAME_MS);
    return sharedWakeMs(this.clock.now() + everyMs);
  }

  private schedule(): void {
    if (this.originMs === undefined || this.underWay) return;
    const nowMs = this.clock.now();
    const { nextTick } = this.queue;
    const atMs = Math.min(this.idleAtMs, this.originMs + nextTick / this.ticksPerMs);
    if (atMs <= nowMs || nextTick <= this.dueTick) return this.advance(nowMs);
    // A timer that is early only looks again, which costs less than setting it anew for each frame.
    if (this.wakeAtMs <= atMs) return;
    this.cancelWake();
    this.wakeAtMs = atMs;
    this.cancelWake = this.clock.after(Math.ceil(atMs - nowMs), () => this.listener.guard(() => this.wake()));
  }

  private wake(): void {
    const { wakeAtMs } = this;
    this.wakeAtMs = Infinity;
    if (!this.underWay && wakeAtMs >= this.idleAtMs) this.advance(wakeAtMs);
    else this.schedule();
  }

  private advance(dueAtMs: number): void {
    const { simulation, listener } = this;
    const [fromTick, toTick] = [simulation.tick, this.dueTick];
    const slipMs = this.slipTo(toTick + 1);
    const items = this.queue.takeDue(toTick);
    const inputs = items.map(({ tick, team, input, turn, from }) => ({
      tick,
      team,
      input,
      turn,
      seq: from?.seq,
    }));
    this.underWay = { items, tick: Math.max(toTick, Math.max(items.at(-1)?.tick ?? -1, fromTick) + 1) };
    this.idleAtMs = this.nextIdleMs();
    const askedAtMs = this.clock.now();
    const take = (frame: Advanced) => {
      // A match that got only a part of its ticks slows down at once, so that inputs don't wait behind a backlog.
      const lostMs = frame.tick < toTick && !frame.account ? this.slipTo(frame.tick + FRAME_EVERY_TICKS) : 0;
      this.underWay = undefined;
      this.queue.putBack(items.slice(frame.taken));
      if (frame.view) listener.onView(frame.view, frame.account !== undefined);
      if (frame.view?.nextInMs)
        this.idleAtMs = Math.min(this.idleAtMs, sharedWakeMs(askedAtMs + frame.view.nextInMs));
      if (frame.tick > fromTick || frame.inputs.length > 0 || frame.account)
        listener.onFrame(frame, Math.max(this.clock.now() - dueAtMs, 0), slipMs + lostMs);
      for (const [index, rejection] of frame.rejected ?? []) listener.onRejected(items[index]!, rejection);
      for (const item of this.queue.takeWhere(({ turn = frame.turn }) => turn !== frame.turn))
        listener.onRejected(item, TURN_OVER);
      if (frame.account) this.end();
      else this.schedule();
    };
    simulation
      .advance({ toTick, inputs, ...listener.wishes() }, (frame) => listener.guard(() => take(frame)))
      .catch((error: unknown) =>
        listener.guard(() => {
          this.underWay = undefined;
          this.queue.putBack(items);
          this.end();
          listener.onFailure(error);
        }),
      );
  }

  /** Sets the clock back, so that it is no further than a tick. Returns by how much. */
  private slipTo(tick: number): number {
    if (this.originMs === undefined) return 0;
    const slipMs = Math.max(this.clock.now() - tick / this.ticksPerMs - this.originMs, 0);
    this.originMs += slipMs;
    return slipMs;
  }
}
