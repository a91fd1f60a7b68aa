import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { decode, encode } from '../../src/encoding/msgpack.js';
import { decodeReplay, HogstepError, playReplay } from '../../src/index.js';
import { describeProtocol } from '../../src/protocol/json-schema.js';
import { NOTICES } from '../../src/protocol/notices.js';
import { REQUESTS } from '../../src/protocol/requests.js';
import { readFrame, toJson } from '../../src/server/gateway/json.js';
import { open } from '../support/real-server.js';
import { socketFollower } from '../support/socket-follower.js';
import { viewFor } from '../support/virtual-follower.js';
import { ISLET_SETTINGS } from '../support/virtual-server.js';

const fromText = (text) => decode(readFrame(Buffer.from(text), true, true));

test('a JSON follower plays a lockstep client on real threads, and every message fits the published schema', async () => {
  const server = await open({ threads: 2 });
  const [ann, bob] = [await socketFollower(server.url), await server.client()];
  const { room } = await ann.ask('create', { settings: ISLET_SETTINGS, autoStart: true });
  const { bytes } = await ann.ask('fetch', { hash: room.files[0].hash });
  expect(createHash('sha256').update(Buffer.from(bytes, 'base64')).digest('hex')).toBe(room.files[0].hash);
  expect(await ann.ask('evidence', { tick: 1, state: 'AAEC' })).toMatchObject({ type: 'ok' });
  await ann.ask('chat', { text: 'Grüße 🦔' });
  await ann.ask('sit');
  await ann.ask('ready');
  await bob.joinRoom(room.id);
  await bob.sit();
  await bob.ready();
  const choice = { type: 'attack', weapon: 'bazooka', angle: 1200, power: 0.4 };
  ann.socket.on('taken', ({ type, turn }) => type === 'yourMove' && ann.ask('choose', { choice, turn }));
  const { matchId } = await ann.until(({ type }) => type === 'result');
  const replay = await server.get(`/api/matches/${matchId}/replay`);
  const match = playReplay(decodeReplay(new Uint8Array(await replay.arrayBuffer())));
  expect(ann.picture.view).toEqual(viewFor(match, [0]));
  expect(ann.picture.wrongPixel(match)).toBeUndefined();
  expect(ann.received).toContainEqual(expect.objectContaining({ type: 'chat', text: 'Grüße 🦔' }));

  const { $defs } = await server.json('/protocol.schema.json');
  const schemas = {};
  const fits = (name, message) =>
    (schemas[name] ??= z.fromJSONSchema($defs[name])).safeParse(message).success;
  const nameOf = ({ type, id }) => (type === 'ok' ? `answer.${ann.sent[id - 1].type}` : `notice.${type}`);
  expect(ann.sent.filter((message) => !fits(`request.${message.type}`, message))).toEqual([]);
  expect(ann.received.filter((message) => !fits(nameOf(message), message))).toEqual([]);
  expect(fits('request.choose', { type: 'choose', choice: { ...choice, power: 2 } })).toBe(false);
  expect(fits('request.sit', { type: 'sit', colour: 1 })).toBe(false);
  expect(fits('notice.yourMove', { type: 'yourMove', team: 0, turn: 1, tick: 5, later: true })).toBe(true);
});

test('the schema has every message, in patterns that any language reads', () => {
  const schema = describeProtocol();
  const names = [
    ...Object.keys(REQUESTS).flatMap((type) => [`request.${type}`, `answer.${type}`]),
    ...Object.keys(NOTICES).map((type) => `notice.${type}`),
  ];
  expect(Object.keys(schema.$defs)).toEqual(['request', 'notice', ...names]);
  expect(schema.$defs['answer.fetch'].properties.bytes).toEqual({
    type: 'string',
    contentEncoding: 'base64',
  });
  expect(JSON.stringify(schema)).not.toMatch(/\\p\{/i);
  expect(names.filter((name) => JSON.stringify(schema.$defs[name]).includes('$ref'))).toEqual([]);
});

test('bytes are only at the top of a request, where JSON is translated', () => {
  const { $defs } = describeProtocol();
  for (const type of Object.keys(REQUESTS)) {
    for (const [name, field] of Object.entries($defs[`request.${type}`].properties)) {
      if (!field.contentEncoding) expect(JSON.stringify(field)).not.toContain('base64');
      else expect([...fromText(JSON.stringify({ type, [name]: 'AAEC' }))[name]]).toEqual([0, 1, 2]);
    }
  }
});

test('any text gives a message or a coded error, and a message comes back as it was', () => {
  const reads = fc.property(fc.oneof(fc.json(), fc.string({ unit: 'binary' })), (text) => {
    try {
      fromText(text);
    } catch (error) {
      expect(error).toBeInstanceOf(HogstepError);
    }
  });
  fc.assert(reads, { seed: 1, numRuns: 2000 });
  const message = { type: 'x', list: [1.5, null, { bytes: new Uint8Array([255, 0]) }], text: '"\n' };
  expect(String(toJson(encode(message)))).toBe(
    '{"type":"x","list":[1.5,null,{"bytes":"/wA="}],"text":"\\"\\n"}',
  );
});

test('bad JSON is refused in JSON, under the limits of MessagePack', async () => {
  const server = await open({ messagesPerSecond: 100 });
  const user = await socketFollower(server.url);
  const refusal = async (frame) => {
    user.received.length = 0;
    user.socket.send(frame);
    const { code, message } = await user.until(({ type }) => type === 'error');
    return `${code}: ${message}`;
  };
  const nested = (depth) => `{"type":"ping","x":${'['.repeat(depth)}${']'.repeat(depth)}}`;
  expect(await refusal('{"type":')).toMatch(/^bad_message: a text frame must hold JSON/);
  expect(await refusal('null')).toMatch(/^bad_message: not a message/);
  expect(await refusal(nested(15))).toMatch(/^bad_message: ping: .*"x"/);
  expect(await refusal(nested(16))).toMatch(/nests deeper than 16/);
  expect(await refusal(nested(100_000))).toMatch(/nests deeper than 16/);
  expect(await refusal('{"type":"list","__proto__":{"limit":1}}')).toMatch(/^bad_message/);
  expect(await refusal('{"type":"list","limit":1e999}')).toMatch(/^bad_message: list: limit/);
  expect(await refusal('{"type":"evidence","tick":1,"state":"no base64!"}')).toMatch(
    /^bad_message: evidence: state/,
  );
  expect(await refusal(encode({ type: 'ping' }))).toMatch(/JSON must be sent in text frames/);
  user.socket.send('{"type":"list","id":77.0,"limit":5.0}');
  expect(await user.until(({ id }) => id === 77)).toEqual({ type: 'ok', id: 77, rooms: [] });
  user.socket.send(' '.repeat(256 * 1024 + 1));
  expect((await user.closed)[0]).toBe(1009);
});

test('a flood of text is dismissed in JSON, with the code in the close frame too', async () => {
  const server = await open({ messagesPerSecond: 1 });
  const user = await socketFollower(server.url);
  for (let count = 0; count < 500; count++) user.socket.send('{"type":"ping"}');
  expect(await user.closed).toEqual([1000, 'rate_limited']);
  expect(user.received.at(-1)).toMatchObject({ type: 'goodbye', code: 'rate_limited' });
});

test('a client that began in binary is answered in binary, and told what is wrong with its JSON', async () => {
  const user = await socketFollower((await open()).url, { hello: false });
  user.socket.send(Buffer.from('{"type":"hello"}'));
  user.socket.send('{"type":"hello"}');
  await user.until(() => user.received.length === 2);
  expect(user.received.map(({ data }) => decode(data).message)).toEqual([
    expect.stringMatching(/JSON must be sent in text frames/),
    expect.stringMatching(/began with a binary frame/),
  ]);
});
