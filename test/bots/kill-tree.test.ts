/** Windows is acted here: a script stands in for its taskkill. hosted.test.ts ends real process groups. */
import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { killTree } from '../../src/node/bots/kill-tree.js';
import { launch, scratchFolder } from '../support/command-line.js';

/** Gives a process, and the arguments that taskkill has had for it. */
function killOnWindows(taskkillStatus, hasExited) {
  const root = scratchFolder({
    'System32/taskkill.exe': `#!/bin/sh\necho "$@" > "$SystemRoot/arguments"\nexit ${taskkillStatus}\n`,
    arguments: '',
  });
  fs.chmodSync(`${root}/System32/taskkill.exe`, 0o755);
  vi.stubEnv('SystemRoot', root);
  onTestFinished(() => void vi.unstubAllEnvs());
  const running = launch('sleep', [300]);
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  try {
    killTree(running.child.pid, hasExited);
  } finally {
    platform.mockRestore();
  }
  return { ...running, given: fs.readFileSync(`${root}/arguments`, 'utf8') };
}

test('on Windows, taskkill ends the whole tree', () => {
  const { child, given } = killOnWindows(0);
  expect(given).toBe(`/PID ${child.pid} /T /F\n`);
});

test('if that fails, the process itself is still ended', async () => {
  const { child, done } = killOnWindows(1);
  await done;
  expect(child.signalCode).toBe('SIGKILL');
});

test('the id of a process that has exited is left alone', () => {
  expect(killOnWindows(0, true).given).toBe('');
});
