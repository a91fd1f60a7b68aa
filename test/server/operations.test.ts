import { describe, expect, test } from 'vitest';
import { PROTOCOL_VERSION } from '../../src/protocol/shapes.js';
import { scratchFolder, serve } from '../support/command-line.js';
import { adminToken, open } from '../support/real-server.js';
import { connectWith, RELEASES } from '../support/releases.js';
import { ISLET, ISLET_SETTINGS, LONG_TURNS, VirtualServer } from '../support/virtual-server.js';
import * as sdk from '../../src/client/index.js';

const next = (client, event) => new Promise((resolve) => client.on(event, resolve));

describe('a drained node', () => {
  test('lets its matches finish, and takes no new room or rematch until the drain ends', async () => {
    const server = await VirtualServer.start();
    const { ann, bob, id } = await server.playing();
    const cid = await server.connect('Cid');
    let resultsWhenDrained;
    void server.node.drainer.start().then(() => (resultsWhenDrained = server.results.length));
    await expect(cid.createRoom({ settings: ISLET_SETTINGS })).rejects.toMatchObject({ code: 'draining' });
    await expect(cid.quickMatch('Islet')).rejects.toMatchObject({ code: 'draining' });
    await cid.joinRoom(id);
    bob.link.cut();
    expect(await bob.finished()).toMatchObject({ status: 'finished' });
    await server.clock.pass(1000);
    expect(resultsWhenDrained).toBe(1);
    await expect(ann.rematch()).rejects.toMatchObject({ code: 'draining' });
    await server.node.drainer.cancel();
    await ann.rematch();
    expect([ann.room.phase, server.errors]).toEqual(['lobby', []]);
  });

  test('is alive and healthy, but not ready', async () => {
    const server = await open({ adminToken });
    const probes = () =>
      Promise.all(['/livez', '/healthz', '/readyz'].map(async (path) => (await server.get(path)).status));
    expect((await server.get('/api/admin/drain', { method: 'POST' })).status).toBe(401);
    expect(await probes()).toEqual([200, 200, 200]);
    expect(await server.admin('POST', 'drain')).toEqual({ draining: true, rooms: 0, matches: 0 });
    expect(await probes()).toEqual([200, 200, 503]);
    expect(await (await server.get('/metrics')).text()).toMatch(/^hogstep_draining 1$/m);
    expect(await server.admin('DELETE', 'drain')).toMatchObject({ draining: false });
    expect(await probes()).toEqual([200, 200, 200]);
  });

  async function startMatch(client) {
    await client.createRoom({ settings: ISLET_SETTINGS });
    for (let seats = 2; seats > 0; seats--) await client.addBot('idle');
    await client.start();
  }

  test('stops after `drainSeconds`, though a match still runs', async () => {
    const server = await open({ drainSeconds: 1, speed: 0.01 });
    const client = await server.client();
    await startMatch(client);
    const [{ cause }] = await Promise.all([next(client, 'status'), server.close()]);
    expect(cause.code).toBe('restarting');
  });

  test('drains on SIGUSR2 and goes on through SIGTERM, until a second signal', async () => {
    const data = scratchFolder({ 'Maps/Islet/map.lua': ISLET });
    const server = await serve(['--drain-seconds', 3600, '--speed', 0.01, '--data', data]);
    const client = await connectWith(sdk, server.url, 'Ann');
    await startMatch(client);
    server.child.kill('SIGUSR2');
    await server.saying(/"msg":"draining"/);
    server.child.kill('SIGTERM');
    expect((await fetch(`${server.url}/healthz`)).status).toBe(200);
    await client.chat('still here');
    server.child.kill('SIGINT');
    expect((await server.done).status).toBe(0);
  });
});

describe('an announcement', () => {
  const restart = { id: 'a', text: 'Restart', countdown: true, leftMs: 300_000 };

  test('counts down for clients in and out of rooms, for latecomers and across a drop, and then ends', async () => {
    const server = await VirtualServer.start({ files: LONG_TURNS });
    const { ann } = await server.lobby();
    const idle = await server.connect('Idle');
    await server.node.directory.announce(restart);
    await server.clock.pass(100_000);
    ann.link.cut();
    const late = await server.connect('Late');
    await server.clock.pass(1000);
    for (const { announcement } of [ann, idle, late]) {
      expect(announcement.text).toBe('Restart');
      expect(announcement.inMs / 1000).toBeCloseTo(199, 1);
    }
    await server.clock.pass(200_000);
    expect([ann, idle, late].map(({ announcement }) => announcement)).toEqual([null, null, null]);
    expect(ann.heard.chat).toEqual([]);
  });

  test('reaches no client before its hello is answered, and is forgotten with the server that made it', async () => {
    const server = await VirtualServer.start();
    const [ann, raw] = [await server.connect('Ann'), await server.raw({ hello: false })];
    await server.node.directory.announce(restart);
    await raw.ask('hello', { protocol: PROTOCOL_VERSION, rules: 1 });
    await server.clock.pass(10);
    expect(raw.received).toMatchObject([
      { type: 'ok' },
      { type: 'announcement' },
      { text: 'Restart (in 5 min)' },
    ]);
    server.crash();
    await server.boot();
    await server.clock.pass(5000);
    expect([ann.status, ann.announcement]).toEqual(['connected', null]);
  });

  test("is posted and withdrawn over HTTP, and release 1's SDK has it as chat", async () => {
    const server = await open({ adminToken });
    const [client, old] = [
      await server.client(),
      await connectWith(await RELEASES[0].sdk(), server.url, 'Old'),
    ];
    for (const bad of [
      undefined,
      { text: ' ' },
      { text: 'a\nb' },
      { text: 'a', seconds: 0 },
      { text: 'a', in: 5 },
    ])
      expect(await server.admin('POST', 'announcement', bad)).toMatchObject({ code: 'bad_request' });
    const text = '語'.repeat(500);
    const heard = await Promise.all([
      next(client, 'announcement'),
      next(old, 'chat'),
      server.admin('POST', 'announcement', { text }),
    ]);
    expect(heard).toMatchObject([{ text, inMs: null }, { name: 'Server', text }, { text }]);
    const [ended] = await Promise.all([next(client, 'announcement'), server.admin('DELETE', 'announcement')]);
    expect([ended, await old.listRooms()]).toEqual([null, []]);
  });
});
