/**
 * What following by view costs: the server's CPU for 200 rooms of two players, against the same play in
 * lockstep, and the bytes that a follower gets. BENCH_BASELINE may name another build's bin/hogstep.js,
 * which then plays the lockstep rooms too.
 */
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { decode, encode } from '../dist/encoding/msgpack.js';
import { serverFigures } from '../dist/loadtest/server-figures.js';
import { turnScript } from '../dist/loadtest/turn-script.js';
import { RULES_VERSION } from '../dist/match/index.js';
import { alternately, compare, listen, median, ROUNDS, scratchFolder, serve, sum } from './measure.js';

const ROOMS = 200;
const SECONDS = Number(process.env.BENCH_SECONDS ?? 30);
const INPUT_EVERY_MS = 200;
/** The first turn has begun by then. */
const FIRST_TURN_MS = 4000;
const BUDGET_KB = 10;

/** A client that counts what it gets, and in lockstep acknowledges the checks. */
async function client(url, follow, { json = false, onMessage } = {}) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/ws`);
  const answers = new Map();
  const send = (message) => socket.send(json ? JSON.stringify(message) : encode(message));
  const ask = (type, fields) =>
    new Promise((resolve, reject) => {
      answers.set(answers.size, (answer) =>
        answer.code ? reject(new Error(answer.message)) : resolve(answer),
      );
      send({ type, id: answers.size - 1, ...fields });
    });
  const self = { send, ask, bytes: 0, changes: 0, close: () => socket.terminate() };
  socket.on('error', () => {});
  socket.on('message', (data) => {
    const message = json ? JSON.parse(data) : decode(data);
    self.bytes += data.length;
    if (message.type === 'viewChange') self.changes++;
    if (message.check) send({ type: 'ack', tick: message.tick });
    answers.get(message.id)?.(message);
    onMessage?.(message, data.length);
  });
  await once(socket, 'open');
  await ask('hello', { protocol: 1, ...(follow === 'view' ? { follow } : { rules: RULES_VERSION }) });
  return self;
}

/** Two players who take turns at the keys, as those of `hogstep loadtest` do. */
async function keyboardRoom(url, follow, seed) {
  let turn;
  const begin = (team) => (turn = { player: players[team], script: turnScript() });
  const onMessage = ({ type, result }) => type === 'turn' && begin(1 - result.team);
  const players = [await client(url, follow, { onMessage }), await client(url, follow)];
  const { room } = await players[0].ask('create', { settings: { seed } });
  await players[1].ask('join', { room: room.id });
  for (const player of players) {
    await player.ask('sit');
    await player.ask('ready', { files: room.files });
  }
  await players[0].ask('start');
  let seq = 0;
  let timer = setTimeout(function press() {
    const { player, script } = turn ?? begin(0);
    if (script.length > 0) player.send({ type: 'input', seq: ++seq, input: script.shift() });
    timer = setTimeout(press, INPUT_EVERY_MS * (0.75 + Math.random() / 2));
  }, FIRST_TURN_MS);
  return { players, close: () => (clearTimeout(timer), players.forEach((player) => player.close())) };
}

async function underKeyboards(starting, follow) {
  const server = await starting;
  const rooms = [];
  try {
    while (rooms.length < ROOMS) rooms.push(await keyboardRoom(server.url, follow, `room ${rooms.length}`));
    await sleep(2 * FIRST_TURN_MS);
    const players = rooms.flatMap((room) => room.players);
    const before = await serverFigures(server.url);
    for (const player of players) player.bytes = player.changes = 0;
    await sleep(SECONDS * 1000);
    const after = await serverFigures(server.url);
    const seconds = (after.atMs - before.atMs) / 1000;
    const each = (name) => sum(players.map((player) => player[name])) / players.length / seconds;
    const cpu = (100 * (after.cpuSeconds - before.cpuSeconds)) / seconds;
    return { cpu, kilobytes: each('bytes') / 1000, changes: each('changes') };
  } finally {
    for (const room of rooms) room.close();
    await server.stop();
  }
}

/** Bots waste no time and use every weapon, so a spectator of theirs gets more than one of people would. */
async function watchBots(url, settings) {
  const seen = { firstBytes: 0, ticks: 0 };
  let end;
  const ended = new Promise((resolve) => (end = resolve));
  const onMessage = ({ type, tick }, bytes) => {
    if (type === 'view') seen.firstBytes ||= bytes;
    if (type === 'viewChange') seen.ticks = tick;
    if (type === 'result') end();
  };
  const [host, other] = [await client(url, 'view', { onMessage }), await client(url, 'view', { json: true })];
  const { room } = await host.ask('create', { settings: { ...settings, maxTicks: 2000 * SECONDS } });
  await other.ask('join', { room: room.id });
  for (let seats = room.seatCount; seats > 0; seats--) await host.ask('addBot', { bot: 'level3' });
  await host.ask('start');
  await ended;
  for (const each of [host, other]) each.close();
  return { ...seen, packed: host.bytes / seen.ticks, json: other.bytes / seen.ticks };
}

export default async function () {
  const { BENCH_BASELINE: baseline } = process.env;
  // A server that is busy must not refuse rooms, or the two loads would differ.
  const flags = ['--max-busy-percent', 100];
  const works = ['view', 'lockstep'].map((follow) => () => underKeyboards(serve(...flags), follow));
  const old = () => listen(baseline, 'serve', '--port', 0, '--store', scratchFolder(), ...flags);
  if (baseline) works.push(() => underKeyboards(old(), 'lockstep'));
  const [view, lockstep, before] = await alternately(works, Math.min(ROUNDS, 3));
  const of = (runs, name) => median(runs.map((run) => run[name]));
  const both = (what, name, unit) =>
    compare(what, ['view', of(view, name)], ['lockstep', of(lockstep, name)], unit);
  both(`${ROOMS} rooms, server CPU`, 'cpu', '% of a core');
  both(
    `${ROOMS} rooms, to each player`,
    'kilobytes',
    `kB/s, in ${of(view, 'changes').toFixed(1)} changes a second`,
  );
  if (before)
    compare(
      `${ROOMS} lockstep rooms, server CPU`,
      ['now', of(lockstep, 'cpu')],
      ['baseline', of(before, 'cpu')],
      '% of a core',
    );

  const server = await serve();
  const maps = [undefined, undefined, undefined, undefined, 'Aqueduct', 'Summit'];
  const matches = await Promise.all(
    maps.map((map, at) => watchBots(server.url, { map, seed: `bots ${at}` })),
  ).finally(server.stop);
  const most = (name) => Math.max(...matches.map((match) => match[name]));
  const budget = ['budget', BUDGET_KB];
  compare("Bots' matches, to a follower, median", ['MessagePack', of(matches, 'packed')], budget, 'kB/s');
  compare("Bots' matches, to a follower, most", ['MessagePack', most('packed')], budget, 'kB/s');
  compare(
    "Bots' matches, in JSON, median",
    ['JSON', of(matches, 'json')],
    ['MessagePack', of(matches, 'packed')],
    'kB/s',
  );
  compare(
    'The first view, with its land',
    ['most', most('firstBytes') / 1000],
    ['median', of(matches, 'firstBytes') / 1000],
    'kB',
  );
}
