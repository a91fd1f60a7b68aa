import fs from 'node:fs';
import { connect, decodeReplay, newIdentity } from 'hogstep/client';
import { expect, test, vi } from 'vitest';
import { hogstep, scratchFolder } from '../support/command-line.js';
import { adminToken, ISLET_QUEUES_FILE, open, ratedDuel } from '../support/real-server.js';
import { ISLET_SETTINGS, LONG_TURNS } from '../support/virtual-server.js';

const eventually = (check) => vi.waitFor(check, { timeout: 120_000 });
const once = (client, name) => new Promise((resolve) => client.on(name, resolve));
const moderatorToken = 'a-moderator-token-for-tests';

async function start(options) {
  const data = [scratchFolder({ ...LONG_TURNS, 'queues.toml': ISLET_QUEUES_FILE })];
  const moderators = [`eve:${moderatorToken}`];
  const server = await open({
    adminToken,
    moderators,
    data,
    queues: `${data[0]}/queues.toml`,
    speed: 4,
    threads: 1,
    ...options,
  });
  const asEve = (method, route, body) =>
    server.get(`/api/admin/${route}`, {
      method,
      headers: {
        authorization: `Bearer ${moderatorToken}`,
        ...(body && { 'content-type': 'application/json' }),
      },
      body: JSON.stringify(body),
    });
  const player = (name, identity = newIdentity()) => server.client({ name, identity });
  return { ...server, asEve, player };
}

test('a reported player is muted and banned at once, loses the match, and the log says by whom', async () => {
  const server = await start();
  const identity = newIdentity();
  const [ann, bob] = [await server.player('Ann'), await server.player('Bob', identity)];
  const { matchId } = await ratedDuel(ann, bob);
  await bob.chat('<b>insult</b>', 'all');
  await expect(ann.report(`g${'0'.repeat(31)}`, 'who?')).rejects.toMatchObject({ code: 'no_such_member' });
  await ann.report(bob.player, 'rude');
  const [report] = await (await server.asEve('GET', 'reports')).json();
  expect(report).toMatchObject({
    reporter: { name: 'Ann' },
    accused: { player: bob.player, address: '127.0.0.1' },
    match: matchId,
    chat: [{ name: 'Bob', text: '<b>insult</b>' }],
  });

  const mute = await (
    await server.asEve('POST', 'mutes', { player: bob.player, reason: 'Be kind', seconds: 3600 })
  ).json();
  for (const speak of [
    () => bob.chat('again'),
    () => bob.lobbyChat('again'),
    () => bob.ladder.rename('Again'),
  ])
    await expect(speak()).rejects.toThrow(`you are muted on this server until ${mute.endsAt}: Be kind`);
  await server.asEve('DELETE', `mutes/${mute.id}`);
  await bob.chat('again');

  const gone = once(bob, 'status');
  const ban = await server.admin('POST', 'bans', { player: bob.player, reason: 'Enough' });
  expect((await gone).cause).toMatchObject({
    code: 'banned',
    message: 'you are banned on this server: Enough',
  });
  await ann.finished();
  expect(await server.json('/api/leaderboard?queue=duel')).toEqual([
    {
      id: ann.player,
      name: 'Ann',
      rating: expect.any(Number),
      games: 1,
      wins: 1,
      bot: false,
      provisional: true,
    },
    {
      id: bob.player,
      name: 'Bob',
      rating: expect.any(Number),
      games: 1,
      wins: 0,
      bot: false,
      provisional: true,
    },
  ]);
  await expect(connect(server.url, { identity })).rejects.toMatchObject({ code: 'banned' });
  expect(await server.admin('GET', 'bans')).toEqual([ban]);

  await server.asEve('DELETE', `reports/${report.id}`);
  expect([
    await server.admin('GET', 'reports'),
    await server.admin('GET', 'reports?closed=true'),
  ]).toMatchObject([[], [{ closedBy: 'eve' }]]);
  const log = await server.admin('GET', 'log');
  expect(log.map(({ author, action }) => `${author} ${action}`).sort()).toEqual([
    'admin POST /api/admin/bans',
    `eve DELETE /api/admin/mutes/${mute.id}`,
    `eve DELETE /api/admin/reports/${report.id}`,
    'eve POST /api/admin/mutes',
  ]);
  expect(JSON.stringify(log)).not.toContain('insult');
  expect((await server.asEve('POST', 'drain')).status).toBe(401);

  const replay = decodeReplay(
    new Uint8Array(await (await server.get(`/api/matches/${matchId}/replay`)).arrayBuffer()),
  );
  expect(replay.players.map(({ name, id }) => [name, id]).sort()).toEqual([
    ['Ann', ann.player],
    ['Bob', bob.player],
  ]);
  const page = await server.get(`/api/players/${ann.player}/matches?limit=1`);
  expect(await page.json()).toMatchObject([{ id: matchId, outcome: 'win', queue: 'duel' }]);
  expect(await server.json(`/${/<(.*)>/.exec(page.headers.get('link'))[1]}`)).toEqual([]);
  expect(await server.admin('GET', 'players?name=B0B')).toMatchObject([{ id: bob.player }]);
});

test('a ban of an address ends by itself, outlasts a restart, and goes with the reports after retention', async () => {
  const store = scratchFolder();
  const before = await start({ store });
  const [ann, bob] = [await before.client(), await before.client()];
  await bob.lobbyChat('spam');
  await ann.report(bob.player, 'spam');
  for (const [body, problem] of [
    [{ reason: 'x' }, 'give a player, a user or an address'],
    [{ reason: 'x', address: '10.0.0.0/8' }, 'must be one IP address'],
    [{ address: '::1' }, 'reason'],
  ])
    expect((await before.admin('POST', 'bans', body)).message).toContain(problem);
  expect(
    (await before.admin('POST', 'bans', { address: '2001:db8::7', reason: 'x', seconds: 1 })).address,
  ).toBe('2001:db8:0:0::/64');
  const ban = await before.admin('POST', 'bans', { address: '127.0.0.1', reason: 'Spam' });
  await before.close();

  const after = await start({ store, chatRetentionDays: 0.00001 });
  await expect(after.client()).rejects.toMatchObject({ code: 'banned' });
  await eventually(async () =>
    expect([await after.admin('GET', 'reports'), await after.admin('GET', 'log')]).toEqual([[], []]),
  );
  await eventually(async () => expect(await after.admin('GET', 'bans')).toEqual([ban]));
  await after.admin('DELETE', `bans/${ban.id}`);
  await (await after.client()).createRoom({ settings: ISLET_SETTINGS });
});

test('a queue on a map that the server lacks stops the start', async () => {
  const queues = `${scratchFolder({ 'queues.toml': '[duel]\nmaps = ["Nowhere"]' })}/queues.toml`;
  await expect(open({ queues })).rejects.toThrow(/^queues: duel on Nowhere: .*Nowhere/);
});

test('join plays rated matches under the identity in a file', async () => {
  const server = await start({
    speed: 50,
    data: [
      scratchFolder({ 'Maps/Islet/map.lua': LONG_TURNS['Maps/Islet/map.lua'].replace('200000', '2000') }),
    ],
  });
  const folder = scratchFolder({ 'notes.txt': 'not an identity' });
  const join = (file, ...more) =>
    hogstep(
      'join',
      '--server',
      server.url,
      '--identity',
      `${folder}/${file}`,
      '--bot',
      'idle',
      '--json',
      ...more,
    );
  const [one, other] = await Promise.all(
    ['a', 'b'].map((file) => join(file, '--queue', 'bots', '--games', 2)),
  );
  expect([one.status, other.status, one.json.matchId]).toEqual([0, 0, other.json.matchId]);
  const board = await server.json('/api/leaderboard?queue=bots');
  expect(board).toMatchObject(
    [0, 1].map(() => ({ games: 2, bot: true, name: expect.stringMatching(/^Bot/) })),
  );
  expect(board.map(({ rating }) => rating)).toContain(one.json.rating.after);
  expect(fs.readFileSync(`${folder}/a`, 'utf8')).toMatch(/^\w{48}\n$/);
  const refused = await Promise.all([
    join('a', '--queue', 'duel'),
    join('notes.txt', '--queue', 'bots'),
    join('a', '--games', 2),
  ]);
  expect(refused.map(({ status, json }) => [status, json.error.code])).toEqual([
    [1, 'not_allowed'],
    [1, 'bad_file'],
    [2, 'bad_usage'],
  ]);
  expect((await server.get('/api/leaderboard?queue=chess')).status).toBe(404);
});
