// Records what a server leaves in each kind of store when it is stopped: finished matches, a desync report, a
// locked lobby and a live match.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { builtInBot } from 'hogstep/bots';
import { attachBot, connect } from 'hogstep/client';
import { createServer } from 'hogstep/server';
import { ADMIN_TOKEN, request } from './describe.js';
import { hogstepJson, until, write, writeJson } from './recording.js';

/** A room is given a checkpoint after two minutes of play. */
const LIVE_TICKS = 150_000;
const GRACE_MS = 600_000;

export const startServer = (options) =>
  createServer({
    port: 0,
    speed: 20,
    logLevel: 'error',
    adminToken: ADMIN_TOKEN,
    data: ['packs/hosted'],
    ...options,
  });

export const getJson = async (url, route) => (await request(url, route)).json();

/** Whether members are connected and ready is not expected to outlast a stop. */
const lasting = (room) => ({ ...room, members: room.members.map(({ id, name }) => ({ id, name })) });

async function startMatch(client, settings) {
  await client.createRoom({ settings, graceMs: GRACE_MS });
  await client.sit();
  await client.addBot('level5');
  await client.ready();
  attachBot(client, builtInBot('level5'));
  await client.start();
  await until(() => client.match);
}

async function finishMatch(client, settings, { strays = false } = {}) {
  await startMatch(client, { ...settings, scheme: { turnTicks: 20_000, initialHealth: 250 } });
  // An input that the server never hears of puts the client out of step.
  const stray = () => client.match.input(client.team, { type: 'forfeit' });
  if (strays) await until(() => client.match.turn > 1).then(stray);
  await until(() => client.match.turn > 3 && (!strays || client.desyncs > 0));
  await client.surrender();
  await client.finished();
  await client.leaveRoom();
}

async function fill(url, client, seed) {
  await finishMatch(await client('Ann'), { map: 'Summit', seed }, { strays: true });
  await finishMatch(await client('Ann'), { seed });

  const [host, password] = [await client('Zoë'), 'open sesame'];
  const teams = [{ name: 'Reds', hogs: ['Ada', 'Bo'] }, { hogs: 2 }];
  await host.createRoom({ password, graceMs: GRACE_MS, settings: { map: 'Knoll', profile: 'quick', teams } });
  await host.sit();

  const player = await client('Ann');
  const scheme = { turnTicks: 20_000, initialHealth: 250 };
  await startMatch(player, { map: 'Tidewater', seed, teams: [{ hogs: 8 }, { hogs: 8 }], scheme });
  await until(() => player.match.tick > LIVE_TICKS);

  const matches = await getJson(url, '/api/matches');
  return {
    matches,
    listed: matches.map(({ id }) => id),
    desync: await until(async () => (await getJson(url, '/api/admin/desyncs'))[0]),
    lobby: { access: { ticket: host.ticket, password }, room: lasting(host.room) },
    live: { ticket: player.ticket, room: lasting(player.room), turnResults: [...player.match.turnResults] },
  };
}

/** `place` is the one setting that names the store. */
async function recordStore(kind, place, seed) {
  const server = await startServer(place);
  const clients = [];
  const client = async (name) => clients[clients.push(await connect(server.url, { name })) - 1];
  try {
    const held = await fill(server.url, client, seed);
    const report = await request(server.url, `/api/admin/desyncs/${held.desync.id}`);
    const [[setting, value]] = Object.entries(place);
    const desync = hogstepJson('desync', held.desync.id, `--${setting}`, value);
    writeJson(`stores/${kind}.json`, { ...held, desync });
    if (kind === 'sqlite') write('stores/sqlite.hogdesync', Buffer.from(await report.arrayBuffer()));
  } finally {
    // The server stops first, since a client that closes gives up its place.
    await server.close();
    for (const each of clients) each.close();
  }
}

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return `${port}`;
}

export async function recordStores(seed) {
  await recordStore('sqlite', { store: 'stores/sqlite' }, seed);

  fs.mkdirSync('stores/redis');
  const port = await freePort();
  const redis = spawn('redis-server', ['--bind', '127.0.0.1', '--port', port, '--dir', 'stores/redis']);
  let log = '';
  redis.stdout.on('data', (text) => (log += text));
  try {
    await until(() => log.includes('Ready to accept'));
    await recordStore('redis', { redis: `redis://127.0.0.1:${port}` }, seed);
    execFileSync('redis-cli', ['-p', port, 'save']);
  } finally {
    if (redis.kill('SIGKILL')) await once(redis, 'exit');
  }
}
