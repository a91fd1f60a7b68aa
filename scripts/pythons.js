/** The interpreters that tests and benchmarks run the Python package on. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Where .ci/run puts one. */
const FROM_CI = path.join(os.homedir(), '.cache/hogstep-python/bin/python');

/** Debian's own, and one with Gymnasium and the current releases of the other libraries. */
export const PYTHONS = {
  debian: '/usr/bin/python3',
  current: process.env.HOGSTEP_PYTHON ?? (fs.existsSync(FROM_CI) ? FROM_CI : 'python3'),
};
