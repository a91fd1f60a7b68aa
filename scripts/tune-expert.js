// Tunes the expert's weights by self-play. Each weight in turn is raised, and else lowered, and the change is kept
// if `hogstep tournament --sprt` finds the changed expert better than the best so far.
//   node scripts/tune-expert.js [WEIGHT...] [--factor 1.6] [--dir tuning] [-- FLAGS FOR THE TOURNAMENT]
// Journals are kept in the folder, so the same command goes on where it was stopped. It prints the weights, for
// src/bots/expert/weights.ts. Those that only a script brings into play need its flag, as in `circle -- --map Control`.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { WEIGHTS } from '../dist/bots/expert/weights.js';

const HOGSTEP = fileURLToPath(new URL('../bin/hogstep.js', import.meta.url));
const SCRIPTED = ['revived', 'firstWeapon', 'point', 'circle', 'pull'];
const built = (file) => JSON.stringify(new URL(`../dist/${file}`, import.meta.url).href);

const args = process.argv.slice(2);
const split = args.includes('--') ? args.indexOf('--') : args.length;
const tournamentFlags = args.slice(split + 1);
const { values: flags, positionals } = parseArgs({
  args: args.slice(0, split),
  allowPositionals: true,
  options: { factor: { type: 'string', default: '1.6' }, dir: { type: 'string', default: 'tuning' } },
});
const names =
  positionals.length > 0 ? positionals : Object.keys(WEIGHTS).filter((name) => !SCRIPTED.includes(name));
const factor = Number(flags.factor);
if (!(factor > 1) || names.some((name) => !Object.hasOwn(WEIGHTS, name))) {
  console.error(`Give a --factor above 1, and weights from: ${Object.keys(WEIGHTS).join(', ')}.`);
  process.exit(2);
}
fs.mkdirSync(flags.dir, { recursive: true });

const digest = (value) => createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 10);

/** A bot's module that plays the expert with some weights. */
function botWith(weights) {
  const file = path.join(flags.dir, `expert-${digest(weights)}.mjs`);
  const lines = [
    `import { builtInBot } from ${built('bots/built-in/levels.js')};`,
    `import { expertBot } from ${built('bots/expert/index.js')};`,
    `export default expertBot(builtInBot('level1'), ${JSON.stringify(weights)});`,
  ];
  fs.writeFileSync(file, `${lines.join('\n')}\n`);
  return file;
}

function compare(changed, best) {
  // Each test has seeds of its own, so that no change is fitted to the games that passed the one before.
  const name = digest([changed, best]);
  const bots = [changed, best].map(botWith).join(',');
  const journal = path.join(flags.dir, `${name}.jsonl`);
  const command = [
    'tournament',
    '--bots',
    bots,
    '--sprt',
    '--seed',
    name,
    '--resume',
    journal,
    '--bot-seconds',
    '600',
  ];
  const { status, stdout } = spawnSync(
    process.execPath,
    [HOGSTEP, ...command, '--json', ...tournamentFlags],
    {
      stdio: ['ignore', 'pipe', 'inherit'],
      encoding: 'utf8',
      maxBuffer: Infinity,
    },
  );
  if (status !== 0) process.exit(status ?? 1);
  const { sprt, games } = JSON.parse(stdout.trim().split('\n').at(-1));
  return { verdict: sprt.verdict, games: games.length };
}

let best = { ...WEIGHTS };
for (const name of names) {
  for (const value of [best[name] * factor, best[name] / factor].map((each) => Number(each.toPrecision(3)))) {
    const changed = { ...best, [name]: value };
    const { verdict, games } = compare(changed, best);
    console.log(`${name} ${value} against ${best[name]}: ${verdict} after ${games} games`);
    if (verdict !== 'better') continue;
    best = changed;
    break;
  }
}
console.log(JSON.stringify(best, null, 2));
