/** The replay file: all that is needed to simulate a match again, and what came of it. */
import { z } from 'zod';
import { Bundle, MAX_BUNDLE_FILES } from '../content/bundle.js';
import { ContentFile } from '../content/file.js';
import { seal, unseal, type Format } from '../encoding/container.js';
import { HogstepError } from '../encoding/errors.js';
import { bytesSchema, parseWith } from '../encoding/schema.js';
import type { TurnResult } from '../sim/turns/record.js';
import { configSchema, type MatchConfig } from './config.js';
import {
  sectionHashesSchema,
  summarySchema,
  tickSchema,
  timedInputSchema,
  turnResultSchema,
  type TimedInput,
} from './schemas.js';
import type { SectionHashes } from './sections.js';
import type { MatchSummary } from './summary.js';

const FORMAT: Format = { name: 'replay', magic: 'HOGR', version: 1, maxUnpackedBytes: 256 * 1024 * 1024 };

/** The state after `tick` ticks, before the inputs of that tick. */
export interface Checkpoint {
  tick: number;
  hashes: SectionHashes;
}

export interface Replay {
  rulesVersion: number;
  config: MatchConfig;
  bundle: Bundle;
  inputs: readonly TimedInput[];
  checkpoints: readonly Checkpoint[];
  turnResults: readonly TurnResult[];
  result: MatchSummary;
}

const inOrder = (items: { tick: number }[]) =>
  items.every(({ tick }, at) => tick >= (items[at - 1]?.tick ?? 0));

const storedSchema = z.object({
  rulesVersion: z.int().min(1),
  config: configSchema,
  files: z.array(z.object({ path: z.string(), bytes: bytesSchema })).max(MAX_BUNDLE_FILES),
  inputs: z.array(timedInputSchema).refine(inOrder, 'must be in order of tick'),
  checkpoints: z
    .array(z.object({ tick: tickSchema, hashes: sectionHashesSchema }))
    .refine(inOrder, 'must be in order of tick'),
  turnResults: z.array(turnResultSchema),
  result: summarySchema,
});

export function encodeReplay({ bundle, ...rest }: Replay): Uint8Array {
  return seal(FORMAT, { ...rest, files: bundle.files.map(({ path, bytes }) => ({ path, bytes })) });
}

/** Opens a replay without simulating it. */
export function decodeReplay(bytes: Uint8Array): Replay {
  const { files, ...rest } = parseWith(
    storedSchema,
    unseal(FORMAT, bytes),
    'bad_replay',
    'the replay is damaged',
  );
  const bundle = new Bundle(files.map((file) => new ContentFile(file.path, file.bytes)));
  if (bundle.hash !== rest.result.contentHash) {
    throw new HogstepError('bad_replay', 'the replay is damaged: its files do not have its content hash');
  }
  return { ...rest, bundle };
}
