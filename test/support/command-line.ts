import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A folder that lasts as long as the test, with these files in it. */
export function scratchFolder(files = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'hogstep-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** The last line, if it is a JSON object. Others begin with a brace too, such as those of `console.log`. */
function lastObjectIn(text) {
  const lastLine = text.trimEnd().split('\n').at(-1);
  try {
    return lastLine.startsWith('{') ? JSON.parse(lastLine) : undefined;
  } catch {
    return undefined;
  }
}

/** Starts a process that is ended with the test. `done` resolves when it exits. */
export function launch(command, args, { env, ...options } = {}) {
  const child = spawn(command, args.map(String), {
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, ...env },
    ...options,
  });
  const output = { stdout: '', stderr: '' };
  const watchers = new Set();
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
      for (const watcher of watchers) watcher();
    });
  }
  const done = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => {
      resolve({ status, ...output, json: lastObjectIn(output.stdout) });
    });
  });
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await done;
  });
  /** Resolves to the first match of a pattern in either output. */
  const saying = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => {
        const found = pattern.exec(output.stdout) ?? pattern.exec(output.stderr);
        if (found) resolve(found);
      };
      watchers.add(look);
      look();
      done.then(() => reject(new Error(`it ended without saying ${pattern}:\n${output.stderr}`)), reject);
    });
  return { child, output, done, saying };
}

export const start = (args, options) =>
  launch(process.execPath, [path.join(ROOT, 'bin/hogstep.js'), ...args], options);

export const hogstep = (...args) => start(args).done;

/** A real server, on a free port unless the arguments name one. */
export async function serve(args = [], options) {
  const server = start(['serve', '--port', 0, ...args], options);
  const [, url, port] = await server.saying(/listening on (http:\S+:(\d+))/);
  return { ...server, url, port };
}
