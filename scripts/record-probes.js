// Records a folder of probes on the real engine, into its expected.json.
//   node scripts/record-probes.js RUNNER FOLDER [PROBE.lua]...
// RUNNER is a Node script that plays `--script FILE` in Hedgewars and prints its console lines.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** A name's suffix sets its tolerance: a share of the value, and a minimum. Other names are exact. */
// prettier-ignore
const TOLERANCES = {
  px: [0.02, 2], far: [0.05, 5], vel: [0.02, 100], kick: [0.03, 3000], dur: [0.02, 3], gap: [0.15, 0],
  ang: [0.02, 2], permille: [0.02, 0], approx: [0.01, 0], hp: [0, 1],
};
const SEEDS = ['1', 'second', '{31337}'];

const [runner, folder, ...chosen] = process.argv.slice(2);
if (!folder) throw new Error('usage: record-probes.js RUNNER FOLDER [PROBE.lua]...');
const read = (name, otherwise) => {
  const file = path.join(folder, name);
  return otherwise === undefined || fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : otherwise;
};

function measure(script, seed) {
  const args = [runner, '--teams', '0', '--seed', seed, '--script', script];
  const values = {};
  for (const line of execFileSync(process.execPath, args, { encoding: 'utf8' }).trim().split('\n')) {
    const [, name, value] = /^PROBE (\w+) (-?[\d.]+)$/.exec(line) ?? [];
    if (!name || name in values || name === 'timed_out')
      throw new Error(`${script}: unexpected line: ${line}`);
    values[name] = Number(value);
  }
  return values;
}

const expected = JSON.parse(read('expected.json', '{}'));
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'probes-'));
try {
  const all = fs.readdirSync(folder).filter((name) => /^[^_].*\.lua$/.test(name));
  for (const file of chosen.length > 0 ? chosen : all.sort()) {
    const script = path.join(scratch, file);
    fs.writeFileSync(script, `${read('../_stage.lua', '')}\n${read(file)}`);
    const [first, ...others] = SEEDS.map((seed) => measure(script, seed));
    expected[file] = {};
    for (const [name, value] of Object.entries(first)) {
      if (others.some((run) => run[name] !== value)) throw new Error(`${file}: ${name} depends on the seed`);
      const [share, minimum] = TOLERANCES[name.split('_').pop()] ?? [0, 0];
      expected[file][name] = { value, tolerance: Math.max(minimum, Math.round(Math.abs(value) * share)) };
    }
    fs.writeFileSync(path.join(folder, 'expected.json'), `${JSON.stringify(expected, null, 2)}\n`);
  }
} finally {
  fs.rmSync(scratch, { recursive: true });
}
