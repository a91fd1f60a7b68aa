/** Matches and bundles as they travel between threads. The main thread passes them on without opening them. */
import { deserialize, serialize } from 'node:v8';
import { Bundle } from '../../content/bundle.js';
import { ContentFile } from '../../content/file.js';
import type { Match, Replay } from '../../match/index.js';
import type { Saved } from '../../match/snapshot.js';

/** A match before the inputs of its tick, and the hashes that its replay has up to there. */
export interface MatchState {
  saved: Saved;
  hashes: Replay['checkpoints'];
}

export type PackedState = Uint8Array;

export const packState = (match: Match, hashes: MatchState['hashes'] = []): PackedState =>
  serialize({ saved: match.capture(), hashes } satisfies MatchState);

/** The result refers to the bytes, so they serve once. */
export const unpackState = (state: PackedState): MatchState => deserialize(state) as MatchState;

export type PackedFiles = { path: string; bytes: Uint8Array }[];

export const packFiles = (bundle: Bundle): PackedFiles =>
  bundle.files.map(({ path, bytes }) => ({ path, bytes }));

export const unpackFiles = (files: PackedFiles): Bundle =>
  new Bundle(files.map(({ path, bytes }) => new ContentFile(path, bytes)));
