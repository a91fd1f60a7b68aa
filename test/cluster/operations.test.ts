import { expect, test, vi } from 'vitest';
import { scratchFolder } from '../support/command-line.js';
import { adminToken, open } from '../support/real-server.js';
import { describeWithRedis, startRedis } from '../support/redis.js';
import { ISLET_SETTINGS, LONG_TURNS } from '../support/virtual-server.js';

const eventually = (check) => vi.waitFor(check, { timeout: 60_000 });
const PATIENT = { reconnectForMs: 120_000 };

async function nodeStarter() {
  const { url } = await startRedis();
  const common = { redis: url, adminToken, speed: 1, maxBusyPercent: 100, data: [scratchFolder(LONG_TURNS)] };
  return (options) => open({ ...common, ...options });
}
const roomsOf = async (node) => (await node.admin('GET', 'drain')).rooms;

describeWithRedis('a cluster', () => {
  test('takes the rooms of a drained node, which keeps them while no other has space', async () => {
    const addNode = await nodeStarter();
    const a = await addNode();
    const [ann, bob, cid] = [await a.client(PATIENT), await a.client(PATIENT), await a.client(PATIENT)];
    const { id } = await ann.createRoom({ settings: ISLET_SETTINGS });
    await bob.joinRoom(id);
    for (const player of [ann, bob]) {
      await player.sit();
      await player.ready();
    }
    await ann.start();
    const waiting = await cid.quickMatch('Islet');
    await eventually(() => expect(ann.match.activeTeam).toBe(0));
    expect(await ann.input({ type: 'weapon', weapon: 'grenade' })).toBeUndefined();

    const drained = a.drain();
    expect(await a.admin('GET', 'drain')).toEqual({ draining: true, rooms: 2, matches: 1 });
    const b = await addNode({ maxRooms: 1 });
    await drained;
    await eventually(async () => expect([await roomsOf(a), await roomsOf(b)]).toEqual([1, 1]));
    const c = await addNode();
    await eventually(async () => expect([await roomsOf(a), await roomsOf(c)]).toEqual([0, 1]));

    // The drained node relays its clients, and places their new rooms elsewhere.
    await eventually(async () => expect(await ann.input({ type: 'release', key: 'left' })).toBeUndefined());
    expect(ann.match.view().active.hog.weapon).toBe('grenade');
    expect((await (await a.client()).quickMatch('Islet')).id).toBe(waiting.id);
    await (await a.client()).createRoom({ settings: ISLET_SETTINGS });
    expect([await roomsOf(a), await roomsOf(c)]).toEqual([0, 2]);
    await eventually(() => expect(bob.status).toBe('connected'));
    await bob.surrender();
    const results = await Promise.all([ann.finished(), bob.finished()]);
    expect([results[0], ann.desyncs, bob.desyncs]).toEqual([results[1], 0, 0]);

    // A room can come back to the node that gave it away.
    await a.admin('DELETE', 'drain');
    await c.drain();
    await eventually(async () => expect([await roomsOf(a), await roomsOf(c)]).toEqual([2, 0]));
    await eventually(() => cid.chat('back again'));
  });

  test('announces once to the clients of every node, of a later one too', async () => {
    const addNode = await nodeStarter();
    const [a, b] = [await addNode(), await addNode()];
    const [host, relayed] = [await a.client(), await b.client()];
    await relayed.joinRoom((await host.createRoom({ settings: ISLET_SETTINGS })).id);
    const heard = [];
    relayed.on('announcement', (announcement) => heard.push(announcement?.text));
    await a.admin('POST', 'announcement', { text: 'Upgrade', seconds: 3600 });
    const clients = [host, relayed, await (await addNode()).client()];
    const texts = () => clients.map(({ announcement }) => announcement?.text);
    await eventually(() => expect(texts()).toEqual(['Upgrade', 'Upgrade', 'Upgrade']));
    for (const { announcement } of clients) expect(announcement.inMs / 3_600_000).toBeCloseTo(1, 1);
    await b.admin('DELETE', 'announcement');
    await eventually(() => expect(texts()).toEqual([undefined, undefined, undefined]));
    expect(heard).toEqual(['Upgrade', undefined]);
  });
});
