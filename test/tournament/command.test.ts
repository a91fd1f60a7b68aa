import fs from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFolder, start } from '../support/command-line.js';

const SMALL = ['tournament', '--map', 'Aqueduct', '--hogs', 1];
const PAIR = ['--bots', 'level4,level5'];
const hold = (cwd, ...args) => start([...SMALL, '--json', ...args], { cwd });

test('results are the same with one worker, with three, and after an interruption', async () => {
  const cwd = scratchFolder();
  const args = ['--bots', 'level4,level5,idle', '--games', 2];
  const alone = await hold(cwd, ...args, '--workers', 1).done;
  expect(alone.json.standings.map(({ games }) => games)).toEqual([4, 4, 4]);
  expect(alone.json.standings.at(-1)).toMatchObject({ bot: 'idle', against: [{}, {}, null] });

  const killed = hold(cwd, ...args, '--workers', 1, '--resume', 'journal');
  await killed.saying(/1\/6 games/);
  killed.child.kill('SIGKILL');
  await killed.done;
  fs.appendFileSync(`${cwd}/journal`, '{"number":6,"res');
  const resumed = await hold(cwd, ...args, '--workers', 3, '--resume', 'journal').done;
  expect(resumed.stderr).toMatch(/journal has the results of [1-6] game/);
  expect(resumed.json).toEqual(alone.json);

  const journal = fs.readFileSync(`${cwd}/journal`, 'utf8');
  const other = await hold(cwd, ...args, '--seed', 'other', '--resume', 'journal').done;
  expect(other).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('its tournament differs in seed'),
  });
  expect(fs.readFileSync(`${cwd}/journal`, 'utf8')).toBe(journal);

  await hold(cwd, ...args, '--resume', 'journal', '--replays', 'kept', '--keep', 2).done;
  expect(fs.readdirSync(`${cwd}/kept`)).toEqual(['game-2.hogreplay']);
  const replayed = await start(['replay', 'kept/game-2.hogreplay', '--json'], { cwd }).done;
  expect(replayed.json.stateHash).toBe(alone.json.games[1].stateHash);
});

test('a bot that hangs and one that throws are counted, and the tournament goes on', async () => {
  const cwd = scratchFolder({
    'hangs.mjs': 'export default { choose() { for (;;); } };',
    'throws.mjs': 'export default { choose() { throw new Error("oops"); } };',
  });
  const args = ['--bots', 'hangs.mjs,throws.mjs', '--games', 1, '--max-ticks', 8000, '--bot-seconds', 2];
  const { status, json, stderr } = await hold(cwd, ...args, '--replays', '.', '--keep', 'faults').done;
  expect(status).toBe(0);
  expect(json.standings).toMatchObject([
    { bot: 'hangs.mjs', draws: 1, firstFault: 'choose failed: the bot took more than 2 s' },
    { bot: 'throws.mjs', draws: 1, firstFault: expect.stringMatching(/^choose /) },
  ]);
  expect(stderr).toMatch(/hangs.mjs had \d fault/);
  expect(fs.existsSync(`${cwd}/game-1.hogreplay`)).toBe(true);
});

test.each([
  [['--bots', 'level1'], 2, /from 2 to 64 bots/],
  [['--bots', 'level1,level6'], 2, /there is no bot "level6"/],
  [['--bots', 'idle,idle,idle', '--sprt'], 2, /exactly two bots/],
  [[...PAIR, '--html', 'gone/report.html'], 1, /cannot write gone\/report.html/],
  [[...PAIR, '--resume', 'notes.txt'], 1, /notes.txt: it is not a tournament's journal/],
])('%j is refused before any game', async (args, status, message) => {
  const cwd = scratchFolder({ 'notes.txt': 'keep me' });
  expect(await hold(cwd, ...args).done).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(fs.readFileSync(`${cwd}/notes.txt`, 'utf8')).toBe('keep me');
});
