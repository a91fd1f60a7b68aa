import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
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
    client() {
      const client = new Redis(port, '127.0.0.1').on('error', () => {});
      onTestFinished(() => client.disconnect());
      return client;
    },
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
