/** Copies of a match's state: as bytes, and as a fork in memory. */
import type { Bundle } from '../content/bundle.js';
import { crc32 } from '../encoding/inflate.js';
import { seal, unseal, type Format } from '../encoding/container.js';
import { HogstepError, messageOf } from '../encoding/errors.js';
import { parseWith } from '../encoding/schema.js';
import { Scripts, type ScriptState } from '../script/scripts.js';
import type { MemoryImage } from '../script/vm/instance.js';
import { LuaMemory } from '../script/vm/memory.js';
import { Land, type SavedLand } from '../sim/land/land.js';
import type { TurnResult } from '../sim/turns/record.js';
import { World, type WorldState } from '../sim/world.js';
import { parseConfig, RULES_VERSION, type MatchConfig } from './config.js';
import { versionedSchema } from './schemas.js';
import { combineHashes, hashSections } from './sections.js';
import type { Parts } from './setup.js';

const FORMAT: Format = { name: 'snapshot', magic: 'HOGS', version: 1, maxUnpackedBytes: 384 * 1024 * 1024 };

const FORK_EFFORT = { base: 30_000, gear: 1200, hog: 2000, visualGear: 500, heapBytesPerUnit: 2 };

/** What a snapshot holds besides the moving parts. */
export interface Context {
  config: MatchConfig;
  bundle: Bundle;
  turnResults: readonly TurnResult[];
}

/** A snapshot before it is encoded. It refers to live state, so copy or encode it at once. */
export interface Saved extends Omit<Context, 'bundle'> {
  rulesVersion: number;
  contentHash: string;
  stateHash: string;
  world: WorldState;
  land: SavedLand;
  scripts: { state: ScriptState; image: MemoryImage } | null;
}

export function capture(parts: Parts, { config, bundle, turnResults }: Context): Saved {
  const { world, scripts } = parts;
  return {
    rulesVersion: RULES_VERSION,
    contentHash: bundle.hash,
    stateHash: combineHashes(hashSections(parts)),
    config,
    turnResults,
    world: world.state(),
    land: world.land.save(),
    scripts: scripts ? { state: scripts.state, image: scripts.memory.save() } : null,
  };
}

/** The state's hash leaves out the Lua memory, which Lua would run without a question. */
function memorySum({ scripts }: Saved): string {
  const parts: unknown[] = scripts ? [scripts.image?.statics, scripts.image?.heap] : [];
  return parts.map((part) => (part instanceof Uint8Array ? crc32(part) : '')).join(' ');
}

export const encodeSnapshot = (saved: Saved): Uint8Array =>
  seal(FORMAT, { ...saved, memorySum: memorySum(saved) });

/** It is read before anything else, since the rest is laid out as that version has it. */
export function rulesVersionOf(snapshot: Uint8Array): number {
  return parseWith(versionedSchema, unseal(FORMAT, snapshot), 'bad_snapshot', 'the snapshot is damaged')
    .rulesVersion;
}

export function decodeSnapshot(bytes: Uint8Array): Saved {
  const saved = unseal(FORMAT, bytes) as (Saved & { memorySum?: unknown }) | null;
  if (saved && saved.memorySum === memorySum(saved)) return saved;
  throw new HogstepError(
    'bad_snapshot',
    'the snapshot is damaged: its Lua memory does not have its checksum',
  );
}

function rebuild(saved: Saved, bundle: Bundle): Parts & Context {
  if (saved.rulesVersion !== RULES_VERSION) {
    const versions = `rules version ${saved.rulesVersion}; these rules are version ${RULES_VERSION}`;
    throw new HogstepError('rules_version', `the snapshot has ${versions}`);
  }
  if (saved.contentHash !== bundle.hash) {
    const hashes = `content ${saved.contentHash}, not ${bundle.hash}`;
    throw new HogstepError('content_mismatch', `the snapshot is of a match with ${hashes}`);
  }
  const world = new World(saved.world, Land.load(saved.land));
  const scripts = saved.scripts
    ? new Scripts(world, bundle, saved.scripts.state, new LuaMemory(saved.scripts.image))
    : undefined;
  if (combineHashes(hashSections({ world, scripts })) !== saved.stateHash) {
    throw new Error('its state does not have the hash that it names');
  }
  return { world, scripts, bundle, config: parseConfig(saved.config), turnResults: [...saved.turnResults] };
}

export function revive(saved: Saved, bundle: Bundle): Parts & Context {
  try {
    return rebuild(saved, bundle);
  } catch (error) {
    if (error instanceof HogstepError) throw error;
    throw new HogstepError('bad_snapshot', `the snapshot is damaged: ${messageOf(error)}`);
  }
}

function clone<T>(value: T): T {
  if (Array.isArray(value)) return value.map(clone) as T;
  if (typeof value !== 'object' || value === null) return value;
  const copy = { ...value };
  for (const key in copy) if (typeof copy[key] === 'object') copy[key] = clone(copy[key]);
  return copy;
}

/** A fork is paid for whole: its copy, its view, and its Lua heap's way into the spare instance and out again. */
function effortOfFork({ world, scripts }: Parts): number {
  const { base, gear, hog, visualGear, heapBytesPerUnit } = FORK_EFFORT;
  const hogs = world.gears.hogs.length + world.roster.hidden.length;
  const visuals = scripts?.state.display.visualGears.length ?? 0;
  const heap = Math.floor((scripts?.memory.bytes ?? 0) / heapBytesPerUnit);
  return base + gear * world.gears.byId.size + hog * hogs + visualGear * visuals + heap;
}

export function forkParts(parts: Parts): Parts {
  const { world, scripts } = parts;
  world.meter?.prepay(effortOfFork(parts));
  const copy = new World(clone(world.state()), world.land.copy());
  copy.meter = world.meter;
  return {
    world: copy,
    scripts: scripts && new Scripts(copy, scripts.content, clone(scripts.state), scripts.memory.fork()),
  };
}
