import { spawnSync } from 'node:child_process';
import path from 'node:path';

const TASKKILL_WAIT_MS = 5000;

/**
 * Ends a process with all that it started: on POSIX its process group, which it must lead, and on Windows
 * its descendants.
 *
 * @param hasExited A group outlives its leader, but Windows may by then have given the id to a stranger.
 */
export function killTree(pid: number, hasExited = false): void {
  if (process.platform !== 'win32') return kill(-pid);
  if (hasExited) return;
  // By its full path, since Windows looks for a program in the current folder first.
  const taskkill = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
  const { status } = spawnSync(taskkill, ['/PID', String(pid), '/T', '/F'], {
    stdio: 'ignore',
    windowsHide: true,
    timeout: TASKKILL_WAIT_MS,
  });
  if (status !== 0) kill(pid);
}

function kill(target: number): void {
  try {
    process.kill(target, 'SIGKILL');
  } catch {
    // It has already ended.
  }
}
