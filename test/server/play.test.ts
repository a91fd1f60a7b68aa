import { describe, expect, test } from 'vitest';
import { attachBot } from '../../src/client/index.js';
import { decodeReplay, playReplay } from '../../src/index.js';
import { decodeReport } from '../../src/server/jobs/desync-report.js';
import { ISLET, ISLET_SETTINGS, LONG_TURNS, VirtualServer } from '../support/virtual-server.js';

const press = (key) => ({ type: 'press', key });
const recorded = (server) => [...server.rooms.values()][0].play.simulation.inputs;

describe('inputs', () => {
  test('count only from the seat whose turn it is, and a refusal says why', async () => {
    const server = await VirtualServer.start();
    const { ann, bob, id } = await server.playing();
    const eve = await server.connect('Eve');
    await eve.joinRoom(id);
    expect(await bob.input(press('left'))).toEqual({
      code: 'not_your_turn',
      message: 'it is not your turn: it is the turn of Team 1',
    });
    expect(await eve.input(press('left'))).toMatchObject({ code: 'not_seated' });
    expect(await ann.input({ type: 'weapon', weapon: 'piano' })).toMatchObject({ code: 'not_allowed' });
    expect(await ann.input(press('left'), 1e6)).toMatchObject({ code: 'too_early' });
    await expect(ann.input({ type: 'press', key: 'any' })).rejects.toMatchObject({ code: 'bad_input' });
    expect(await ann.input(press('left'))).toBeUndefined();
    await server.clock.pass(1);
    expect(bob.match.view().active.heldKeys).toEqual(['left']);
    expect(recorded(server)).toHaveLength(1);
  });

  test('land on the tick that they ask for, unless it is already confirmed', async () => {
    const server = await VirtualServer.start();
    const { ann } = await server.playing();
    const { tick } = ann.match;
    await ann.input(press('up'), tick + 250);
    await ann.input(press('down'), tick);
    await ann.plan({ inputs: [0, 7, 333].map((afterTicks) => ({ afterTicks, input: press('precise') })) });
    const ticks = recorded(server).map((input) => input.tick);
    expect(ticks.slice(0, 2)).toEqual([tick + 250, tick + 251]);
    expect(ticks.slice(2).map((each) => each - ticks[2])).toEqual([0, 7, 333]);
  });

  test('that are sent twice apply once', async () => {
    const server = await VirtualServer.start();
    const { ann } = await server.playing();
    server.copiesOf = () => 2;
    await ann.input(press('up'));
    await server.clock.pass(200);
    expect(recorded(server)).toHaveLength(1);
  });

  test('frames leave at once for an input, and otherwise five times a second', async () => {
    const server = await VirtualServer.start();
    const { ann, bob } = await server.playing();
    let frames = 0;
    bob.on('frame', () => frames++);
    await server.clock.pass(1030);
    expect(frames).toBe(5);
    const sentAtMs = server.clock.now();
    await ann.input(press('up'));
    expect(server.clock.now() - sentAtMs).toBe(2);
  });
});

describe('a match', () => {
  test('between a client bot and a server bot gives everybody the same turns and result', async () => {
    const server = await VirtualServer.start();
    const ann = await server.connect('Ann');
    await ann.createRoom({ settings: ISLET_SETTINGS });
    attachBot(ann.client, { choose: () => ({ type: 'skip' }) });
    await ann.sit();
    await ann.addBot('level1');
    await ann.ready();
    await ann.start();
    const result = await server.clock.settle(ann.client.finished(), 600_000);
    expect(result).toMatchObject({ status: 'finished', stateHash: ann.match.hash() });
    expect(server.results).toMatchObject([{ ...result, players: [{ name: 'Ann' }, { bot: 'level1' }] }]);
    expect(ann.heard.turn).toEqual(server.turns.map((event) => event.result));
    expect(ann.heard.turn[0].weapons).toEqual(['skip']);
    expect(ann.heard.turn[1].damage).toContainEqual(expect.objectContaining({ name: 'Hog 1.1' }));
  });

  test('can be surrendered out of turn, and played again', async () => {
    const server = await VirtualServer.start();
    const { ann, bob } = await server.playing({ settings: { ...ISLET_SETTINGS, seed: undefined } });
    const { seed } = ann.room.config;
    await bob.surrender();
    await server.clock.until(() => bob.heard.result.length);
    expect(bob.heard.result[0].winner).toBe(0);
    await ann.rematch();
    expect([bob.room.phase, bob.team, bob.match]).toEqual(['lobby', 1, undefined]);
    expect(bob.room.config.seed).not.toBe(seed);
    for (const player of [ann, bob]) await player.ready();
    await ann.start();
    await server.clock.until(() => bob.match?.activeTeam === 0);
    await ann.surrender();
    await server.clock.until(() => bob.heard.result.length === 2);
    expect((await server.archive.listMatches({ limit: 9 })).map(({ winner }) => winner)).toEqual([1, 0]);
  });

  test('whose script runs away is aborted at one tick for all', async () => {
    const lua = `${ISLET} function onGameTick() while GameTime == 3500 do end end`;
    const server = await VirtualServer.start({ files: { 'Maps/Islet/map.lua': lua } });
    const { ann, bob } = await server.lobby();
    await ann.start();
    await server.clock.until(() => ann.heard.result.length && bob.heard.result.length);
    expect(ann.heard.result).toMatchObject([
      { status: 'aborted', ticks: 3501, reason: 'the script Maps/Islet/map.lua ran out of fuel' },
    ]);
    expect([bob.match.hash(), bob.desyncs]).toEqual([ann.match.hash(), 0]);
  });
});

describe('a player who drops', () => {
  test('lets go of the keys, and is back in the seat without doing anything', async () => {
    const server = await VirtualServer.start();
    const { ann, bob } = await server.playing();
    await ann.input(press('precise'));
    ann.link.cut();
    await server.clock.pass(20);
    expect(bob.match.view().active.heldKeys).toEqual([]);
    expect(bob.room.members[0].connected).toBe(false);
    expect(await ann.input(press('up'))).toMatchObject({ code: 'disconnected' });
    await server.clock.pass(500);
    expect(await ann.input(press('up'))).toBeUndefined();
    expect(ann.heard.status.map(({ status }) => status)).toEqual(['connected', 'reconnecting', 'connected']);
  });

  test.each([
    ['bot', { bot: 'level1', playing: true }],
    ['forfeit', { bot: null, playing: false }],
  ])('is replaced after the grace period, with onAbandon %s', async (onAbandon, expected) => {
    const server = await VirtualServer.start();
    const { ann, bob } = await server.playing({ onAbandon, graceMs: 2000 });
    ann.offline = true;
    ann.link.cut();
    await server.clock.pass(1900);
    expect(bob.room.seats[0].member).toBe(1);
    await server.clock.pass(300);
    expect({ bot: bob.room.seats[0].bot, playing: bob.match.view().teams[0].playing }).toEqual(expected);
    expect(bob.room.host).toBe(bob.member);
    ann.offline = false;
    await server.clock.until(() => ann.heard.removed.length);
    expect(ann.heard.removed[0].code).toBe('bad_token');
  });

  test('can come back as a new client with the ticket, which nobody can guess', async () => {
    const server = await VirtualServer.start();
    const { ann, id } = await server.playing();
    const again = await server.connect('Ann');
    await expect(again.resume({ room: id, token: 'guess' })).rejects.toMatchObject({ code: 'bad_token' });
    await again.resume(ann.ticket);
    expect(await again.input(press('up'))).toBeUndefined();
    expect([ann.status, ann.heard.status.at(-1).cause.code]).toEqual(['closed', 'replaced']);
  });
});

test('a spectator gets a snapshot and no more than a few seconds of inputs', async () => {
  const server = await VirtualServer.start();
  const { ann, id } = await server.playing();
  for (let n = 0; n < 20; n++) await ann.input(press('precise'));
  await server.clock.pass(8000);
  const eve = await server.raw();
  await eve.ask('join', { room: id });
  await server.clock.pass(5);
  expect(eve.received.find(({ type }) => type === 'sync')).toMatchObject({
    snapshot: expect.any(Uint8Array),
    inputs: [],
  });
});

test('a wrong hash is healed while the match goes on, and reported down to the field', async () => {
  const server = await VirtualServer.start();
  const { ann, bob } = await server.playing();
  const [, hog] = bob.match.world.gears.hogs;
  hog.health = 77;
  await server.clock.pass(2500);
  expect([ann.desyncs, bob.desyncs, bob.match.hash()]).toEqual([0, 1, ann.match.hash()]);
  const [{ id }] = await server.archive.listReports({ limit: 9 });
  const report = decodeReport(await server.archive.readReport(id));
  expect(report).toMatchObject({
    member: 'Bob',
    tick: bob.heard.desync[0],
    agreedTick: bob.heard.desync[0] - 1000,
    differences: [{ section: 'gears', field: `gear ${hog.id} health`, server: '100', client: '77' }],
  });
  expect(playReplay(decodeReplay(report.replay)).tick).toBeGreaterThanOrEqual(report.tick);
});

test('the report of a client that lags far behind has its evidence', async () => {
  const server = await VirtualServer.start({ files: LONG_TURNS });
  const { bob } = await server.playing();
  server.delay.message = () => 3500;
  bob.match.world.gears.hogs[1].health = 77;
  await server.clock.pass(20_000);
  const [{ id }] = await server.archive.listReports({ limit: 9 });
  expect(decodeReport(await server.archive.readReport(id)).differences).toMatchObject([{ client: '77' }]);
});

describe('the store', () => {
  test('has an input before anybody hears of it', async () => {
    const server = await VirtualServer.start();
    const { ann, bob, id } = await server.playing();
    const journalled = async () =>
      (await server.store.readJournal(id, ann.room.matchId)).flatMap(({ inputs }) => inputs);
    server.delay.commit = () => 300;
    void ann.client.input(press('up'));
    await server.clock.pass(250);
    expect([await journalled(), bob.match.view().active.heldKeys]).toEqual([[], []]);
    await server.clock.until(() => bob.match.view().active.heldKeys.length);
    expect(await journalled()).toHaveLength(1);
  });

  test('brings lobbies and matches back after a crash, with the content that they had', async () => {
    const server = await VirtualServer.start();
    const [waiting, playing] = [await server.lobby(), await server.playing()];
    await playing.ann.input(press('precise'));
    const { tick } = playing.bob.match;
    server.crash();
    server.content = undefined;
    await server.clock.pass(20_000);
    await server.boot();
    await server.clock.until(() => playing.bob.heard.paused.includes(null) || playing.bob.match.tick > tick);
    expect(playing.bob.match.tick - tick).toBeLessThan(2000);
    await server.clock.until(() => waiting.ann.status === 'connected' && waiting.bob.status === 'connected');
    await waiting.ann.start();
    await server.clock.until(() => server.results.length === 2);
    expect(server.errors).toEqual([]);
  });

  test('that is full pauses the room and says so, and nothing is lost', async () => {
    const server = await VirtualServer.start({ files: { 'Scripts/big.lua': ' '.repeat(50_000) } });
    const { ann, bob } = await server.playing();
    const database = server.database.connection;
    database.pragma(`max_page_count = ${database.pragma('page_count')}`);
    const inputs = Array.from({ length: 120 }, () => ({ afterTicks: 0, input: press('precise') }));
    const answers = ann.client.plan({ inputs });
    await server.clock.pass(10_000);
    expect(bob.heard.paused).toEqual(['the store cannot be written: database or disk is full']);
    expect(bob.match.view().active.heldKeys).toEqual([]);
    expect(await ann.input(press('up'))).toMatchObject({ code: 'paused' });
    const eve = await server.connect('Eve');
    await expect(
      eve.createRoom({ settings: { ...ISLET_SETTINGS, scripts: ['Scripts/big.lua'] } }),
    ).rejects.toThrow('disk is full');
    database.pragma('max_page_count = 1000000');
    expect(await server.clock.settle(answers, 2000)).toEqual(inputs.map(() => undefined));
    expect([ann.heard.paused.at(-1), bob.match.turn]).toEqual([null, 1]);
  });
});
