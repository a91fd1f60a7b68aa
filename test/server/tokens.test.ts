import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import { SignJWT } from 'jose';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { HogstepError } from '../../src/index.js';
import { jwtAuthenticator } from '../../src/server/gateway/auth.js';
import { parseSettings } from '../../src/server/settings.js';
import { scratchFolder } from '../support/command-line.js';
import { open } from '../support/real-server.js';
import { VirtualClock } from '../support/virtual-clock.js';
import { ISLET_SETTINGS, VirtualServer } from '../support/virtual-server.js';

const jwtSecret = 'a secret of thirty-two characters';
const inSeconds = (seconds) => Math.floor(Date.now() / 1000) + seconds;
const signed = (claims, header = { alg: 'HS256' }, key = Buffer.from(jwtSecret)) =>
  new SignJWT({ sub: 'u1', exp: inSeconds(3600), ...claims }).setProtectedHeader(header).sign(key);

/** `check` gives a token's user id, or the code of its refusal. */
function authenticator(settings) {
  const [clock, log] = [new VirtualClock(), { warn: vi.fn(), error: vi.fn() }];
  const authenticate = jwtAuthenticator(parseSettings(settings), clock, log);
  const check = async (token) =>
    authenticate({ token: await token }).then(
      ({ userId }) => userId,
      ({ code }) => code,
    );
  return { check, clock, log };
}

function newKey(kid) {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const jwk = { ...publicKey.export({ format: 'jwk' }), kid, use: 'sig' };
  return { jwk, sign: (claims) => signed({ aud: 'game', ...claims }, { alg: 'ES256', kid }, privateKey) };
}

/** An identity provider that publishes its `keys`, or is away without any. */
async function startProvider(keys) {
  const provider = { keys, fetches: 0 };
  const server = http.createServer((_, response) => {
    provider.fetches++;
    response.writeHead(provider.keys ? 200 : 503, { connection: 'close' });
    response.end(JSON.stringify({ keys: provider.keys?.map(({ jwk }) => jwk) }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const jwtJwksUrl = `http://127.0.0.1:${server.address().port}/jwks`;
  return Object.assign(provider, { settings: { jwtJwksUrl, jwtAudience: 'game' } });
}

test('a JWT must be signed with the right key, for the right audience, and be current', async () => {
  const sign = (key, alg, claims) =>
    new SignJWT({ sub: 'u1', name: 'Ann', aud: 'game', ...claims }).setProtectedHeader({ alg }).sign(key);
  const secret = new TextEncoder().encode(jwtSecret);
  const server = await open({ jwtSecret, jwtAudience: 'game' });
  const bad = [
    undefined,
    'junk',
    await sign(secret.slice(1), 'HS256'),
    await sign(secret, 'HS256', { aud: 'shop' }),
    await sign(secret, 'HS256', { exp: 1 }),
  ];
  for (const token of bad)
    await expect(server.client({ token })).rejects.toMatchObject({ code: 'unauthorized' });
  const client = await server.client({ token: await sign(secret, 'HS256'), name: 'Mallory' });
  expect((await client.createRoom({ settings: ISLET_SETTINGS })).members[0].name).toBe('Ann');

  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const pem = publicKey.export({ type: 'spki', format: 'pem' });
  const asSaved = Buffer.from(`\ufeff${pem.replaceAll('\n', ' \r\n')}`, 'utf16le');
  const keyed = await open({ jwtPublicKey: `${scratchFolder({ pem: asSaved })}/pem` });
  expect((await keyed.client({ token: await sign(privateKey, 'ES256') })).status).toBe('connected');
  await expect(keyed.client({ token: await sign(Buffer.from(pem), 'HS256') })).rejects.toMatchObject({
    code: 'unauthorized',
  });
});

test('`sub` must name a user', async () => {
  const { check } = authenticator({ jwtSecret });
  for (const sub of [undefined, null, '', ' ', true, {}, ['u1'], 2 ** 53])
    expect(await check(signed({ sub })), JSON.stringify(sub)).toBe('unauthorized');
  expect(await check(signed({ sub: 17 }))).toBe('17');
});

test('clocks may differ by the tolerance', async () => {
  const { check } = authenticator({ jwtSecret, jwtClockToleranceSeconds: 2000 });
  const claims = [
    { exp: inSeconds(-1000) },
    { nbf: inSeconds(1000) },
    { exp: inSeconds(-3000) },
    { nbf: inSeconds(3000) },
  ];
  expect(await Promise.all(claims.map((each) => check(signed(each))))).toEqual([
    'u1',
    'u1',
    'unauthorized',
    'unauthorized',
  ]);
});

test('a token without `exp` gets one warning, or is refused if the operator says so', async () => {
  const token = signed({ exp: undefined });
  const { check, log } = authenticator({ jwtSecret });
  expect([await check(token), await check(token), log.warn.mock.calls.length]).toEqual(['u1', 'u1', 1]);
  expect(await authenticator({ jwtSecret, jwtRequireExp: true }).check(token)).toBe('unauthorized');
});

test('settings that contradict each other stop the start', () => {
  expect(() => authenticator({ jwtSecret, jwtJwksUrl: 'http://127.0.0.1/' })).toThrow('only one of');
  expect(() => authenticator({ jwtRequireExp: true })).toThrow('need one of');
  expect(() => authenticator({ jwtJwksUrl: 'keys.json' })).toThrow('jwtJwksUrl');
});

test('a quick match does not pair an account with itself', async () => {
  const server = await VirtualServer.start({ authenticate: ({ token }) => ({ userId: token }) });
  const rooms = [];
  for (const token of ['ann', 'ann', 'bob'])
    rooms.push((await (await server.connect(token, { token })).quickMatch('Islet')).id);
  expect(rooms.map((id) => rooms.indexOf(id))).toEqual([0, 1, 0]);
});

describe("with a provider's keys", () => {
  test('a server takes a new key at once, and wants `exp` and its audience', async () => {
    const [old, next] = [newKey('old'), newKey('next')];
    const provider = await startProvider([old]);
    const server = await open(provider.settings);
    await server.client({ token: await old.sign() });
    provider.keys = [old, next];
    for (const key of [next, old, next]) await server.client({ token: await key.sign() });
    expect(provider.fetches).toBe(2);
    const bad = [
      next.sign({ exp: undefined }),
      next.sign({ aud: 'shop' }),
      newKey('next').sign(),
      signed({ aud: 'game' }),
    ];
    for (const token of await Promise.all(bad))
      await expect(server.client({ token })).rejects.toMatchObject({ code: 'unauthorized' });
  });

  test('a withdrawn key ends, also where keys have no names', async () => {
    const [old, next] = [newKey(), newKey()];
    const provider = await startProvider([old]);
    const { check, clock } = authenticator(provider.settings);
    expect(await check(old.sign())).toBe('u1');
    provider.keys = [old, next];
    expect([await check(next.sign()), await check(old.sign())]).toEqual(['u1', 'u1']);
    provider.keys = [next];
    await clock.pass(601_000);
    expect([await check(old.sign()), await check(next.sign())]).toEqual(['unauthorized', 'u1']);
  });

  test('known keys outlast an outage of up to a day, and the rest is told to try again', async () => {
    const [key, unknown] = [newKey('a'), newKey('b')];
    const provider = await startProvider(undefined);
    const { check, clock, log } = authenticator(provider.settings);
    expect(await check(key.sign())).toBe('unreachable');
    expect(log.error).toHaveBeenCalled();
    provider.keys = [key];
    expect(await check(key.sign())).toBe('u1');
    provider.keys = undefined;
    await clock.pass(3_600_000);
    expect([await check(key.sign()), await check(unknown.sign())]).toEqual(['u1', 'unreachable']);
    await clock.pass(86_400_000);
    expect(await check(key.sign())).toBe('unreachable');
  });

  test('tokens with unknown keys cause only so many fetches', async () => {
    const provider = await startProvider([newKey('a')]);
    const { check } = authenticator(provider.settings);
    const token = newKey('b').sign();
    for (let n = 0; n < 20; n++) expect(await check(token)).toBe('unauthorized');
    expect(provider.fetches).toBe(10);
  });
});

describe('a client whose token has run out', () => {
  async function dropped(renewToken) {
    let valid = 'first';
    const server = await VirtualServer.start({
      authenticate: ({ token }) => (token === valid ? { userId: 'u1' } : null),
    });
    const ann = await server.connect('Ann', { token: 'first', renewToken });
    await ann.createRoom({ settings: ISLET_SETTINGS });
    valid = 'second';
    const drop = async () => {
      ann.link.cut();
      await server.clock.pass(5000);
    };
    await drop();
    return { ann, drop };
  }

  test('gets a new one, even if that fails at first, and keeps its place', async () => {
    const renewToken = vi
      .fn()
      .mockRejectedValueOnce(new TypeError('fetch failed'))
      .mockResolvedValue('second');
    const { ann, drop } = await dropped(renewToken);
    await drop();
    expect([ann.status, ann.room.members[0].connected, renewToken.mock.calls.length]).toEqual([
      'connected',
      true,
      2,
    ]);
  });

  test.each([
    ['has no way to get another', undefined],
    ['gets none', () => undefined],
    ['gets one that is refused too', () => 'third'],
    ['is signed out', () => Promise.reject(new HogstepError('unauthorized', 'signed out'))],
  ])('closes if it %s', async (_, renewToken) => {
    const { ann } = await dropped(renewToken);
    expect(ann.heard.status.at(-1)).toMatchObject({ status: 'closed', cause: { code: 'unauthorized' } });
  });
});
