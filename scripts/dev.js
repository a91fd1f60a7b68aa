// npm run dev [-- FLAGS of serve]. Serves, and after each change to src/ builds again and restarts.
// Rooms outlast the restart in the store.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

/** An editor's save is several events, and may be several files. */
const SETTLE_MS = 100;

const place = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const node = (...args) => spawn(process.execPath, args, { stdio: 'inherit' });

let server;
async function stopServer() {
  if (server?.exitCode === null && server.kill()) await once(server, 'exit');
}

let noteChange = () => {};
fs.watch(place('src'), { recursive: true }, (_, name) => name?.endsWith('.generated.ts') || noteChange());
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stopServer().then(() => process.exit()));

for (;;) {
  const changed = new Promise((resolve) => (noteChange = resolve));
  const [status] = await once(node(place('scripts/build.js'), 'code', 'page'), 'exit');
  if (status === 0) {
    await stopServer();
    server = node('--enable-source-maps', place('bin/hogstep.js'), 'serve', ...process.argv.slice(2));
  } else {
    console.error('The build failed. Waiting for a change.');
  }
  await changed;
  await sleep(SETTLE_MS);
}
