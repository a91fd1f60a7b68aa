#!/usr/bin/env node
import { main } from '../dist/cli/main.js';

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
