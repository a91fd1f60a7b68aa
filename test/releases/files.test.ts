/** The files that users keep, and the seeds that they have noted, on today's command line. */
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decodeReplay, encodeReplay, playReplay, RULES_VERSION } from '../../src/index.js';
import { hogstep, scratchFolder } from '../support/command-line.js';
import { RELEASES, succeed } from '../support/releases.js';

test('a replay from a newer release says so, and rules that there are not are bad usage', async () => {
  const replay = decodeReplay(RELEASES[0].read('golden/generated.hogreplay'));
  const folder = scratchFolder({ newer: encodeReplay({ ...replay, rulesVersion: RULES_VERSION + 1 }) });
  const [newer, unknown] = await Promise.all([
    hogstep('replay', `${folder}/newer`),
    hogstep('match', '--rules', RULES_VERSION + 1),
  ]);
  expect(newer).toMatchObject({ status: 1, stderr: expect.stringContaining('is from a newer release') });
  expect(unknown).toMatchObject({ status: 2, stderr: expect.stringContaining(`from 1 to ${RULES_VERSION}`) });
});

describe.each(RELEASES)('from release $version', (release) => {
  const rules = release.version;

  test.each(Object.entries(release.json('replays/expected.json').reports))(
    '%s is reported as it was, and is drawn',
    async (name, report) => {
      const cwd = scratchFolder();
      const { json } = await succeed(
        cwd,
        'replay',
        release.place(`replays/${name}`),
        '--png',
        'a.png',
        '--json',
      );
      expect(json).toMatchObject({ ...report, rules });
      expect(fs.readFileSync(`${cwd}/a.png`).readUInt32BE(16)).toBe(1920);
    },
  );

  test.each(release.json('matches.json'))(
    '--rules gives the very match of $flags',
    async ({ flags, report }) => {
      const { json } = await succeed(scratchFolder(), 'match', '--rules', rules, ...flags, '--json');
      expect(json).toMatchObject({ ...report, rules });
    },
  );

  test('a desync report is printed, and its replay plays', async () => {
    const cwd = scratchFolder();
    const { desync } = release.json('stores/sqlite.json');
    const { json } = await succeed(
      cwd,
      'desync',
      release.place('stores/sqlite.hogdesync'),
      '--save',
      'a',
      '--json',
    );
    expect(json).toMatchObject(desync);
    const match = playReplay(decodeReplay(fs.readFileSync(`${cwd}/a`)));
    expect(match.rulesVersion).toBe(rules);
    expect(match.tick).toBeGreaterThanOrEqual(desync.tick);
  });

  const pack = release.json('packs/expected.json');

  test.each(['packs/data', 'packs/hosted'])('the pack in %s plays under its lock', async (data) => {
    const cwd = release.project('packs');
    const flags = ['--locked', '--profile', 'moon', '--bots', 'idle', '--max-ticks', 8000, '--save', 'a'];
    const { stdout } = await succeed(cwd, 'match', '--data', data, '--map', 'Knoll', ...flags);
    expect(stdout).toContain('herald 1.2.0, gusts 0.3.0');
    const replay = decodeReplay(fs.readFileSync(`${cwd}/a`));
    expect(replay).toMatchObject({ rulesVersion: RULES_VERSION, config: pack.config });
  });

  test('the pack has no errors, and packs again with its lock as it is', async () => {
    const [cwd, knoll] = [release.project('packs'), 'packs/data/Maps/Knoll'];
    const [{ json }] = await Promise.all([
      succeed(cwd, 'pack', knoll, '--data', 'packs/data', '--locked', '--out', 'again.hwp', '--json'),
      succeed(cwd, 'check', 'packs/hosted/knoll-1.0.0.hwp', '--locked', '--max-ticks', 5000),
    ]);
    expect(json).toMatchObject({ dependencies: pack.dependencies });
    expect(fs.readFileSync(`${cwd}/${knoll}/pack.lock`)).toEqual(release.read(`${knoll}/pack.lock`));
  });

  const { flags, playedGames } = release.json('tournament/expected.json');
  const journal = ['--resume', 'tournament/half.jsonl'];

  test("a tournament's journal resumes under its rules, and a game that is played again is the same", async () => {
    const cwd = release.project('tournament', 'programs');
    const more = ['--games', playedGames.length + 1, '--replays', '.', '--keep', playedGames.length];
    const { json } = await succeed(cwd, 'tournament', ...flags, ...journal, ...more, '--json');
    expect(json).toMatchObject({ rules, games: [...playedGames, { number: playedGames.length + 1 }] });
    const replay = decodeReplay(fs.readFileSync(`${cwd}/game-${playedGames.length}.hogreplay`));
    expect(replay).toMatchObject({
      rulesVersion: rules,
      result: { stateHash: playedGames.at(-1).stateHash },
    });
  });

  test('the journal is refused under other rules', async () => {
    const cwd = release.project('tournament', 'programs');
    const refused = succeed(cwd, 'tournament', ...flags, ...journal, '--rules', RULES_VERSION);
    await expect(refused).rejects.toThrow('its tournament differs in rules');
    expect(fs.readFileSync(`${cwd}/tournament/half.jsonl`)).toEqual(release.read('tournament/half.jsonl'));
  });
});
