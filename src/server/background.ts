import os from 'node:os';

/** Such a thread gets a quarter of a core that it shares with an ordinary one. */
const NICENESS = 5;

/** Lets the calling thread give way to those that keep matches in time. Only Linux has a priority for each thread. */
export function runInBackground(): void {
  if (process.platform !== 'linux') return;
  try {
    os.setPriority(Math.min(os.getPriority() + NICENESS, os.constants.priority.PRIORITY_LOW));
  } catch {
    // A sandbox may forbid it, which costs only some lag when the cores are full.
  }
}
