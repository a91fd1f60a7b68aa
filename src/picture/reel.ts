import { HogstepError, playReplay, type Match, type MatchEvent, type Replay } from '../client/index.js';

/** Going back starts from a copy of the match, of which one is kept for this much play. */
const COPY_EVERY_TICKS = 60_000;

/** Plays a replay to any tick, forwards or back, and checks it against its hashes on the way. */
export class Reel {
  match: Match;
  private readonly copies: Match[] = [];
  /** The first input and the first checkpoint that are not behind the match. */
  private nextInput = 0;
  private nextCheck = 0;

  constructor(
    readonly replay: Replay,
    private readonly onEvent: (event: MatchEvent) => void,
  ) {
    const start = playReplay(
      { ...replay, result: { ...replay.result, ticks: Infinity } },
      { toTick: 0, onEvent },
    );
    this.copies.push(start.fork());
    this.match = start;
  }

  get ended(): boolean {
    return this.match.tick >= this.replay.result.ticks || this.match.outcome !== null;
  }

  /** Goes back or ahead to the nearest copy from which `playTo` can reach a tick, if that helps. */
  windFor(tick: number): void {
    const copy = this.copies.findLast((each) => each.tick <= tick) ?? this.copies[0]!;
    if (this.match.tick <= tick && this.match.tick >= copy.tick) return;
    const { inputs, checkpoints } = this.replay;
    this.match = copy.fork({ onEvent: this.onEvent });
    this.nextInput = inputs.filter((timed) => timed.tick < copy.tick).length;
    this.nextCheck = checkpoints.filter((check) => check.tick <= copy.tick).length;
  }

  /** Stops before the inputs of that tick, unless it is the last. Throws a `desync` error if play strays. */
  playTo(tick: number): void {
    const { match, replay } = this;
    const end = Math.min(tick, replay.result.ticks);
    while ((replay.checkpoints[this.nextCheck]?.tick ?? Infinity) <= end) {
      const check = replay.checkpoints[this.nextCheck++]!;
      this.applyBefore(check.tick);
      const expected = new Map(Object.entries(check.hashes));
      if (Object.entries(match.hashes()).some(([section, hash]) => expected.get(section) !== hash)) {
        throw new HogstepError('desync', `the match differs from its record at tick ${check.tick}`);
      }
      if (match.tick >= this.copies.at(-1)!.tick + COPY_EVERY_TICKS) this.copies.push(match.fork());
    }
    this.applyBefore(end === replay.result.ticks ? end + 1 : end, end);
  }

  private applyBefore(limit: number, end = limit): void {
    const { match, replay } = this;
    while ((replay.inputs[this.nextInput]?.tick ?? Infinity) < limit) {
      const { tick, team, input } = replay.inputs[this.nextInput++]!;
      match.step(Math.max(tick - match.tick, 0));
      match.input(team, input);
    }
    match.step(Math.max(end - match.tick, 0));
  }
}
