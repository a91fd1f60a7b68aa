import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { Client } from 'pg';
import { afterAll, beforeAll, beforeEach } from 'vitest';
import { freePort } from './redis.js';
import { describeIfInstalled } from './system-package.js';

/** Debian keeps the server's programs off the path. */
const VERSIONS = '/usr/lib/postgresql';
const PROGRAMS = [
  ...(fs.existsSync(VERSIONS) ? fs.readdirSync(VERSIONS).map((version) => `${VERSIONS}/${version}/bin`) : []),
  ...process.env.PATH.split(path.delimiter),
].find((folder) => fs.existsSync(`${folder}/initdb`));

/** PostgreSQL refuses to run as root. */
function ownerOf(folder) {
  if (process.getuid?.() !== 0) return {};
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'])));
  fs.chownSync(folder, uid, gid);
  return { uid, gid };
}

async function query(url, text, values) {
  const client = new Client(url);
  await client.connect();
  return (await client.query(text, values).finally(() => client.end())).rows;
}

/** A server on loopback. `start` brings it back after `stop`, on the same files. */
class TestPostgres {
  databases = 0;

  async create() {
    this.folder = fs.mkdtempSync(path.join(os.tmpdir(), 'hogstep-'));
    this.options = { ...ownerOf(this.folder), cwd: this.folder };
    this.port = await freePort();
    const args = ['-D', 'data', '-U', 'hogstep', '-A', 'trust', '-E', 'UTF8', '--no-sync'];
    await promisify(execFile)(`${PROGRAMS}/initdb`, args, this.options);
  }

  async start() {
    if (this.running) return;
    const args = ['-D', 'data', '-h', '127.0.0.1', '-p', this.port, '-k', '', '-F', '-c', 'lc_messages=C'];
    const running = (this.running = spawn(`${PROGRAMS}/postgres`, args, this.options));
    let log = '';
    await new Promise((resolve, reject) => {
      running.stderr.on('data', (text) => /ready to accept/.test((log += text)) && resolve());
      running.on('exit', () => reject(new Error(`PostgreSQL ended: ${log}`)));
    });
  }

  /** As a crash would: at once, and with every connection cut. */
  async stop() {
    const { running } = this;
    this.running = undefined;
    if (running?.kill('SIGQUIT')) await once(running, 'exit');
  }

  /** An empty database. */
  async database() {
    const server = `postgres://hogstep@127.0.0.1:${this.port}`;
    const name = `test${++this.databases}`;
    await query(`${server}/postgres`, `CREATE DATABASE ${name}`);
    const url = `${server}/${name}`;
    return { url, query: (text, ...values) => query(url, text, values) };
  }
}

/** A `describe` whose tests share one PostgreSQL, which runs at the start of each. */
export const describeWithPostgres = (name, define) =>
  describeIfInstalled(PROGRAMS !== undefined, 'postgresql is not installed')(name, () => {
    const postgres = new TestPostgres();
    beforeAll(() => postgres.create());
    beforeEach(() => postgres.start());
    afterAll(async () => {
      await postgres.stop();
      fs.rmSync(postgres.folder, { recursive: true, force: true });
    });
    define(postgres);
  });
