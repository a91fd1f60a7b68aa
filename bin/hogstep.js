#!/usr/bin/env node
import { existsSync } from 'node:fs';

const entry = new URL('../dist/cli/main.js', import.meta.url);
if (!existsSync(entry)) {
  console.error(
    'hogstep: it is not built. In a checkout, run npm install. From a git URL, install it without --ignore-scripts.',
  );
  process.exit(1);
}
const { main } = await import(entry);

for (const stream of [process.stdout, process.stderr]) {
  // A reader that has had enough, such as `head`, is no failure.
  stream.on('error', (error) => {
    if (error.code !== 'EPIPE') throw error;
  });
}
const status = await main(process.argv.slice(2));
// Exits even if a bot's module has left a timer running, but not before the output is written.
await Promise.all(
  [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))),
);
process.exit(status);
