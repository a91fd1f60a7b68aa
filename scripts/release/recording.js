// What the recorders of fixtures share. They run in the folder of the new fixtures, so all paths are from there.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 300_000;

export const PACKAGE = path.dirname(createRequire(import.meta.url).resolve('hogstep/package.json'));

export const hogstep = (...args) =>
  execFileSync(process.execPath, [`${PACKAGE}/bin/hogstep.js`, ...args.map(String)], {
    encoding: 'utf8',
    stdio: 'pipe',
  });

export const hogstepJson = (...args) =>
  JSON.parse(
    hogstep(...args, '--json')
      .trim()
      .split('\n')
      .at(-1),
  );

export function write(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

export const writeJson = (file, value) => write(file, `${JSON.stringify(value, null, 1)}\n`);

/** Resolves to the first truthy value of `look`. */
export async function until(look) {
  for (const endMs = Date.now() + PATIENCE_MS; Date.now() < endMs; await sleep(50)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`still waiting for ${look}`);
}
