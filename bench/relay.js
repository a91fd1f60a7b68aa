/**
 * The peer of the rooms benchmark: ws and msgpackr, 20 frames a second, and no simulation, checks or
 * store. It speaks just enough of the protocol for `hogstep loadtest` to drive it.
 */
import http from 'node:http';
import { Packr } from 'msgpackr';
import { WebSocketServer } from 'ws';
import { parseConfig } from '../dist/match/config.js';

const FRAME_MS = 50;
const packr = new Packr({ useRecords: false });
const rooms = [];
const ROOM = {
  ...{ name: 'Relay', phase: 'lobby', map: null, locked: false, seatCount: 2, openSeats: 2, memberCount: 1 },
  ...{ matchId: null, visibility: 'unlisted', graceMs: 0, onAbandon: 'bot', autoStart: false, host: 1 },
  ...{
    members: [],
    seats: [],
    config: parseConfig({}),
    files: [],
    contentHash: '0'.repeat(64),
    warnings: [],
  },
};
const TURN = {
  turn: 1,
  startTick: 0,
  endTick: 0,
  clan: 0,
  weapons: [],
  damage: [],
  deaths: [],
  before: [],
  after: [],
};

function broadcast(room, message) {
  const bytes = packr.pack(message);
  for (const socket of room.sockets) socket.send(bytes);
}

function enter(client, number) {
  client.room = rooms[number] ??= { sockets: [], inputs: [] };
  client.team = client.room.sockets.push(client.socket) - 1;
  return { room: { ...ROOM, id: String(number) }, member: client.team + 1, token: '', seq: 0 };
}

const HANDLERS = {
  hello: ({ name }) => ({ name }),
  create: (_, client) => enter(client, rooms.length),
  join: ({ room }, client) => enter(client, Number(room)),
  sit: (_, { team }) => ({ team }),
  start(_, { room }) {
    const startMs = performance.now();
    room.tick = 0;
    setInterval(() => {
      room.tick = Math.floor(performance.now() - startMs);
      broadcast(room, { type: 'frame', tick: room.tick, inputs: room.inputs.splice(0) });
    }, FRAME_MS);
  },
  input({ seq, input }, { room, team }) {
    room.inputs.push({ tick: room.tick, team, input, seq });
    if (input.type === 'release' && input.key === 'attack')
      broadcast(room, { type: 'turn', result: { ...TURN, team, hog: { id: 1, name: 'Hog', team } } });
  },
};

const server = http.createServer((_, response) => {
  const { user, system } = process.cpuUsage();
  response.end(
    `process_cpu_seconds_total ${(user + system) / 1e6}\nprocess_resident_memory_bytes ${process.memoryUsage.rss()}\n`,
  );
});
new WebSocketServer({ server, perMessageDeflate: false }).on('connection', (socket) => {
  const client = { socket };
  socket.on('error', () => {});
  socket.on('message', (bytes) => {
    const message = packr.unpack(bytes);
    const answer = HANDLERS[message.type]?.(message, client);
    if (message.id !== undefined) socket.send(packr.pack({ type: 'ok', id: message.id, ...answer }));
  });
});
server.listen(0, '127.0.0.1', () => console.log(`listening on http://127.0.0.1:${server.address().port}`));
