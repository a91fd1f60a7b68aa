import { describe, expect, test } from 'vitest';
import { RULES_VERSION } from '../../src/index.js';
import { bundleOf } from '../support/arena.js';
import { ISLET, ISLET_SETTINGS, VirtualServer } from '../support/virtual-server.js';

const refusal = (code) => ({ code });

describe('the handshake', () => {
  test('names both versions when they differ, whatever else the hello holds', async () => {
    const client = await (await VirtualServer.start()).raw({ hello: false });
    expect(await client.ask('list')).toMatchObject(refusal('hello_first'));
    expect(await client.ask('hello', { protocol: 9, future: true })).toMatchObject({
      code: 'protocol_version',
      message: 'the client speaks protocol 9, and the server 1',
    });
    expect(await client.ask('hello', { protocol: 1, rules: RULES_VERSION + 1 })).toMatchObject(
      refusal('rules_version'),
    );
    expect(await client.ask('hello', { protocol: 1, rules: RULES_VERSION })).toMatchObject({
      type: 'ok',
      name: 'Guest',
    });
  });

  test('a bad message gets a coded error, and the connection lives on', async () => {
    const client = await (await VirtualServer.start()).raw();
    expect(await client.ask('constructor')).toMatchObject(refusal('unknown_message'));
    expect(await client.ask('join', { room: 7 })).toMatchObject({
      code: 'bad_message',
      message: expect.stringContaining('room'),
    });
    expect(await client.ask('ping', { extra: 1 })).toMatchObject(refusal('bad_message'));
    expect(await client.ask('start')).toMatchObject(refusal('not_in_room'));
    expect(await client.ask('create', { settings: { map: 'Nowhere' } })).toMatchObject(
      refusal('missing_content'),
    );
    expect(await client.ask('create', { settings: { teams: 3 } })).toMatchObject(refusal('bad_config'));
    expect(await client.ask('ping')).toMatchObject({ type: 'ok' });
  });

  test('authenticate decides who gets in, and under which name', async () => {
    const authenticate = ({ token }) => {
      if (token === 'hunter2') throw new Error(`no user has ${token}`);
      return token === 'good' ? { userId: 'u1', name: 'Real' } : null;
    };
    const server = await VirtualServer.start({ authenticate });
    await expect(server.connect('Ann')).rejects.toMatchObject(refusal('unauthorized'));
    await expect(server.connect('Ann', { token: 'hunter2' })).rejects.toMatchObject(refusal('unauthorized'));
    const ann = await server.connect('Ann', { token: () => 'good' });
    expect((await ann.createRoom({ settings: ISLET_SETTINGS })).members[0].name).toBe('Real');
    expect(JSON.stringify(server.logs)).not.toMatch(/hunter2|good/);
  });
});

describe('a lobby', () => {
  test('starts only for its host, once every seat is taken and ready', async () => {
    const server = await VirtualServer.start();
    const [ann, bob] = [await server.connect('Ann'), await server.connect('Bob')];
    const { id } = await ann.createRoom({ settings: ISLET_SETTINGS });
    await bob.joinRoom(id);
    expect(await bob.sit(1)).toBe(1);
    await expect(ann.sit(1)).rejects.toMatchObject(refusal('seat_taken'));
    await expect(ann.sit(5)).rejects.toMatchObject(refusal('no_such_seat'));
    await expect(ann.start()).rejects.toThrow('the seat of Team 1 is open');
    await expect(bob.addBot()).rejects.toMatchObject(refusal('not_host'));
    expect(await ann.addBot('level5')).toBe(0);
    await expect(ann.start()).rejects.toThrow('Bob is not ready');
    await bob.ready();
    await ann.start();
    await expect(bob.stand()).rejects.toMatchObject(refusal('wrong_phase'));
    expect(bob.room).toMatchObject({ phase: 'playing', openSeats: 0 });
  });

  test('is listed if it is public, a page at a time', async () => {
    const server = await VirtualServer.start();
    const ids = [];
    for (const visibility of ['public', 'unlisted', 'public', 'public']) {
      const { id } = await (
        await server.connect('Host')
      ).createRoom({ visibility, settings: ISLET_SETTINGS });
      if (visibility === 'public') ids.push(id);
    }
    const visitor = await server.connect('Visitor');
    const first = await visitor.listRooms({ limit: 2 });
    const rest = await visitor.listRooms({ after: first[1].id });
    expect([...first, ...rest].map(({ id }) => id)).toEqual(ids.sort());
    expect(first[0]).toMatchObject({ name: "Host's room", map: 'Islet', openSeats: 2, locked: false });
  });

  test('takes its password, and only so many guesses', async () => {
    const server = await VirtualServer.start({ passwordGuessesPerMinute: 2 });
    const { id } = await server.lobby({ password: 'sesame' });
    const eve = await server.connect('Eve', { address: '203.0.113.5' });
    for (const guess of [undefined, 'a', 'b'])
      await expect(eve.joinRoom(id, guess)).rejects.toMatchObject(refusal('wrong_password'));
    await expect(eve.joinRoom(id, 'sesame')).rejects.toMatchObject(refusal('rate_limited'));
    await server.clock.pass(60_000);
    expect(await eve.joinRoom(id, 'sesame')).toMatchObject({ locked: true });
    expect(JSON.stringify([server.logs, await server.store.loadRooms()])).not.toMatch(
      new RegExp(`sesame|${eve.ticket.token}`),
    );
  });

  test('keeps its seats through new settings, and stays as it was after bad ones', async () => {
    const { ann, bob } = await (await VirtualServer.start()).lobby();
    await expect(ann.configure({ name: 'New', settings: { map: 'Nowhere' } })).rejects.toThrow('Nowhere');
    expect(ann.room).toMatchObject({
      name: "Ann's room",
      phase: 'lobby',
      members: [{ ready: true }, { ready: true }],
    });
    const teams = [{ clan: 0 }, { clan: 1 }, { clan: 1, name: 'Allies', hogs: 1 }];
    await ann.configure({ name: 'New', settings: { map: 'Islet', teams, ammo: { mine: { count: 3 } } } });
    expect(bob.room).toMatchObject({
      name: 'New',
      members: [{ ready: false }, { ready: false }],
      seats: [{ member: 1 }, { member: 2 }, { member: null, name: 'Allies', clan: 1 }],
    });
  });

  test('has chat, kicks, bans and a change of host', async () => {
    const server = await VirtualServer.start();
    const { ann, bob, id } = await server.lobby();
    const eve = await server.connect('Eve', { address: '203.0.113.5' });
    await eve.joinRoom(id);
    await eve.chat('<b>hi</b>');
    await expect(eve.chat('\x1b[2J')).rejects.toMatchObject(refusal('bad_message'));
    expect(bob.heard.chat).toEqual([
      { member: 3, name: 'Eve', text: '<b>hi</b>', player: eve.player, to: 'all' },
    ]);
    await ann.kick(eve.member);
    await eve.joinRoom(id);
    await ann.kick(eve.member, { ban: true });
    expect(eve.heard.removed.map(({ code }) => code)).toEqual(['kicked', 'banned']);
    await expect(eve.joinRoom(id)).rejects.toMatchObject(refusal('banned'));
    await ann.handOver(bob.member);
    await expect(ann.kick(bob.member)).rejects.toMatchObject(refusal('not_host'));
    await bob.leaveRoom();
    expect(ann.room).toMatchObject({ host: ann.member, openSeats: 1 });
    await ann.leaveRoom();
    await expect(bob.joinRoom(id)).rejects.toMatchObject(refusal('no_such_room'));
    expect(await server.store.loadRooms()).toEqual([]);
  });

  test('is removed when it is idle', async () => {
    const server = await VirtualServer.start({ idleRoomMs: 30_000 });
    const { ann } = await server.lobby();
    await server.clock.pass(25_000);
    await ann.chat('still here');
    await server.clock.pass(25_000);
    expect(ann.room).toBeDefined();
    await server.clock.pass(20_000);
    expect(ann.heard.removed).toMatchObject([refusal('idle')]);
  });

  test('quick matches pair those who ask at the same moment, and start by themselves', async () => {
    const server = await VirtualServer.start();
    const users = [await server.connect('Ann'), await server.connect('Bob'), await server.connect('Cat')];
    const rooms = await server.clock.settle(
      Promise.all(users.map(({ client }) => client.quickMatch('Islet'))),
    );
    expect(new Set(rooms.map(({ id }) => id)).size).toBe(2);
    for (const user of users) await user.ready();
    expect(users.map(({ room, team }) => [room.phase, team])).toEqual([
      ['playing', 0],
      ['playing', 1],
      ['lobby', 0],
    ]);
    expect(server.rooms.size).toBe(2);
  });
});

describe('content', () => {
  const edited = bundleOf({ 'Maps/Islet/map.lua': `${ISLET} `, 'Maps/Islet/map.cfg': 'Meadow' });

  test('that differs is refused by name, with both hashes', async () => {
    const server = await VirtualServer.start();
    const hashIn = (bundle, name) => bundle.read(`Maps/Islet/${name}`).hash;
    await expect(server.lobby({}, [{ content: edited, fetch: false }])).rejects.toMatchObject({
      code: 'content_mismatch',
      files: [
        {
          path: 'Maps/Islet/map.lua',
          server: hashIn(server.content, 'map.lua'),
          client: hashIn(edited, 'map.lua'),
        },
        { path: 'Maps/Islet/map.cfg', server: null, client: hashIn(edited, 'map.cfg') },
      ],
    });
  });

  test('is fetched only if it is neither at hand nor rightly cached', async () => {
    const server = await VirtualServer.start();
    const { hash, bytes } = server.content.read('Maps/Islet/map.lua');
    const cache = new Map([[hash, new Uint8Array([1])]]);
    const { ann, bob, id } = await server.playing({}, [
      { content: edited, cache },
      { content: server.content, fetch: false },
    ]);
    const eve = await server.connect('Eve', { cache });
    await eve.joinRoom(id);
    await server.clock.until(() => eve.match);
    expect(
      [ann, bob, eve].map(({ heard }) => heard.download.filter(({ path }) => path !== 'snapshot').length),
    ).toEqual([1, 0, 0]);
    expect(cache.get(hash)).toEqual(bytes);
  });

  test("that is not the room's is not handed out", async () => {
    const server = await VirtualServer.start({ files: { 'Scripts/secret.lua': 'x = 1' } });
    const client = await server.raw();
    await client.ask('create', { settings: ISLET_SETTINGS });
    const { hash } = server.content.read('Scripts/secret.lua');
    expect(await client.ask('fetch', { hash })).toMatchObject(refusal('no_such_content'));
  });
});
