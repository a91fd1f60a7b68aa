/** The process of Hedgewars' engine: starts it without a display, and takes its measure. Linux only. */
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import readline from 'node:readline';

/** Of the child processes that have ended, to a hundredth of a second. */
export function childCpuSeconds() {
  const fields = fs.readFileSync('/proc/self/stat', 'utf8').split(') ')[1].split(' ');
  return (Number(fields[13]) + Number(fields[14])) / 100;
}

/** The engine connects to `port` for its orders, and writes nothing outside `home`. */
export class EngineProcess {
  peakMebibytes = 0;
  /** The rest of its CPU is the thinking of its bots. */
  mainThreadCpuSeconds = 0;
  #child;
  #home;

  constructor({ engine, data, home, port, onLine }) {
    const places = ['--port', String(port), '--prefix', data, '--user-prefix', home];
    const quiet = ['--stats-only', '--nosound', '--nomusic', '--no-holiday-silliness'];
    this.#home = home;
    this.#child = spawn(engine, ['--internal', ...places, ...quiet], {
      cwd: home,
      env: { HOME: home, SDL_VIDEODRIVER: 'dummy', SDL_AUDIODRIVER: 'dummy' },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    for (const input of [this.#child.stdout, this.#child.stderr])
      readline.createInterface({ input }).on('line', onLine);
    const sampler = setInterval(() => this.sample(), 20);
    process.on('exit', this.kill);
    /** Resolves to what went wrong, if anything did. */
    this.ended = new Promise((resolve) => {
      this.#child.on('error', (error) => resolve(error.message));
      this.#child.on('close', (code, signal) =>
        resolve(code === 0 || this.killed ? undefined : `engine ended with ${signal ?? `status ${code}`}`),
      );
    }).finally(() => {
      clearInterval(sampler);
      process.off('exit', this.kill);
    });
  }

  kill = () => void this.#child.kill('SIGKILL');

  get killed() {
    return this.#child.killed;
  }

  sample() {
    try {
      const read = (name) => fs.readFileSync(`/proc/${this.#child.pid}/${name}`, 'utf8');
      this.peakMebibytes = /VmHWM:\s+(\d+)/.exec(read('status'))[1] / 1024;
      this.mainThreadCpuSeconds = Math.round(parseInt(read('schedstat'), 10) / 1e7) / 100;
    } catch {
      // The engine has just gone, so the last sample stands.
    }
  }

  /** All that it printed. Killing it loses the end of its output, but not of its log. */
  loggedLines() {
    const file = path.join(this.#home, 'Logs', 'game0.log');
    const log = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
    return Array.from(log.matchAll(/^\d+: \[Con\] (.*)$/gm), ([, line]) => line);
  }
}
