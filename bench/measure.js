/** Running processes and taking their measure. Linux only, since it reads /proc. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { childCpuSeconds } from '../scripts/hedgewars/engine-process.js';

export { HEDGEWARS_DATA } from '../scripts/hedgewars/installation.js';
export { childCpuSeconds };

export const HOGSTEP = fileURLToPath(new URL('../bin/hogstep.js', import.meta.url));
export const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);

const children = new Set();
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'hogstep-bench-'));
process.on('SIGINT', () => process.exit(130)).on('SIGTERM', () => process.exit(143));
process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
});

export const scratchFolder = () => fs.mkdtempSync(`${scratch}/`);

/** A data folder with a map for each script, on the land of Aqueduct. */
export function dataWithMaps(scripts) {
  const data = scratchFolder();
  for (const [name, script] of Object.entries(scripts)) {
    fs.cpSync(new URL('../maps/Aqueduct', import.meta.url), `${data}/Maps/${name}`, { recursive: true });
    fs.writeFileSync(`${data}/Maps/${name}/map.lua`, script);
  }
  return data;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The health that the enemy lost in a turn, less what the playing clan lost. */
export const netDamage = ({ clan, before, after }) =>
  sum(before.map((health, each) => (health - after[each]) * (each === clan ? -1 : 1)));

/** Runs each of `works` in turn, round after round, so that a slow spell of the machine hits them alike. */
export async function alternately(works, rounds = ROUNDS) {
  const results = works.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, work] of works.entries()) results[index].push(await work(round));
  }
  return results;
}

/** Of this process, with all its threads. */
export function cpuSecondsOf(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

export function launch(command, args, options) {
  const child = spawn(command, args.map(String), { stdio: ['ignore', 'pipe', 'pipe'], ...options });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (output[name] += text));
  children.add(child);
  const done = once(child, 'close').then(() => children.delete(child));
  async function saying(pattern, stream = 'stdout') {
    while (!pattern.test(output[stream])) {
      if ((await Promise.race([done, once(child[stream], 'data')])) === true)
        throw new Error(`${command} ended early: ${output.stderr}`);
    }
    return pattern.exec(output[stream]);
  }
  return { child, output, done, saying, stop: () => (child.kill('SIGKILL'), done) };
}

/** Resolves to what a command prints with --json, and the CPU that it took. */
export async function hogstep(...args) {
  const before = childCpuSeconds();
  const { output, done } = launch(process.execPath, [HOGSTEP, ...args, '--json']);
  await done;
  const json = JSON.parse(output.stdout.trimEnd().split('\n').at(-1) || 'null');
  if (!json || json.error) throw new Error(`hogstep ${args[0]} failed: ${output.stderr}`);
  return { ...json, cpuSeconds: childCpuSeconds() - before };
}

export async function listen(...args) {
  const server = launch(process.execPath, args);
  return { ...server, url: (await server.saying(/listening on (\S+)\n/))[1] };
}

export const serve = (...args) =>
  listen(
    HOGSTEP,
    'serve',
    '--port',
    0,
    ...(args.includes('--redis') ? [] : ['--store', scratchFolder()]),
    ...args,
  );

/** One load test on a server, which it then stops. */
export async function underLoad(starting, ...args) {
  const server = await starting;
  return hogstep('loadtest', '--server', server.url, ...args).finally(server.stop);
}

const short = (value) => Number(value.toPrecision(3)).toLocaleString('en');

/** One line of a report. The ratio is the first value over the second. */
export function compare(what, [name, value], [otherName, otherValue], unit) {
  const values = `${name} ${short(value)}, ${otherName} ${short(otherValue)} ${unit}`;
  console.log(`${what.padEnd(44)} ${`${short(value / otherValue)} x`.padStart(9)}   ${values}`);
}
