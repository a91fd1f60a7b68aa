import { HogstepError } from '../encoding/errors.js';
import { RULES_VERSION } from './config.js';
import { isSame } from './differences.js';
import { Match, type MatchOptions } from './match.js';
import type { Replay } from './replay.js';
import { summarySchema, type TimedInput } from './schemas.js';
import { SECTIONS } from './sections.js';
import { summarise } from './summary.js';

const SUMMARY_FIELDS = summarySchema.keyof().options;

const mismatch = (tick: number, what: string) =>
  new HogstepError('desync', `the match differs from its record at tick ${tick}: ${what}`);

/** Applies an input that was accepted elsewhere. Throws a `desync` error if it is rejected here. */
export function applyRecorded(match: Match, { tick, team, input }: TimedInput): void {
  match.step(Math.max(tick - match.tick, 0));
  const rejection =
    match.tick === tick ? match.input(team, input) : { message: 'the match is not at its tick' };
  if (rejection) throw mismatch(tick, `an input is rejected, because ${rejection.message}`);
}

function verifyResults(match: Match, { result, turnResults }: Replay): void {
  const actual = summarise(match);
  const differs = SUMMARY_FIELDS.filter((key) => !isSame(actual[key], result[key]));
  const wrong = [...differs, ...(isSame(match.turnResults, turnResults) ? [] : ['turn results'])];
  if (wrong.length > 0) throw mismatch(match.tick, `the result differs in ${wrong.join(', ')}`);
}

export interface PlaybackOptions extends MatchOptions {
  /** Stop after this many ticks, before the inputs of that tick. */
  toTick?: number;
}

/** Simulates a replay and checks it against its hashes and results. Throws a `desync` error if it strays. */
export function playReplay(replay: Replay, options: PlaybackOptions = {}): Match {
  if (replay.rulesVersion !== RULES_VERSION) {
    const versions = `rules version ${replay.rulesVersion}; this release has ${RULES_VERSION}`;
    throw new HogstepError('rules_version', `the replay has ${versions}`);
  }
  const match = Match.create(replay.config, replay.bundle, options);
  const whole = (options.toTick ?? Infinity) >= replay.result.ticks;
  const end = whole ? replay.result.ticks : options.toTick!;
  let next = 0;
  const playUntil = (tick: number) => {
    while ((replay.inputs[next]?.tick ?? Infinity) < tick) applyRecorded(match, replay.inputs[next++]!);
    match.step(Math.max(tick - match.tick, 0));
  };
  for (const { tick, hashes } of replay.checkpoints) {
    if (tick > end) break;
    playUntil(tick);
    const actual = match.hashes();
    const wrong = SECTIONS.filter((section) => actual[section] !== hashes[section]);
    if (wrong.length > 0) throw mismatch(tick, `the hash differs in ${wrong.join(', ')}`);
  }
  playUntil(end);
  if (!whole) return match;
  for (const input of replay.inputs.slice(next)) applyRecorded(match, input);
  verifyResults(match, replay);
  return match;
}
