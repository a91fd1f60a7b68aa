import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { Redis } from 'ioredis';
import { onTestFinished, vi } from 'vitest';
import { launch, scratchFolder } from './command-line.js';
import { describeIfInstalled } from './system-package.js';

export const describeWithRedis = describeIfInstalled(
  spawnSync('redis-server', ['--version']).status === 0,
  'redis-server is not installed',
);

export async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

function clientOf(port) {
  const client = new Redis(port, '127.0.0.1', { protocol: 2 }).on('error', () => {});
  onTestFinished(() => client.disconnect());
  return client;
}

/** A Redis on loopback that lasts as long as the test. `start` brings it back after `kill`, on the same files. */
export async function startRedis(...more) {
  const [port, folder] = [await freePort(), scratchFolder()];
  const args = [
    '--bind',
    '127.0.0.1',
    '--port',
    port,
    '--dir',
    folder,
    '--save',
    '',
    '--appendonly',
    'yes',
    ...more,
  ];
  let running;
  const redis = {
    port,
    url: `redis://127.0.0.1:${port}`,
    async start() {
      running = launch('redis-server', args);
      await running.saying(/Ready to accept/);
    },
    async kill() {
      running.child.kill('SIGKILL');
      await running.done;
    },
    signal: (name) => running.child.kill(name),
    client: () => clientOf(port),
  };
  await redis.start();
  return redis;
}

/** A plain TCP load balancer. It sends each connection to the next of `ports`, which a test may change. */
export async function startBalancer(ports) {
  const sockets = new Set();
  const balancer = { ports, next: 0 };
  const server = net.createServer({ noDelay: true }, (client) => {
    const port = balancer.ports[balancer.next++ % balancer.ports.length];
    const node = net.connect({ port, host: '127.0.0.1', noDelay: true });
    for (const [from, to] of [
      [client, node],
      [node, client],
    ]) {
      sockets.add(from);
      from.on('error', () => to.destroy()).pipe(to);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return Object.assign(balancer, { url: `http://127.0.0.1:${server.address().port}` });
}

/**
 * A primary and its replica, which last as long as the test. `stopReplication` waits until the replica has
 * all that was written, and then cuts it off, so that a failover loses whatever is written afterwards.
 */
export async function startReplicated(...more) {
  const args = ['--appendonly', 'no', '--repl-diskless-sync-delay', 0, ...more];
  const primary = await startRedis(...args);
  const replica = await startRedis(...args, '--replicaof', '127.0.0.1', primary.port);
  const [toPrimary, toReplica] = [primary.client(), replica.client()];
  async function replicated() {
    // WAIT counts only the writes of its own connection.
    await toPrimary.publish('replicated', '');
    while ((await toPrimary.wait(1, 100)) === 0);
  }
  await replicated();
  async function stopReplication() {
    await replicated();
    await toReplica.config('SET', 'masterauth', 'not the password');
    await toReplica.client('KILL', 'TYPE', 'master');
  }
  return { primary, replica, stopReplication };
}

/**
 * `startReplicated` behind one address, as a provider has it. `failOver` swaps their roles and moves the
 * address. As with a name in DNS, open connections stay with the old primary.
 */
export async function startMovingAddress(...more) {
  const pair = await startReplicated(...more);
  const { primary, replica } = pair;
  const address = await startBalancer([primary.port]);
  async function failOver() {
    await replica.client().replicaof('NO', 'ONE');
    await primary.client().replicaof('127.0.0.1', replica.port);
    address.ports[0] = replica.port;
  }
  return { ...pair, url: address.url.replace('http', 'redis'), failOver };
}

/**
 * `startReplicated` under a Sentinel, which `url` names. `failOver` resolves once the Sentinel has promoted the
 * replica. The old primary goes on taking writes for a while, unless the test has killed it.
 */
export async function startSentinel(...more) {
  const pair = await startReplicated(...more);
  const port = await freePort();
  // Only `failOver` fails over, however long a busy machine keeps the primary from answering.
  const config = `sentinel monitor main 127.0.0.1 ${pair.primary.port} 1
    sentinel down-after-milliseconds main 600000`;
  const folder = scratchFolder({ 'sentinel.conf': config });
  const args = [`${folder}/sentinel.conf`, '--sentinel', '--bind', '127.0.0.1', '--port', port];
  const sentinel = launch('redis-server', [...args, '--dir', folder]);
  await sentinel.saying(/\+slave /);
  async function failOver() {
    const client = clientOf(port);
    // It refuses until it has heard from the replica.
    await vi.waitFor(() => client.call('SENTINEL', 'FAILOVER', 'main'), { timeout: 60_000 });
    await sentinel.saying(/\+switch-master/);
  }
  return { ...pair, url: `redis+sentinel://127.0.0.1:${port}/main`, failOver };
}
