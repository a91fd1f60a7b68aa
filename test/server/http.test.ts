import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { attachBot, decodeReplay, playReplay } from 'hogstep/client';
import { createServer } from 'hogstep/server';
import { expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { addressFinder } from '../../src/server/gateway/addresses.js';
import { hogstep, scratchFolder } from '../support/command-line.js';
import { adminToken, asAdmin, open } from '../support/real-server.js';
import { ISLET_SETTINGS } from '../support/virtual-server.js';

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

test('an offer of HTTP/2 is passed over, and the connection is kept', async () => {
  const { url } = await open({ adminToken });
  const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
  const headers = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': 'AAMAAABk' };
  const answers = [];
  for (const path of ['/healthz', '/api/rooms', '/ws']) {
    const request = http.get(url + path, { headers, agent });
    const [response] = await once(request, 'response');
    await once(response.resume(), 'end');
    answers.push(`${response.statusCode} ${request.reusedSocket}`);
  }
  const post = {
    method: 'POST',
    agent,
    headers: { ...headers, ...asAdmin.headers, 'content-type': 'application/json' },
  };
  const [posted] = await once(
    http.request(`${url}/api/admin/announcement`, post).end('{"text":"hi"}'),
    'response',
  );
  expect(posted.statusCode).toBe(200);
  agent.destroy();
  expect(answers).toEqual(['200 false', '200 true', '404 true']);
});

test.each([
  ['203.0.113.1:50001', '203.0.113.1'],
  ['[2001:db8::1]:443', '2001:db8:0:0::/64'],
  ['[2001:db8::1]', '2001:db8:0:0::/64'],
  ['2001:db8::1:443', '2001:db8:0:0::/64'],
  ['[::ffff:203.0.113.1]:1', '203.0.113.1'],
  ['198.51.100.9, 203.0.113.1:1, 10.0.0.2:2', '203.0.113.1'],
  ['unknown:80', '10.0.0.1'],
])('a trusted proxy that forwards for %s means %s', (forwarded, address) => {
  const request = { headers: { 'x-forwarded-for': forwarded }, socket: { remoteAddress: '10.0.0.1' } };
  expect(addressFinder(['10.0.0.0/24'])(request)).toBe(address);
});

test('admin routes take `bearer` in any case, and answer the preflight of allowed pages', async () => {
  const server = await open({ adminToken, allowedOrigins: ['https://example.org'] });
  const as = (authorization) => server.get('/api/admin/rooms', { headers: { authorization } });
  expect((await as(`bearer  ${adminToken}`)).status).toBe(200);
  for (const wrong of [adminToken, `Basic ${adminToken}`, `Bearer ${adminToken.toUpperCase()}`])
    expect((await as(wrong)).headers.get('www-authenticate')).toBe('Bearer');

  const preflight = (origin) =>
    server.get('/api/admin/rooms/abc', { method: 'OPTIONS', headers: { origin } });
  const allowed = await preflight('https://example.org');
  expect([allowed.status, Object.fromEntries(allowed.headers)]).toMatchObject([
    204,
    {
      'access-control-allow-origin': 'https://example.org',
      'access-control-allow-methods': 'DELETE',
      'access-control-allow-headers': expect.stringContaining('authorization'),
    },
  ]);
  expect((await preflight('https://example.net')).headers.has('access-control-allow-origin')).toBe(false);
});

test("the link to the next page holds under a path prefix, and keeps the request's other parameters", async () => {
  const server = await open();
  const ids = [];
  for (let n = 0; n < 2; n++)
    ids.push((await (await server.client()).createRoom({ settings: ISLET_SETTINGS })).id);
  ids.sort();
  const page = await server.get('/api/rooms?map=A%3Eb%26c&limit=1&after=0');
  const link = /^<([^>]*)>; rel="next"$/.exec(page.headers.get('link'))[1];
  const { pathname, search, searchParams } = new URL(link, 'https://example.org/game/api/rooms?limit=1');
  expect([pathname, searchParams.get('map'), searchParams.getAll('after')]).toEqual([
    '/game/api/rooms',
    'A>b&c',
    [ids[0]],
  ]);
  // The second is what programs for release 1 ask for.
  for (const next of [`/api/rooms${search}`, link])
    expect(await server.json(next)).toMatchObject([{ id: ids[1] }]);
});

test('every metric has a series from the start', async () => {
  const metrics = await (await (await open()).get('/metrics')).text();
  const names = Array.from(metrics.matchAll(/^# TYPE (\w+)/gm), ([, name]) => name);
  expect(names.filter((name) => !new RegExp(`^${name}(_count)?[{ ]`, 'm').test(metrics))).toEqual([]);
  expect(metrics).toContain('hogstep_matches_total{status="aborted"} 0');
  expect(metrics).toContain('hogstep_refusals_total{code="server_full"} 0');
});

test('bad settings stop the start, by name', async () => {
  await expect(createServer({ port: -1 })).rejects.toThrow('port');
  await expect(createServer({ maxRoom: 1 })).rejects.toThrow('maxRoom');
  await expect(createServer({ data: ['/no/such/folder'] })).rejects.toThrow('/no/such/folder');
  await expect(createServer({ port: (await open()).port })).rejects.toThrow('address already in use');
});
