/** `hogstep pack`: a pack's lock, and a `.hwp` with the pack and its dependencies inside. */
import { zipSync } from 'fflate';
import fs from 'node:fs';
import path from 'node:path';
import { ContentError } from '../content/lines.js';
import { foldName, MAX_PACKAGE_BYTES, MAX_UNPACKED_BYTES } from '../content/package.js';
import { MAX_ENTRIES } from '../content/zip.js';
import { sha256 } from '../encoding/digest.js';
import { HogstepError } from '../encoding/errors.js';
import { DataFolders } from '../node/folders/data-folders.js';
import { isArchive, requireWithin } from '../node/folders/disk-folder.js';
import { formatLock, LOCK } from '../node/packs/lock.js';
import { MANIFEST } from '../node/packs/manifest.js';
import { filesOf, OUTPUT_FOLDER, type Pack } from '../node/packs/pack.js';
import type { Resolution } from '../node/packs/resolve.js';
import { isFolder, statOf } from '../node/read-file.js';
import { makeFolder, writeFile } from '../node/write-file.js';

export interface PackOptions {
  data?: string[];
  locked?: boolean;
  update?: boolean;
  lockOnly?: boolean;
  out?: string;
}

export interface PackResult {
  name: string;
  version: string;
  dependencies: { name: string; version: string; sha256: string }[];
  /** How the lock was changed. */
  changes: string[];
  /** Null with `lockOnly`. */
  file: string | null;
  sha256: string | null;
}

function archiveOf(pack: Pack, { libraries, pins }: Resolution): Uint8Array {
  const refuse = (problem: string) => new ContentError(pack.place, problem);
  const sets = [pack, ...libraries].map(({ files }) => files);
  const places = sets.flatMap((files) => files.paths().map((each) => files.placeOf(each) ?? ''));
  if (places.length + 2 > MAX_ENTRIES) throw refuse(`it would have more than ${MAX_ENTRIES} entries`);
  if (places.reduce((sum, place) => sum + (statOf(place)?.size ?? 0), 0) > MAX_UNPACKED_BYTES) {
    throw refuse(`it would unpack to more than ${MAX_UNPACKED_BYTES} bytes`);
  }
  const files = sets.flatMap(filesOf).sort((a, b) => (a.path < b.path ? -1 : 1));
  const seen = new Map<string, string>();
  for (const { path: name } of files) {
    const twin = seen.get(foldName(name));
    if (twin !== undefined) throw refuse(`it has both ${twin} and ${name}: rename one of them`);
    seen.set(foldName(name), name);
  }
  const entries = {
    [MANIFEST]: pack.manifestFile.bytes,
    [LOCK]: new TextEncoder().encode(formatLock({ bundled: true, pins })),
    ...Object.fromEntries(files.map((file) => [file.path, file.bytes])),
  };
  // A zip file keeps local time, so a local date is the same in every time zone.
  const bytes = zipSync(entries, { level: 9, mtime: new Date(2000, 0, 1, 12) });
  if (bytes.length > MAX_PACKAGE_BYTES) throw refuse(`it would have more than ${MAX_PACKAGE_BYTES} bytes`);
  return bytes;
}

/** `out` is a file if it is named as a package is, or is one already. Otherwise it is a folder, which is made. */
function outputFile(folder: string, name: string, out: string | undefined): string {
  if (out !== undefined && !isFolder(out) && (isArchive(out) || statOf(out))) return out;
  const file = path.join(out ?? path.join(folder, OUTPUT_FOLDER), name);
  if (out === undefined) requireWithin(folder, file);
  makeFolder(path.dirname(file));
  return file;
}

export function buildPack(folder: string, { data, locked, update, lockOnly, out }: PackOptions): PackResult {
  if (!isFolder(folder)) throw new HogstepError('bad_file', `cannot pack ${folder}: it is not a folder`);
  const folders = new DataFolders(data, { locked });
  const pack = folders.packs.at(folder);
  if (!pack) {
    const least = `[package], name = "my-map" and version = "0.1.0"`;
    throw new HogstepError(
      'missing_content',
      `${folder} has no ${MANIFEST}; write one with the three lines ${least}`,
    );
  }
  const resolution = folders.packs.resolve(pack, update);
  const { name, version, lockPlace } = pack;
  const { pins, drift } = resolution;
  const bytes = lockOnly ? undefined : archiveOf(pack, resolution);
  if (!locked && (drift.length > 0 || !fs.existsSync(lockPlace)))
    writeFile(lockPlace, formatLock({ bundled: false, pins }));
  const dependencies = pins.map((pin) => ({ name: pin.name, version: pin.version, sha256: pin.sha256 }));
  const result = { name, version, dependencies, changes: drift };
  if (!bytes) return { ...result, file: null, sha256: null };
  const file = outputFile(folder, `${name}-${version}.hwp`, out);
  writeFile(file, bytes);
  return { ...result, file, sha256: sha256(bytes) };
}
