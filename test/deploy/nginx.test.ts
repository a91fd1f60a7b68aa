/** Runs deploy/nginx.conf with only its addresses changed, and a name server in the place of Docker's. */
import { spawnSync } from 'node:child_process';
import dgram from 'node:dgram';
import { once } from 'node:events';
import fs from 'node:fs';
import { connect } from 'hogstep/client';
import { expect, onTestFinished, test, vi } from 'vitest';
import { launch, ROOT, scratchFolder } from '../support/command-line.js';
import { open } from '../support/real-server.js';
import { freePort } from '../support/redis.js';
import { describeIfInstalled } from '../support/system-package.js';

const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };

/** Answers every question with its `addresses`. */
async function startNameServer(addresses) {
  const socket = dgram.createSocket('udp4');
  const names = { addresses };
  socket.on('message', (question, { port, address }) => {
    const header = [...question.subarray(0, 2), 0x81, 0x80, 0, 1, 0, names.addresses.length, 0, 0, 0, 0];
    // A pointer to the name that was asked for, type A, class IN, a lifetime of 10 minutes, and 4 bytes.
    const record = (ip) => [0xc0, 12, 0, 1, 0, 1, 0, 0, 2, 88, 0, 4, ...ip.split('.').map(Number)];
    socket.send(
      Buffer.from([...header, ...question.subarray(12), ...names.addresses.flatMap(record)]),
      port,
      address,
    );
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void socket.close());
  return Object.assign(names, { port: socket.address().port });
}

describeIfInstalled(spawnSync('nginx', ['-v'], { env }).status === 0, 'nginx is not installed')(
  'nginx',
  () => {
    test('passes over a node that is gone, and follows one to a new address', async () => {
      const first = await open();
      const names = await startNameServer(['127.0.0.1', '127.0.0.2']);
      const port = await freePort();
      const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
        (name) => `${name}_temp_path ${name};`,
      );
      const config = fs
        .readFileSync(`${ROOT}/deploy/nginx.conf`, 'utf8')
        .replace('127.0.0.11', `127.0.0.1:${names.port}`)
        .replace(':7480', `:${first.port}`)
        .replace('listen 8080', `listen 127.0.0.1:${port}`)
        .replace('http {', `http { ${folders.join(' ')}`);
      const prefix = scratchFolder({ 'nginx.conf': config });
      launch(
        'nginx',
        ['-p', prefix, '-c', 'nginx.conf', '-e', 'stderr', '-g', 'daemon off; master_process off; pid pid;'],
        { env },
      );
      const url = `http://127.0.0.1:${port}`;
      const statusOf = async (path) => (await fetch(url + path)).status;
      const answers = () =>
        vi.waitFor(async () => expect(await statusOf('/healthz')).toBe(200), { timeout: 60_000 });
      await answers();
      for (let n = 0; n < 8; n++) expect(await statusOf('/api/rooms?limit=1')).toBe(200);
      expect([await statusOf('/metrics'), await statusOf('/api/admin/drain')]).toEqual([403, 403]);

      await first.close();
      await open({ host: '127.0.0.3', port: first.port });
      names.addresses = ['127.0.0.3'];
      await answers();
      const client = await connect(url);
      onTestFinished(() => client.close());
      expect(await client.listRooms()).toEqual([]);
    });
  },
);
