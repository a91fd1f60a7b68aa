/** Seeded damage to what each parser reads. It may end only in success or in a HogstepError. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkScript, programOf } from '../src/authoring/check-lua.js';
import { decodeImage } from '../src/content/image.js';
import { scriptsNamedIn } from '../src/content/lua-references.js';
import { parseDescriptions, readStylePresets } from '../src/content/map.js';
import { Package } from '../src/content/package.js';
import { seal, unseal } from '../src/encoding/container.js';
import { decode, encode } from '../src/encoding/msgpack.js';
import {
  Bundle,
  ContentFile,
  decodeReplay,
  encodeReplay,
  HogstepError,
  Match,
  playReplay,
  Recorder,
} from '../src/index.js';
import { namedAmmoSet, namedScheme } from '../src/match/presets.js';
import { formatLock, parseLock, pinOf } from '../src/node/packs/lock.js';
import { parseManifest } from '../src/node/packs/manifest.js';
import { archivePack, bundledIn, pinFor } from '../src/node/packs/pack.js';
import { TomlFile } from '../src/node/packs/toml.js';
import { GROUND, rawPng, zip } from './content/files.js';

const SCALE = Number(process.env.FUZZ_SCALE ?? 1);

/** Fails unless some cases get through and some are refused, since a fuzz that does only one proves little. */
function fuzz(arbitrary, runs, use) {
  const outcomes = new Set();
  const property = fc.property(arbitrary, (value) => {
    try {
      use(value);
      outcomes.add('read');
    } catch (error) {
      if (!(error instanceof HogstepError)) throw error;
      expect(error.message).toMatch(/^[^\n]{10,1500}$/);
      outcomes.add('refused');
    }
  });
  fc.assert(property, { seed: 8, numRuns: runs * SCALE, endOnFailure: true });
  expect(outcomes.size).toBe(2);
}

const TOKENS = [
  '\n',
  '"',
  '[',
  ']',
  '{',
  '}',
  '=',
  '.',
  ',',
  '\0',
  '\0\0\0\0',
  '\x1a',
  '\xff\xfe',
  '\xc3',
  '__proto__',
  '-1',
  '1e999',
  'end',
];
function damaged(sample) {
  const original = [...Buffer.from(sample)];
  const added = fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc.constantFrom(...TOKENS).map((token) => Buffer.from(token, 'latin1')),
  );
  return fc
    .array(fc.tuple(fc.nat(original.length), fc.nat(6), added), { minLength: 1, maxLength: 3 })
    .map((edits) => {
      const bytes = [...original];
      for (const [at, removed, more] of edits) bytes.splice(at, removed, ...more);
      return Uint8Array.from(bytes);
    });
}

const MANIFEST = `[package]\nname = "a"\nversion = "1.0.0"\n[dependencies]\nb = ">=1.2, <2"\nc = { path = "../c" }
[profile.p]\nflags = ["king"]\nammo.bazooka = { count = 1 }\n[profile.q]\ninherits = "p"\nscheme = { mines = 1 }\n`;
const LOCK = formatLock({
  bundled: true,
  pins: [pinOf('b', '1.2.0', [new ContentFile('Scripts/b.lua', '')])],
});
const LUA = `HedgewarsScriptLoad("/Scripts/b.lua") local t = { a = 1, [2] = ... }
function onGameTick() if t.a and not x then GetX(GetY(1), f{}, g"s") else os.y = math.flor(#t) end end`;
const toml = (file) => new TomlFile(file, file.path);

function readStyle(file) {
  const asked = [readStylePresets(new Bundle([file]), 'a.lua')];
  return [namedScheme(null, asked), namedAmmoSet(null, asked)];
}

function readLua(file) {
  scriptsNamedIn(file);
  const context = {
    globals: new Map([['math', 'table']]),
    program: programOf(file, new Bundle()),
    isLibrary: false,
  };
  checkScript(file, context, (_, line, message) => {
    expect(line).toBeGreaterThan(0);
    if (message.startsWith('syntax error'))
      throw new HogstepError('bad_content', message.replaceAll('\n', ' '));
  });
}

test.each([
  ['pack.toml', MANIFEST, (file) => parseManifest(toml(file))],
  ['pack.lock', LOCK, (file) => parseLock(toml(file))],
  ['desc.txt', 'en=Café\n', parseDescriptions],
  ['a.cfg', 'Pro Mode\nlocked\n', readStyle],
  ['a.lua', LUA, readLua],
])('damage to %s', (name, sample, read) => {
  fuzz(damaged(sample), 1000, (bytes) => {
    const file = new ContentFile(name, bytes);
    // Peers normalise what they are sent once more.
    expect(new ContentFile(name, file.bytes).hash).toBe(file.hash);
    read(file);
  });
});

test('damage within a PNG whose checksums are right', () => {
  const header = fc.record({
    width: fc.nat(4),
    height: fc.nat(4),
    depth: fc.constantFrom(1, 2, 3, 4, 8, 16),
    type: fc.nat(7),
    interlace: fc.nat(2),
    chunks: fc.record({ PLTE: fc.uint8Array(), tRNS: fc.uint8Array() }, { requiredKeys: [] }),
  });
  fuzz(fc.tuple(header, fc.uint8Array({ max: 5 })), 2000, ([fields, rows]) => {
    const image = decodeImage(new ContentFile('a.png', rawPng(fields, rows)));
    for (let y = 0; y < image.height; y++) image.readRow(y, new Uint32Array(image.width));
  });
});

test("damage to a package's names and its lock", () => {
  const part = fc.constantFrom(
    'Maps',
    'Scripts',
    'b.lua',
    'map.lua',
    'pack.toml',
    'theme.cfg',
    '..',
    '',
    'C:',
    'a\\b',
    'İ',
    'x'.repeat(119),
  );
  const names = fc.array(
    fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join('/')),
    { maxLength: 4 },
  );
  fuzz(fc.tuple(names, fc.oneof(fc.constant(LOCK), damaged(LOCK))), 500, ([more, lock]) => {
    const files = {
      ...Object.fromEntries(more.map((name) => [name, ''])),
      'pack.toml': MANIFEST,
      'pack.lock': lock,
    };
    const archive = new Package(zip(files), 'a.hwp');
    expect(archive.paths().filter((path) => /(^|\/)\.\.(\/|$)/.test(path))).toEqual([]);
    [archivePack(archive) ?? [], bundledIn(archive)].flat().forEach(pinFor);
  });
});

const bundle = new Bundle([
  new ContentFile('Maps/M/map.png', GROUND),
  new ContentFile('Maps/M/map.lua', 'function onNewTurn() AddCaption(GameTime) end'),
]);
const recorder = new Recorder(Match.create({ map: 'M', teams: [{ hogs: 1 }, { hogs: 1 }] }, bundle));
while (recorder.match.activeTeam === null) recorder.step(100);
recorder.input(recorder.match.activeTeam, { type: 'jump', kind: 'long' });
recorder.step(200);

const ODD_VALUES = [
  undefined,
  null,
  true,
  -1,
  0,
  0.5,
  99,
  2 ** 31,
  1e300,
  NaN,
  '',
  'x',
  [],
  [[]],
  {},
  new Uint8Array(3),
];

/** The value with one part replaced. The path is chosen a step at a time, so that shallow parts get their turn. */
function changed(value, [step, ...steps], replacement) {
  const keys =
    typeof value === 'object' && value !== null && !(value instanceof Uint8Array) ? Object.keys(value) : [];
  if (step === undefined || keys.length === 0) return replacement;
  const key = keys[step % keys.length];
  return Object.assign(Array.isArray(value) ? [...value] : { ...value }, {
    [key]: changed(value[key], steps, replacement),
  });
}

const FILES = [
  [
    'replay',
    'HOGR',
    encodeReplay(recorder.replay()),
    (bytes) => playReplay(decodeReplay(bytes), { toTick: 9000 }),
  ],
  ['snapshot', 'HOGS', recorder.match.snapshot(), (bytes) => Match.restore(bytes, bundle).step(3000)],
];

test.each(FILES)('damage to the bytes of a %s', (_, __, sample, use) => {
  fuzz(
    fc.oneof({ arbitrary: damaged(sample), weight: 30 }, { arbitrary: fc.constant(sample), weight: 1 }),
    200,
    use,
  );
});

test.each(FILES)('damage within a %s whose checksum is right', (name, magic, sample, use) => {
  const format = { name, magic, version: 1, maxUnpackedBytes: 1e9 };
  const whole = unseal(format, sample);
  const change = fc.tuple(
    fc.array(fc.nat(999), { minLength: 1, maxLength: 7 }),
    fc.constantFrom(...ODD_VALUES),
  );
  fuzz(change, 250, ([steps, value]) => use(seal(format, changed(whole, steps, value))));
});

test('damage to MessagePack', () => {
  fuzz(
    damaged(encode({ a: [1, -1.5, 'text', null], b: new Uint8Array(3), c: { d: true } })),
    2000,
    (bytes) => {
      try {
        decode(bytes);
      } catch (error) {
        // Its callers put the name of their format before these words.
        throw /MessagePack/.test(error.message) ? new HogstepError('bad_message', error.message) : error;
      }
    },
  );
});
