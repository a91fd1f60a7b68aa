import { newIdentity } from 'hogstep/client';
import { expect, test, vi } from 'vitest';
import { scratchFolder } from '../support/command-line.js';
import { describeWithPostgres } from '../support/postgres.js';
import { adminToken, ISLET_QUEUES_FILE, open, ratedDuel } from '../support/real-server.js';
import { describeWithRedis, startRedis } from '../support/redis.js';
import { ISLET_SETTINGS, LONG_TURNS } from '../support/virtual-server.js';

const eventually = (check) => vi.waitFor(check, { timeout: 120_000, interval: 100 });

function nodeStarter(common) {
  const data = [scratchFolder({ ...LONG_TURNS, 'queues.toml': ISLET_QUEUES_FILE })];
  const options = {
    adminToken,
    data,
    queues: `${data[0]}/queues.toml`,
    speed: 4,
    threads: 1,
    workers: 1,
    maxBusyPercent: 100,
  };
  return (more) => open({ ...options, ...common, ...more });
}
const player = (node, name, identity = newIdentity()) =>
  node.client({ name, identity, reconnectForMs: 120_000 });
const tally = async (node) =>
  (await node.json('/api/leaderboard?queue=duel')).map(({ name, games, wins }) => [name, games, wins]);

/** The second gives up, as soon as its room takes that. */
async function giveUp(winner, loser) {
  await eventually(async () => expect(await loser.surrender()).toBeUndefined());
  await winner.finished();
  for (const client of [winner, loser]) await eventually(() => client.leaveRoom());
}

describeWithRedis('the ladder in a cluster', () => {
  test('says what it needs with Redis alone, where rooms and the lobby work', async () => {
    const node = await nodeStarter({ redis: (await startRedis()).url })();
    const ann = await player(node, 'Ann');
    const refusal = { code: 'needs_database', message: expect.stringContaining('--database') };
    await expect(ann.ladder.join('duel')).rejects.toMatchObject(refusal);
    expect(await node.json('/api/leaderboard?queue=duel')).toEqual(refusal);
    expect(await node.admin('POST', 'bans', { player: ann.player, reason: 'x' })).toEqual(refusal);
    await ann.lobbyChat('hello');
    const { id } = await ann.createRoom({ settings: ISLET_SETTINGS, visibility: 'unlisted' });
    expect(await node.json(`/api/rooms/${id}`)).toMatchObject({ hostName: 'Ann', openSeats: 2 });
  });

  describeWithPostgres('with PostgreSQL', (postgres) => {
    test('pairs, counts, chats and bans across nodes, and through a takeover and an outage', async () => {
      const addNode = nodeStarter({
        redis: (await startRedis()).url,
        database: (await postgres.database()).url,
      });
      const [a, b] = [await addNode(), await addNode()];
      const [early, ann, bob] = [await player(a, 'Early'), await player(b, 'Ann'), await player(b, 'Bob')];
      const heard = [];
      ann.on('lobbyChat', ({ text }) => heard.push(text));
      await ann.listenToLobby();
      await eventually(async () => {
        await early.lobbyChat('anyone?');
        expect(heard).toContain('anyone?');
      });

      // The first to ask gives the queue to its own node, to which the others are relayed.
      await early.ladder.join('duel');
      await early.ladder.leave();
      await ratedDuel(ann, bob);
      expect((await a.admin('GET', 'drain')).matches).toBe(1);
      await a.close();
      await giveUp(ann, bob);
      await eventually(async () =>
        expect(await tally(b)).toEqual([
          ['Ann', 1, 1],
          ['Bob', 1, 0],
        ]),
      );

      await ratedDuel(ann, bob);
      await postgres.stop();
      await giveUp(ann, bob);
      await expect(ann.ladder.join('duel')).rejects.toMatchObject({ code: 'store_failed' });
      await postgres.start();
      await eventually(async () =>
        expect(await tally(b)).toEqual([
          ['Ann', 2, 2],
          ['Bob', 2, 0],
        ]),
      );

      const c = await addNode();
      await eventually(async () =>
        expect((await c.admin('POST', 'bans', { player: bob.player, reason: 'x' })).id).toBeDefined(),
      );
      await eventually(() => expect(bob.status).toBe('closed'));
      expect((await ann.ladder.history({ limit: 1 }))[0]).toMatchObject({ outcome: 'win' });
      expect(await c.json(`/api/players/${ann.player}`)).toMatchObject({ ratings: [{ rank: 1 }] });
      await ann.ladder.erase();
      expect([await tally(c), JSON.stringify(await c.json('/api/matches')).includes('Ann')]).toEqual([
        [['Bob', 2, 0]],
        false,
      ]);
    });

    test('moves over from SQLite whole, and counts nothing twice', async () => {
      const addNode = nodeStarter({ store: scratchFolder() });
      const identities = [newIdentity(), newIdentity()];
      const meet = (node) =>
        Promise.all(['Ann', 'Bob'].map((name, at) => player(node, name, identities[at])));
      const before = await addNode();
      const first = await meet(before);
      await ratedDuel(...first);
      await giveUp(...first);
      const ban = await before.admin('POST', 'bans', { address: '203.0.113.1', reason: 'x' });
      const board = await before.json('/api/leaderboard?queue=duel');
      await before.close();

      const after = await addNode({ database: (await postgres.database()).url });
      await eventually(async () => expect(await after.json('/api/matches')).toHaveLength(1));
      expect([await after.json('/api/leaderboard?queue=duel'), await after.admin('GET', 'bans')]).toEqual([
        board,
        [ban],
      ]);
      const second = await meet(after);
      await ratedDuel(...second);
      await giveUp(...second);
      await eventually(async () =>
        expect(await tally(after)).toEqual([
          ['Ann', 2, 2],
          ['Bob', 2, 0],
        ]),
      );
      expect(await second[0].ladder.history()).toHaveLength(2);
    });
  });
});
