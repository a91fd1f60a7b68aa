import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encode } from '../../src/encoding/msgpack.js';
import { HogstepError, Match } from '../../src/index.js';
import { openEnvelope, parseRequest } from '../../src/protocol/codec.js';
import { REQUESTS } from '../../src/protocol/requests.js';
import { Random } from '../../src/sim/random.js';
import { pick, randomInput } from '../support/random-input.js';
import { ISLET_SETTINGS, VirtualServer } from '../support/virtual-server.js';

test('the decoder gives a request or a coded error, whatever the bytes', () => {
  const samples = [
    { type: 'hello', id: 1, protocol: 1, rules: 1, name: 'Ann' },
    { type: 'plan', seq: 1, inputs: [{ afterTicks: 5, input: { type: 'press', key: 'up' } }] },
    { type: 'create', id: 2, settings: ISLET_SETTINGS },
    { type: 'evidence', tick: 5, state: new Uint8Array(9) },
  ].map(encode);
  const damaged = fc
    .tuple(
      fc.constantFrom(...samples),
      fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 }),
      fc.nat(200),
    )
    .map(([sample, edits, length]) => {
      const bytes = sample.slice(0, length);
      for (const [at, value] of edits) bytes[at % sample.length] = value;
      return bytes;
    });
  const shaped = fc
    .tuple(
      fc.constantFrom(...Object.keys(REQUESTS), '__proto__'),
      fc.dictionary(fc.constantFrom('id', 'room', 'seq', 'input', 'settings', '__proto__'), fc.jsonValue()),
    )
    .map(([type, fields]) => encode({ ...fields, type }));
  const outcomes = new Set();
  const decodes = fc.property(fc.oneof(fc.uint8Array(), damaged, shaped), (bytes) => {
    try {
      outcomes.add(parseRequest(openEnvelope(bytes)).type in REQUESTS);
    } catch (error) {
      outcomes.add(error instanceof HogstepError ? error.code : error);
    }
  });
  fc.assert(decodes, { seed: 1, numRuns: 10_000 });
  expect([...outcomes].filter((outcome) => !/_version$/.test(outcome)).sort()).toEqual([
    'bad_message',
    true,
    'unknown_message',
  ]);
});

/** Requests that are well formed, but sent by anybody at any time. */
function randomRequest(random, server, client, view, seq) {
  const room = pick(random, [...server.rooms.values()]);
  const [team, member] = [random.below(3), 1 + random.below(5)];
  const input = random.below(150) ? randomInput(random, view) : { type: 'forfeit' };
  const often = {
    join: { room: room?.record.id ?? 'none' },
    create: { settings: ISLET_SETTINGS, graceMs: 3000, onAbandon: pick(random, ['bot', 'forfeit']) },
    resume: client.ticket ?? { room: 'none', token: '' },
    rematch: {},
    sit: {},
    ready: { files: server.content.manifest() },
    start: {},
    input: { seq, input },
    plan: { seq, inputs: [0, random.below(3000)].map((afterTicks) => ({ afterTicks, input })) },
  };
  const seldom = {
    configure: {
      settings: pick(random, [ISLET_SETTINGS, { map: 'Nowhere' }, undefined]),
      autoStart: random.below(2) === 0,
    },
    addBot: { bot: 'idle' },
    removeBot: { team },
    kick: { member, ban: random.below(4) === 0 },
    handOver: { member },
    ack: { tick: room?.play?.simulation.tick ?? 0, hash: '0123456789abcdef' },
    evidence: { tick: 0, state: new Uint8Array(3) },
    chat: { text: 'hi' },
    ...Object.fromEntries(['leave', 'stand', 'unready', 'resync', 'list'].map((type) => [type, {}])),
  };
  if (room?.play?.simulation.turn > 0 && !room.play.isOver && random.below(2)) return ['plan', often.plan];
  return pick(random, Object.entries(random.below(8) ? often : seldom));
}

const totals = { inputs: 0, matches: 0 };

test.each(Array.from({ length: 20 }, (_, seed) => seed))(
  'rooms hold up under the random requests of seed %i',
  async (seed) => {
    const random = new Random(`rooms ${seed}`);
    const server = await VirtualServer.start({ maxRooms: 1 });
    server.delay.job = () => random.below(300);
    const view = Match.create(ISLET_SETTINGS, server.content).view();
    const connect = async (index, before) =>
      Object.assign(await server.raw({ address: `127.0.0.${index + 1}` }), { ticket: before?.ticket });
    const clients = [await connect(0), await connect(1), await connect(2)];
    /** The member who sent each input. Numbers are unique across clients. */
    const senders = new Map();
    const waiting = [];
    for (let step = 0; step < 600; step++) {
      const index = random.below(clients.length);
      if (clients[index].closed || random.below(150) === 0) {
        clients[index].link.cut();
        clients[index] = await connect(index, clients[index]);
      }
      const client = clients[index];
      const entered = client.received.findLast(({ token }) => token);
      if (entered) client.ticket = { room: entered.room.id, token: entered.token };
      const [type, fields] = randomRequest(random, server, client, view, 1 + step * 2);
      if (fields.seq) for (const seq of [fields.seq, fields.seq + 1]) senders.set(seq, client);
      client.send({ type, id: 1000 + step, ...fields });
      waiting.push([client, 1000 + step]);
      await server.clock.pass(random.below(150));

      for (const { record, members, play } of server.rooms.values()) {
        const seated = record.seats.map((seat) => seat.member).filter((id) => id !== null);
        expect(new Set(seated).size).toBe(seated.length);
        expect([...seated, record.host].filter((id) => !members.has(id))).toEqual(members.size ? [] : [null]);
        expect(record.seats.filter((seat) => seat.member && seat.bot)).toEqual([]);
        expect(play !== undefined).toBe(record.match !== null);
      }
    }
    await server.clock.pass(2000);

    for (const client of new Set(waiting.map(([each]) => each))) {
      let [member, seats] = [];
      for (const message of client.received) {
        member = message.token ? message.member : member;
        seats = message.room?.seats ?? seats;
        for (const { team, seq } of message.type === 'frame' ? message.inputs : []) {
          if (senders.get(seq) === client) expect(seats[team].member).toBe(member);
          totals.inputs += Number(senders.get(seq) === client);
        }
      }
    }
    const unanswered = waiting.filter(
      ([client, id]) => !client.closed && !client.received.some((message) => message.id === id),
    );
    expect(unanswered.map(([, id]) => id)).toEqual([]);
    expect(server.errors).toEqual([]);
    totals.matches += server.logs.filter(({ msg }) => msg === 'match started').length;
  },
);

test('those requests got as far as matches and inputs', () => {
  expect(totals.matches).toBeGreaterThan(8);
  expect(totals.inputs).toBeGreaterThan(100);
});
