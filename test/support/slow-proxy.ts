import { once } from 'node:events';
import net from 'node:net';
import { onTestFinished } from 'vitest';
import { Random } from '../../src/sim/random.js';

/** A loopback proxy that holds data back by `delayMs` and up to `jitterMs` more, each way, and keeps its order. */
export async function slowProxy(port, { delayMs, jitterMs }) {
  const random = new Random('jitter');
  const sockets = new Set();
  function relay(from, to) {
    let queue = Promise.resolve();
    const later = (action) => {
      const due = new Promise((resolve) => setTimeout(resolve, delayMs + random.below(jitterMs + 1)));
      queue = queue.then(() => due).then(action);
    };
    sockets.add(from.setNoDelay());
    from.on('data', (bytes) => later(() => to.write(bytes)));
    from.on('close', () => later(() => to.end()));
    from.on('error', () => {});
  }
  const server = net.createServer((client) => {
    const upstream = net.connect(port, '127.0.0.1');
    relay(client, upstream);
    relay(upstream, client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cut = () => sockets.forEach((socket) => socket.destroy());
  onTestFinished(() => {
    server.close();
    cut();
  });
  return { url: `http://127.0.0.1:${server.address().port}`, cut };
}
