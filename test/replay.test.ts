import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MessagePackReader } from '../src/encoding/msgpack-reader.js';
import { decode, encode } from '../src/encoding/msgpack.js';
import { Bundle, ContentFile, decodeReplay, encodeReplay, HogstepError, playReplay } from '../src/index.js';
import { parseSettings } from '../src/server/settings.js';

const folder = new URL('golden/', import.meta.url);
const golden = (name) => decodeReplay(new Uint8Array(fs.readFileSync(new URL(name, folder))));
const names = fs.readdirSync(folder).filter((name) => name.endsWith('.hogreplay'));

test('there are golden replays with scripts and without', () => {
  const isScripted = (name) => golden(name).bundle.files.some(({ path }) => path.endsWith('.lua'));
  expect(new Set(names.map(isScripted))).toEqual(new Set([true, false]));
});

test.each(names)('%s plays to its recorded hash', (name) => {
  const replay = golden(name);
  expect(playReplay(replay).hash()).toBe(replay.result.stateHash);
  expect(replay.turnResults.length).toBeGreaterThan(3);
});

test('playback can stop at a tick', () => {
  expect(playReplay(golden(names[0]), { toTick: 12_345 })).toMatchObject({ tick: 12_345, outcome: null });
});

test.each([
  [
    'an input',
    (replay) => ({ inputs: replay.inputs.filter(({ input }) => input.key !== 'attack') }),
    /differs from its record at tick/,
  ],
  [
    'the seed',
    (replay) => ({ config: { ...replay.config, seed: 'other' } }),
    /at tick 0: the hash differs in rng/,
  ],
  ['the winner', (replay) => ({ result: { ...replay.result, winner: 7 } }), /result differs in winner/],
  ['a turn', (replay) => ({ turnResults: replay.turnResults.slice(1) }), /result differs in turn results/],
  ['the rules version', () => ({ rulesVersion: 999 }), /from a newer release.*rules version 999/],
])('a replay with a change to %s does not verify', (_, change, message) => {
  const replay = golden('generated.hogreplay');
  expect(() => playReplay(decodeReplay(encodeReplay({ ...replay, ...change(replay) })))).toThrow(message);
});

test.each([
  ['more values than a match has', 10_000_001, 0, 'over 10000000 values'],
  ['more bytes than it declares', 1000, 1, 'more than it declares'],
])('a small file that unpacks to %s is refused', (_, count, undeclared, message) => {
  const list = Buffer.alloc(5 + count, 0x80);
  list.writeUInt32BE(count, list.writeUInt8(0xdd));
  const packed = deflateRawSync(list);
  const header = Buffer.from('HOGR\0\x01size', 'latin1');
  header.writeUInt32BE(list.length - undeclared, 6);
  const sum = createHash('sha256').update(packed).digest().subarray(0, 8);
  expect(() => decodeReplay(Buffer.concat([header, sum, packed]))).toThrow(message);
});

test('a damaged file gives a clear error', () => {
  const bytes = encodeReplay(golden('generated.hogreplay'));
  const damaged = fc.property(
    fc.nat(bytes.length - 1),
    fc.integer({ min: 1, max: 255 }),
    fc.boolean(),
    (at, flip, cut) => {
      const copy = bytes.slice(0, cut ? at : undefined);
      copy[at] ^= flip;
      expect(() => decodeReplay(copy)).toThrow(HogstepError);
    },
  );
  fc.assert(damaged, { seed: 3, numRuns: 300 });
  expect(() => decodeReplay(Uint8Array.of(...bytes.slice(0, 5), 2, ...bytes.slice(6)))).toThrow(
    'format version 2',
  );
});

test('a replay with as many inputs as a server takes for a match can be read', () => {
  const inputs = Array.from({ length: parseSettings({}).maxInputsPerMatch }, (_, n) => ({
    tick: 1,
    team: 0,
    input: { type: 'target', x: n % 4096, y: n % 2039 },
  }));
  const read = decodeReplay(encodeReplay({ ...golden(names[0]), inputs })).inputs;
  expect([read.length, read.at(-1)]).toEqual([inputs.length, inputs.at(-1)]);
});

test('long lists, whose items share their parts, are read as they were written', () => {
  const replay = golden(names[0]);
  const long = (items) => Array.from({ length: 20_100 }, (_, at) => items[at % items.length]);
  const inputs = long(replay.inputs).map((timed, tick) => ({ ...timed, tick }));
  const checkpoints = long(replay.checkpoints).map((check, tick) => ({ ...check, tick }));
  const lists = { inputs, checkpoints, turnResults: long(replay.turnResults) };
  const read = decodeReplay(encodeReplay({ ...replay, ...lists }));
  for (const [name, list] of Object.entries(lists)) expect(read[name].slice(-200)).toEqual(list.slice(-200));
});

test('a turn may have any number of attacks', () => {
  const replay = golden(names[0]);
  const withWeapons = (weapons) =>
    decodeReplay(encodeReplay({ ...replay, turnResults: [{ ...replay.turnResults[0], weapons }] }));
  expect(withWeapons(Array(150_000).fill('bee')).turnResults[0].weapons).toHaveLength(150_000);
  expect(() => withWeapons(['wasp'])).toThrow('turnResults.0: weapons: must be a list of weapons');
});

test('the files of a large bundle are all there when they are read', () => {
  const replay = golden(names[0]);
  const bundle = new Bundle([new ContentFile('A.png', new Uint8Array(17e6).fill(7)), ...replay.bundle.files]);
  const result = { ...replay.result, contentHash: bundle.hash };
  const { files } = decodeReplay(encodeReplay({ ...replay, bundle, result })).bundle;
  expect(files.map(({ bytes }, at) => Buffer.compare(bytes, bundle.files[at].bytes))).toEqual(
    files.map(() => 0),
  );
});

test('a field that no release writes is passed over, and one that is swollen is refused', () => {
  const replay = golden(names[0]);
  const junk = Array.from({ length: 5000 }, () => ({}));
  expect(decodeReplay(encodeReplay({ junk, ...replay })).inputs).toEqual(replay.inputs);
  const config = { ...replay.config, junk };
  expect(() => decodeReplay(encodeReplay({ ...replay, config }))).toThrow(
    'larger than any that hogstep writes',
  );
});

test('MessagePack is read alike at once and in chunks of any size', () => {
  const values = fc.oneof(
    fc.jsonValue({ maxDepth: 4, stringUnit: 'binary' }),
    fc.array(fc.maxSafeInteger()),
    fc.array(fc.integer()),
  );
  const alike = fc.property(values, fc.integer({ min: 1, max: 300 }), (value, size) => {
    const bytes = encode(value);
    const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
      bytes.subarray(at * size, (at + 1) * size),
    );
    const reader = new MessagePackReader(chunks.values());
    expect(reader.value()).toEqual(decode(bytes));
    reader.end();
  });
  fc.assert(alike, { seed: 5, numRuns: 500 });
});
