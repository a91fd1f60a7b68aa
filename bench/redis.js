/** What a live room costs Redis, with its players on its node and on another; and how long a takeover takes. */
import { once } from 'node:events';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Bundle, RULES_VERSION } from 'hogstep';
import { Redis } from 'ioredis';
import { openRedis } from '../dist/server/cluster/index.js';
import { HOGSTEP, launch, scratchFolder, serve } from './measure.js';

const ROOMS = 200;
const SECONDS = 30;

async function startRedis() {
  const finder = net.createServer().listen(0, '127.0.0.1');
  await once(finder, 'listening');
  const { port } = finder.address();
  await once(finder.close(), 'close');
  const settings = ['--save', '', '--appendonly', 'yes', '--appendfsync', 'always'];
  const redis = launch('redis-server', [
    '--bind',
    '127.0.0.1',
    '--port',
    port,
    '--dir',
    scratchFolder(),
    ...settings,
  ]);
  await redis.saying(/Ready to accept/);
  const client = new Redis(port, '127.0.0.1');
  const read = async () =>
    Object.fromEntries((await client.info('everything')).split('\r\n').map((line) => line.split(':')));
  return { url: `redis://127.0.0.1:${port}`, read, stop: () => (client.disconnect(), redis.stop()) };
}

async function startLoad({ url }) {
  const load = launch(process.execPath, [
    HOGSTEP,
    'loadtest',
    '--server',
    url,
    '--rooms',
    ROOMS,
    '--seconds',
    SECONDS + 5,
    '--json',
  ]);
  await load.saying(/measuring/, 'stderr');
  return load;
}

const calls = (info, command) => Number(/calls=(\d+)/.exec(info[`cmdstat_${command}`])?.[1] ?? 0);

async function traffic(isRelayed) {
  const redis = await startRedis();
  const nodes = [await serve('--redis', redis.url)];
  // A node with room for one room relays the players of all others.
  if (isRelayed) nodes.push(await serve('--redis', redis.url, '--max-rooms', 1));
  const empty = await redis.read();
  const load = await startLoad(nodes.at(-1));
  await sleep(5000);
  const before = await redis.read();
  await sleep(SECONDS * 1000);
  const after = await redis.read();
  await load.done;
  const rate = (read) => Number(((read(after) - read(before)) / SECONDS / ROOMS).toPrecision(3));
  const { latencyMs } = JSON.parse(load.output.stdout);
  console.log(
    `Redis, for one room with ${isRelayed ? 'both players relayed' : 'both players on its node'}, each second:`,
  );
  console.log(
    `  ${rate((info) => calls(info, 'evalsha'))} scripts, ${rate((info) => calls(info, 'publish'))} publishes`,
  );
  console.log(
    `  ${rate((info) => info.total_net_input_bytes)} bytes in, ${rate((info) => info.total_net_output_bytes)} out`,
  );
  console.log(`  ${rate((info) => 1e6 * info.used_cpu_sys + 1e6 * info.used_cpu_user)} microseconds of CPU`);
  console.log(
    `  ${rate((info) => info.used_memory)} bytes of memory, on top of ${Math.round((before.used_memory - empty.used_memory) / ROOMS)}`,
  );
  console.log(`  input to frame: p50 ${latencyMs.p50}, p99 ${latencyMs.p99} ms`);
  await Promise.all([...nodes, redis].map(({ stop }) => stop()));
}

async function takeover(signal) {
  const redis = await startRedis();
  const doomed = await serve('--redis', redis.url);
  const heir = await serve('--redis', redis.url);
  const load = await startLoad(doomed);
  await sleep(10_000);
  const roomsOf = async ({ url }) => (await (await fetch(`${url}/healthz`)).json()).rooms;
  const [lost, startMs] = [await roomsOf(doomed), performance.now()];
  doomed.child.kill(signal);
  while (heir.output.stderr.split('room resumed').length <= lost) await once(heir.child.stderr, 'data');
  console.log(
    `Takeover of ${lost} live rooms after ${signal}: ${((performance.now() - startMs) / 1000).toFixed(1)} s`,
  );
  await Promise.all([load, doomed, heir, redis].map(({ stop }) => stop()));
}

/** As many journal entries as Redis takes, from rooms that each have one under way. */
async function saturation() {
  const redis = await startRedis();
  const { store } = await openRedis(redis.url);
  const record = { phase: 'playing', match: { id: 'm' }, rulesVersion: RULES_VERSION, quickKey: null };
  const rest = { options: { visibility: 'public' }, config: {}, seats: [], members: [] };
  const ids = Array.from({ length: 1000 }, (_, n) => `room${n}`);
  await Promise.all(ids.map((id) => store.saveRoom({ id, ...record, ...rest }, new Bundle())));
  const entry = {
    inputs: [{ tick: 1e5, team: 0, input: { type: 'press', key: 'up' }, seq: 9 }],
    horizon: 1e5,
  };
  const before = await redis.read();
  const write = async (id) => {
    for (let index = 0; index < 200; index++) await store.appendJournal(id, 'm', index, entry);
  };
  await Promise.all(ids.map(write));
  const after = await redis.read();
  const seconds = after.used_cpu_sys - before.used_cpu_sys + (after.used_cpu_user - before.used_cpu_user);
  console.log(`Redis, flat out: ${Math.round((200 * ids.length) / seconds)} journal entries a CPU-second`);
  await store.close();
  await redis.stop();
}

export default async function () {
  await saturation();
  for (const isRelayed of [false, true]) await traffic(isRelayed);
  for (const signal of ['SIGKILL', 'SIGTERM']) await takeover(signal);
}
