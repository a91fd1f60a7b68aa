// Records what the real engine prints for each Lua file in test/script/transcripts, into a .txt beside it.
//   node scripts/record-transcripts.js [NAME]...
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { playOnHedgewars } from './hedgewars/frontend.js';

const fileOf = (name) => new URL(`../test/script/transcripts/${name}`, import.meta.url);

export const TRANSCRIPTS = fs
  .readdirSync(fileOf('.'))
  .flatMap((name) => /^([^_].*)\.lua$/.exec(name)?.[1] ?? []);

export const sourceOf = (name) =>
  ['../../probes/_stage.lua', '_say.lua', `${name}.lua`]
    .map((file) => fs.readFileSync(fileOf(file), 'utf8'))
    .join('\n');

export const recordedLines = (name) =>
  fs
    .readFileSync(fileOf(`${name}.txt`), 'utf8')
    .trim()
    .split('\n');

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const chosen = process.argv.slice(2);
  for (const name of chosen.length > 0 ? chosen : TRANSCRIPTS) {
    // Some transcripts show what follows a Lua error, so only a match that is cut short fails.
    const { lines, errors, ticks } = await playOnHedgewars({ source: sourceOf(name) });
    if (ticks === null) throw new Error(`${name} did not finish: ${errors.at(-1)}`);
    fs.writeFileSync(fileOf(`${name}.txt`), `${lines.join('\n').replace(/ +$/gm, '')}\n`);
  }
}
