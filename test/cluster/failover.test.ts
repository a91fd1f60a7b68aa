import fs from 'node:fs';
import { connect, decodeReplay } from 'hogstep/client';
import { expect, onTestFinished, test, vi } from 'vitest';
import { hogstep, scratchFolder, serve } from '../support/command-line.js';
import { describeWithRedis, startBalancer, startRedis } from '../support/redis.js';
import { ISLET, ISLET_SETTINGS } from '../support/virtual-server.js';

const eventually = (check) => vi.waitFor(check, { timeout: 60_000 });

/** Moves the aim all through its turns, so that inputs are always under way. */
function fidget(client) {
  let busy = false;
  client.on('frame', async () => {
    if (busy || client.match.activeTeam !== client.team) return;
    busy = true;
    await Promise.all(['press', 'release'].map((type) => client.input({ type, key: 'up' })));
    busy = false;
  });
}

/**
 * Two node processes behind a balancer. Each owns a match, in which one player is connected to the
 * owner and the other to the other node.
 */
async function twoMatches() {
  const redis = await startRedis('--appendfsync', 'always');
  const data = scratchFolder({ 'Maps/Islet/map.lua': ISLET.replace('4000, 0, 1, 60', '4000, 0, 999, 0') });
  const addNode = () => serve(['--redis', redis.url, '--data', data, '--speed', 4]);
  const nodes = await Promise.all([addNode(), addNode()]);
  const balancer = await startBalancer(nodes.map(({ port }) => port));
  async function player() {
    const client = await connect(balancer.url);
    const heard = { paused: [], turns: 0, confirmed: new Map() };
    onTestFinished(() => client.close());
    client.on('paused', (reason) => heard.paused.push(reason));
    client.on('turn', () => heard.turns++);
    client.on('frame', ({ tick, inputs }) => heard.confirmed.set(tick, inputs));
    fidget(client);
    return { client, heard };
  }
  const players = [await player(), await player(), await player(), await player()];
  const matches = [players.slice(0, 2), players.slice(2).reverse()];
  for (const [host, guest] of matches) {
    await guest.client.joinRoom((await host.client.createRoom({ settings: ISLET_SETTINGS })).id);
    for (const { client } of [host, guest]) await client.sit().then(() => client.ready());
    await host.client.start();
  }

  async function playOn() {
    const before = players.map(({ heard }) => heard.turns);
    await eventually(() =>
      players.forEach(({ heard }, n) => expect(heard.turns).toBeGreaterThan(before[n] + 1)),
    );
  }

  /** One hash on all clients, one result, a replay that verifies, and in it all that any client saw confirmed. */
  async function expectSoundEnd({ url }) {
    for (const [host] of matches)
      await eventually(async () => expect(await host.client.surrender()).toBeUndefined());
    await Promise.all(players.map(({ client }) => client.finished()));
    const recorded = await (await fetch(`${url}/api/matches`)).json();
    expect(recorded).toHaveLength(2);
    for (const match of matches) {
      const { id, stateHash } = recorded.find(({ room }) => room === match[0].client.room.id);
      const bytes = new Uint8Array(await (await fetch(`${url}/api/matches/${id}/replay`)).arrayBuffer());
      fs.writeFileSync(`${data}/match.hogreplay`, bytes);
      const verified = await hogstep('replay', `${data}/match.hogreplay`, '--json');
      expect(verified).toMatchObject({ status: 0, json: { stateHash, status: 'finished' } });
      const texts = (inputs) => inputs.map(({ tick, team, input }) => JSON.stringify([tick, team, input]));
      const kept = new Set(texts(decodeReplay(bytes).inputs));
      for (const { client, heard } of match) {
        expect([client.match.hash(), client.desyncs]).toEqual([stateHash, 0]);
        const confirmed = texts([...heard.confirmed.values()].flat());
        expect(confirmed.length).toBeGreaterThan(10);
        expect(confirmed.filter((input) => !kept.has(input))).toEqual([]);
        expect(heard.paused.at(-1) ?? null).toBeNull();
      }
    }
  }
  await playOn();
  return { redis, nodes, balancer, players, addNode, playOn, expectSoundEnd };
}

describeWithRedis('matches on real nodes', () => {
  test('outlast a node that is killed', async () => {
    const { nodes, playOn, expectSoundEnd } = await twoMatches();
    nodes[0].child.kill('SIGKILL');
    await nodes[1].saying(/room resumed/);
    await playOn();
    await expectSoundEnd(nodes[1]);
  });

  test('outlast a node that is frozen, and hear nothing more of it when it thaws', async () => {
    const { nodes, players, playOn, expectSoundEnd } = await twoMatches();
    nodes[0].child.kill('SIGSTOP');
    await nodes[1].saying(/room resumed/);
    const { client } = players[0];
    const lastTick = client.match.tick;
    const sentAway = new Promise((resolve) => client.on('status', () => resolve(client.match.tick)));
    const wasConnected = client.status === 'connected';
    nodes[0].child.kill('SIGCONT');
    await nodes[0].saying(/room given up/);
    if (wasConnected) expect(await sentAway).toBe(lastTick);
    await playOn();
    await expectSoundEnd(nodes[0]);
  });

  test('outlast a rolling upgrade, in which each node is drained', async () => {
    const { nodes, balancer, addNode, playOn, expectSoundEnd } = await twoMatches();
    for (const n of [0, 1]) {
      const old = nodes[n];
      nodes[n] = await addNode();
      balancer.ports[n] = nodes[n].port;
      old.child.kill('SIGTERM');
      expect(await old.done).toMatchObject({ status: 0, stderr: expect.not.stringContaining('"level":50') });
      await playOn();
    }
    await expectSoundEnd(nodes[0]);
  });

  test.each([
    ['is killed and restarted', (redis) => redis.kill(), (redis) => redis.start()],
    ['stops answering for a while', (redis) => redis.signal('SIGSTOP'), (redis) => redis.signal('SIGCONT')],
  ])('pause, say so, and resume when Redis %s', async (_, stop, restart) => {
    const { redis, nodes, players, playOn, expectSoundEnd } = await twoMatches();
    await stop(redis);
    await eventually(() => players.forEach(({ heard }) => expect(heard.paused.at(-1)).toMatch(/store/)));
    for (const node of nodes) await node.saying(/Redis is away/);
    expect((await fetch(`${nodes[0].url}/healthz`)).status).toBe(503);
    await restart(redis);
    await playOn();
    await expectSoundEnd(nodes[0]);
  });
});
