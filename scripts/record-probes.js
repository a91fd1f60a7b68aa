// Records a folder of probes on the real engine, into its expected.json.
//   node scripts/record-probes.js FOLDER [PROBE.lua]...
import fs from 'node:fs';
import path from 'node:path';
import { consoleOnHedgewars } from './hedgewars/frontend.js';

/** A name's suffix sets its tolerance: a share of the value, and a minimum. Other names are exact. */
// prettier-ignore
const TOLERANCES = {
  px: [0.02, 2], far: [0.05, 5], vel: [0.02, 100], kick: [0.03, 3000], dur: [0.02, 3], gap: [0.15, 0],
  ang: [0.02, 2], permille: [0.02, 0], approx: [0.01, 0], hp: [0, 1],
};
const SEEDS = ['1', 'second', '{31337}'];

const [folder, ...chosen] = process.argv.slice(2);
if (!folder) throw new Error('usage: record-probes.js FOLDER [PROBE.lua]...');
const read = (name, otherwise) => {
  const file = path.join(folder, name);
  return otherwise === undefined || fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : otherwise;
};

async function measure(file, seed) {
  const source = `${read('../_stage.lua', '')}\n${read(file)}`;
  const values = {};
  for (const line of await consoleOnHedgewars({ source, seed })) {
    const [, name, value] = /^PROBE (\w+) (-?[\d.]+)$/.exec(line) ?? [];
    if (!name || name in values || name === 'timed_out') throw new Error(`${file}: unexpected line: ${line}`);
    values[name] = Number(value);
  }
  return values;
}

const expected = JSON.parse(read('expected.json', '{}'));
const all = fs.readdirSync(folder).filter((name) => /^[^_].*\.lua$/.test(name));
for (const file of chosen.length > 0 ? chosen : all.sort()) {
  const runs = [];
  for (const seed of SEEDS) runs.push(await measure(file, seed));
  const [first, ...others] = runs;
  expected[file] = {};
  for (const [name, value] of Object.entries(first)) {
    if (others.some((run) => run[name] !== value)) throw new Error(`${file}: ${name} depends on the seed`);
    const [share, minimum] = TOLERANCES[name.split('_').pop()] ?? [0, 0];
    expected[file][name] = { value, tolerance: Math.max(minimum, Math.round(Math.abs(value) * share)) };
  }
  fs.writeFileSync(path.join(folder, 'expected.json'), `${JSON.stringify(expected, null, 2)}\n`);
}
