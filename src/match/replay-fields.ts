/** Reads the fields of a replay file as it is unpacked, so that the memory it takes follows from what is kept. */
import { z } from 'zod';
import { MAX_BUNDLE_FILES } from '../content/bundle.js';
import { ContentFile, MAX_FILE_BYTES } from '../content/file.js';
import type { Pass } from '../encoding/container.js';
import { sha256OfPieces } from '../encoding/digest.js';
import type { MessagePackReader } from '../encoding/msgpack-reader.js';
import { MAX_VALUES } from '../encoding/msgpack.js';
import { parseWith } from '../encoding/schema.js';
import { WEAPON_NAMES, type WeaponName } from '../sim/names.js';
import type { TurnResult } from '../sim/turns/record.js';
import {
  CHECKPOINT_TICKS,
  checkpointSchema,
  timedInputSchema,
  turnResultSchema,
  versionedSchema,
  type Checkpoint,
  type TimedInput,
} from './schemas.js';

/** For the longest match that settings allow. */
const MAX_CHECKPOINTS = 2_000_000_000 / CHECKPOINT_TICKS + 1;
/** An input has 9 values or more, and a turn's result more still. */
const MAX_ITEMS = Math.ceil(MAX_VALUES / 9);
/** Fresh randomness comes once for each turn, and the two take 40 values or more. */
const MAX_ENTROPY_INPUTS = MAX_VALUES / 40 + 1;
/** Files beyond this are only checked, and unpacked again when one of them is first read. */
const KEPT_FILE_BYTES = 16 * 1024 * 1024;
/** The items of a list beyond this many share their equal parts. No ordinary replay has so many. */
const UNSHARED_ITEMS = 20_000;
const MAX_SHARED_PARTS = 4096;

/** A script can have a hog attack any number of times in a turn, so that list is checked without a copy. */
const storedTurnSchema = turnResultSchema.extend({
  weapons: z.custom<WeaponName[]>(
    (list) => Array.isArray(list) && list.every((name: WeaponName) => WEAPON_NAMES.includes(name)),
    'must be a list of weapons',
  ),
});

export const checked = <T>(schema: z.ZodType<T>, value: unknown, place = '') =>
  parseWith(schema, value, 'bad_replay', `the replay is damaged${place}`);

export function readVersion(reader: MessagePackReader): number {
  for (const key of reader.keys()) {
    if (key === 'rulesVersion') return checked(versionedSchema, { [key]: reader.value() }).rulesVersion;
    reader.skip();
  }
  throw new Error('it has no rulesVersion');
}

type Share = <T>(part: T) => T;

/** @param compact Copies an item into a literal, which takes the least memory, with its parts through `share`. */
function readList<T>(
  reader: MessagePackReader,
  name: string,
  schema: z.ZodType<T>,
  compact: (item: T, share: Share) => T,
  max = MAX_ITEMS,
): T[] {
  const length = reader.listLength();
  if (length > max) throw new Error(`it has ${length} ${name}; the limit is ${max}`);
  const parts = new Map<string, unknown>();
  const share: Share = (part) => {
    const key = JSON.stringify(part);
    if (parts.size < MAX_SHARED_PARTS && key.length < 1000 && !parts.has(key)) parts.set(key, part);
    return (parts.get(key) as typeof part | undefined) ?? part;
  };
  const items = new Array<T>(length);
  for (let at = 0; at < length; at++) {
    const item = checked(schema, reader.value('weapons'), `: ${name}.${at}`);
    items[at] = at < UNSHARED_ITEMS ? item : compact(item, share);
  }
  return items;
}

function inOrder<T extends { tick: number }>(items: T[], name: string): T[] {
  if (items.every(({ tick }, at) => tick >= (items[at - 1]?.tick ?? 0))) return items;
  throw new Error(`${name}: must be in order of tick`);
}

/** @param later Gives the file at an index, if files beyond `KEPT_FILE_BYTES` are to be left in the replay. */
function readFiles(reader: MessagePackReader, later?: (index: number) => ContentFile): ContentFile[] {
  const length = reader.listLength();
  if (length > MAX_BUNDLE_FILES) throw new Error(`it has ${length} files; the limit is ${MAX_BUNDLE_FILES}`);
  let total = 0;
  return Array.from({ length }, (_, index) => {
    let path: unknown;
    let content: Uint8Array | string | undefined;
    for (const key of reader.keys()) {
      if (key === 'path') path = reader.value();
      else if (key !== 'bytes') reader.skip();
      else {
        const size = reader.binaryLength();
        if (size > MAX_FILE_BYTES) throw new Error(`files.${index}: it has ${size} bytes`);
        const isKept = !later || (total += size) <= KEPT_FILE_BYTES;
        content = isKept ? reader.copy(size) : sha256OfPieces((take) => reader.bytes(size, take));
      }
    }
    if (typeof path !== 'string' || content === undefined)
      throw new Error(`files.${index}: must have a path and bytes`);
    return typeof content === 'string'
      ? ContentFile.deferred(path, content, () => later!(index))
      : new ContentFile(path, content);
  });
}

/** Reads all of the files in one more pass, when the first is asked for. */
function laterFiles(pass: Pass): (index: number) => ContentFile {
  let files: ContentFile[] | undefined;
  const read = (reader: MessagePackReader) => {
    let found: ContentFile[] = [];
    for (const key of reader.keys()) {
      if (key === 'files') found = readFiles(reader);
      else reader.skip();
    }
    return found;
  };
  return (index) => (files ??= pass(read))[index]!;
}

const compactInput = ({ tick, team, input }: TimedInput, share: Share): TimedInput => ({
  tick,
  team,
  input: input.type === 'target' ? { type: 'target', x: input.x, y: input.y } : share(input),
});

// prettier-ignore
const compactCheckpoint = ({ tick, hashes: { rng, turn, teams, gears, land, script } }: Checkpoint): Checkpoint => ({
  tick, hashes: { rng, turn, teams, gears, land, script },
});

// prettier-ignore
const compactTurn = (of: TurnResult, share: Share): TurnResult => ({
  turn: of.turn, startTick: of.startTick, endTick: of.endTick, clan: of.clan, team: of.team, hog: share(of.hog),
  weapons: of.weapons.length > 50 ? of.weapons : share(of.weapons), damage: share(of.damage), deaths: share(of.deaths), before: share(of.before),
  after: share(of.after),
});

function readInputs(reader: MessagePackReader): TimedInput[] {
  let entropies = 0;
  const counting = (timed: TimedInput, share: Share) => {
    if (timed.input.type === 'entropy' && ++entropies > MAX_ENTROPY_INPUTS)
      throw new Error('it has more inputs of entropy than a match can have turns');
    return compactInput(timed, share);
  };
  return inOrder(readList(reader, 'inputs', timedInputSchema, counting), 'inputs');
}

/** Inputs and results only ever widen, so their schemas hold for every rules version up to the current one. */
export function readFields(reader: MessagePackReader, pass: Pass) {
  const found: {
    inputs?: TimedInput[];
    checkpoints?: Checkpoint[];
    turnResults?: TurnResult[];
    files?: ContentFile[];
    config?: unknown;
    result?: unknown;
    players?: unknown;
  } = {};
  for (const key of reader.keys()) {
    if (Object.hasOwn(found, key)) throw new Error(`it has ${key} twice`);
    if (key === 'config' || key === 'result' || key === 'players') found[key] = reader.value();
    else if (key === 'files') found.files = readFiles(reader, laterFiles(pass));
    else if (key === 'inputs') found.inputs = readInputs(reader);
    else if (key === 'turnResults') found.turnResults = readList(reader, key, storedTurnSchema, compactTurn);
    else if (key === 'checkpoints')
      found.checkpoints = inOrder(
        readList(reader, key, checkpointSchema, compactCheckpoint, MAX_CHECKPOINTS),
        key,
      );
    else reader.skip();
  }
  reader.end();
  const { config, result, players, files, inputs, checkpoints, turnResults } = found;
  if (!files || !inputs || !checkpoints || !turnResults)
    throw new Error('it lacks its files, inputs, checkpoints or turnResults');
  return { config, result, players, files, inputs, checkpoints, turnResults };
}
