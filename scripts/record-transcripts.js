// Records what the real engine prints for each Lua file in test/script/transcripts, into a .txt beside it.
//   node scripts/record-transcripts.js RUNNER [NAME]...
// RUNNER is a Node script that plays `--script FILE` in Hedgewars and prints its console lines.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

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
  const [runner, ...chosen] = process.argv.slice(2);
  if (!runner) throw new Error('usage: record-transcripts.js RUNNER [NAME]...');
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'transcripts-'));
  for (const name of chosen.length > 0 ? chosen : TRANSCRIPTS) {
    const script = path.join(scratch, `${name}.lua`);
    fs.writeFileSync(script, sourceOf(name));
    const args = [runner, '--teams', '0', '--script', script];
    const { stdout } = spawnSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 2] });
    fs.writeFileSync(fileOf(`${name}.txt`), stdout.replace(/ +$/gm, ''));
  }
  fs.rmSync(scratch, { recursive: true });
}
