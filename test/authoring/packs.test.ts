import { unzipSync } from 'fflate';
import { connect } from 'hogstep/client';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { buildPack } from '../../src/authoring/build-pack.js';
import { DataFolders, Match } from '../../src/index.js';
import { GROUND, zip } from '../content/files.js';
import { hogstep, scratchFolder, serve, start } from '../support/command-line.js';

const manifest = (name, version, more = '') =>
  `[package]\nname = "${name}"\nversion = "${version}"\n${more}\n`;
const library = (name, version, needs = '') => ({
  [`Packs/${name}-${version}/pack.toml`]: manifest(name, version, `[dependencies]\n${needs}`),
  [`Packs/${name}-${version}/Scripts/${name}.lua`]: `print("${name} ${version}")\n`,
});
const map = (name, needs, more = '') => ({
  [`Maps/${name}/map.png`]: GROUND,
  [`Maps/${name}/map.lua`]: 'HedgewarsScriptLoad("/Scripts/tides.lua")\n',
  [`Maps/${name}/pack.toml`]: manifest(name.toLowerCase(), '1.0.0', `[dependencies]\n${needs}\n${more}`),
});
const TIDES = { ...library('tides', '1.1.0'), ...library('tides', '1.2.0'), ...library('tides', '2.0.0') };
const write = (root, files) => fs.cpSync(scratchFolder(files), root, { recursive: true });

const tidesIn = (data, name = 'Hill', options = {}) =>
  new DataFolders([data], options)
    .forMatch({ map: name })
    .content.read('Scripts/tides.lua')
    ?.text()
    .match(/[\d.]+/)[0];

test.each([
  ['tides = "1.1.0"', '1.2.0'],
  ['tides = "=1.1.0"', '1.1.0'],
  ['tides = "> 1.0.0, < 1.2.0"', '1.1.0'],
  ['tides = "*"', '2.0.0'],
  ['tides = { path = "../../Packs/tides-1.1.0" }', '1.1.0'],
  ['tides = "*"\nweather = "1"', '1.1.0'],
  ['weather = "1"', '1.1.0'],
])('%j takes tides %s', (needs, version) => {
  const data = scratchFolder({
    ...TIDES,
    ...library('weather', '1.0.0', 'tides = "~1.1"'),
    ...map('Hill', needs),
  });
  expect(tidesIn(data)).toBe(version);
});

test.each([
  ['tides = "3"', ':5: dependencies.tides: ^3 is needed, but the data folders have only 1.1.0, 1.2.0, 2.0.0'],
  ['tidse = "1"', 'no such pack; did you mean tides?'],
  ['tides = "2"\nweather = "1"', '~1.1 is needed, but hill takes 2.0.0'],
  ['tides = "soon"', ':5: dependencies.tides.version: must be a range'],
  ['tides = { paht = "a" }', ':5: dependencies.tides.paht: there is no such key; did you mean path?'],
  ['tides = { path = "../../.." }', 'leads out of the data folders'],
  ['tides = { path = "../../out" }', 'leads out of the data folders'],
  ['tides = { path = "/etc" }', 'must be relative'],
  ['tides = { path = "../../Packs/weather-1.0.0" }', 'holds the pack weather'],
  ['loop = "1"', 'in a circle'],
  ['tides = "1"\ntwin = "1"', 'tides has Scripts/tides.lua too'],
  ['tides = ', ':5: not TOML'],
  [
    '[profile.a]\ninherits = "b"\n[profile.b]\ninherits = "a"',
    ':8: profile.b.inherits: it goes in a circle: a, b, a',
  ],
  ['[profile.a]\ninherits = "constructor"', ':6: profile.a.inherits: there is no profile'],
  [
    '[profile.a.scheme]\n\nturnTick = 1',
    ':7: profile.a.scheme.turnTick: there is no such key; did you mean turnTicks?',
  ],
  [
    '[profile.a]\nflags = ["lowgravty"]',
    ':6: profile.a.flags.0: "lowgravty" is not known; did you mean lowgravity?',
  ],
  ['[profile.a]\nmaxTicks = 1', 'there is no such key'],
])('%j is refused', (needs, problem) => {
  const data = scratchFolder({
    ...TIDES,
    ...library('weather', '1.0.0', 'tides = "~1.1"'),
    ...library('loop', '1.0.0', 'hill = "1"'),
    ...library('twin', '1.0.0'),
    'Packs/twin-1.0.0/Scripts/tides.lua': '',
    ...map('Hill', needs),
  });
  fs.symlinkSync(scratchFolder({ 'pack.toml': manifest('tides', '1.0.0') }), `${data}/out`);
  expect(() => tidesIn(data)).toThrow(problem);
  expect(new DataFolders([data]).forMatch({ map: 'Summit' }).warnings).toEqual([]);
});

test("a profile inherits, and gives way to the match's own settings", () => {
  const profiles = `[profile.quick]
    flags = ["border"]
    scheme = { turnTicks = 9000, mines = 1, barrels = 1 }
    [profile.moon]
    inherits = "quick"
    flags = ["lowgravity"]
    scheme.mines = 2`;
  const data = new DataFolders([scratchFolder({ ...TIDES, ...map('Hill', 'tides = "1"', profiles) })]);
  const match = Match.create(
    { map: 'Hill', profile: 'moon', scheme: { barrels: 3 }, flags: ['karma'] },
    data,
  );
  expect(match.config).toMatchObject({
    flags: ['lowgravity', 'karma'],
    scheme: { turnTicks: 9000, mines: 2, barrels: 3 },
  });
  expect(Match.create(match.config, match.bundle).hash()).toBe(match.hash());
  expect(() => Match.create({ map: 'Hill', profile: 'mon' }, data)).toThrow(
    'no profile "mon"; did you mean moon?',
  );
  expect(() => Match.create({ map: 'Summit', profile: 'moon' }, data)).toThrow('no profile "moon"');
});

test('the lock keeps a version until it is updated, and --locked refuses drift by name', async () => {
  const data = scratchFolder({ ...library('tides', '1.1.0'), ...map('Hill', 'tides = "1"') });
  const hill = `${data}/Maps/Hill`;
  const locked = () => tidesIn(data, 'Hill', { locked: true });
  expect(locked).toThrow('pack.lock: it is missing, so tides 1.1.0 is not locked');
  expect((await hogstep('pack', hill, '--data', data, '--lock-only')).status).toBe(0);
  write(data, library('tides', '1.2.0'));
  expect(locked()).toBe('1.1.0');
  expect(buildPack(hill, { data: [data], update: true }).changes).toEqual([
    'tides is locked at 1.1.0, but is 1.2.0',
  ]);
  write(data, { 'Packs/tides-1.2.0/Scripts/tides.lua': '\ufeffprint("tides 1.2.0")\r\n' });
  expect(locked()).toBe('1.2.0');

  const lock = fs.readFileSync(`${hill}/pack.lock`, 'utf8');
  write(data, { 'Packs/tides-1.2.0/Scripts/tides.lua': 'print("changed")' });
  const drift = 'tides 1.2.0 is not as it was locked: Scripts/tides.lua has changed';
  const match = ['match', '--map', 'Hill', '--max-ticks', 0];
  const runs = [[...match], [...match, '--locked'], ['pack', hill, '--locked'], ['check', hill, '--locked']];
  const results = await Promise.all(runs.map((args) => hogstep(...args, '--data', data)));
  expect(results).toMatchObject(
    [0, 1, 1, 1].map((status) => ({ status, stderr: expect.stringContaining(drift) })),
  );
  expect(fs.readFileSync(`${hill}/pack.lock`, 'utf8')).toBe(lock);
  fs.writeFileSync(`${hill}/pack.lock`, lock.replace('format = 1', 'format = 2'));
  expect(locked).toThrow('pack.lock:2: format: this release reads format 1');
});

test('pack gives the same bytes from any checkout, and the package stands alone', async () => {
  const files = { ...TIDES, 'Packs/tides-1.2.0/LICENSE': 'Free\n', ...map('Hill', 'tides = "1"') };
  const windows = Object.entries(files).map(([name, text]) => [
    name,
    typeof text === 'string' ? text.replaceAll('\n', '\r\n') : text,
  ]);
  const litter = { 'Maps/Hill/.git/HEAD': '', 'Maps/Hill/Thumbs.db': '', 'Maps/Hill/dist/old.hwp': '' };
  const roots = [
    scratchFolder(files),
    scratchFolder({ ...Object.fromEntries(windows.reverse()), ...litter }),
  ];
  const built = await Promise.all(
    ['Pacific/Kiritimati', 'America/Adak'].map(
      (TZ, at) => start(['pack', 'Maps/Hill', '--data', '.', '--json'], { cwd: roots[at], env: { TZ } }).done,
    ),
  );
  const [bytes, other] = built.map(({ json }, at) => fs.readFileSync(path.join(roots[at], json.file)));
  expect(bytes.equals(other)).toBe(true);
  const entries = unzipSync(bytes);
  expect(Object.keys(entries).join(' ')).toBe(
    'pack.toml pack.lock Licenses/tides/LICENSE.txt Maps/Hill/map.lua Maps/Hill/map.png Scripts/tides.lua',
  );

  const hosted = scratchFolder({
    'hill.hwp': bytes,
    ...library('tides', '1.9.0'),
    ...map('Dale', 'tides = "1"'),
  });
  const hashIn = (data) =>
    Match.create({ map: 'Hill' }, new DataFolders([data], { locked: true })).bundle.hash;
  expect(hashIn(hosted)).toBe(hashIn(roots[0]));
  expect(['Hill', 'Dale', 'Summit'].map((name) => tidesIn(hosted, name))).toEqual([
    '1.2.0',
    '1.9.0',
    undefined,
  ]);
  fs.writeFileSync(`${hosted}/hill.hwp`, zip({ ...entries, 'Scripts/tides.lua': 'tampered' }));
  expect(() => tidesIn(hosted)).toThrow('Scripts/tides.lua has changed');
});

test('a built library can be depended on, with what it bundles', () => {
  const source = scratchFolder({ ...TIDES, ...library('weather', '1.0.0', 'tides = "~1.1"') });
  const data = scratchFolder({ 'Packs/.keep': '', ...map('Hill', 'weather = "1"') });
  buildPack(`${source}/Packs/weather-1.0.0`, { data: [source], out: `${data}/Packs` });
  const { file, dependencies } = buildPack(`${data}/Maps/Hill`, { data: [data] });
  expect(dependencies.map(({ name }) => name)).toEqual(['tides', 'weather']);
  expect(tidesIn(file)).toBe('1.1.0');
});

test.each([
  ['a file', 'secret', 'leads out of its data folder'],
  ['a folder', '.', 'leads out of its folder'],
])('pack follows no link to %s outside', (_, target, problem) => {
  const data = scratchFolder(map('Hill', ''));
  fs.symlinkSync(path.join(scratchFolder({ secret: '' }), target), `${data}/Maps/Hill/link`);
  expect(() => buildPack(`${data}/Maps/Hill`, {})).toThrow(problem);
  expect(fs.readdirSync(`${data}/Maps/Hill`)).not.toContain('dist');
});

test('pack leaves out an earlier build, and writes through no link that leads outside', () => {
  const hill = `${scratchFolder(map('Hill', ''))}/Maps/Hill`;
  const sums = [hill, hill, `${scratchFolder()}/new/`].map((out) => buildPack(hill, { out }).sha256);
  expect(new Set(sums).size).toBe(1);
  const outside = scratchFolder();
  fs.symlinkSync(outside, `${hill}/dist`);
  expect(() => buildPack(hill, {})).toThrow('leads out of its folder');
  expect(fs.readdirSync(outside)).toEqual([]);
});

test('a server gives new rooms changed content, while a running match keeps its own', async () => {
  const data = scratchFolder({
    ...TIDES,
    ...map('Hill', 'tides = "1"', '[profile.quick]\nscheme.turnTicks = 1000'),
  });
  buildPack(`${data}/Maps/Hill`, { data: [data], lockOnly: true });
  const { url } = await serve(['--data', data, '--locked']);
  const join = async (options = {}) => {
    const client = await connect(url, { name: 'Ann', ...options });
    onTestFinished(() => client.close());
    return client;
  };
  const open = async () => (await join()).createRoom({ settings: { map: 'Hill' } });
  const host = await join({ content: new DataFolders([data]), fetch: false });
  const first = await host.createRoom({ settings: { map: 'Hill', profile: 'quick', seed: 'hill' } });
  expect(first.config.scheme).toEqual({ turnTicks: 1000 });
  await host.sit();
  await host.addBot('idle');
  await host.ready();
  await host.bundle();
  await host.start();

  write(data, { 'Maps/Hill/map.lua': 'x = 2', 'half.hwp': 'PK\x03\x04' });
  const second = await open();
  expect(second.contentHash).not.toBe(first.contentHash);
  expect(second.warnings).toEqual([
    `a package is left out: ${path.basename(data)}/half.hwp: the zip file is cut short`,
  ]);
  const watcher = await join();
  await watcher.joinRoom(first.id);
  await host.surrender();
  await watcher.finished();
  expect([watcher.match.bundle.hash, watcher.desyncs]).toEqual([first.contentHash, 0]);

  write(data, { 'Packs/tides-1.2.0/Scripts/tides.lua': '' });
  await expect(open()).rejects.toMatchObject({ code: 'lock_drift' });
});
