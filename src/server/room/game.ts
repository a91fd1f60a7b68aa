import type { Plan } from '../../rules/bots.js';
import type { Match, Recorder, Rejection, TurnResult } from '../../match/index.js';
import type { Clock } from '../../clock/clock.js';
import type { Frame } from '../../protocol/shapes.js';
import { InputQueue, type QueuedInput } from './input-queue.js';

/** Between frames without inputs. Sending them is most of what a room costs, and only onlookers wait for them. */
const FRAME_EVERY_TICKS = 200;
const MIN_FRAME_MS = 50;
/** Such frames leave at multiples of this, so that the process wakes once for many rooms. */
const SHARED_WAKE_MS = 10;
/** A server that falls further behind than this lets the match slip, rather than eat a player's turn. */
const MAX_CATCH_UP_MS = 1000;

export interface GameListener {
  /** The match is at the frame's tick. `turns` are those that ended within the frame. */
  onFrame(frame: Frame, turns: readonly TurnResult[]): void;
  onRejected(item: QueuedInput, rejection: Rejection): void;
  onLag(lagMs: number): void;
  /** Runs what a timer calls, so that an exception ends this room alone. */
  guard(action: () => void): void;
}

const TURN_OVER: Rejection = { code: 'not_your_turn', message: 'the turn that it was meant for is over' };

/** A match in real time: it owns the clock, orders the inputs, and cuts play into frames. */
export class Game {
  readonly match: Match;
  private readonly queue = new InputQueue();
  /** The time at which tick 0 was due. Undefined while the clock is stopped. */
  private originMs: number | undefined;
  private wakeAtMs = 0;
  private cancelWake = () => {};

  constructor(
    readonly recorder: Recorder,
    private readonly clock: Clock,
    private readonly ticksPerMs: number,
    private readonly listener: GameListener,
  ) {
    this.match = recorder.match;
  }

  /** The tick that the clock has reached. */
  get dueTick(): number {
    const { originMs, match } = this;
    if (originMs === undefined) return match.tick;
    const due = Math.floor((this.clock.now() - originMs) * this.ticksPerMs);
    return Math.max(match.tick, Math.min(due, match.tick + Math.ceil(MAX_CATCH_UP_MS * this.ticksPerMs)));
  }

  run(): void {
    if (this.originMs !== undefined) return;
    this.originMs = this.clock.now() - this.match.tick / this.ticksPerMs;
    this.scheduleFrame();
  }

  stop(): void {
    this.originMs = undefined;
    this.cancelWake();
  }

  queuedFor(team: number): number {
    return this.queue.of(team).length;
  }

  /**
   * Queues inputs from `askedTick`, or from now, behind the team's earlier ones. Returns the tick
   * that their offsets count from. With `from`, they are numbered from its `seq` on.
   */
  submit(team: number, inputs: Plan['inputs'], from?: QueuedInput['from'], askedTick?: number): number {
    const start = Math.max(askedTick ?? this.dueTick, this.match.tick, this.queue.of(team).at(-1)?.tick ?? 0);
    const { turn } = this.match;
    let tick = start;
    inputs.forEach(({ afterTicks, input }, index) => {
      tick = Math.max(tick, start + afterTicks);
      this.queue.add({
        tick,
        team,
        input,
        turn,
        from: from && { member: from.member, seq: from.seq + index },
      });
    });
    if (this.originMs === undefined) return start;
    if (this.queue.nextTick <= this.dueTick) this.advance();
    else this.wakeAt(Math.min(this.wakeAtMs, this.timeOf(this.queue.nextTick)));
    return start;
  }

  /** Forgets a team's waiting inputs, and lets go of its keys. */
  releaseKeys(team: number): void {
    for (const item of this.queue.takeWhere((item) => item.team === team && item.input.type !== 'forfeit')) {
      this.listener.onRejected(item, { code: 'not_allowed', message: 'it was withdrawn' });
    }
    const keys = this.match.activeTeam === team ? this.match.view().active!.heldKeys : [];
    this.submit(
      team,
      keys.map((key) => ({ afterTicks: 0, input: { type: 'release', key } })),
    );
  }

  private timeOf(tick: number): number {
    return this.originMs! + tick / this.ticksPerMs;
  }

  private scheduleFrame(): void {
    const everyMs = Math.max(FRAME_EVERY_TICKS / Math.max(this.ticksPerMs, 1), MIN_FRAME_MS);
    const idleAtMs = Math.floor((this.clock.now() + everyMs) / SHARED_WAKE_MS) * SHARED_WAKE_MS;
    this.wakeAt(Math.min(idleAtMs, this.timeOf(this.queue.nextTick)));
  }

  private wakeAt(timeMs: number): void {
    this.cancelWake();
    this.wakeAtMs = timeMs;
    this.cancelWake = this.clock.after(Math.max(Math.ceil(timeMs - this.clock.now()), 1), () =>
      this.listener.guard(() => {
        this.listener.onLag(Math.max(this.clock.now() - timeMs, 0));
        this.advance();
      }),
    );
  }

  private advance(): void {
    const { match, recorder, queue } = this;
    const turnsBefore = match.turnResults.length;
    let target = this.dueTick;
    this.originMs = Math.max(this.originMs!, this.clock.now() - (target + 1) / this.ticksPerMs);
    const inputs: Frame['inputs'] = [];
    const rejected: [QueuedInput, Rejection][] = [];
    const isStale = (item: QueuedInput) => item.turn !== match.turn && item.input.type !== 'forfeit';
    for (let item; (item = queue.takeDue(target));) {
      recorder.step(Math.max(item.tick - match.tick, 0));
      const rejection = isStale(item) ? TURN_OVER : recorder.input(item.team, item.input);
      if (rejection) rejected.push([item, rejection]);
      else inputs.push({ tick: match.tick, team: item.team, input: item.input, seq: item.from?.seq });
    }
    // A frame is final for the ticks before its own, so it must reach past its inputs.
    target = Math.max(target, (inputs.at(-1)?.tick ?? -1) + 1);
    const moves = target > match.tick || inputs.length > 0;
    recorder.step(Math.max(target - match.tick, 0));
    for (const item of queue.takeWhere((item) => isStale(item) || match.outcome !== null))
      rejected.push([item, TURN_OVER]);
    if (match.outcome) this.stop();
    else this.scheduleFrame();
    if (moves || match.outcome)
      this.listener.onFrame({ tick: match.tick, inputs }, match.turnResults.slice(turnsBefore));
    for (const [item, rejection] of rejected) this.listener.onRejected(item, rejection);
  }
}
