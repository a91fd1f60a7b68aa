/** The fixtures that each release left in test/releases/VERSION, and the means to try them on today's build. */
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished } from 'vitest';
import { ADMIN_TOKEN, request } from '../../scripts/release/describe.js';
import { ROOT, scratchFolder, serve, start } from './command-line.js';

class Release {
  constructor(version, pin) {
    Object.assign(this, { version, ...pin });
  }

  /** The fixture itself, which must only be read. */
  place = (file) => path.join(ROOT, `test/releases/${this.version}`, file);
  read = (file) => fs.readFileSync(this.place(file));
  json = (file) => JSON.parse(this.read(file));
  list = (folder, pattern) => fs.readdirSync(this.place(folder)).filter((name) => pattern.test(name));

  /** A project that has hogstep installed, with copies of some fixtures. It lasts as long as the test. */
  project(...fixtures) {
    const folder = scratchFolder();
    for (const name of fixtures) fs.cpSync(this.place(name), path.join(folder, name), { recursive: true });
    fs.mkdirSync(path.join(folder, 'node_modules'));
    const link = (target, name) =>
      fs.symlinkSync(target, path.join(folder, 'node_modules', name), 'junction');
    link(ROOT, 'hogstep');
    for (const name of ['ws', 'msgpackr', '@types']) link(path.join(ROOT, 'node_modules', name), name);
    return folder;
  }

  /** That release's own `hogstep/client`, with its rules and `builtInBot`, and nothing of today's. */
  sdk() {
    // Vitest leaves what is in node_modules to Node.
    const file = 'node_modules/sdk.mjs';
    const folder = scratchFolder({ [file]: gunzipSync(this.read('sdk.mjs.gz')) });
    return import(pathToFileURL(path.join(folder, file)).href);
  }
}

export const RELEASES = Object.entries(
  JSON.parse(fs.readFileSync(path.join(ROOT, 'rules/released.json'), 'utf8')),
).map(([version, pin]) => new Release(Number(version), pin));

/** Runs a command in a folder, and expects it to succeed. */
export async function succeed(cwd, ...args) {
  const result = await start(args, { cwd }).done;
  expect(result.status, result.stderr).toBe(0);
  return result;
}

/** The stored matches grow old, so retention is off. */
export const serveFixtures = (cwd, ...args) =>
  serve(['--speed', 20, '--workers', 1, '--retention-days', 0, '--admin-token', ADMIN_TOKEN, ...args], {
    cwd,
  });

export const getJson = async (url, route) => (await request(url, route)).json();
export const getBytes = async (url, route) => new Uint8Array(await (await request(url, route)).arrayBuffer());

/** A client of any release's SDK, which lasts as long as the test. */
export async function connectWith(sdk, url, name) {
  const client = await sdk.connect(url, { name });
  onTestFinished(() => client.close());
  return client;
}

/** Resolves once a client's match meets a condition. */
export function played(client, isMet) {
  return new Promise((resolve, reject) => {
    const look = () => client.match && isMet(client.match) && resolve();
    for (const event of ['match', 'frame', 'turn']) client.on(event, look);
    client.on('removed', (why) => reject(new Error(`the client was removed: ${JSON.stringify(why)}`)));
    look();
  });
}
