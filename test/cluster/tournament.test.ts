import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { hogstep, scratchFolder, start } from '../support/command-line.js';
import { describeWithRedis, startMovingAddress, startRedis, startSentinel } from '../support/redis.js';
import { ISLET } from '../support/virtual-server.js';

async function worker({ url }, more = [], options = {}) {
  const started = start(['worker', '--redis', url, '--workers', 1, ...more], options);
  await started.saying(/waiting for games/);
  return started;
}

describeWithRedis('a tournament on workers', () => {
  test("gives a local run's results and replays, though a worker is lost and none has the map", async () => {
    const redis = await startRedis();
    const folder = scratchFolder({ 'Islet/map.lua': ISLET });
    const args = [
      'tournament',
      '--bots',
      'level4,level5',
      '--games',
      4,
      '--hogs',
      2,
      '--map',
      `${folder}/Islet`,
      '--json',
    ];
    const spread = start([...args, '--redis', redis.url, '--replays', `${folder}/spread`]);
    await spread.saying(/waiting for a `hogstep worker`/);
    const lost = await worker(redis);
    await lost.saying(/playing level/);
    lost.child.kill('SIGKILL');
    const [heir, local] = await Promise.all([
      worker(redis),
      hogstep(...args, '--replays', `${folder}/local`),
    ]);
    expect(local.json.games).toHaveLength(4);
    expect(await spread.done).toMatchObject({ status: 0, stdout: local.stdout });
    const replaysIn = (name) =>
      fs.readdirSync(`${folder}/${name}`).map((file) => fs.readFileSync(`${folder}/${name}/${file}`));
    expect(replaysIn('spread')).toEqual(replaysIn('local'));
    heir.child.kill('SIGTERM');
    expect((await heir.done).status).toBe(0);
  });

  test.each([
    ['behind one address', startMovingAddress],
    ['under Sentinel', startSentinel],
  ])('outlasts a failover %s that loses its games and their files', async (_, startPair) => {
    const redis = await startPair();
    const args = ['tournament', '--bots', 'idle,level1', '--games', 2, '--max-ticks', 100, '--json'];
    const [idle, local] = await Promise.all([worker(redis), hogstep(...args)]);
    await redis.stopReplication();
    idle.child.kill('SIGSTOP');
    const spread = start([...args, '--redis', redis.url]);
    const client = redis.primary.client();
    await vi.waitFor(async () => expect(await client.keys('*:????????-*')).toHaveLength(2), {
      timeout: 60_000,
    });
    await redis.failOver();
    idle.child.kill('SIGCONT');
    expect(await spread.done).toMatchObject({ status: 0, stdout: local.stdout });
  });

  test('runs only the bots that a worker was started with, and only if they are the same', async () => {
    const redis = await startRedis();
    const bot = 'export default { choose: () => null };';
    const here = scratchFolder({ 'same.mjs': bot, 'changed.mjs': bot, 'unnamed.mjs': bot });
    const there = scratchFolder({ 'same.mjs': bot, 'changed.mjs': `${bot} `, 'unnamed.mjs': bot });
    await worker(redis, ['--bots', 'same.mjs,changed.mjs'], { cwd: there });
    const play = (name) =>
      start(
        ['tournament', '--bots', `${name},idle`, '--games', 2, '--max-ticks', 100, '--redis', redis.url],
        { cwd: here },
      ).done;
    expect(await play('same.mjs')).toMatchObject({ status: 0 });
    expect(await play('changed.mjs')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('another version of the bot'),
    });
    expect(await play('unnamed.mjs')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('not started with --bots unnamed.mjs'),
    });
  });
});
