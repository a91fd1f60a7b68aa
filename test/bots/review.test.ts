import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { encodeReplay, Match, playReplay, Recorder, rulesFor } from '../../src/index.js';
import { applyInputs } from '../../src/match/apply-inputs.js';
import { reviewReplay } from '../../src/review/index.js';
import { builtInBot, playMatch } from '../../src/rules/bots.js';
import { arena } from '../support/arena.js';
import { scratchFolder, start } from '../support/command-line.js';

const SKIPPER = { choose: () => ({ type: 'skip' }) };
let replay, review;
const progress = [];

/** Team 1 skips where it could have won, and team 2 then wins. */
async function record(rules) {
  const lua = 'function onGameStart() SetHealth(hogs[1][1], 20) SetHealth(hogs[2][1], 25) end';
  const { config, bundle } = arena({ lua, ammo: { bazooka: { count: 100 }, skip: { count: 100 } } }).match;
  const { scripts, teams, ammo } = config;
  const recorder = new Recorder(rules.create({ scripts, teams, ammo }, bundle));
  await playMatch(recorder, [SKIPPER, builtInBot('level1')]);
  return recorder.replay();
}

beforeAll(async () => {
  replay = await record(Match);
  review = await reviewReplay(replay, {
    onProgress: (done, total, turn) => progress.push([done, total, turn?.turn]),
  });
});

test('it gives what each turn gained, the best that was found, and the worst misses', () => {
  const win = (damageDealt) => ({
    damageDealt,
    kills: 1,
    losses: 0,
    result: 'won',
    points: damageDealt + 230,
  });
  expect(review).toMatchObject({
    adviser: 'expert',
    misses: [1],
    turns: [
      {
        turn: 1,
        team: 0,
        played: { points: 0, weapons: ['skip'] },
        best: win(25),
        missed: 255,
        grade: 'blunder',
      },
      { turn: 2, team: 1, played: win(20), best: win(20), missed: 0, grade: 'best' },
    ],
  });
  expect(progress).toEqual([
    [0, 2, undefined],
    [1, 2, 1],
    [2, 2, 2],
  ]);
});

test("the better turn's inputs play it from the turn's tick", () => {
  const [{ tick, best }] = JSON.parse(JSON.stringify(review)).turns;
  const match = playReplay(replay, { toTick: tick });
  applyInputs(match, best.inputs, best.endTick, (_, why) => expect.unreachable(why));
  expect(match.outcome.winner).toBe(0);
});

test('it can be stopped', async () => {
  const stop = new AbortController();
  const onProgress = () => stop.abort(new Error('enough'));
  await expect(reviewReplay(replay, { signal: stop.signal, onProgress })).rejects.toThrow('enough');
});

test('a record that the match does not bear out is refused', async () => {
  const turnResults = replay.turnResults.map((result) => ({ ...result, team: 7 }));
  await expect(reviewReplay({ ...replay, turnResults })).rejects.toMatchObject({ code: 'desync' });
});

test('under rules 1, level1 advises', async () => {
  const old = await reviewReplay(await record(rulesFor(1)), { team: 0 });
  expect(old).toMatchObject({
    rulesVersion: 1,
    adviser: 'level1',
    misses: [1],
    turns: [{ best: { result: 'won' } }],
  });
});

test('the command prints the same review, in words or as JSON, and names a bad file', async () => {
  const cwd = scratchFolder({ 'bad.hogreplay': 'nonsense' });
  fs.writeFileSync(`${cwd}/a.hogreplay`, encodeReplay(replay));
  const run = (...args) => start(['review', ...args], { cwd }).done;
  expect(await run('a.hogreplay', '--json')).toMatchObject({
    status: 0,
    json: review,
    stderr: expect.stringContaining('2/2 turns'),
  });
  expect((await run('a.hogreplay', '--team', 1)).stdout).toMatch(/Turn 1, Team 1: 255 points, with bazooka/);
  expect(await run('bad.hogreplay')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('bad.hogreplay'),
  });
});
