/** Today's server on the stores that a release's server left behind. */
import { describe, expect, test, vi } from 'vitest';
import { describeReplay } from '../../scripts/release/describe.js';
import * as sdk from '../../src/client/index.js';
import { launch } from '../support/command-line.js';
import { describeWithPostgres } from '../support/postgres.js';
import { describeWithRedis, freePort } from '../support/redis.js';
import {
  connectWith,
  getBytes,
  getJson,
  played,
  RELEASES,
  serveFixtures,
  succeed,
} from '../support/releases.js';

const summaryOf = async (url, id) => describeReplay(await getBytes(url, `/api/matches/${id}/replay`)).summary;

/** Its player comes back with the client that they had. */
async function expectMatchToGoOn(url, release, { ticket, room, turnResults }) {
  const client = await connectWith(await release.sdk(), url, 'Ann');
  expect(await client.resume(ticket)).toMatchObject(room);
  await played(client, () => true);
  const { turn } = client.match;
  await played(client, (match) => match.turnResults.length > turn);
  expect(client.match.turnResults.slice(0, turnResults.length)).toMatchObject(turnResults);
  await client.surrender();
  const { stateHash } = await client.finished();
  expect([client.match.hash(), client.desyncs]).toEqual([stateHash, 0]);
  expect(await summaryOf(url, room.matchId)).toMatchObject({ stateHash });
  expect(await getJson(url, `/api/matches/${room.matchId}`)).toMatchObject({ rules: release.version });
}

/** Its host has upgraded meanwhile. */
async function expectLobbyToStart(url, release, { access: { ticket, password }, room }) {
  const [host, guest] = await Promise.all(['Zoë', 'Guest'].map((name) => connectWith(sdk, url, name)));
  expect(await host.resume(ticket)).toMatchObject({ ...room, rules: release.version });
  await expect(guest.joinRoom(ticket.room, 'wrong')).rejects.toMatchObject({ code: 'wrong_password' });
  await guest.joinRoom(ticket.room, password);
  await guest.sit();
  await Promise.all([host.ready(), guest.ready()]);
  await host.start();
  for (const client of [host, guest]) {
    await played(client, (match) => match.turnResults.length > 0);
    expect([client.match.rulesVersion, client.desyncs]).toEqual([release.version, 0]);
  }
}

async function expectStoreToOpen(release, kind, cwd, ...place) {
  const { matches, listed, desync, lobby, live } = release.json(`stores/${kind}.json`);
  const { url } = await serveFixtures(cwd, ...place);
  // The live match is not among them until its player gives up.
  const found = async (query) => (await getJson(url, `/api/matches?${query}`)).map(({ id }) => id);
  await vi.waitFor(async () => expect(await found('')).toEqual(listed), 60_000);
  const { id, players } = await getJson(url, `/api/matches/${listed[0]}`);
  expect(await found(new URLSearchParams({ player: players[0].name }))).toContain(id);
  await Promise.all([expectMatchToGoOn(url, release, live), expectLobbyToStart(url, release, lobby)]);
  for (const record of matches) {
    const { id, stateHash, ticks, winner } = record;
    expect(await getJson(url, `/api/matches/${id}`)).toMatchObject({ ...record, rules: release.version });
    expect(await summaryOf(url, id)).toMatchObject({ stateHash, ticks, winner });
  }
  expect((await succeed(cwd, 'desync', desync.id, ...place, '--json')).json).toMatchObject(desync);
}

const PROMISE = 'keeps its matches and its desync report, and its lobby and its live match go on';

describe.each(RELEASES)('from release $version', (release) => {
  test(`a SQLite store ${PROMISE}`, () =>
    expectStoreToOpen(release, 'sqlite', release.project('stores/sqlite'), '--store', 'stores/sqlite'));

  describeWithRedis('a Redis', () => {
    async function expectRedisToOpen(...more) {
      const [cwd, port] = [release.project('stores/redis'), await freePort()];
      const args = ['--bind', '127.0.0.1', '--port', port, '--dir', 'stores/redis', '--save', ''];
      await launch('redis-server', args, { cwd }).saying(/Ready to accept/);
      await expectStoreToOpen(release, 'redis', cwd, '--redis', `redis://127.0.0.1:${port}`, ...more);
    }

    test(PROMISE, () => expectRedisToOpen());

    describeWithPostgres('whose matches move to a database', (postgres) => {
      test(PROMISE, async () => expectRedisToOpen('--database', (await postgres.database()).url));
    });
  });
});
