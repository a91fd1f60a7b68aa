import { describe, expect, test } from 'vitest';
import { addressFinder } from '../../src/server/gateway/addresses.js';
import { ISLET_SETTINGS, VirtualServer } from '../support/virtual-server.js';

const address = '203.0.113.5';
const settings = ISLET_SETTINGS;
const lastWord = (client) => client.received.at(-1);

test('connections are limited in all, and per address but for this machine', async () => {
  const server = await VirtualServer.start({ maxConnections: 4, maxConnectionsPerAddress: 1 });
  const first = await server.raw({ address });
  expect(lastWord(await server.raw({ address })).code).toBe('too_many_connections');
  for (let n = 0; n < 3; n++) expect(lastWord(await server.raw()).type).toBe('ok');
  expect(lastWord(await server.raw()).code).toBe('server_full');
  first.link.cut();
  await server.clock.pass(1);
  expect(lastWord(await server.raw({ address })).type).toBe('ok');
});

test('rooms are limited in all and per address, even when asked for at once', async () => {
  const server = await VirtualServer.start({ maxRooms: 3, maxRoomsPerAddress: 1 });
  const clients = [];
  for (const from of [address, address, undefined, undefined, undefined])
    clients.push(await server.raw({ address: from }));
  const answers = await Promise.all(clients.map((client) => client.ask('create', { settings })));
  expect(answers.map(({ code }) => code)).toEqual([
    undefined,
    'too_many_rooms',
    undefined,
    undefined,
    'server_full',
  ]);
  await clients[0].ask('leave');
  expect(await clients[1].ask('create', { settings })).toMatchObject({ type: 'ok' });
});

test('a flood is cut off, and so is a connection that never says hello', async () => {
  const server = await VirtualServer.start();
  const [flooder, silent] = [await server.raw(), await server.raw({ hello: false })];
  for (let n = 0; n < 500; n++) flooder.send({ type: 'ping' });
  await server.clock.pass(10_010);
  expect([flooder, silent].map((client) => [lastWord(client).code, client.closed])).toEqual([
    ['rate_limited', true],
    ['timeout', true],
  ]);
});

test.each([
  ['chatsPerMinute', 'chat', { text: 'hi' }],
  ['snapshotsPerMinute', 'resync', {}],
])('%s holds', async (name, type, fields) => {
  const server = await VirtualServer.start({ [name]: 3 });
  const client = await server.raw();
  await client.ask('join', { room: (await server.playing()).id });
  const codes = [];
  for (let n = 0; n < 4; n++) codes.push((await client.ask(type, fields)).code);
  expect([codes[0], codes[3]]).toEqual([undefined, 'rate_limited']);
});

test('fetching, set-ups, members, names, depth and match length are limited', async () => {
  const files = { 'Scripts/big.lua': ' '.repeat(700_000) };
  const limits = { fetchMebibytesPerMinute: 1, setupsPerMinute: 3, maxMembers: 1, maxMatchTicks: 5000 };
  const server = await VirtualServer.start({ files, ...limits });
  const client = await server.raw({ address });
  const code = async (type, fields, from = client) => (await from.ask(type, fields)).code;
  expect(await code('create', { settings: { ...settings, maxTicks: 5001 } })).toBe('limit');
  expect(await code('create', { name: 'x'.repeat(41) })).toBe('bad_message');
  const { room } = await client.ask('create', { settings: { ...settings, scripts: ['Scripts/big.lua'] } });
  expect(room.config.maxTicks).toBe(5000);
  const { hash } = server.content.read('Scripts/big.lua');
  expect([await code('fetch', { hash }), await code('fetch', { hash })]).toEqual([undefined, 'rate_limited']);
  expect(await code('chat', { text: 'x'.repeat(501) })).toBe('bad_message');
  expect([await code('configure', { settings }), await code('configure', { settings })]).toEqual([
    undefined,
    'rate_limited',
  ]);
  expect(await code('join', { room: room.id }, await server.raw())).toBe('room_full');
  client.send(new Uint8Array(1000).fill(0x91));
  await server.clock.pass(5);
  expect(lastWord(client)).toMatchObject({
    code: 'bad_message',
    message: expect.stringContaining('nests deeper'),
  });
});

test('a reader that acknowledges nothing is cut off, and the others play on', async () => {
  const server = await VirtualServer.start({ maxUnacknowledgedChecks: 3 });
  const { ann, id } = await server.playing();
  const slow = await server.raw();
  await slow.ask('join', { room: id });
  await server.clock.pass(4500);
  expect([lastWord(slow).code, slow.closed, ann.status]).toEqual(['too_slow', true, 'connected']);
});

test('the SDK gives up on a connection that has gone silent', async () => {
  const server = await VirtualServer.start();
  const { ann } = await server.lobby();
  ann.link.deaf = true;
  await server.clock.pass(30_000);
  expect(ann.heard.status.map(({ status }) => status)).toEqual(['connected', 'reconnecting', 'connected']);
  expect(ann.team).toBe(0);
});

test.each([
  ['198.51.100.1', '203.0.113.5', '198.51.100.1'],
  ['::ffff:10.0.0.1', '192.0.2.1, 203.0.113.5, 10.0.0.2', '203.0.113.5'],
  ['10.0.0.1', 'nonsense', '10.0.0.1'],
  ['10.0.0.1', '2001:db8::1:2', '2001:db8:0:0::/64'],
])('from %s, X-Forwarded-For: %s means %s', (remoteAddress, forwarded, expected) => {
  const request = { socket: { remoteAddress }, headers: { 'x-forwarded-for': forwarded } };
  expect(addressFinder(['10.0.0.0/8'])(request)).toBe(expected);
});

describe('a server whose rooms each take 1% of its time', () => {
  async function crowded(options) {
    const server = await VirtualServer.start(options);
    const work = { each: 0.01 };
    const count = () => {
      server.busyMs += 100 * Math.min(server.rooms.size * work.each, 1);
      server.clock.after(100, count);
    };
    count();
    const create = async () => (await server.raw()).ask('create', { settings });
    const answers = [];
    while (answers.length < 110 && !answers.at(-1)?.code) answers.push(await create());
    return { server, work, create, answers };
  }

  test('opens rooms until it is nearly 85% busy, then refuses them, and lets people into the others', async () => {
    const { server, work, create, answers } = await crowded();
    expect(answers.at(-1)).toMatchObject({ code: 'server_full', message: expect.stringContaining('busy') });
    expect(server.rooms.size).toBeGreaterThan(75);
    expect(server.rooms.size).toBeLessThanOrEqual(85);
    expect(server.node.opener.freeRooms).toBe(0);
    expect(await (await server.raw()).ask('join', { room: answers[0].room.id })).toMatchObject({
      type: 'ok',
    });
    work.each = 0.005;
    await server.clock.pass(1500);
    expect(await create()).toMatchObject({ type: 'ok' });
  });

  test('refuses none with a limit of 100%', async () => {
    const { server } = await crowded({ maxBusyPercent: 100 });
    expect(server.rooms.size).toBe(110);
  });
});

test('a client keeps its connection while its room takes 30 s to set up', async () => {
  const server = await VirtualServer.start();
  const client = await server.connect('Ann');
  server.delay.job = () => 30_000;
  expect(await server.clock.settle(client.client.createRoom({ settings }), 40_000)).toMatchObject({
    phase: 'lobby',
  });
});
