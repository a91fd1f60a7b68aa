/** The replay file: all that is needed to simulate a match again, and what came of it. */
import { z } from 'zod';
import { Bundle } from '../content/bundle.js';
import { seal, unsealInPasses, type Format } from '../encoding/container.js';
import { HogstepError } from '../encoding/errors.js';
import type { TurnResult } from '../sim/turns/record.js';
import { configSchema, RULES_VERSION, type MatchConfig } from './config.js';
import { checked, readFields, readVersion } from './replay-fields.js';
import {
  anyConfigSchema,
  replayPlayersSchema,
  summarySchema,
  type Checkpoint,
  type ReplayPlayer,
  type TimedInput,
} from './schemas.js';
import type { MatchSummary } from './summary.js';

export type { Checkpoint };

const FORMAT: Format = { name: 'replay', magic: 'HOGR', version: 1, maxUnpackedBytes: 256 * 1024 * 1024 };

export interface Replay {
  rulesVersion: number;
  config: MatchConfig;
  bundle: Bundle;
  inputs: readonly TimedInput[];
  checkpoints: readonly Checkpoint[];
  turnResults: readonly TurnResult[];
  result: MatchSummary;
  /** Absent where nobody has said who played, as in the replays of release 1. */
  players?: readonly ReplayPlayer[];
}

const storedSchema = z.object({
  config: anyConfigSchema,
  result: summarySchema,
  players: replayPlayersSchema.optional(),
});
const currentSchema = storedSchema.extend({ config: configSchema });

export function encodeReplay({ bundle, ...rest }: Replay): Uint8Array {
  return seal(FORMAT, { ...rest, files: bundle.files.map(({ path, bytes }) => ({ path, bytes })) });
}

/**
 * Opens a replay without simulating it. A small file can unpack to a great deal, so it is read a part at a time,
 * and only what passes its schema is kept.
 */
export function decodeReplay(bytes: Uint8Array): Replay {
  const pass = unsealInPasses(FORMAT, bytes);
  const rulesVersion = pass(readVersion);
  if (rulesVersion > RULES_VERSION) {
    const versions = `it has rules version ${rulesVersion}, and this release has up to ${RULES_VERSION}`;
    throw new HogstepError('rules_version', `the replay is from a newer release of hogstep: ${versions}`);
  }
  const { files, inputs, checkpoints, turnResults, ...rest } = pass((reader) => readFields(reader, pass));
  const { config, result, players } = checked(
    rulesVersion === RULES_VERSION ? currentSchema : storedSchema,
    rest,
  );
  const bundle = new Bundle(files);
  if (bundle.hash !== result.contentHash) {
    throw new HogstepError('bad_replay', 'the replay is damaged: its files do not have its content hash');
  }
  return {
    rulesVersion,
    config,
    inputs,
    checkpoints,
    turnResults,
    result,
    bundle,
    ...(players && { players }),
  };
}
