import { HogstepError } from '../encoding/errors.js';
import type { Rejection } from '../sim/input.js';
import type { Match } from './match.js';
import type { Checkpoint, Replay } from './replay.js';
import { CHECKPOINT_TICKS, type RecordedInput, type TimedInput } from './schemas.js';
import { summarise } from './summary.js';

/** Plays a match from tick 0 and keeps what its replay needs. Step and steer it only through this. */
export class Recorder {
  readonly #inputs: TimedInput[];
  readonly #checkpoints: Checkpoint[];

  /** @param past What was recorded up to now, if the match is beyond tick 0. */
  constructor(
    readonly match: Match,
    past?: Pick<Replay, 'inputs' | 'checkpoints'>,
  ) {
    if (match.tick > 0 && !past) throw new HogstepError('bad_argument', 'a recording has to start at tick 0');
    this.#inputs = [...(past?.inputs ?? [])];
    this.#checkpoints = [...(past?.checkpoints ?? [])];
    if (this.#checkpoints.length === 0) this.#checkpoint();
  }

  get tick(): number {
    return this.match.tick;
  }

  /** The inputs that were applied. */
  get inputs(): readonly TimedInput[] {
    return this.#inputs;
  }

  step(ticks = 1): void {
    const { match } = this;
    const target = match.tick + ticks;
    do {
      const due = this.#checkpoints.at(-1)!.tick + CHECKPOINT_TICKS;
      match.step(Math.min(target, due) - match.tick);
      if (match.tick === due) this.#checkpoint();
    } while (match.tick < target && !match.outcome);
  }

  input(team: number, input: RecordedInput): Rejection | undefined {
    const rejection = this.match.input(team, input);
    if (!rejection) this.#inputs.push({ tick: this.match.tick, team, input: { ...input } });
    return rejection;
  }

  /** The replay of the match so far. */
  replay(): Replay {
    const { rulesVersion, config, bundle, turnResults } = this.match;
    const [inputs, checkpoints] = [[...this.#inputs], [...this.#checkpoints]];
    const result = summarise(this.match);
    return { rulesVersion, config, bundle, inputs, checkpoints, turnResults, result };
  }

  #checkpoint(): void {
    this.#checkpoints.push({ tick: this.match.tick, hashes: this.match.hashes() });
  }
}
