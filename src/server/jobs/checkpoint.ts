/** Bringing a match back from what the store has of it. */
import type { Bundle } from '../../content/bundle.js';
import { seal, unseal, type Format } from '../../encoding/container.js';
import { HogstepError } from '../../encoding/errors.js';
import { applyInputs } from '../../match/apply-inputs.js';
import { rulesFor } from '../../rules/index.js';
import { Recorder, type MatchConfig, type Replay, type TimedInput } from '../../match/index.js';
import type { Saved } from '../../match/snapshot.js';

const FORMAT: Format = { name: 'checkpoint', magic: 'HOGC', version: 1, maxUnpackedBytes: 128 * 1024 * 1024 };

/** A match before the inputs of its tick, and the hashes that its replay has up to there. */
export interface Checkpoint {
  saved: Saved;
  hashes: Replay['checkpoints'];
}

export interface StoredMatch {
  rules: number;
  config: MatchConfig;
  checkpoint: Uint8Array | undefined;
  /** From the match's start. */
  inputs: TimedInput[];
  tick: number;
}

export const encodeCheckpoint = (checkpoint: Checkpoint): Uint8Array => seal(FORMAT, checkpoint);

/** The journal has the whole match, so a checkpoint that is of no use only costs time. */
function fromCheckpoint(
  bundle: Bundle,
  { rules, checkpoint, inputs, tick }: StoredMatch,
): Recorder | undefined {
  if (!checkpoint) return undefined;
  try {
    const { saved, hashes } = unseal(FORMAT, checkpoint) as Checkpoint;
    const match = rulesFor(rules).revive(saved, bundle);
    if (match.tick > tick) return undefined;
    return new Recorder(match, {
      inputs: inputs.filter((each) => each.tick < match.tick),
      checkpoints: hashes,
    });
  } catch (error) {
    if (error instanceof HogstepError) return undefined;
    throw error;
  }
}

export function recoverMatch(bundle: Bundle, stored: StoredMatch) {
  const recorder =
    fromCheckpoint(bundle, stored) ?? new Recorder(rulesFor(stored.rules).create(stored.config, bundle));
  const fromTick = recorder.match.tick;
  applyInputs(recorder, stored.inputs.slice(recorder.inputs.length), stored.tick, (_, why) => {
    throw new HogstepError('bad_store', `the journal has an input that is rejected: ${why}`);
  });
  const { checkpoints, inputs } = recorder.replay();
  return { saved: recorder.match.capture(), past: { checkpoints, inputs }, fromTick };
}
