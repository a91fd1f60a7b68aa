import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Builds a commit in a scratch folder with the packages that its own lock file names, and hands `use` the folder. */
export async function withCheckout(commit, use) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'hogstep-release-'));
  const run = (command, ...args) => execFileSync(command, args, { cwd: folder, stdio: ['ignore', 2, 2] });
  try {
    run('git', 'clone', '--quiet', '--no-checkout', ROOT, '.');
    run('git', 'checkout', '--quiet', commit);
    run('npm', 'ci', '--no-audit', '--no-fund', '--ignore-scripts');
    run(process.execPath, 'scripts/build.js');
    return await use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
