import fs from 'node:fs';
import { expect, test } from 'vitest';
import { holdTournament } from '../../src/cli/tournament.js';
import { decodeReplay, playReplay } from '../../src/index.js';
import { scratchFolder, start } from '../support/command-line.js';
import { shortMatch } from '../support/short-match.js';

const SMALL = ['tournament', '--script', 'short.lua', '--hogs', 1];
const PAIR = { bots: ['level4', 'level5'], seed: 'hogstep', hogs: 1 };
const hold = (cwd, ...args) => start([...SMALL, '--json', ...args], { cwd });

test('results are the same with one worker, with two, and after an interruption', async () => {
  const cwd = scratchFolder({
    'short.lua': shortMatch(5, 'if turn < 3 then SetHealth(CurrentHedgehog, 20) end'),
  });
  const args = ['--bots', 'level4,level5,idle', '--games', 2];
  const alone = await hold(cwd, ...args, '--workers', 1).done;
  expect(alone.json.standings.map(({ games }) => games)).toEqual([4, 4, 4]);
  expect(alone.json.standings.at(-1)).toMatchObject({ against: [{}, {}, null] });
  const scores = alone.json.standings.map(({ score }) => score);
  expect(scores).toEqual(scores.toSorted((a, b) => b - a));
  expect(scores[0]).toBeGreaterThan(scores[2]);

  const killed = hold(cwd, ...args, '--workers', 1, '--resume', 'journal');
  await killed.saying(/1\/6 games/);
  killed.child.kill('SIGKILL');
  await killed.done;
  fs.appendFileSync(`${cwd}/journal`, '{"number":6,"res');
  const [head, ...rest] = fs.readFileSync(`${cwd}/journal`, 'utf8').split('\n');
  const reordered = JSON.parse(head, (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
  );
  fs.writeFileSync(`${cwd}/journal`, [JSON.stringify(reordered), ...rest].join('\n'));
  const firstReplay = ['--replays', 'kept', '--keep', 1];
  const resumed = await hold(cwd, ...args, '--workers', 2, '--resume', 'journal', ...firstReplay).done;
  expect(resumed.stderr).toMatch(/journal has the results of [1-6] game/);
  expect(resumed.json).toEqual(alone.json);
  expect(fs.readdirSync(`${cwd}/kept`)).toEqual(['game-1.hogreplay']);
  const replay = decodeReplay(fs.readFileSync(`${cwd}/kept/game-1.hogreplay`));
  expect(playReplay(replay).hash()).toBe(alone.json.games[0].stateHash);

  const journal = fs.readFileSync(`${cwd}/journal`, 'utf8');
  const other = await hold(cwd, ...args, '--seed', 'other', '--resume', 'journal').done;
  expect(other).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('its tournament differs in seed'),
  });
  expect(fs.readFileSync(`${cwd}/journal`, 'utf8')).toBe(journal);
});

test('a bot that hangs and one that throws are counted, and the tournament goes on', async () => {
  const cwd = scratchFolder({
    'short.lua': shortMatch(3),
    'hangs.mjs': 'export default { choose() { for (;;); } };',
    'throws.mjs': 'export default { choose() { throw new Error("oops"); } };',
  });
  const args = ['--bots', 'hangs.mjs,throws.mjs', '--games', 1, '--bot-seconds', 1];
  const { status, json, stderr } = await hold(cwd, ...args, '--replays', '.', '--keep', 'faults').done;
  expect(status).toBe(0);
  expect(json.standings).toMatchObject([
    { bot: 'hangs.mjs', draws: 1, firstFault: 'choose failed: the bot took more than 1 s' },
    { bot: 'throws.mjs', draws: 1, firstFault: expect.stringMatching(/^choose /) },
  ]);
  expect(stderr).toMatch(/hangs.mjs had \d fault/);
  expect(fs.existsSync(`${cwd}/game-1.hogreplay`)).toBe(true);
});

test.each([
  [{ bots: ['level1'] }, 'bad_usage', /from 2 to 64 bots/],
  [{ bots: ['level1', 'level6'] }, 'bad_usage', /there is no bot "level6"/],
  [{ bots: ['idle', 'idle', 'idle'], sprt: [0, 50] }, 'bad_usage', /exactly two bots/],
  [{ html: 'gone/report.html' }, expect.any(String), /cannot write gone\/report.html/],
])('%j is refused before any game', async (flags, code, message) => {
  const refusal = { code, message: expect.stringMatching(message) };
  await expect(holdTournament({ ...PAIR, ...flags })).rejects.toMatchObject(refusal);
});

test('a file that is no journal is refused, and left as it is', async () => {
  const resume = `${scratchFolder({ 'notes.txt': 'keep me' })}/notes.txt`;
  await expect(holdTournament({ ...PAIR, resume })).rejects.toThrow(
    "notes.txt: it is not a tournament's journal",
  );
  expect(fs.readFileSync(resume, 'utf8')).toBe('keep me');
});
