/** The Gymnasium environment's steps in a CPU-second against `idle`, with Python's share and resets counted. */
import { fileURLToPath } from 'node:url';
import { PYTHONS } from '../scripts/pythons.js';
import { compare, launch, ROUNDS } from './measure.js';

const TARGET = 500;
const place = (path) => fileURLToPath(new URL(path, import.meta.url));

export default async function () {
  const env = { ...process.env, PYTHONPATH: place('../python'), OPENBLAS_NUM_THREADS: '1' };
  const { child, output, done } = launch(PYTHONS.current, [place('environment.py'), ROUNDS], { env });
  await done;
  if (child.exitCode !== 0)
    throw new Error(`it needs a Python with Gymnasium, as HOGSTEP_PYTHON: ${output.stderr}`);
  for (const [what, speed] of Object.entries(JSON.parse(output.stdout))) {
    compare(`Environment: ${what}`, ['hogstep', speed], ['target', TARGET], 'steps a CPU-second');
  }
}
