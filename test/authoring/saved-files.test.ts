/** Files as editors, systems and archivers really save them. */
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { check } from '../../src/authoring/check.js';
import { ContentFile, DataFolders, Match } from '../../src/index.js';
import { GROUND, rawPng, zip } from '../content/files.js';
import { hogstep, scratchFolder } from '../support/command-line.js';

const TEXTS = {
  'Maps/Hill/map.lua': 'function onGameStart()\n  print("café", #[[\né\n]])\nend\n',
  'Maps/Hill/map.cfg': 'Lea\n12\n',
  'Maps/Hill/pack.toml':
    '# café\n[package]\nname = "hill"\nversion = "1.0.0"\n[profile.p]\nscheme.mines = 9\n',
  'Themes/Lea/theme.cfg': '; café\nice = yes\n',
  'extra.lua': 'print("naïve")\n',
};
const saved = (save) => ({
  ...Object.fromEntries(Object.entries(TEXTS).map(([name, text]) => [name, save(text)])),
  'Maps/Hill/map.png': GROUND,
});
const utf16 = (text) => Buffer.from(text, 'utf16le');

function hashesOf(files, data = '') {
  const root = scratchFolder(files);
  const folders = new DataFolders([`${root}/${data}`]);
  const match = Match.create(
    { map: 'Hill', profile: 'p', scripts: [folders.addScript(`${root}/extra.lua`)] },
    folders,
  );
  return { state: match.hashes(), contentHash: match.bundle.hash, scriptErrors: match.scriptErrors };
}

test.each([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['UTF-16', (text) => utf16(`\ufeff${text}`)],
  ['big-endian UTF-16 without a mark', (text) => utf16(text).swap16()],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
  ['a final Ctrl-Z', (text) => `${text}\x1a`],
])('text with %s gives the same match and content hash', (_, save) => {
  expect(hashesOf(saved(save))).toEqual({ ...hashesOf(saved(String)), scriptErrors: [] });
});

test('so does all of it at once, zipped on a Mac, through the command line', async () => {
  const { 'extra.lua': script, ...files } = saved((text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`));
  const shouted = Object.entries(files).map(([name, bytes]) => [
    `My data/${name.replace(/[^/]+$/, (file) => file.toUpperCase())}`,
    bytes,
  ]);
  const archive = zip({
    ...Object.fromEntries(shouted),
    '__MACOSX/My data/._x': '',
    'My data/.DS_Store': '',
  });
  const root = scratchFolder({ 'a.hwp': archive, 'extra.LUA': script });
  const { stdout, json } = await hogstep(
    ...[
      'match',
      '--data',
      root,
      '--map',
      'hill',
      '--profile',
      'p',
      '--script',
      `${root}/extra.LUA`,
      '--max-ticks',
      0,
      '--json',
    ],
  );
  const { contentHash } = hashesOf(saved(String));
  expect(json).toMatchObject({ contentHash, scriptErrors: [] });
  expect(stdout).toContain('naïve\ncafé\t3\n');
});

test('stray spaces and blank lines give the same match', () => {
  const untidy = hashesOf(saved((text) => `\n \n${text.replaceAll('\n', ' \t\n\n  ')}`));
  // Lua burns fuel on reading the spaces, and the scripts' hash counts fuel.
  const state = { ...hashesOf(saved(String)).state, script: expect.any(String) };
  expect(untidy).toMatchObject({ state, scriptErrors: [] });
});

test.each([
  ['a palette', { depth: 8, type: 3, chunks: { PLTE: [0, 0, 0, 9, 9, 9], tRNS: [0] } }, [0], [1]],
  ['grey', { depth: 8, type: 4 }, [0, 0], [9, 255]],
  ['16 bits', { depth: 16, type: 4 }, [0, 0, 0, 0], [9, 9, 0, 1]],
])('a map.png with %s gives the same match', (_, header, air, land) => {
  const [above, below] = [air, land].map((pixel) => Buffer.from([0, ...Array(1024).fill(pixel).flat()]));
  const rows = Array.from({ length: 512 }, (_, y) => (y >= 400 ? below : above));
  const image = rawPng({ width: 1024, height: 512, ...header }, Buffer.concat(rows));
  expect(hashesOf({ ...saved(String), 'Maps/Hill/map.png': image }).state).toEqual(
    hashesOf(saved(String)).state,
  );
});

test('so does an interlaced one, through the command line', async () => {
  const [lefts, tops] = [
    [0, 4, 0, 2, 0, 1, 0],
    [0, 0, 4, 0, 2, 0, 1],
  ];
  const [across, down] = [
    [8, 8, 4, 4, 2, 2, 1],
    [8, 8, 8, 4, 4, 2, 2],
  ];
  const pixel = (x, y) => Number(y >= 300 + (x % 7) + (x >> 4));
  const pass = (left, top, stepX, stepY) =>
    Array.from({ length: 512 / stepY }, (_, row) =>
      Buffer.from([
        0,
        ...Array.from({ length: 1024 / stepX }, (_, at) => pixel(left + at * stepX, top + row * stepY)),
      ]),
    );
  const header = { width: 1024, height: 512, depth: 8, type: 0, chunks: { tRNS: [0, 0] } };
  const passes = lefts.flatMap((left, at) => pass(left, tops[at], across[at], down[at]));
  const root = scratchFolder({
    'Plain/map.png': rawPng(header, Buffer.concat(pass(0, 0, 1, 1))),
    'Woven/map.png': rawPng({ ...header, interlace: 1 }, Buffer.concat(passes)),
  });
  const { json } = await hogstep('match', '--map', `${root}/Woven`, '--max-ticks', 0, '--json');
  expect(json.stateHash).toBe(Match.create({ map: 'Plain', maxTicks: 0 }, new DataFolders([root])).hash());
});

test.each([
  [
    'Maps/Hill/map.lua',
    Buffer.from('\xff\xfe\0\0x\0\0\0', 'latin1'),
    'Maps/Hill/map.lua: it is binary or UTF-32',
  ],
  [
    'Maps/Hill/pack.toml',
    '[package]\nname = “hill”',
    'pack.toml:2: not TOML: invalid value; the line has a curly quote',
  ],
  [
    'Maps/Hill/pack.toml',
    '[package]\nname = "hill"\nversion = 1.0',
    'pack.toml:3: package.version: must be three numbers in quotes',
  ],
])('where %s is ambiguous, the error names the cause', (name, bytes, problem) => {
  expect(() => hashesOf({ ...saved(String), [name]: bytes })).toThrow(problem);
});

test('a stray Windows-1252 byte in UTF-8 is mended, and another code page gets a warning', async () => {
  const mixed = Buffer.concat([Buffer.from('-- déjà\n-- '), Buffer.from('é', 'latin1')]);
  expect(new ContentFile('a.lua', mixed).text()).toBe('-- déjà\n-- é');
  const cyrillic = Buffer.from('\nprint("\xcf\xf0\xe8\xe2\xe5\xf2")', 'latin1');
  const folder = scratchFolder({ 'map.png': GROUND, 'map.lua': cyrillic });
  expect((await check(folder, { maxTicks: 0 })).problems).toMatchObject([
    { line: 2, severity: 'warning', message: expect.stringContaining('save it as UTF-8') },
  ]);
});

test('check refuses what is beyond a limit without reading it, and what reaches outside', async () => {
  const sizes = { 'Maps/A/map.lua': 8 << 20, 'Maps/B/map.cfg': 256 << 10, 'Maps/C/mask.png': 32 << 20 };
  const root = scratchFolder({
    ...Object.fromEntries(Object.keys(sizes).map((name) => [name, ''])),
    'Maps/D/map.png': rawPng({ width: 30000, height: 30000, depth: 8, type: 6 }, []),
    'Maps/E/map.png': GROUND,
    'Maps/F/map.png': GROUND,
    'Maps/F/map.lua': 'HedgewarsScriptLoad("/../secret.lua")',
  });
  for (const name of Object.keys(sizes)) fs.truncateSync(`${root}/${name}`, 2 ** 33);
  fs.symlinkSync(`${scratchFolder({ 'secret.lua': '' })}/secret.lua`, `${root}/Maps/E/map.lua`);
  const escaping = `${scratchFolder({ 'a.hwp': zip({ '../map.lua': '' }) })}/a.hwp`;
  const [folder, archive] = await Promise.all(
    [root, escaping].map((place) => hogstep('check', place, '--max-ticks', 0)),
  );
  const causes = [
    ...Object.values(sizes).map((limit) => `the limit is ${limit}`),
    '30000 x 30000 is beyond',
    'leads out of',
    'is not the path',
  ];
  expect(causes.filter((cause) => !folder.stderr.includes(cause))).toEqual([]);
  expect(archive.stderr).toContain('"../map.lua" is not a path within the package');
  expect([folder.status, archive.status]).toEqual([1, 1]);
});

test("a link beside a script doesn't lead outside, and one that leads to nothing is no missing file", () => {
  const root = scratchFolder({ 'a.lua': '', 'M/map.png': GROUND });
  fs.symlinkSync(`${scratchFolder({ secret: 'Shoppa' })}/secret`, `${root}/a.cfg`);
  fs.symlinkSync('gone', `${root}/M/map.lua`);
  expect(() => new DataFolders().addScript(`${root}/a.lua`)).toThrow('a.cfg is behind a link');
  expect(() => Match.create({ map: 'M' }, new DataFolders([root]))).toThrow('map.lua is a link to nothing');
});

test("a zip file from Windows keeps the accents of a map's name", () => {
  const bytes = zip({ 'Caf_/map.cfg': '' }).toString('latin1').replaceAll('Caf_', 'Caf\x82');
  const root = scratchFolder({ 'a.hwp': Buffer.from(bytes, 'latin1') });
  expect(new DataFolders([root]).mapNames()).toContain('Café');
});

test('a replay that was saved as text is refused, with the cause', async () => {
  const replay = fs.readFileSync(new URL('../golden/generated.hogreplay', import.meta.url), 'latin1');
  const root = scratchFolder({
    crlf: Buffer.from(replay.replaceAll('\n', '\r\n'), 'latin1'),
    utf8: replay,
    utf16: utf16(`\ufeff${replay}`),
    empty: '',
  });
  const { status, stderr } = await hogstep(
    'replay',
    ...['crlf', 'utf8', 'utf16', 'empty'].map((name) => `${root}/${name}`),
  );
  expect(status).toBe(1);
  expect(stderr.trim().split('\n')).toEqual(
    Array(4).fill(expect.stringMatching(/: (not a hogstep replay|the replay (is damaged|unpacks))/)),
  );
});
