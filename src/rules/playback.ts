/** Simulates replays, each under the rules that made it. */
import { HogstepError } from '../encoding/errors.js';
import { applyInputs } from '../match/apply-inputs.js';
import { isSame } from '../match/differences.js';
import type { Match, MatchOptions } from '../match/match.js';
import { decodeReplay, type Replay } from '../match/replay.js';
import { summarySchema } from '../match/schemas.js';
import { SECTIONS } from '../match/sections.js';
import { adoptAbort, summarise } from '../match/summary.js';
import { loadRules, rulesFor } from './versions.js';

const SUMMARY_FIELDS = summarySchema.keyof().options;
/** Going back starts from a copy of the match, of which one is kept for this much play. */
const COPY_EVERY_TICKS = 60_000;

const mismatch = (tick: number, what: string) =>
  new HogstepError('desync', `the match differs from its record at tick ${tick}: ${what}`);

export interface CursorOptions extends MatchOptions {
  /** Keeps copies of the match on the way, so that `windFor` need not go back to the start. */
  seekable?: boolean;
}

/** A place in a replay. It plays on to any tick, and checks the match against its record on the way. */
export class ReplayCursor {
  /** Read it, but never step it. `windFor` may replace it. */
  match: Match;
  readonly #options: CursorOptions;
  readonly #copies: Match[] = [];
  /** The first input and the first checkpoint that are not behind the match. */
  #nextInput = 0;
  #nextCheck = 0;
  #concluded = false;

  constructor(
    readonly replay: Replay,
    options: CursorOptions = {},
  ) {
    this.#options = options;
    this.match = this.#setUp();
    this.#checkUntil(0);
  }

  get ended(): boolean {
    return this.match.tick >= this.replay.result.ticks || this.match.outcome !== null;
  }

  /** Goes back or ahead to the nearest place from which `playTo` can reach a tick, if that helps. */
  windFor(tick: number): void {
    const copy = this.#copies.findLast((each) => each.tick <= tick);
    const from = copy?.tick ?? 0;
    if (this.match.tick <= tick && this.match.tick >= from) return;
    const { inputs, checkpoints } = this.replay;
    this.match = copy?.fork(this.#options) ?? this.#setUp();
    this.#nextInput = inputs.filter((timed) => timed.tick < from).length;
    this.#nextCheck = checkpoints.filter((check) => check.tick <= from).length;
    this.#concluded = false;
  }

  /** Stops before the inputs of that tick, unless it is the last. Throws a `desync` error if play strays. */
  playTo(tick: number): void {
    const { ticks: last } = this.replay.result;
    const end = Math.min(tick, last);
    this.#checkUntil(end);
    this.#advance(end, end === last ? Infinity : end);
    if (end < last || this.#concluded) return;
    this.#concluded = true;
    this.#checkResult();
  }

  #setUp(): Match {
    const { rulesVersion, config, bundle } = this.replay;
    return rulesFor(rulesVersion).create(config, bundle, this.#options);
  }

  #advance(toTick: number, inputsBefore: number): void {
    const { inputs } = this.replay;
    const from = this.#nextInput;
    while ((inputs[this.#nextInput]?.tick ?? Infinity) < inputsBefore) this.#nextInput++;
    applyInputs(this.match, inputs.slice(from, this.#nextInput), toTick, ({ tick }, why) => {
      throw mismatch(tick, `an input is rejected, because ${why}`);
    });
  }

  #checkUntil(end: number): void {
    const { match, replay } = this;
    while ((replay.checkpoints[this.#nextCheck]?.tick ?? Infinity) <= end) {
      const { tick, hashes } = replay.checkpoints[this.#nextCheck++]!;
      this.#advance(tick, tick);
      const actual = match.hashes();
      const wrong = SECTIONS.filter((section) => actual[section] !== hashes[section]);
      if (wrong.length > 0) throw mismatch(tick, `the hash differs in ${wrong.join(', ')}`);
      const isCopyDue = match.tick >= (this.#copies.at(-1)?.tick ?? -Infinity) + COPY_EVERY_TICKS;
      if (this.#options.seekable && isCopyDue) this.#copies.push(match.fork());
    }
  }

  #checkResult(): void {
    const { match, replay } = this;
    adoptAbort(match, replay.result);
    const actual = summarise(match);
    const wrong = [
      ...SUMMARY_FIELDS.filter((key) => !isSame(actual[key], replay.result[key])),
      ...(isSame(match.turnResults, replay.turnResults) ? [] : ['turn results']),
    ];
    if (wrong.length > 0) throw mismatch(match.tick, `the result differs in ${wrong.join(', ')}`);
  }
}

export interface PlaybackOptions extends MatchOptions {
  /** Stop after this many ticks, before the inputs of that tick. */
  toTick?: number;
}

/** Simulates a replay and checks it against its hashes and results. Throws a `desync` error if it strays. */
export function playReplay(replay: Replay, { toTick = Infinity, onEvent }: PlaybackOptions = {}): Match {
  const cursor = new ReplayCursor(replay, { onEvent });
  cursor.playTo(toTick);
  return cursor.match;
}

/** As `decodeReplay`, and it loads the replay's rules, which a browser has to do before it can play it. */
export async function openReplay(bytes: Uint8Array): Promise<Replay> {
  const replay = decodeReplay(bytes);
  await loadRules(replay.rulesVersion);
  return replay;
}
