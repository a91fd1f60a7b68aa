import fc from 'fast-check';
import { encode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { parseDrawing } from '../../src/content/drawing.js';
import { decodeImage } from '../../src/content/image.js';
import { parseDescriptions, parseMapSettings } from '../../src/content/map.js';
import { Package } from '../../src/content/package.js';
import { parseTheme } from '../../src/content/theme.js';
import { ContentFile, HogstepError } from '../../src/index.js';
import { hwmap, png, rawPng, zip } from './files.js';

const theme = (text) => parseTheme(new ContentFile('Themes/T/theme.cfg', text));
const settings = (text) => parseMapSettings(new ContentFile('Maps/M/map.cfg', text));
const drawing = (text) => parseDrawing(new ContentFile('Maps/M/map.hwmap', text));
const rect = (left, top, width, height) => ({ left, top, width, height });

function pixels(bytes) {
  const image = decodeImage(new ContentFile('a.png', bytes));
  const row = new Uint32Array(image.width);
  return Array.from({ length: image.height }, (_, y) => (image.readRow(y, row), [...row])).flat();
}

const THEME = `; a comment
sky = 1, 2, $FF
  Water-Top=4,5,6,
sd-water-opacity = $10
sd-tint = 1, 1, 1, 9
clouds = 3 ; few
flakes = 10, 2, 50, -3, 100 # slow
sd-water-animation = 2, 100, -1
music = Song.ogg
fallback-sd-music = Old.ogg
ice
snow = no
spray = Crack, 4
object = Tree, 3, 1, 2, 3, 4, 1, 5, 6, 7, 8
object = Pier, 1, 2, 0, 0, 0, 0, 9, 9, 1, 1, 0
anchors = Pier, 1, -5, 0, 4, 4
overlays = Tree, 1, -1, 2, Leaves
colour = 1`;

describe('theme.cfg', () => {
  test('gives every kind of value, and the defaults that follow from them', () => {
    expect(theme(THEME)).toMatchObject({
      name: 'T',
      sky: 0x0102ff,
      reducedQualitySky: 0x0102ff,
      border: 0x505050,
      ice: true,
      snow: true,
      hidden: false,
      sprays: [{ name: 'Crack', count: 4 }],
      normal: {
        waterTop: 0x040506,
        waterOpacity: 0x80,
        clouds: 3,
        music: 'Song.ogg',
        flakes: { rotationSpeed: -3 },
      },
      suddenDeath: {
        waterOpacity: 16,
        clouds: 3,
        tint: 0x010101,
        tintOpacity: 9,
        music: 'sdmusic.ogg',
        fallbackMusic: 'Old.ogg',
        waterAnimation: { frames: 2, frameTicks: 100, speed: -1 },
      },
      objects: [
        {
          name: 'Tree',
          max: 3,
          afloat: false,
          buried: [rect(1, 2, 3, 4)],
          visible: [rect(5, 6, 7, 8)],
          overlays: [{ x: -1, y: 2, name: 'Leaves' }],
        },
        { name: 'Pier', afloat: true, buried: [rect(9, 9, 1, 1)], visible: [], anchors: [rect(-5, 0, 4, 4)] },
      ],
      unknownKeys: [{ key: 'colour', place: 'Themes/T/theme.cfg:18' }],
    });
  });

  test.each([
    ['sky = 1, 2', 'sky: blue is missing'],
    ['sky = 1, 2, 256', 'blue must be a whole number from 0 to 255, not "256"'],
    ['clouds = 1, 2', 'too many values'],
    ['object = ../x, 1, 0, 0, 0, 0, 0', '"../x" is not the name of a file'],
    ['object = x, 33, 0, 0, 0, 0, 0', 'from 1 to 32'],
    ['anchors = x, 0', 'no object called "x"'],
    ['sky 1 2 3', 'expected "key = value"'],
  ])('refuses %s, with the file and line', (line, problem) => {
    expect(() => theme(`\n${line}`)).toThrow('Themes/T/theme.cfg:2: ');
    expect(() => theme(`\n${line}`)).toThrow(problem);
  });
});

test('map.cfg has a theme, a hog limit, a scheme and an ammo set', () => {
  expect(settings(' Cave \n# a comment\n12\nPro_Mode\nlocked')).toEqual({
    theme: 'Cave',
    hogLimit: 12,
    scheme: { text: 'Pro_Mode', place: 'Maps/M/map.cfg:4' },
  });
  expect(() => settings('Cave\nmany')).toThrow('Maps/M/map.cfg:2: the hog limit');
  expect(() => settings('../Cave')).toThrow('Maps/M/map.cfg:1: "../Cave" is not the name');
});

test('desc.txt has a line per language', () => {
  const file = new ContentFile('desc.txt', 'Just one = two\npt_BR = Olá\nen=Later');
  expect(parseDescriptions(file)).toEqual({ en: 'Just one = two', pt_BR: 'Olá' });
});

test('text hashes the same however it was saved', () => {
  const text = 'Café\n12\n';
  const saved = [
    `\uFEFF${text}`,
    text.replaceAll('\n', '\r\n'),
    Buffer.from(text, 'latin1'),
    Buffer.from(`\uFEFF${text}`, 'utf16le'),
    Buffer.from(text, 'utf16le').swap16(),
  ];
  for (const each of saved)
    expect(new ContentFile('map.cfg', each).hash).toBe(new ContentFile('map.cfg', text).hash);
});

test('a .hwmap is a list of points, of the length that it declares', () => {
  expect(drawing(`${hwmap([[-1, 300, 0x85]])}\r\n`)).toEqual([{ x: -1, y: 300, flags: 0x85 }]);
  expect(() =>
    drawing(
      hwmap(
        [
          [1, 1, 0],
          [2, 2, 0],
        ],
        5,
      ),
    ),
  ).toThrow('more than it declares');
  expect(() => drawing(hwmap([], 4e9))).toThrow('more than 100000 points');
  expect(() => drawing('{}')).toThrow('Maps/M/map.hwmap: not a drawn map');
});

describe('PNG', () => {
  test.each([
    ['grey with alpha', { channels: 2, data: Uint8Array.of(7, 0, 9, 200) }, [0x07070700, 0x090909c8]],
    ['RGB', { channels: 3, data: Uint8Array.of(1, 2, 3, 4, 5, 6) }, [0x010203ff, 0x040506ff]],
    ['16-bit', { depth: 16, data: Uint16Array.of(65535, 0, 0, 1, 0, 0, 257, 0) }, [0xff000001, 0x00000100]],
  ])('reads %s', (_, image, expected) => {
    expect(pixels(encode({ width: 2, height: 1, ...image }))).toEqual(expected);
  });

  test('reads an interlaced palette of one bit', () => {
    const header = {
      width: 3,
      height: 3,
      depth: 1,
      type: 3,
      interlace: 1,
      chunks: { PLTE: [0, 0, 0, 255, 0, 0], tRNS: [0] },
    };
    const diagonal = pixels(rawPng(header, [0, 0x80, 0, 0, 0, 0x40, 0, 0, 0, 0, 0, 0x40]));
    expect(diagonal).toEqual([1, 0, 0, 0, 1, 0, 0, 0, 1].map((bit) => bit * 0xff0000ff));
  });

  test('undoes each filter, and heeds a transparent grey', () => {
    const header = { width: 2, height: 4, depth: 8, type: 0, chunks: { tRNS: [0, 10] } };
    const read = pixels(rawPng(header, [1, 10, 10, 2, 1, 1, 3, 1, 1, 4, 1, 1]));
    expect(read.map((pixel) => pixel >>> 24)).toEqual([10, 20, 11, 21, 6, 14, 7, 15]);
    expect(read.map((pixel) => pixel & 255).slice(0, 2)).toEqual([0, 255]);
  });

  test('refuses what is too large, or larger than it says', () => {
    expect(() => pixels(rawPng({ width: 30000, height: 30000, depth: 8, type: 0 }, []))).toThrow(
      'beyond the limits',
    );
    expect(() => pixels(rawPng({ width: 1, height: 1, depth: 8, type: 0 }, new Uint8Array(1e6)))).toThrow(
      'more than it declares',
    );
  });
});

describe('.hwp', () => {
  const open = (bytes) => new Package(bytes, 'dl/Pack_v1.hwp');
  const withSize = (bytes, size) => {
    bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
    return bytes;
  };

  test.each([
    ['Maps/Hill/map.cfg', 'Hill'],
    ['Data/Maps/Hill/MAP.CFG', 'Hill'],
    ['Pack/Data/Maps/Hill/map.cfg', 'Hill'],
    ['Maps\\Hill\\map.cfg', 'Hill'],
    ['Hill/map.cfg', 'Hill'],
    ['map.cfg', 'Pack_v1'],
  ])('finds the map in %s', (name, map) => {
    const pack = open(zip({ [name]: 'Cave', '__MACOSX/._map.cfg': 'x', '.DS_Store': 'x' }));
    expect(pack.list('Maps')).toEqual([map]);
    expect(pack.read(`Maps/${map}/map.cfg`).text()).toBe('Cave');
  });

  test.each(['../x.lua', '/etc/x.lua', 'C:\\x.lua', 'Maps/../../x'])('refuses the entry %s', (name) => {
    expect(() => open(zip({ [name]: '' }))).toThrow('is not a path within the package');
  });

  test('refuses links, twins, and too many or too large entries', () => {
    const link = zip({ 'Maps/A/map.lua': '/etc/passwd' });
    link.writeUInt32LE(0xa1ff0000, link.indexOf('PK\x01\x02') + 38);
    expect(() => open(link)).toThrow('is a link');
    expect(() => open(zip({ 'Scripts/a.lua': '', 'Scripts/A.lua': '' })).read('Scripts/a.lua')).toThrow(
      'holds both',
    );
    const many = zip({ a: '' });
    many.writeUInt16LE(20001, many.length - 12);
    expect(() => open(many)).toThrow('more than 20000 entries');
    const sized = (size) =>
      open(withSize(zip({ 'Scripts/a.lua': ' '.repeat(1e5) }), size)).read('Scripts/a.lua');
    expect(() => sized(1e9)).toThrow('unpacks to more than 536870912');
    expect(() => sized(1e8)).toThrow('the limit is 8388608');
    expect(() => sized(10)).toThrow('more than it declares');
  });
});

test.each([
  ['theme.cfg', THEME, theme],
  ['map.cfg', 'Cave\n12\nShoppa\nCrazy', settings],
  [
    '.hwmap',
    hwmap([
      [1, 2, 0],
      [30, 40, 0x85],
      [50, 60, 0],
    ]),
    drawing,
  ],
  ['PNG', png(5, 5, (x, y) => x * y * 99999), pixels],
  [
    '.hwp',
    zip({ 'Maps/A/map.cfg': 'Cave'.repeat(20) }),
    (bytes) => new Package(bytes, 'a.hwp').read('Maps/A/map.cfg'),
  ],
])('damage to a %s ends in success or in an error that names the file', (_, sample, parse) => {
  const edit = fc.tuple(
    fc.nat(sample.length),
    fc.nat(3),
    fc.array(fc.oneof(fc.nat(255), fc.integer({ min: 32, max: 61 })), { maxLength: 3 }),
  );
  const property = fc.property(
    fc.array(edit, { minLength: 1, maxLength: 4 }),
    fc.boolean(),
    (edits, keepLength) => {
      const bytes = [...Buffer.from(sample)];
      for (const [at, removed, added] of edits)
        bytes.splice(at, keepLength ? added.length : removed, ...added);
      try {
        parse(Uint8Array.from(bytes));
      } catch (error) {
        expect(error).toBeInstanceOf(HogstepError);
        expect(error.message).toMatch(/^[\w/]+\.(cfg|hwmap|png|hwp)\b/);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
