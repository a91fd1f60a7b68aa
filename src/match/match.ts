import { Bundle } from '../content/bundle.js';
import type { ContentSource } from '../content/file.js';
import { HogstepError } from '../encoding/errors.js';
import { compiled } from '../encoding/schema.js';
import { mixEntropy, takesEntropy } from '../sim/entropy.js';
import type { MatchEvent } from '../sim/events.js';
import { activeTeam, applyInput, checkInput, inputTeam, type Rejection } from '../sim/input.js';
import { Random } from '../sim/random.js';
import type { Outcome } from '../sim/state.js';
import { runUntil } from '../sim/tick.js';
import { closeRecord, type TurnResult } from '../sim/turns/record.js';
import type { World } from '../sim/world.js';
import { parseConfig, RULES_VERSION, type MatchConfig, type MatchSettings } from './config.js';
import { scriptResults, withVerdict, type ScriptResults } from './mission.js';
import { recordedInputSchema, type RecordedInput } from './schemas.js';
import { combineHashes, describe, hashSections, type Description, type SectionHashes } from './sections.js';
import { setUp, type Parts } from './setup.js';
import {
  capture,
  decodeSnapshot,
  encodeSnapshot,
  forkParts,
  revive,
  type Context,
  type Saved,
} from './snapshot.js';
import { viewOf, type MatchView } from './view.js';

/** Events are handed on at least this often, so that a long step doesn't pile them up. */
const EVENT_FLUSH_TICKS = 5000;

const INPUT_EFFORT = 500;

const ANY_INPUT = compiled(recordedInputSchema);

export interface MatchOptions {
  /** Called between ticks, never from within one. */
  onEvent?: (event: MatchEvent) => void;
}

export interface ForkOptions extends MatchOptions {
  /** Gives the fork other random numbers, so that it doesn't reveal the future. */
  reseed?: string;
}

/** One match under the current rules: a pure function of its content, its settings and its inputs. A tick is 1 ms. */
export class Match {
  readonly config: MatchConfig;
  /** The files that it depends on. */
  readonly bundle: Bundle;
  onEvent: MatchOptions['onEvent'];
  readonly #parts: Parts;
  #turnResults: readonly TurnResult[];

  protected constructor(
    { world, scripts, config, bundle, turnResults }: Parts & Context,
    options: MatchOptions,
  ) {
    this.#parts = { world, scripts };
    this.config = config;
    this.bundle = bundle;
    this.#turnResults = turnResults;
    this.onEvent = options.onEvent;
  }

  /** Sets a match up, at tick 0. It takes from `content` the files that it needs. */
  static create(
    settings: MatchSettings = {},
    content: ContentSource = new Bundle(),
    options: MatchOptions = {},
  ): Match {
    const chosen = content.forMatch?.(settings) ?? { settings, content };
    const config = parseConfig(chosen.settings);
    const match = new Match({ ...setUp(config, chosen.content), config, turnResults: [] }, options);
    match.#flush();
    return match;
  }

  /** Continues from a snapshot, exactly as the match that made it would. */
  static restore(snapshot: Uint8Array, bundle: Bundle = new Bundle(), options: MatchOptions = {}): Match {
    return new Match(revive(decodeSnapshot(snapshot), bundle), options);
  }

  /**
   * Takes over a copy of what `capture` gave, which is how a match moves between threads.
   * @internal
   */
  static revive(saved: Saved, bundle: Bundle): Match {
    return new Match(revive(saved, bundle), {});
  }

  /** @internal */
  get world(): World {
    return this.#parts.world;
  }

  /** The version of the rules that it is played under. */
  get rulesVersion(): number {
    return RULES_VERSION;
  }

  /** How many ticks have passed. */
  get tick(): number {
    return this.#parts.world.turn.tick;
  }

  /** How many turns have begun. */
  get turn(): number {
    return this.#parts.world.turn.number;
  }

  /** The team that may steer now, or null between turns and after the end. */
  get activeTeam(): number | null {
    return this.outcome ? null : activeTeam(this.#parts.world);
  }

  /** As `activeTeam`, and also while only a script hears a team's keys: `press`, `release` and `jump`. */
  get inputTeam(): number | null {
    return this.outcome ? null : inputTeam(this.#parts.world);
  }

  /** Null until the match is over. */
  get outcome(): Outcome | null {
    const { world, scripts } = this.#parts;
    const { ending, tick } = world.turn;
    if (ending && tick >= ending.tick) {
      const outcome = { ...ending.outcome };
      return scripts ? withVerdict(world, scripts.state.progress, outcome) : outcome;
    }
    if (tick < this.config.maxTicks) return null;
    return {
      status: 'stopped',
      winner: null,
      reason: `the limit of ${this.config.maxTicks} ticks was reached`,
    };
  }

  /**
   * Whether an `entropy` input would be applied now.
   * @internal
   */
  get takesEntropy(): boolean {
    return takesEntropy(this.#parts.world) && !this.outcome;
  }

  /** The turns that are complete. */
  get turnResults(): readonly TurnResult[] {
    return this.#turnResults;
  }

  /** Each distinct Lua error so far, up to 100, and last the reason if a script aborted the match. */
  get scriptErrors(): string[] {
    const { outcome } = this;
    return [
      ...(this.#parts.scripts?.state.errors ?? []),
      ...(outcome?.status === 'aborted' ? [outcome.reason] : []),
    ];
  }

  /** @internal */
  get scriptResults(): ScriptResults {
    const { world, scripts } = this.#parts;
    return scripts ? scriptResults(world, scripts.state.progress, this.outcome) : {};
  }

  /**
   * All the fuel that its scripts have burnt.
   * @internal
   */
  get fuelSpent(): number {
    return this.#parts.scripts?.state.fuel.spent ?? 0;
  }

  /** The size of its scripts' Lua heap, which never shrinks and is the same on every peer. 0 without a script. */
  get scriptMemoryBytes(): number {
    return this.#parts.scripts?.memory.bytes ?? 0;
  }

  /** Moves on by some ticks, or to the end of the match if that comes first. */
  step(ticks = 1): void {
    if (!(ticks >= 0 && (Number.isInteger(ticks) || ticks === Infinity))) {
      throw new HogstepError('bad_argument', `a step is a whole number of ticks from 0 up, not ${ticks}`);
    }
    const target = Math.min(this.tick + ticks, this.config.maxTicks);
    while (this.tick < target && !this.outcome) {
      runUntil(this.#parts.world, Math.min(target, this.tick + EVENT_FLUSH_TICKS));
      this.#flush();
    }
  }

  /** Applies a team's input before the next tick. If it is rejected, it changes nothing. */
  input(team: number, input: RecordedInput): Rejection | undefined {
    const parsed = ANY_INPUT.safeParse(input);
    if (!parsed.success) {
      const { path, message } = parsed.error.issues[0]!;
      return { code: 'bad_input', message: `not an input: ${[...path, message].map(String).join(': ')}` };
    }
    if (this.outcome) return { code: 'match_over', message: 'the match is over' };
    if (parsed.data.type === 'entropy') {
      if (this.takesEntropy) return void mixEntropy(this.#parts.world, parsed.data);
      return { code: 'not_allowed', message: 'fresh randomness is taken once between two turns' };
    }
    const rejection = checkInput(this.#parts.world, team, parsed.data);
    if (rejection) return rejection;
    applyInput(this.#parts.world, team, parsed.data);
    this.#parts.world.meter?.spend(INPUT_EFFORT);
    this.#flush();
    return undefined;
  }

  view(): MatchView {
    return viewOf(this.#parts.world, this.#parts.scripts?.state.display);
  }

  /** Equal on two peers if their states are. */
  hash(): string {
    return combineHashes(this.hashes());
  }

  hashes(): SectionHashes {
    return hashSections(this.#parts);
  }

  /** The whole state, Lua included. Restoring it takes the bundle as well. */
  snapshot(): Uint8Array {
    return encodeSnapshot(this.capture());
  }

  /** @internal */
  capture(): Saved {
    return capture(this.#parts, this);
  }

  /** @internal */
  describe(): Description {
    return describe(this.#parts);
  }

  /** An independent copy, which is cheap: it shares land until either side changes it. */
  fork(options: ForkOptions = {}): Match {
    const { config, bundle, turnResults } = this;
    const fork = new Match({ ...forkParts(this.#parts), config, bundle, turnResults }, options);
    if (options.reseed !== undefined) fork.#parts.world.random = new Random(`fork ${options.reseed}`);
    return fork;
  }

  #flush(): void {
    const { world } = this.#parts;
    if (this.outcome?.status === 'finished') closeRecord(world);
    if (world.events.length === 0) return;
    const { events } = world;
    world.events = [];
    const results = events.flatMap((event) => (event.type === 'turnResult' ? [event.result] : []));
    if (results.length > 0) this.#turnResults = [...this.#turnResults, ...results];
    for (const event of events) this.onEvent?.(event);
  }
}
