import { spawnSync } from 'node:child_process';
import { test } from 'vitest';
import { describeIfInstalled } from './system-package.js';

const HAS_PYTHON = spawnSync('python3', ['--version']).status === 0;

/** A test that needs python3. Without it, it is skipped, or fails when CI=true. */
export function testWithPython(name, run) {
  if (HAS_PYTHON || process.env.CI === 'true') return test(name, run);
  process.stderr.write(`Skipped "${name}": python3 is not installed\n`);
  return test.skip(`${name} (python3 is not installed)`, run);
}

/** A `describe` for tests that need a Python with these modules. */
export function describeWithModules(python, modules) {
  const code = 'import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))';
  const found = spawnSync(python, ['-c', code, ...modules]).status === 0;
  return describeIfInstalled(found, `${python} lacks one of ${modules.join(', ')}`);
}
