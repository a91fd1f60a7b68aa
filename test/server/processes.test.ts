import { once } from 'node:events';
import fs from 'node:fs';
import { connect } from 'hogstep/client';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { encode } from '../../src/encoding/msgpack.js';
import { hogstep, ROOT, scratchFolder, serve, start } from '../support/command-line.js';
import { ISLET } from '../support/virtual-server.js';

const matchesOf = async ({ url }) => (await fetch(`${url}/api/matches`)).json();
const isletFolder = (files) => scratchFolder({ 'Maps/Islet/map.lua': ISLET, ...files });

test('two client processes play Summit to a win, and all three end on one hash', async () => {
  const server = await serve(['--speed', 25]);
  const replay = `${scratchFolder()}/match.hogreplay`;
  const join = (...more) =>
    start(['join', '--server', server.url, '--map', 'Summit', '--no-fetch', '--json', ...more]).done;
  const clients = await Promise.all([join('--save', replay), join('--bot', 'level5')]);
  const [recorded] = await matchesOf(server);
  expect(recorded).toMatchObject({ status: 'finished', winner: expect.any(Number) });
  for (const { status, json } of [...clients, await hogstep('replay', replay, '--json')]) {
    expect({ status, json }).toMatchObject({
      status: 0,
      json: { stateHash: recorded.stateHash, winner: recorded.winner, desyncs: 0 },
    });
  }
});

test('one changed character in map.lua is refused by name under --no-fetch, and healed without it', async () => {
  const server = await serve(['--speed', 25]);
  const data = scratchFolder();
  fs.cpSync(`${ROOT}/maps/Summit`, `${data}/Maps/Summit`, { recursive: true });
  fs.appendFileSync(`${data}/Maps/Summit/map.lua`, ' ');
  const args = [
    'match',
    '--server',
    server.url,
    '--map',
    'Summit',
    '--data',
    data,
    '--max-ticks',
    20_000,
    '--json',
  ];
  const refused = await hogstep(...args, '--no-fetch');
  expect(refused.status).toBe(1);
  expect(refused.stderr).toMatch(/Maps\/Summit\/map\.lua \(server [0-9a-f]{64}, client [0-9a-f]{64}\)/);
  const healed = await hogstep(...args);
  expect(healed.stderr).toContain('fetching Maps/Summit/map.lua');
  expect(healed).toMatchObject({
    status: 0,
    json: { desyncs: 0, stateHash: (await matchesOf(server))[0].stateHash },
  });
});

test.each(['SIGKILL', 'SIGTERM'])(
  'a match outlasts a %s of its server, and its replay verifies',
  async (signal) => {
    const [store, data] = [scratchFolder(), isletFolder()];
    const args = ['--store', store, '--data', data, '--speed', 5];
    const first = await serve(args);
    const replay = `${store}/match.hogreplay`;
    const match = start([
      'match',
      '--server',
      first.url,
      '--map',
      'Islet',
      '--hogs',
      3,
      '--bots',
      'level5',
      '--save',
      replay,
    ]);
    await match.saying(/Turn 1 /);
    first.child.kill(signal);
    expect((await first.done).status).toBe(signal === 'SIGTERM' ? 0 : null);
    const second = await serve([...args, '--port', first.port]);
    const { status, stdout, stderr } = await match.done;
    expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining('connected again') });
    const recorded = await matchesOf(second);
    expect(recorded).toMatchObject([{ status: 'finished' }]);
    expect(stdout).toContain(recorded[0].stateHash);
    expect(await hogstep('replay', replay, '--json')).toMatchObject({
      status: 0,
      json: { stateHash: recorded[0].stateHash },
    });
  },
);

test('a room plays on to a correct result beside a flood and a runaway script', async () => {
  const data = isletFolder({
    'Scripts/late.lua': 'function onGameTick() for i = 1, GameTime * 5 do end end',
    'Scripts/early.lua': 'while true do end',
  });
  const server = await serve(['--data', data, '--speed', 10]);
  const replay = `${data}/match.hogreplay`;
  const play = (...more) =>
    start(['match', '--server', server.url, '--map', 'Islet', '--hogs', 2, '--json', ...more]);
  const sound = play('--save', replay);
  await sound.saying(/^room /);
  const runaway = play('--script', 'Scripts/late.lua', '--bots', 'idle');
  const client = await connect(server.url);
  onTestFinished(() => client.close());
  const refused = client
    .createRoom({ settings: { scripts: ['Scripts/early.lua'] } })
    .catch((error) => error.message);
  for (let round = 0; round < 10; round++) {
    const socket = new WebSocket(`ws://127.0.0.1:${server.port}/ws`).on('error', () => {});
    await once(socket, 'open');
    for (let n = 0; n < 3000; n++) socket.send(encode({ type: 'list', id: n }));
    await new Promise((resolve) => socket.once('close', resolve));
  }
  // Which of the two guards stops it first depends on the machine.
  expect(await refused).toMatch(/^the script Scripts\/early.lua ran out of fuel$|^setting the match up took/);
  expect(await runaway.done).toMatchObject({ status: 1, json: { status: 'aborted', desyncs: 0 } });
  const { status, json } = await sound.done;
  expect({ status, json }).toMatchObject({ status: 0, json: { status: 'finished', desyncs: 0 } });
  expect((await hogstep('replay', replay, '--json')).json.stateHash).toBe(json.stateHash);
  expect(await (await fetch(`${server.url}/metrics`)).text()).toMatch(
    /^hogstep_refusals_total{code="rate_limited"} 10$/m,
  );
});

test('a script of rules 1 that takes much time and little fuel is stopped by time, and its replay verifies', async () => {
  const data = isletFolder({
    'Scripts/stall.lua': 'function onGameTick() while GameTime == 2000 do pcall(error) end end',
  });
  const server = await serve(['--data', data, '--speed', 10, '--threads', 1]);
  const replay = `${data}/match.hogreplay`;
  const match = ['--map', 'Islet', '--script', 'Scripts/stall.lua', '--bots', 'idle', '--rules', 1];
  const { json } = await hogstep('match', '--server', server.url, ...match, '--save', replay, '--json');
  expect(json).toMatchObject({ status: 'aborted', desyncs: 0, reason: expect.stringContaining('took more') });
  expect(json.ticks).toBeLessThanOrEqual(2001);
  expect((await hogstep('replay', replay, '--json')).json).toMatchObject({ stateHash: json.stateHash });
  const metrics = await (await fetch(`${server.url}/metrics`)).text();
  for (const line of ['hogstep_threads 2', 'hogstep_throttled_rooms 0', 'hogstep_bot_wait_seconds_count 0'])
    expect(metrics.split('\n')).toContain(line);
});

test('settings come from variables too, and a bad one is bad usage', async () => {
  const server = await serve([], { env: { HOGSTEP_ADMIN_TOKEN: 'sixteen characters', HOGSTEP_PROT: '1' } });
  await server.saying(/HOGSTEP_PROT is not a setting/);
  expect((await fetch(`${server.url}/api/admin/rooms`)).status).toBe(401);
  const refused = await start(['serve'], { env: { HOGSTEP_MAX_ROOMS: 'many' } }).done;
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('HOGSTEP_MAX_ROOMS') });
  expect(await hogstep('serve', '--admin-token', 'short')).toMatchObject({
    status: 2,
    stderr: expect.not.stringContaining('short'),
  });
});
