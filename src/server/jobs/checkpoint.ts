/** A live match's state in the store, and bringing a match back from it. */
import type { Bundle } from '../../content/bundle.js';
import { seal, unseal, type Format } from '../../encoding/container.js';
import { HogstepError } from '../../encoding/errors.js';
import type { MatchConfig } from '../../match/index.js';
import { rulesFor } from '../../rules/index.js';
import { packState, unpackState, type MatchState, type PackedState } from './packing.js';

const FORMAT: Format = { name: 'checkpoint', magic: 'HOGC', version: 1, maxUnpackedBytes: 128 * 1024 * 1024 };

export interface MatchToRestore {
  rules: number;
  config: MatchConfig;
  checkpoint: Uint8Array | undefined;
  /** How far its inputs are known. */
  tick: number;
}

export const encodeCheckpoint = (state: PackedState): Uint8Array => seal(FORMAT, unpackState(state));

/** The journal has the whole match, so a checkpoint that is of no use only costs time. */
function fromCheckpoint(bundle: Bundle, { rules, checkpoint, tick }: MatchToRestore) {
  if (!checkpoint) return undefined;
  try {
    const { saved, hashes } = unseal(FORMAT, checkpoint) as MatchState;
    const match = rulesFor(rules).revive(saved, bundle);
    return match.tick > tick ? undefined : { state: packState(match, hashes), tick: match.tick };
  } catch (error) {
    if (error instanceof HogstepError) return undefined;
    throw error;
  }
}

/** The latest state from which the inputs lead to the match's tick. */
export function restoreMatch(bundle: Bundle, stored: MatchToRestore): { state: PackedState; tick: number } {
  const { rules, config } = stored;
  return (
    fromCheckpoint(bundle, stored) ?? { state: packState(rulesFor(rules).create(config, bundle)), tick: 0 }
  );
}
