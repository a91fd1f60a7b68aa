import fs from 'node:fs';
import { connect } from 'hogstep/client';
import { expect, onTestFinished, test } from 'vitest';
import { hogstep, scratchFolder, serve } from '../support/command-line.js';
import { ISLET_SETTINGS, LONG_TURNS } from '../support/virtual-server.js';

async function startMatch(url) {
  const client = await connect(url, { reconnectForMs: 0 });
  onTestFinished(() => client.close());
  await client.createRoom({ settings: ISLET_SETTINGS });
  await client.sit();
  await client.addBot('idle');
  await client.ready();
  const turn = new Promise((resolve) => client.on('frame', () => client.match.activeTeam === 0 && resolve()));
  await client.start();
  await turn;
  return client;
}

test('a backup of a server that writes all the time restores its results and its live match', async () => {
  const [data, store, restored] = [scratchFolder(LONG_TURNS), scratchFolder(), scratchFolder()];
  const server = await serve(['--data', data, '--store', store, '--speed', 2]);
  const [done, live] = await Promise.all([startMatch(server.url), startMatch(server.url)]);
  await done.surrender();
  const { stateHash } = await done.finished();

  let outcome;
  const file = `${restored}/hogstep.sqlite`;
  fs.writeFileSync(file, 'an earlier backup');
  void hogstep('backup', '--store', store, file, '--json').then((ended) => (outcome = ended));
  for (let n = 0; !outcome; n++) await live.input({ type: n % 2 ? 'release' : 'press', key: 'precise' });
  expect(outcome).toMatchObject({ status: 0, json: { file, bytes: fs.statSync(file).size } });
  expect(fs.readdirSync(restored)).toEqual(['hogstep.sqlite']);

  const { url } = await serve(['--store', restored]);
  expect(await (await fetch(`${url}/api/matches?map=Islet`)).json()).toMatchObject([{ stateHash }]);
  expect(await (await fetch(`${url}/api/matches?map=Summit`)).json()).toEqual([]);
  const again = await connect(url, { reconnectForMs: 0 });
  onTestFinished(() => again.close());
  expect(await again.resume(live.ticket)).toMatchObject({ phase: 'playing' });
  await again.surrender();
  expect(await again.finished()).toMatchObject({ winner: 1 });

  for (const [from, to, cause] of [
    [store, `${store}/hogstep.sqlite-wal`, 'it is a file of the store'],
    [data, file, 'it has no hogstep.sqlite'],
  ])
    expect(await hogstep('backup', '--store', from, to)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(cause),
    });
});
