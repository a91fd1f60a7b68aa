/** The replay file: all that is needed to simulate a match again, and what came of it. */
import { z } from 'zod';
import { Bundle, MAX_BUNDLE_FILES } from '../content/bundle.js';
import { ContentFile } from '../content/file.js';
import { seal, unseal, type Format } from '../encoding/container.js';
import { HogstepError } from '../encoding/errors.js';
import { bytesSchema, parseWith } from '../encoding/schema.js';
import type { TurnResult } from '../sim/turns/record.js';
import { configSchema, RULES_VERSION, type MatchConfig } from './config.js';
import {
  anyConfigSchema,
  sectionHashesSchema,
  summarySchema,
  tickSchema,
  timedInputSchema,
  turnResultSchema,
  versionedSchema,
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

/** Inputs and results only ever widen, so these hold for every rules version up to the current one. */
const storedSchema = versionedSchema.extend({
  config: anyConfigSchema,
  files: z.array(z.object({ path: z.string(), bytes: bytesSchema })).max(MAX_BUNDLE_FILES),
  inputs: z.array(timedInputSchema).refine(inOrder, 'must be in order of tick'),
  checkpoints: z
    .array(z.object({ tick: tickSchema, hashes: sectionHashesSchema }))
    .refine(inOrder, 'must be in order of tick'),
  turnResults: z.array(turnResultSchema),
  result: summarySchema,
});

const currentSchema = storedSchema.extend({ config: configSchema });

export function encodeReplay({ bundle, ...rest }: Replay): Uint8Array {
  return seal(FORMAT, { ...rest, files: bundle.files.map(({ path, bytes }) => ({ path, bytes })) });
}

/** Opens a replay without simulating it. */
export function decodeReplay(bytes: Uint8Array): Replay {
  const stored = unseal(FORMAT, bytes);
  const read = <T>(schema: z.ZodType<T>) => parseWith(schema, stored, 'bad_replay', 'the replay is damaged');
  const { rulesVersion } = read(versionedSchema);
  if (rulesVersion > RULES_VERSION) {
    const versions = `it has rules version ${rulesVersion}, and this release has up to ${RULES_VERSION}`;
    throw new HogstepError('rules_version', `the replay is from a newer release of hogstep: ${versions}`);
  }
  const { files, ...rest } = read(rulesVersion === RULES_VERSION ? currentSchema : storedSchema);
  const bundle = new Bundle(files.map((file) => new ContentFile(file.path, file.bytes)));
  if (bundle.hash !== rest.result.contentHash) {
    throw new HogstepError('bad_replay', 'the replay is damaged: its files do not have its content hash');
  }
  return { ...rest, bundle };
}
