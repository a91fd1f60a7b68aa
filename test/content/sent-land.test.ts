import fc from 'fast-check';
import { deflateSync } from 'fflate';
import { expect, test } from 'vitest';
import { packLand } from '../../src/content/sent-land.js';
import {
  landFromHwmap,
  landFromPng,
  landFromStrokes,
  Match,
  rulesFor,
  strokesOf,
  unpackLand,
} from '../../src/index.js';
import { Random } from '../../src/sim/random.js';
import { bundleOf, scripted } from '../support/arena.js';
import { expectRestoreToAgree } from '../support/play.js';
import { hwmap, png } from './files.js';

const HILLS = png(700, 300, (x, y) =>
  y > 150 + 60 * Math.sin(x / 40) && Math.hypot(x - 350, y - 240) > 30 ? 0x20304001 : 0xffffff00,
);
const POINTS = [
  [9, -9, 3],
  [300, 1800, 0x80 | 30],
  [3800, 1700, 0],
  [2000, 1600, 0xc0 | 9],
];
const text = (content) => new TextEncoder().encode(content);

test('a drawing that is sent plays as the same .hwmap in a data folder does', () => {
  const land = landFromHwmap(text(hwmap(POINTS)));
  const installed = Match.create({ map: 'Own' }, bundleOf({ 'Maps/Own/map.hwmap': hwmap(POINTS) }));
  const sent = Match.create({ land });
  expect(sent.hashes()).toEqual(installed.hashes());
  expectRestoreToAgree(sent, 5000);
  const heard =
    'function onSpecialPoint(x, y, flags) WriteLnToConsole(table.concat({ x, y, flags }, " ")) end';
  expect(scripted(heard, { land }).lines).toEqual(['9 -9 3']);
});

test('an image that is sent gives the land of the same map.png', () => {
  const flags = ['disablegirders', 'disablelandobjects'];
  const installed = Match.create({ map: 'Own', flags }, bundleOf({ 'Maps/Own/map.png': HILLS }));
  const { land, gears } = installed.hashes();
  expect(Match.create({ land: landFromPng(HILLS), flags }).hashes()).toMatchObject({ land, gears });
  expect(landFromPng(HILLS).length).toBeLessThan(1000);
});

test('any strokes and any rows come back as they were', () => {
  const coordinate = fc.integer({ min: -32768, max: 32767 });
  const points = fc.array(fc.record({ x: coordinate, y: coordinate }), { minLength: 1 });
  const strokes = fc.array(fc.record({ pen: fc.nat(63), erases: fc.boolean(), points }));
  fc.assert(
    fc.property(
      strokes,
      (drawn) => void expect(strokesOf(unpackLand(landFromStrokes(drawn)).points)).toEqual(drawn),
    ),
    { seed: 1 },
  );
  const row = fc.uniqueArray(fc.nat(19)).map((edges) => edges.sort((a, b) => a - b));
  fc.assert(
    fc.property(fc.array(row, { minLength: 1 }), (rows) => {
      const land = { kind: 'pixels', width: 20, height: rows.length, rows };
      expect(unpackLand(packLand(land))).toEqual(land);
    }),
    { seed: 1 },
  );
});

const random = new Random('noise');
const scribble = (count, pen, reach) => [
  { pen, points: Array.from({ length: count }, () => ({ x: random.below(reach), y: random.below(reach) })) },
];

test.each([
  [() => landFromPng(png(600, 600, () => random.below(2))), 'too detailed to send: it packs to'],
  [() => landFromPng(png(64, 64, () => 255)), 'make its sky transparent'],
  [() => landFromPng(png(64, 64, () => 0)), 'it has no land'],
  [() => landFromPng(png(8193, 1, (x) => x & 1)), 'may be 8192 x 4096'],
  [() => landFromPng(text(hwmap(POINTS)), 'hill.png'), 'hill.png: not a PNG image'],
  [() => landFromHwmap(HILLS, 'hill.hwmap'), 'hill.hwmap: not a drawn map'],
  [() => landFromStrokes(scribble(20_001, 0, 1)), 'it has 20001 points'],
  [() => landFromStrokes(scribble(1000, 63, 2000)), '% of the work that is allowed'],
  [() => landFromStrokes(scribble(1, 64, 1)), "a stroke's pen must be from 0 to 63"],
  [() => Match.create({ land: landFromPng(HILLS), map: 'Summit' }), 'either a map or land'],
  [() => rulesFor(1).create({ land: landFromPng(HILLS) }), '"land"; rules version 1 has no such setting'],
])('mistake %# is named', (attempt, message) => expect(attempt).toThrow(message));

const packed = (kind, bytes, size = bytes.length) =>
  Buffer.from([
    kind,
    size >> 16,
    (size >> 8) & 255,
    size & 255,
    ...deflateSync(Uint8Array.from(bytes)),
  ]).toString('base64');

test.each([
  ['a script', 'function onGameInit() end'],
  ['another kind', packed(2, [0])],
  ['more than it declares', packed(0, new Uint8Array(1_000_000), 100)],
  ['too much', packed(0, new Uint8Array(1_000_000))],
  ['too many points', packed(0, [0xff, 0xff, 0x7f])],
  ['too wide an image', packed(1, [0xff, 0x7f, 1, 0])],
  ['an edge that goes back', packed(1, [9, 1, 9, 11])],
  ['too much work', packed(0, [0xe8, 7, ...Array(1000).fill([1, 0, 0xbf, 1]).flat()])],
])('land that is %s is refused', (_, land) => {
  expect(() => Match.create({ land })).toThrow(/^match settings: land: must be what landFromStrokes/);
});
