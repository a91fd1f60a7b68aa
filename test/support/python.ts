import { spawnSync } from 'node:child_process';
import { test } from 'vitest';

const HAS_PYTHON = spawnSync('python3', ['--version']).status === 0;

/** A test that needs python3. Without it, it is skipped, or fails when CI=true. */
export function testWithPython(name, run) {
  if (HAS_PYTHON || process.env.CI === 'true') return test(name, run);
  process.stderr.write(`Skipped "${name}": python3 is not installed\n`);
  return test.skip(`${name} (python3 is not installed)`, run);
}
