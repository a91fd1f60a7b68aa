import { expect, test } from 'vitest';
import { playReplay } from '../../src/index.js';
import { viewFor, VirtualFollower } from '../support/virtual-follower.js';
import { ISLET, ISLET_SETTINGS, LONG_TURNS, VirtualServer } from '../support/virtual-server.js';

const SHOT = { type: 'attack', weapon: 'bazooka', angle: 1500, power: 0.5 };
const NO_CLOCK = {
  'Maps/Islet/map.lua':
    ISLET.replace('4000, 0, 1, 60', '200000, 0, 1, 60') +
    '\nfunction onGameTick20() SetTurnTimeLeft(100500) end',
};

/** Two followers in the first turn of their match, which is Ann's. Bob speaks JSON. */
async function playing({ rules, bobOptions, ...options } = {}) {
  const server = await VirtualServer.start({ files: LONG_TURNS, ...options });
  const ann = await VirtualFollower.connect(server);
  const bob = await VirtualFollower.connect(server, { json: true, ...bobOptions });
  const { room } = await ann.ask('create', { settings: ISLET_SETTINGS, rules });
  await bob.ask('join', { room: room.id });
  for (const player of [ann, bob]) for (const type of ['sit', 'ready']) await player.ask(type);
  expect(await ann.ask('start')).toMatchObject({ type: 'ok' });
  await server.clock.until(() => ann.all('yourMove').length > 0 && bob.view?.active);
  const hosted = () => [...server.hosts].flatMap(({ matches }) => matches)[0];
  return { server, clock: server.clock, ann, bob, id: room.id, hosted };
}

const withoutClocks = (view) => ({ ...view, tick: 0, clockTicks: 0 });

test.each([1, 2])(
  'followers play a whole match of rules %i by choices, and end with its view',
  async (rules) => {
    const { server, clock, ann, bob, id } = await playing({ rules });
    const eve = await VirtualFollower.connect(server);
    for (const player of [ann, bob]) {
      player.onMessage = ({ type, turn }) =>
        type === 'yourMove' && player.send({ type: 'choose', choice: SHOT, turn });
    }
    expect(await ann.ask('choose', { choice: SHOT })).toMatchObject({
      type: 'ok',
      ticks: expect.any(Number),
    });
    await clock.until(() => ann.all('turn').length > 0);
    await eve.ask('join', { room: id });
    await clock.until(() => [ann, bob, eve].every((each) => each.all('result').length > 0));

    const match = playReplay({
      ...(await server.verifiedReplay(ann.all('result')[0].matchId)),
      bundle: server.content,
    });
    for (const [follower, teams] of [
      [ann, [0]],
      [bob, [1]],
      [eve, []],
    ]) {
      expect(follower.view).toEqual(viewFor(match, teams));
      expect(follower.wrongPixel(match)).toBeUndefined();
      expect(follower.all('view')).toHaveLength(1);
      expect(['sync', 'frame', 'error', 'goodbye'].flatMap((type) => follower.all(type))).toEqual([]);
    }
    expect(ann.view.rulesVersion).toBe(rules);
    expect(bob.all('turn').map(({ result }) => result)).toEqual(match.turnResults);
    expect(match.turnResults[0].weapons).toEqual(['bazooka']);
    expect(bob.events).toEqual(ann.events);
    expect(bob.events.map(({ type }) => type)).toEqual(
      expect.arrayContaining(['turnStart', 'attack', 'explosion']),
    );
    expect(eve.all('yourMove')).toEqual([]);

    const late = await VirtualFollower.connect(server);
    await late.ask('join', { room: id });
    await clock.until(() => late.all('result').length > 0);
    expect(late.view).toEqual(viewFor(match));
    expect(server.errors).toEqual([]);
  },
);

test('only the team that plays is ever sent its ammo', async () => {
  const { server, clock, ann, bob, id } = await playing();
  const eve = await VirtualFollower.connect(server);
  await eve.ask('join', { room: id });
  await clock.until(() => eve.view);
  expect(ann.view.active.ammo).toContainEqual(expect.objectContaining({ weapon: 'bazooka' }));
  for (const other of [bob, eve]) expect(JSON.stringify(other.received)).not.toContain('fuseTicks');
  await ann.ask('choose', { choice: { type: 'skip' } });
  await clock.until(() => bob.all('yourMove').length > 0);
  await clock.pass(10);
  expect([ann, bob, eve].map(({ view }) => view.active.ammo.length > 0)).toEqual([false, true, false]);
});

test('changes come 20 times a second in motion, once for a running clock, and never for nothing', async () => {
  const countIn = async ({ clock, bob }, ms) => {
    const before = bob.received.length;
    await clock.pass(ms);
    return bob.received.length - before;
  };
  const room = await playing();
  // It sends no ack in all this time.
  await room.clock.pass(1500);
  expect(await countIn(room, 60_000)).toBe(60);
  room.ann.send({ type: 'input', seq: 1, input: { type: 'press', key: 'up' } });
  expect(await countIn(room, 500)).toBeGreaterThanOrEqual(7);
  room.ann.send({ type: 'input', seq: 2, input: { type: 'jump', kind: 'high' } });
  expect(await countIn(room, 500)).toBeGreaterThanOrEqual(10);

  const still = await playing({ files: NO_CLOCK });
  await still.clock.pass(1000);
  expect(await countIn(still, 10_000)).toBe(0);
});

test('a slow reader is sent nothing while it is behind, and then skips to the present', async () => {
  const { server, clock, ann, bob, hosted } = await playing();
  const { x } = ann.view.active.hog;
  const pipe = [];
  const { connection } = [...server.rooms.values()][0].members.get(2);
  const { send, ping } = connection.peer;
  connection.peer.send = (...message) => pipe.push(() => send(...message));
  connection.peer.ping = () => pipe.push(ping);
  await ann.ask('choose', { choice: { type: 'walk', toX: x + (x < ann.view.land.width / 2 ? 200 : -200) } });
  await clock.pass(4500);
  const waiting = pipe.length;
  await clock.until(() => ann.all('yourMove').length === 2);
  await ann.ask('choose', { choice: { ...SHOT, angle: 1150, power: 0.3 } });
  await clock.until(() => ann.view.turn === 2 && ann.view.calm);
  await clock.pass(1000);
  // The turn's result is all that was added.
  expect(pipe).toHaveLength(waiting + 1);
  expect(bob.all('yourMove')).toEqual([]);

  Object.assign(connection.peer, { send, ping });
  for (const deliver of pipe) deliver();
  await clock.until(() => bob.all('yourMove').length > 0);
  const [skip, ...more] = bob.received.filter(({ skipped }) => skipped);
  expect(more).toEqual([]);
  expect(skip.land.length).toBeLessThanOrEqual(4);
  expect(withoutClocks(bob.view)).toEqual(withoutClocks(viewFor(hosted(), [1])));
  expect(bob.wrongPixel(hosted())).toBeUndefined();
});

test.each([
  ['a dropped connection', ({ ann }) => ann.link.cut(), 2],
  ['a crash', ({ server }) => (server.crash(), server.boot()), 2],
  ['a thread that dies', ({ server }) => [...server.hosts].forEach((host) => host.die()), 1],
  ['resync', ({ ann }) => ann.ask('resync'), 1],
])('after %s, a follower gets the view anew and plays on', async (_, mishap, prompts) => {
  const room = await playing();
  const { clock, ann, hosted } = room;
  await mishap(room);
  await clock.until(() => ann.all('view').length === 2);
  await clock.pass(1000);
  expect(ann.all('yourMove')).toHaveLength(prompts);
  expect(withoutClocks(ann.view)).toEqual(withoutClocks(viewFor(hosted(), [0])));
  expect(await ann.ask('choose', { choice: SHOT })).toMatchObject({ type: 'ok' });
  await clock.until(() => ann.all('turn').length > 0);
  expect(ann.wrongPixel(hosted())).toBeUndefined();
});

test('a match is described only while somebody follows it, beside lockstep players', async () => {
  const server = await VirtualServer.start({ files: LONG_TURNS });
  const { ann, id } = await server.playing();
  const trackers = () =>
    [...server.hosts].flatMap(({ host }) => [...host.matches.values()].filter(({ tracker }) => tracker));
  expect(trackers()).toEqual([]);
  const eve = await VirtualFollower.connect(server);
  await eve.ask('join', { room: id });
  await ann.input({ type: 'jump', kind: 'high' });
  await server.clock.pass(5000);
  expect(eve.view.hogs).toEqual(viewFor(ann.match).hogs);
  expect([trackers().length, ann.heard.desync]).toEqual([1, []]);
  await eve.ask('leave');
  await server.clock.pass(500);
  expect(trackers()).toEqual([]);
});

test('a lockstep client still has to name its rules and its files', async () => {
  const server = await VirtualServer.start();
  const user = await server.raw({ hello: false });
  expect((await user.ask('hello', { protocol: 1 })).message).toMatch(/rules: must be given/);
  await user.ask('hello', { protocol: 1, rules: 2 });
  await user.ask('create', { settings: ISLET_SETTINGS });
  expect((await user.ask('ready')).message).toMatch(/files: must be given/);
});

test.each([1, 2])('under rules %i, a choice that is refused says why and changes nothing', async (rules) => {
  const { server, clock, ann, bob, id } = await playing({ rules, choicesPerMinute: 4 });
  const eve = await VirtualFollower.connect(server);
  await eve.ask('join', { room: id });
  const refusal = async (who, choice, turn) => {
    const { code, message } = await who.ask('choose', { choice, turn });
    return `${code}: ${message}`;
  };
  expect(await refusal(eve, SHOT)).toMatch(/^not_seated/);
  expect(await refusal(bob, SHOT)).toMatch(/^not_your_turn/);
  expect(await refusal(ann, SHOT, 7)).toMatch(/^not_your_turn: .*turn 7/);
  expect(await refusal(ann, { ...SHOT, angle: 5000 })).toMatch(/^bad_message: .*angle/);
  expect(await refusal(ann, { ...SHOT, weapon: 'piano', target: { x: 0, y: 0 } })).toMatch(
    /^illegal_choice: .*piano/,
  );
  expect(await refusal(ann, { ...SHOT, fuseSeconds: 2 })).toMatch(/^illegal_choice: .*no fuse/);
  expect(server.rooms.get(id).play.simulation.inputs).toEqual([]);

  const toX = Math.round(ann.view.active.hog.x) + 30;
  const { tick, ticks } = await ann.ask('choose', { choice: { type: 'walk', toX } });
  expect(await refusal(ann, SHOT)).toMatch(/^too_early/);
  await clock.until(() => ann.all('yourMove').length === 2);
  expect(ann.view.tick).toBeGreaterThanOrEqual(tick + ticks);
  expect(Math.abs(ann.view.active.hog.x - toX)).toBeLessThan(1.5);
  await ann.ask('choose', { choice: { type: 'wait', ticks: 1 } });
  expect(await refusal(ann, SHOT)).toMatch(/^rate_limited: too many choices/);
});

test('a choice that costs too much to plan is refused', async () => {
  const costly =
    'function onLJump() busy = true end function onGameTick() for n = 1, busy and 3000 or 0 do spent = n * n end end';
  const { ann } = await playing({
    files: { 'Maps/Islet/map.lua': `${LONG_TURNS['Maps/Islet/map.lua']}\n${costly}` },
  });
  const inputs = [{ afterTicks: 0, input: { type: 'jump', kind: 'long' } }];
  const answer = await ann.ask('choose', { choice: { type: 'inputs', inputs, ticks: 60_000 } });
  expect(answer).toMatchObject({ code: 'limit' });
  expect(await ann.ask('choose', { choice: { type: 'skip' } })).toMatchObject({ type: 'ok' });
});

test('a choice whose turn ends while it is planned is refused', async () => {
  const { server, ann } = await playing({ files: {} });
  server.delay.job = () => 4500;
  expect(await ann.ask('choose', { choice: SHOT })).toMatchObject({ code: 'not_your_turn' });
});

test('a choice that a pause refuses is asked for again afterwards', async () => {
  const { server, clock, ann } = await playing();
  server.database.connection.pragma('query_only = ON');
  await clock.until(() => ann.all('paused').length > 0);
  expect(await ann.ask('choose', { choice: SHOT })).toMatchObject({ code: 'paused' });
  server.database.connection.pragma('query_only = OFF');
  await clock.until(() => ann.all('yourMove').length === 2, 5000);
  expect(await ann.ask('choose', { choice: SHOT })).toMatchObject({ type: 'ok' });
});

test('a player with two seats is asked to move for both, and sees the ammo of each', async () => {
  const server = await VirtualServer.start({ files: LONG_TURNS });
  const ann = await VirtualFollower.connect(server);
  await ann.ask('create', { settings: ISLET_SETTINGS });
  await ann.ask('sit', { team: 0 });
  await ann.ask('sit', { team: 1, also: true });
  await ann.ask('ready');
  const seen = [];
  ann.onMessage = ({ type, team }) => {
    if (type !== 'yourMove') return;
    seen.push([team, ann.view.active.hog.team, ann.view.active.ammo.length > 0]);
    ann.send({ type: 'choose', choice: { type: 'skip' } });
  };
  await ann.ask('start');
  await server.clock.until(() => seen.length === 3, 60_000);
  expect(seen).toEqual([0, 1, 0].map((team) => [team, team, true]));
});

test('a plan with a phase waits for it', async () => {
  const { server, clock, ann, id } = await playing();
  const inputs = [{ afterTicks: 3, input: { type: 'jump', kind: 'high' } }];
  await ann.ask('plan', { seq: 1, inputs, phase: 77 });
  await clock.pass(1000);
  expect(server.rooms.get(id).play.simulation.inputs.map(({ tick }) => tick % 512)).toEqual([80]);
});
