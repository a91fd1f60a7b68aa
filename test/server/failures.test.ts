import { expect, test } from 'vitest';
import { ISLET_SETTINGS, LONG_TURNS as files, VirtualServer } from '../support/virtual-server.js';

const jump = { type: 'jump', kind: 'high' };

function fail() {
  throw new Error('a fault of the server');
}

test('a request whose job fails is refused alone, and the match goes on', async () => {
  const server = await VirtualServer.start({ files });
  const { ann } = await server.playing();
  server.beforeJob = fail;
  await expect(ann.catalogue()).rejects.toMatchObject({ code: 'internal' });
  expect(await ann.input(jump)).toBeUndefined();
  expect([ann.heard.removed, ann.heard.status.length]).toEqual([[], 1]);
});

test('a lobby stays as it was if its new settings cannot be set up', async () => {
  const server = await VirtualServer.start();
  const { ann, bob } = await server.lobby();
  server.beforeJob = fail;
  const settings = { ...ISLET_SETTINGS, seed: 'other' };
  await expect(ann.configure({ settings })).rejects.toMatchObject({ code: 'internal' });
  await ann.start();
  await server.clock.until(() => bob.match);
  expect(bob.match.config.seed).toBe(ISLET_SETTINGS.seed);
});

test('a request while the client dials again is refused with a code', async () => {
  const server = await VirtualServer.start();
  const dial = server.dial.bind(server);
  let dials = 0;
  server.dial = (user) => (listener) => (dials++ === 0 ? dial(user)(listener) : new Promise(() => {}));
  const ann = await server.connect('Ann');
  ann.link.cut();
  await server.clock.until(() => dials === 2);
  await expect(ann.catalogue()).rejects.toMatchObject({ code: 'disconnected' });
});

test('a request with an unexpected error is refused alone', async () => {
  const server = await VirtualServer.start({ files });
  const { ann, bob, id } = await server.playing();
  server.rooms.get(id).chat.say = fail;
  await expect(bob.chat('hello')).rejects.toMatchObject({ code: 'internal' });
  expect(await ann.input(jump)).toBeUndefined();
  expect(server.errors).toHaveLength(1);
});

test.each([
  ['an admin', (room) => room.close('closed_by_admin', 'closed'), 'stopped'],
  ['an error', (room) => room.guard(fail), 'aborted'],
])('a room that %s closes keeps its result and its replay so far', async (_, close, status) => {
  const server = await VirtualServer.start({ files });
  const { ann, id } = await server.playing();
  const neighbour = await server.watched('neighbour');
  await ann.input(jump);
  await server.clock.pass(2000);
  const { tick } = ann.match;
  close(server.rooms.get(id));
  await server.clock.pass(1000);
  const { inputs, result } = await server.verifiedReplay(server.results[0].id);
  expect([inputs.length, result.status]).toEqual([1, status]);
  expect(result.ticks).toBeGreaterThanOrEqual(tick);
  expect((await server.store.loadRooms()).map((room) => room.id)).toEqual([neighbour.room.id]);
});
