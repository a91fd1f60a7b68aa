/** pack.lock: the version of each dependency, and the SHA-256 of each of its files. */
import { stringify } from 'smol-toml';
import { z } from 'zod';
import { contentPath } from '../../content/file.js';
import { sha256 } from '../../encoding/digest.js';
import { sha256Schema } from '../../encoding/schema.js';
import { MAX_DEPENDENCIES, packNameSchema, versionSchema } from './manifest.js';
import type { TomlFile } from './toml.js';

export const LOCK = 'pack.lock';
const FORMAT = 1;
const FILES_NAMED = 5;

const pathSchema = z.string().refine((path) => contentPath(path) === path, 'must be a path within a pack');
const pinSchema = z.object({
  name: packNameSchema,
  version: versionSchema,
  sha256: sha256Schema,
  files: z.record(pathSchema, sha256Schema).default({}),
});
const lockSchema = z.object({
  format: z.literal(FORMAT, `this release reads format ${FORMAT}`),
  /** Set in a `.hwp` that holds the files of its dependencies. */
  bundled: z.boolean().default(false),
  package: z.array(pinSchema).max(MAX_DEPENDENCIES).default([]),
});

export type Pin = z.output<typeof pinSchema>;
export interface Lock {
  bundled: boolean;
  pins: Pin[];
}

export function parseLock(toml: TomlFile): Lock {
  const { bundled, package: pins } = toml.read(lockSchema);
  return { bundled, pins };
}

export function formatLock({ bundled, pins }: Lock): string {
  const fields = { format: FORMAT, ...(bundled && { bundled }), ...(pins.length > 0 && { package: pins }) };
  return `# Written by hogstep pack. Keep it with pack.toml.\n${stringify(fields).trimEnd()}\n`;
}

/** A pack's sum is made like a content hash. */
export function pinOf(name: string, version: string, files: readonly { path: string; hash: string }[]): Pin {
  const sorted = files.toSorted((a, b) => (a.path < b.path ? -1 : 1));
  return {
    name,
    version,
    sha256: sha256(sorted.map(({ path, hash }) => `${hash}  ${path}\n`).join('')),
    files: Object.fromEntries(sorted.map(({ path, hash }) => [path, hash])),
  };
}

function changedFiles(before: Pin, now: Pin): string[] {
  return Object.keys({ ...before.files, ...now.files }).flatMap((path) => {
    const [old, hash] = [before.files[path], now.files[path]];
    return old === hash ? [] : `${path} ${old === undefined ? 'is new' : hash ? 'has changed' : 'is gone'}`;
  });
}

/** A sentence for each dependency that is not as it was locked. */
export function driftBetween(locked: readonly Pin[], actual: readonly Pin[]): string[] {
  const gone = locked.filter(({ name }) => !actual.some((pin) => pin.name === name));
  const changes = actual.flatMap((now) => {
    const before = locked.find(({ name }) => name === now.name);
    if (!before) return `${now.name} ${now.version} is not locked`;
    if (before.version !== now.version)
      return `${now.name} is locked at ${before.version}, but is ${now.version}`;
    const files = changedFiles(before, now);
    if (files.length === 0 && before.sha256 === now.sha256) return [];
    const more = files.length > FILES_NAMED ? ` and ${files.length - FILES_NAMED} more` : '';
    const what = files.slice(0, FILES_NAMED).join(', ') || 'its sum is another';
    return `${now.name} ${now.version} is not as it was locked: ${what}${more}`;
  });
  return [
    ...changes,
    ...gone.map(({ name, version }) => `${name} ${version} is locked, but no longer needed`),
  ];
}
