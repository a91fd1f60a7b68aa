import { randomBytes } from 'node:crypto';
import { connect } from 'hogstep/client';
import { createServer } from 'hogstep/server';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../support/command-line.js';
import { describeWithRedis, startRedis } from '../support/redis.js';
import { ISLET, ISLET_SETTINGS } from '../support/virtual-server.js';

const adminToken = 'an admin token for tests';
const eventually = (check) => vi.waitFor(check, { timeout: 30_000 });
const next = (client, event) => new Promise((resolve) => client.on(event, resolve));

async function cluster(optionsByNode = [{}, {}], files = {}) {
  const redis = await startRedis();
  const data = [scratchFolder({ 'Maps/Islet/map.lua': ISLET, ...files })];
  async function addNode(options) {
    const common = { port: 0, redis: redis.url, logLevel: 'silent', speed: 20, data, adminToken };
    const server = await createServer({ ...common, ...options });
    onTestFinished(() => server.close());
    const headers = { authorization: `Bearer ${adminToken}` };
    const json = async (path, method) => (await fetch(server.url + path, { method, headers })).json();
    const client = async (name) => {
      const made = await connect(server.url, { name });
      onTestFinished(() => made.close());
      return made;
    };
    return { ...server, json, client, rooms: async () => (await json('/healthz')).rooms };
  }
  const nodes = [];
  for (const options of optionsByNode) nodes.push(await addNode(options));
  return { redis, nodes, addNode };
}

const open = (client, setup) => client.createRoom({ settings: ISLET_SETTINGS, ...setup });

describeWithRedis('nodes on one Redis', () => {
  test('share the lobby, passwords, chat, tickets, bans and admin routes', async () => {
    const [a, b] = (await cluster()).nodes;
    const [ann, bob, cid] = [await a.client('Ann'), await b.client('Bob'), await b.client('Cid')];
    const { id } = await open(ann, { password: 'sesame' });
    const hidden = await open(cid, { visibility: 'unlisted' });
    expect(await bob.listRooms()).toMatchObject([{ id, locked: true, memberCount: 1 }]);
    expect(await a.json('/api/admin/rooms')).toHaveLength(2);
    await expect(bob.joinRoom(id, 'guess')).rejects.toMatchObject({ code: 'wrong_password' });
    await expect(bob.joinRoom('0'.repeat(16))).rejects.toMatchObject({ code: 'no_such_room' });
    await bob.joinRoom(id, 'sesame');
    await expect(bob.joinRoom(hidden.id)).rejects.toMatchObject({ code: 'already_in_room' });
    expect((await Promise.all([next(ann, 'chat'), bob.chat('hi')]))[0]).toMatchObject({
      name: 'Bob',
      text: 'hi',
    });

    const again = await a.client('Bob');
    const [{ cause }] = await Promise.all([next(bob, 'status'), again.resume(bob.ticket)]);
    expect([cause.code, again.member]).toEqual(['replaced', bob.member]);
    await ann.kick(again.member, { ban: true });
    await expect((await b.client('Bob')).joinRoom(id, 'sesame')).rejects.toMatchObject({ code: 'banned' });

    const [removed, listing] = await Promise.all([
      next(ann, 'removed'),
      b.json(`/api/admin/rooms/${id}`, 'DELETE'),
    ]);
    expect([removed.code, listing.id]).toEqual(['closed_by_admin', id]);
    expect(await b.json('/api/rooms')).toEqual([]);
  });

  test('let one connection go from room to room, without waiting for its answers', async () => {
    const { nodes } = await cluster([{}, {}, {}]);
    const rooms = [];
    for (const node of nodes) rooms.push((await open(await node.client('Host'))).id);
    const guest = await nodes[0].client('Guest');
    const visits = [1, 2, 0, 2, 2, 1].flatMap((n) => [guest.joinRoom(rooms[n]), guest.leaveRoom()]);
    const visited = (await Promise.all(visits)).filter(Boolean).map(({ id }) => rooms.indexOf(id));
    expect(visited).toEqual([1, 2, 0, 2, 2, 1]);
    expect((await guest.listRooms()).map(({ memberCount }) => memberCount)).toEqual([1, 1, 1]);
  });

  test('put quick matches together, and relay large content', async () => {
    const script = `${ISLET}\n-- ${randomBytes(300_000).toString('hex')}`;
    const { nodes } = await cluster([{}, {}], { 'Maps/Heavy/map.lua': script });
    const players = await Promise.all([0, 1, 0, 1].map((n) => nodes[n].client('Player')));
    const rooms = await Promise.all(players.map((player) => player.quickMatch('Heavy')));
    expect(new Set(rooms.map(({ id }) => id)).size).toBe(2);
    await Promise.all(players.map((player) => player.ready()));
    const results = await Promise.all(players.map((player) => player.finished()));
    const recorded = await nodes[1].json('/api/matches');
    expect(results.map(({ stateHash }) => stateHash)).toEqual(
      rooms.map(({ id }) => recorded.find(({ room }) => room === id).stateHash),
    );
  });

  test('open new rooms where there is capacity, and refuse them when there is none', async () => {
    const [large, small] = (await cluster([{ maxRooms: 2 }, { maxRooms: 1 }])).nodes;
    for (let n = 0; n < 3; n++) await open(await small.client('Host'));
    expect([await large.rooms(), await small.rooms()]).toEqual([2, 1]);
    await expect(open(await small.client('Host'))).rejects.toMatchObject({ code: 'server_full' });
  });

  test('never adopt a room of another rules version, and leave it for a node that can', async () => {
    const { redis, nodes, addNode } = await cluster([{}]);
    const client = redis.client();
    const [ours, theirs] = [
      await open(await nodes[0].client('Ann')),
      await open(await nodes[0].client('Bob')),
    ];
    await nodes[0].close();
    await client.hset(`hogstep:room:${theirs.id}`, 'rules', 9999);
    const owner = await client.hget(`hogstep:room:${theirs.id}`, 'owner');
    const heir = await addNode({});
    await eventually(async () => expect(await heir.rooms()).toBe(1));
    await expect((await heir.client('Cid')).joinRoom(theirs.id)).rejects.toMatchObject({
      code: 'rules_version',
    });
    expect(await client.smembers(`hogstep:owned:${owner}`)).toEqual([theirs.id]);
    expect(await (await heir.client('Cid')).joinRoom(ours.id)).toMatchObject({ memberCount: 2 });
  });
});
