import { createServer } from 'hogstep/server';
import { expect, onTestFinished, test } from 'vitest';
import { decodeReplay, playReplay } from '../../src/index.js';
import { scratchFolder } from '../support/command-line.js';
import { describeWithRedis, startRedis } from '../support/redis.js';
import { socketFollower } from '../support/socket-follower.js';
import { viewFor } from '../support/virtual-follower.js';
import { ISLET, ISLET_SETTINGS } from '../support/virtual-server.js';

/** Its turns last longer than a test. */
const MAP = ISLET.replace('4000, 0, 1, 60', '9000000, 0, 1, 60');

describeWithRedis('a follower on another node than its room', () => {
  test('plays by choices in JSON, and skips ahead after it has stopped reading', async () => {
    const redis = await startRedis();
    const data = [scratchFolder({ 'Maps/Islet/map.lua': MAP })];
    const addNode = async () => {
      const node = await createServer({ port: 0, redis: redis.url, logLevel: 'silent', speed: 5, data });
      onTestFinished(() => node.close());
      return node;
    };
    const home = await addNode();
    const ann = await socketFollower(home.url);
    const { room } = await ann.ask('create', { settings: ISLET_SETTINGS, autoStart: true });
    const bob = await socketFollower((await addNode()).url);
    await bob.ask('join', { room: room.id });
    for (const player of [ann, bob]) for (const type of ['sit', 'ready']) await player.ask(type);
    for (const player of [ann, bob]) await player.until(({ type }) => type === 'view');
    const { tick } = await ann.until(({ type }) => type === 'yourMove');

    bob.socket.pause();
    // A match never runs ahead of time, so these ticks are at least 5 s. Bob's own messages keep him connected.
    ann.socket.on('taken', () => bob.socket.isPaused && bob.socket.send('{"type":"ping"}'));
    await ann.until((message) => message.tick > tick + 25_000);
    await ann.ask('choose', { choice: { type: 'skip' } });
    await ann.until(({ type }) => type === 'turn');
    bob.socket.resume();
    await bob.until(({ skipped }) => skipped);
    await bob.until(({ type }) => type === 'yourMove');
    expect([ann, bob].map(({ picture }) => picture.view.active?.ammo.length > 0)).toEqual([false, true]);

    await bob.ask('choose', { choice: { type: 'attack', weapon: 'bazooka', angle: 1200, power: 0.4 } });
    await bob.until(({ type, result }) => type === 'turn' && result.weapons[0] === 'bazooka');
    await ann.ask('input', { seq: 1, input: { type: 'forfeit' } });
    const { matchId } = await bob.until(({ type }) => type === 'result');
    const replay = await fetch(`${home.url}/api/matches/${matchId}/replay`);
    const match = playReplay(decodeReplay(new Uint8Array(await replay.arrayBuffer())));
    expect(bob.picture.view).toEqual(viewFor(match, [1]));
    expect(bob.picture.wrongPixel(match)).toBeUndefined();
  });
});
