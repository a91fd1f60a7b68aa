/** Users' bots, in real processes. */
import fs from 'node:fs';
import { connect } from 'hogstep/client';
import { expect, onTestFinished, test } from 'vitest';
import { hogstep, ROOT, scratchFolder, serve, start } from '../support/command-line.js';
import { testWithPython } from '../support/python.js';
import { shortMatch } from '../support/short-match.js';

/** No bot that answers at all takes this long, however slow the machine is. */
const AMPLE_SECONDS = 100;
const PASS = `export default { choose: () => ({ type: 'skip' }) };`;

/** A match on open ground against a bot that skips, which gives the first bot about so many turns. */
function duel(bot, files, turns, ...more) {
  const cwd = scratchFolder({
    ...files,
    'short.lua': shortMatch(2 * turns, 'if turn % 2 == 0 then SkipTurn() end'),
  });
  const args = ['--hogs', 1, '--script', 'short.lua', '--bots', `${bot},idle`, '--json'];
  return start(['match', ...args, '--bot-seconds', AMPLE_SECONDS, ...more], { cwd }).done;
}

test('a bot that hangs is stopped, and is asked again in its next turn', async () => {
  const bot =
    'export default { choose: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0) };';
  const { status, json } = await duel('bot.mjs', { 'bot.mjs': bot }, 2, '--bot-seconds', 0.5);
  expect({ status, turns: json.turns }).toEqual({ status: 0, turns: 4 });
  expect(json.botFaults).toMatchObject([
    { count: 2, messages: { 0: 'choose failed: the bot took more than 0.5 s' } },
  ]);
});

test('a crash, too much memory or an illegal answer each cost one choice', async () => {
  const bot = `
    const hoard = [];
    const deeds = [
      () => { throw new Error('oops \\x1b[2J'); },
      () => ({ type: 'attack', weapon: 'piano', target: { x: 0, y: 0 } }),
      () => process.exit(3),
      () => { for (;;) hoard.push(Buffer.alloc(1 << 24, 1)); },
      () => new Promise(() => setImmediate(() => { throw new Error('later'); })),
      () => (console.log('still here'), { type: 'skip' }),
    ];
    export default { choose: ({ view }) => deeds[view.turn >> 1]() };`;
  const { status, json, stdout, stderr } = await duel('bot.mjs', { 'bot.mjs': bot }, 6, '--bot-memory', 64);
  expect({ status, turns: json.turns }).toEqual({ status: 0, turns: 12 });
  expect(json.botFaults).toEqual([
    {
      bot: 'bot.mjs',
      team: 0,
      count: 5,
      messages: [
        'choose threw: oops \x1b[2J',
        expect.stringMatching(/^illegal choice: .*piano/),
        'choose failed: the bot exited with status 3',
        'choose failed: the bot used more than 64 MB of memory',
        'choose failed: the bot crashed: later',
      ],
    },
  ]);
  expect(stderr).toMatch(/still here\n[^]*\(Team 1\) had 5 faults/);
  expect(stdout + stderr).not.toContain('\x1b');
  expect(stdout).not.toContain('still here');
});

test('a TypeScript class on the adapter hears its notices, and plays as it would in the process of the match', async () => {
  const files = {
    'bot.ts': `
      import { builtInBot, StrategyAdapter, type Situation } from 'hogstep/bots';
      import { LEVEL } from './level.js';
      export default class extends StrategyAdapter {
        override play(situation: Situation) { return builtInBot(LEVEL)!.choose(situation); }
        beginTurn(turn: number) { console.log('turn', turn); }
        endGame(winner: number) { console.log('winner', winner); }
      }`,
    'level.ts': `export const LEVEL: string = 'level4';`,
  };
  const [hosted, direct] = await Promise.all([duel('bot.ts', files, 2), duel('level4', {}, 2)]);
  expect(hosted.json).toEqual({ ...direct.json, botFaults: [], players: expect.any(Array) });
  expect(hosted.stderr).toMatch(/turn 1\nturn 3\nwinner -?\d\n/);
});

test.each([
  ['gone.js', {}, 2, /there is no bot "gone.js"/],
  ['bot.mjs', { 'bot.mjs': 'export default 7;' }, 1, /cannot load the bot bot.mjs: .*no choose method/],
  ['exec:./gone --fast', {}, 1, /cannot run .\/gone: no such file/],
])('the bot %s is refused before the match', async (bot, files, status, message) => {
  expect(await duel(bot, files, 1)).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

test('a program asks for what-ifs in JSON lines, is told of bad requests, and is restarted after nonsense', async () => {
  const program = `
    import { createInterface } from 'node:readline';
    const lines = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
    const hear = async () => JSON.parse((await lines.next()).value ?? process.exit());
    const ask = (request) => (console.log(JSON.stringify(request)), hear());
    for (;;) {
      const { type, view } = await hear();
      if (type !== 'choose') { console.error(type); continue; }
      if (view.turn === 1) { console.log('hello'); continue; }
      const { x, y } = view.active.hog;
      const walked = (await ask({ whatIf: { type: 'walk', toX: x + 2 } })).result;
      const skipped = (await ask({ whatIf: { type: 'skip' }, state: walked.state })).result;
      console.error(JSON.stringify([
        skipped.view.turn - view.turn,
        skipped.view.active?.ammo.length ?? 0,
        (await ask({ solid: [{ x, y }] })).result,
        (await ask({ trace: [{ dx: 0, dy: 0, from: { x: -500, y } }] })).result[0].hit,
        (await ask({ reachable: 4 })).result[0].route.length,
        (await ask({ reachable: { effort: 4, tools: ['rope'], toward: { x: x + 99, y } } })).result.length > 0,
        (await ask({ reachable: { tools: ['wings'] } })).type,
        (await ask({ whatIf: { type: 'fly' } })).type,
        (await ask({ solid: [], state: 99 })).message,
      ]));
      console.log(JSON.stringify({ choice: { type: 'skip' } }));
    }`;
  const { json, stderr } = await duel(`exec:"${process.execPath}" bot.mjs`, { 'bot.mjs': program }, 2);
  expect(json.botFaults).toMatchObject([
    { count: 1, messages: ['choose failed: the bot wrote a line that is not JSON: hello'] },
  ]);
  expect(stderr).toMatch(
    /startGame\n\[[12],0,\[false\],"water",1,true,"error","error","there is no such state"\]\nendTurn\n/,
  );
  expect(stderr).toContain('endGame');
});

testWithPython('the Python example hurts its enemy', async () => {
  const { json } = await duel(`${ROOT}/examples/bots/gunner.py`, {}, 2);
  expect(json.botFaults).toEqual([]);
  expect(json.turnLog.at(-1).after[1]).toBeLessThan(100);
});

test("a user's bot joins a live room from the command line, but a server runs none that a client names", async () => {
  const server = await serve(['--speed', 20]);
  const folder = scratchFolder({
    'pass.mjs': PASS,
    'marker.mjs': `(await import('node:fs')).writeFileSync(new URL('ran', import.meta.url), ''); ${PASS}`,
  });
  const host = await connect(server.url, { name: 'Host' });
  onTestFinished(() => host.close());
  const settings = { map: 'Summit', teams: [{ hogs: 1 }, { hogs: 1 }], scheme: { turnTicks: 9_000_000 } };
  const { id } = await host.createRoom({ settings: { ...settings, seed: 'join' } });
  await expect(host.addBot(`${folder}/marker.mjs`)).rejects.toThrow(/bot/);
  await host.sit(1);
  host.on('turn', ({ turn }) => turn === 1 && host.input({ type: 'forfeit' }));
  const seated = new Promise((resolve) => host.on('room', ({ members }) => members[1]?.ready && resolve()));
  const bot = ['--bot', `${folder}/pass.mjs`, '--bot-seconds', AMPLE_SECONDS];
  const joined = hogstep('join', id, '--server', server.url, ...bot, '--json');
  await seated;
  await host.ready();
  await host.start();
  expect(await joined).toMatchObject({ status: 0, json: { desyncs: 0, botFaults: [] } });
  await host.finished();
  expect(host.match.turnResults[0]).toMatchObject({ team: 0, weapons: ['skip'] });
  expect(fs.existsSync(`${folder}/ran`)).toBe(false);
});
