import { expect, test } from 'vitest';
import { HogstepError, playReplay } from '../../src/index.js';
import { LONG_TURNS as files, VirtualServer } from '../support/virtual-server.js';

const jump = { type: 'jump', kind: 'high' };

test.each([
  ['its checkpoint', () => {}, (tick) => tick >= 120_000],
  [
    'its start, if the checkpoint is damaged',
    (database) => database.exec("UPDATE checkpoints SET bytes = x'00'"),
    (tick) => tick === 0,
  ],
])('a long match resumes from %s, and its replay is whole', async (_, damage, isExpected) => {
  const server = await VirtualServer.start({ files, speed: 10 });
  const { ann, bob } = await server.playing();
  for (let n = 0; n < 5; n++) {
    await server.clock.pass(3000);
    expect(await ann.input(jump)).toBeUndefined();
  }
  server.crash();
  damage(server.database.connection);
  await server.boot();
  await server.clock.until(
    () => ann.heard.status.at(-1).status === 'connected' && ann.heard.paused.at(-1) === null,
  );
  expect(server.logs.find(({ msg }) => msg === 'journal applied').fromTick).toSatisfy(isExpected);
  await ann.surrender();
  const { stateHash } = await bob.finished();
  const { replay } = await server.archive.readMatch(server.results[0].id);
  expect(replay.inputs).toHaveLength(6);
  expect([playReplay({ ...replay, bundle: bob.match.bundle }).hash(), bob.desyncs]).toEqual([stateHash, 0]);
});

test('rooms are listed from the first moment after a restart', async () => {
  const server = await VirtualServer.start();
  const { id } = await server.playing();
  server.crash();
  await server.boot();
  expect([server.rooms.size, await server.node.directory.list({ limit: 10 }, false)]).toMatchObject([
    0,
    [{ id }],
  ]);
});

test('a server that restarts more often than it checkpoints still writes one', async () => {
  const server = await VirtualServer.start({ files, speed: 10 });
  const { ann } = await server.playing();
  while (ann.match.tick < 160_000) {
    await server.clock.pass(3000);
    server.crash();
    await server.boot();
    await server.clock.pass(1500);
  }
  expect(server.logs.findLast(({ msg }) => msg === 'journal applied').fromTick).toBeGreaterThanOrEqual(
    120_000,
  );
});

test.each([
  ['a gap', 'DELETE FROM journal_tail WHERE serial = ?'],
  ['an altered entry', "UPDATE journal_tail SET entry = replace(entry, 'high', 'long') WHERE serial = ?"],
  ['an unreadable entry', "UPDATE journal_tail SET entry = '[[' WHERE serial = ?"],
])('a journal with %s ends its match where it is still sound', async (_, damage) => {
  const server = await VirtualServer.start({ files });
  const { ann, bob } = await server.playing();
  for (let n = 0; n < 3; n++) {
    expect(await ann.input(jump)).toBeUndefined();
    await server.clock.pass(3000);
  }
  server.crash();
  const { connection } = server.database;
  connection.run(damage, [connection.column("SELECT serial FROM journal_tail WHERE entry LIKE '%jump%'")[1]]);
  await server.boot();
  await server.clock.until(() => bob.heard.result.length > 0);
  expect(bob.heard.result).toMatchObject([{ status: 'aborted', reason: expect.stringContaining('damaged') }]);
  expect((await server.verifiedReplay(server.results[0].id)).inputs).toHaveLength(1);
  expect(server.errors.map(({ msg }) => msg)).toEqual(['the journal has a missing or altered entry']);
});

test('rooms take turns to make their checkpoints', async () => {
  const server = await VirtualServer.start({ files, speed: 100 });
  await server.playing();
  await server.playing();
  const kept = () => server.database.connection.all('SELECT 1 FROM checkpoints').length;
  server.delay.job = () => 500;
  await server.clock.until(() => kept() === 1);
  await server.clock.pass(400);
  expect(kept()).toBe(1);
  await server.clock.until(() => kept() === 2);
});

test('a room that may have been taken over sends nothing until it knows', async () => {
  const server = await VirtualServer.start({ files });
  const { ann, bob } = await server.playing();
  let answer;
  server.store.holds = () => false;
  server.store.confirm = () => new Promise((resolve, reject) => (answer = { resolve, reject }));
  await server.clock.pass(10);
  const { tick } = bob.match;
  await server.clock.pass(500);
  expect(bob.match.tick).toBe(tick);
  server.store.holds = () => true;
  answer.resolve();
  await server.clock.pass(10);
  expect(bob.match.tick).toBeGreaterThan(tick);

  server.store.holds = () => false;
  const refusal = ann.client.input(jump);
  await server.clock.pass(200);
  answer.reject(new HogstepError('fenced', 'the room has moved'));
  expect(await server.clock.settle(refusal)).toMatchObject({ code: 'disconnected' });
  await server.clock.pass(5);
  expect([server.rooms.size, bob.heard.status[1].cause.code]).toEqual([0, 'restarting']);
});

test('a seat is kept for as long as the store is away', async () => {
  const server = await VirtualServer.start({ files });
  const { ann, bob } = await server.playing({ graceMs: 5000 });
  const { appendJournal } = server.store;
  server.store.appendJournal = () => Promise.reject(new HogstepError('store_failed', 'it is away'));
  await server.clock.until(() => ann.heard.paused.length > 0);
  const { ticket } = bob;
  bob.close();
  await server.clock.pass(50_000);
  server.store.appendJournal = appendJournal;
  await server.clock.pass(2000);
  const again = await server.connect('Bob');
  await again.resume(ticket);
  expect(again.team).toBe(1);
});
