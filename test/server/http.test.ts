import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { attachBot, connect, decodeReplay, playReplay } from 'hogstep/client';
import { createServer } from 'hogstep/server';
import { SignJWT } from 'jose';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { hogstep, scratchFolder } from '../support/command-line.js';
import { ISLET, ISLET_SETTINGS } from '../support/virtual-server.js';

const adminToken = 'an admin token for tests';
const asAdmin = { headers: { authorization: `Bearer ${adminToken}` } };

async function open(options = {}) {
  const data = [scratchFolder({ 'Maps/Islet/map.lua': ISLET })];
  const server = await createServer({ port: 0, logLevel: 'silent', speed: 20, data, ...options });
  onTestFinished(() => server.close());
  const get = (path, init) => fetch(server.url + path, init);
  const json = async (path, init) => (await get(path, init)).json();
  const client = async (clientOptions) => {
    const made = await connect(server.url, { reconnectForMs: 0, ...clientOptions });
    onTestFinished(() => made.close());
    return made;
  };
  return { ...server, get, json, client };
}

async function startMatch(client, setup) {
  await client.createRoom({ settings: ISLET_SETTINGS, ...setup });
  await client.sit();
  await client.addBot('idle');
  await client.ready();
  await client.start();
}

test('the routes follow rooms and matches, and the host hears of turns and results', async () => {
  const [turns, results] = [[], []];
  const onResult = (result) => {
    results.push(result);
    throw new Error('a listener of the host fails');
  };
  const server = await open({ onTurn: (event) => turns.push(event.result), onResult });
  const clients = [await server.client(), await server.client(), await server.client()];
  for (const [index, client] of clients.entries()) {
    attachBot(client, { choose: () => ({ type: 'skip' }) });
    await startMatch(client, { visibility: index === 2 ? 'unlisted' : 'public' });
  }
  expect(await server.json('/healthz')).toEqual({ status: 'ok', rooms: 3, clients: 3 });
  expect(await server.json('/api/rooms')).toMatchObject([{ map: 'Islet' }, { map: 'Islet' }]);
  expect((await server.json('/api/catalogue')).maps).toEqual(expect.arrayContaining(['Islet', 'Summit']));
  const summaries = await Promise.all(clients.map((client) => client.finished()));
  expect([results.length, turns.length]).toEqual([3, summaries.reduce((sum, each) => sum + each.turns, 0)]);

  const page = await server.get('/api/matches?limit=1');
  const next = /<(.*)>; rel="next"/.exec(page.headers.get('link'))[1];
  const listed = [...(await page.json()), ...(await server.json(next))].map(({ id }) => id);
  expect(listed.sort()).toEqual(
    clients
      .slice(0, 2)
      .map(({ room }) => room.matchId)
      .sort(),
  );
  const replay = await server.get(`/api/matches/${clients[2].room.matchId}/replay`);
  expect(playReplay(decodeReplay(new Uint8Array(await replay.arrayBuffer()))).hash()).toBe(
    summaries[2].stateHash,
  );

  await expect(clients[0].start()).rejects.toThrow();
  const metrics = await (await server.get('/metrics')).text();
  expect(metrics).toMatch(/^hogstep_rooms{phase="finished"} 3$/m);
  expect(metrics).toMatch(/^hogstep_clients 3$/m);
  expect(metrics).toMatch(/^hogstep_desyncs_total 0$/m);
  expect(metrics).toMatch(/^hogstep_refusals_total{code="wrong_phase"} 1$/m);
  expect(metrics).toMatch(/^hogstep_tick_lag_seconds_count [1-9]/m);
});

test('bad requests get coded refusals, and admin routes are off without a token', async () => {
  const server = await open({ limitLoopback: true, httpRequestsPerMinute: 15 });
  const refusal = async (path, init) => {
    const response = await server.get(path, init);
    return `${response.status} ${(await response.json()).code}`;
  };
  expect(await refusal('/api/admin/rooms', asAdmin)).toBe('404 not_found');
  expect(await refusal('/api/rooms?limit=0')).toBe('400 bad_request');
  expect(await refusal('/api/matches/%zz')).toBe('400 bad_request');
  expect(await refusal("/api/matches/'%0d%0a/replay")).toBe('404 not_found');
  expect(await refusal('/api/matches/none/replay')).toBe('429 rate_limited');
  const { paths } = await server.json('/openapi.json');
  expect(Object.keys(paths)).toContain('/api/matches/{id}/replay');
  expect(paths['/api/rooms'].get.responses[200].content['application/json'].schema.items.required).toContain(
    'id',
  );
});

test('an admin can close rooms and fetch desync reports, which a command prints', async () => {
  const store = scratchFolder();
  const server = await open({ adminToken, store });
  const client = await server.client({ name: 'Ann' });
  const stop = client.on('frame', () => {
    client.match.world.gears.hogs[0].tag = 5;
    stop();
  });
  await startMatch(client, { visibility: 'unlisted' });
  await client.finished();
  expect(
    (await server.get('/api/admin/desyncs', { headers: { authorization: 'Bearer wrong' } })).status,
  ).toBe(401);
  const id = await vi.waitFor(async () => (await server.json('/api/admin/desyncs', asAdmin))[0].id, {
    timeout: 60_000,
  });
  const file = `${scratchFolder()}/report`;
  fs.writeFileSync(
    file,
    new Uint8Array(await (await server.get(`/api/admin/desyncs/${id}`, asAdmin)).arrayBuffer()),
  );
  const printed = await hogstep('desync', file, '--save', `${file}.hogreplay`);
  expect(printed.stdout).toMatch(
    /Desync of Ann[^]*Sections that differ: +gears\n +gear 1 tag: server 0, client 5/,
  );
  expect((await hogstep('replay', `${file}.hogreplay`)).status).toBe(0);
  expect((await hogstep('desync', '--store', store)).stdout).toContain(id);

  const [room] = await server.json('/api/admin/rooms', asAdmin);
  const removed = new Promise((resolve) => client.on('removed', resolve));
  await server.get(`/api/admin/rooms/${room.id}`, { method: 'DELETE', ...asAdmin });
  expect((await removed).code).toBe('closed_by_admin');
});

test('a JWT must be signed with the right key, for the right audience, and be current', async () => {
  const jwtSecret = 'a secret of thirty-two characters';
  const sign = (key, alg, claims) =>
    new SignJWT({ sub: 'u1', name: 'Ann', aud: 'game', ...claims }).setProtectedHeader({ alg }).sign(key);
  const secret = new TextEncoder().encode(jwtSecret);
  const server = await open({ jwtSecret, jwtAudience: 'game' });
  const bad = [
    undefined,
    'junk',
    await sign(secret.slice(1), 'HS256'),
    await sign(secret, 'HS256', { aud: 'shop' }),
    await sign(secret, 'HS256', { exp: 1 }),
  ];
  for (const token of bad)
    await expect(server.client({ token })).rejects.toMatchObject({ code: 'unauthorized' });
  const client = await server.client({ token: await sign(secret, 'HS256'), name: 'Mallory' });
  expect((await client.createRoom({ settings: ISLET_SETTINGS })).members[0].name).toBe('Ann');

  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const pem = publicKey.export({ type: 'spki', format: 'pem' });
  const asSaved = Buffer.from(`\ufeff${pem.replaceAll('\n', ' \r\n')}`, 'utf16le');
  const keyed = await open({ jwtPublicKey: `${scratchFolder({ pem: asSaved })}/pem` });
  expect((await keyed.client({ token: await sign(privateKey, 'ES256') })).status).toBe('connected');
  await expect(keyed.client({ token: await sign(Buffer.from(pem), 'HS256') })).rejects.toMatchObject({
    code: 'unauthorized',
  });
});

test('pages of other origins are refused, and so is an oversized message', async () => {
  const server = await open({ allowedOrigins: ['https://example.org'] });
  const dial = (origin) => new WebSocket(`ws://127.0.0.1:${server.port}/ws`, { origin });
  await expect(once(dial('https://example.net'), 'open')).rejects.toThrow('403');
  const sockets = [dial('https://example.org'), dial(server.url)];
  await Promise.all(sockets.map((socket) => once(socket, 'open')));
  sockets[0].send(new Uint8Array(300_000));
  expect((await once(sockets[0], 'close'))[0]).toBe(1009);
  sockets[1].close();
  const allowed = async (origin) =>
    (await server.get('/api/rooms', { headers: { origin } })).headers.get('access-control-allow-origin');
  expect([await allowed('https://example.org'), await allowed('https://example.net')]).toEqual([
    'https://example.org',
    null,
  ]);
});

test('bad settings stop the start, by name', async () => {
  await expect(createServer({ port: -1 })).rejects.toThrow('port');
  await expect(createServer({ maxRoom: 1 })).rejects.toThrow('maxRoom');
  await expect(createServer({ data: ['/no/such/folder'] })).rejects.toThrow('/no/such/folder');
  await expect(createServer({ port: (await open()).port })).rejects.toThrow('address already in use');
});
