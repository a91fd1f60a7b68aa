/** One real server with rooms of every rules version, and in each the client of that version's release. */
import { describe, expect, test } from 'vitest';
import * as sdk from '../../src/client/index.js';
import { scratchFolder } from '../support/command-line.js';
import { connectWith, getBytes, getJson, played, RELEASES, serveFixtures } from '../support/releases.js';

const { RULES_VERSION, RULES_VERSIONS } = sdk;
/** A turn waits for its player, however slow the machine is. */
const SETTINGS = {
  map: 'Summit',
  seed: 'side by side',
  scheme: { turnTicks: 9_000_000, initialHealth: 500 },
};
/** A room is given a checkpoint after two minutes of play. */
const CHECKPOINTED_TICK = 140_000;

/** The player skips a turn, and the server's bot plays one. */
async function playRound(client) {
  await played(client, (match) => match.activeTeam === client.team);
  const { turn } = client.match;
  expect(await client.input({ type: 'weapon', weapon: 'skip' })).toBeUndefined();
  expect(await client.input({ type: 'press', key: 'attack' })).toBeUndefined();
  await played(client, (match) => match.turnResults.length > turn);
  expect(client.match.turnResults[turn]).toMatchObject({ team: 1, weapons: { 0: expect.any(String) } });
}

test('a server that is killed resumes a room of each version, with their own clients in them', async () => {
  const [cwd, flags] = [scratchFolder(), ['--store', 'store', '--speed', 50]];
  const first = await serveFixtures(cwd, ...flags);
  const { url, port } = first;
  const sdks = [...(await Promise.all(RELEASES.map((release) => release.sdk()))), sdk];
  const players = await Promise.all(sdks.map((each) => connectWith(each, url, 'Ann')));
  const everywhere = (act) => Promise.all(players.map(act));
  const watchers = await everywhere(async (player) => {
    const { id } = await player.createRoom({ settings: SETTINGS });
    await player.sit();
    await player.addBot('level5');
    await player.ready();
    await player.start();
    await playRound(player);
    const watcher = await connectWith(sdk, url, 'Watcher');
    await watcher.joinRoom(id);
    await played(watcher, (match) => match.tick > CHECKPOINTED_TICK);
    return watcher;
  });
  expect(watchers.map(({ match }) => match.rulesVersion)).toEqual(RULES_VERSIONS);

  const cameBack = everywhere((player) => new Promise((resolve) => player.on('match', resolve)));
  first.child.kill('SIGKILL');
  await first.done;
  await serveFixtures(cwd, ...flags, '--port', port);
  await cameBack;

  await everywhere(async (player, at) => {
    await playRound(player);
    await player.surrender();
    const { stateHash } = await player.finished();
    await watchers[at].finished();
    for (const client of [player, watchers[at]])
      expect([client.match.hash(), client.desyncs]).toEqual([stateHash, 0]);
    const stored = `/api/matches/${player.room.matchId}`;
    expect(await getJson(url, stored)).toMatchObject({ rules: RULES_VERSIONS[at], winner: 1, stateHash });
    const { decodeReplay, playReplay } = sdks[at];
    expect(playReplay(decodeReplay(await getBytes(url, `${stored}/replay`))).hash()).toBe(stateHash);
  });
});

describe.each(RELEASES)("release $version's client", (release) => {
  test('lists and quick-matches beside newer ones, and is told when a room is too new', async () => {
    const { url } = await serveFixtures(scratchFolder());
    const old = await connectWith(await release.sdk(), url, 'Old');
    const [ann, bob] = await Promise.all(['Ann', 'Bob'].map((name) => connectWith(sdk, url, name)));
    const newer = await ann.quickMatch('Summit');
    expect(newer.rules).toBe(RULES_VERSION);

    const versions = `it has rules version ${RULES_VERSION}, and the client has up to ${release.version}`;
    const tooNew = { code: 'rules_version', message: expect.stringMatching(`too new.*${versions}`) };
    await expect(old.joinRoom(newer.id)).rejects.toMatchObject(tooNew);
    await expect(old.resume(ann.ticket)).rejects.toMatchObject(tooNew);

    const own = await old.quickMatch('Summit');
    expect(own.id).not.toBe(newer.id);
    expect((await old.listRooms()).map(({ id }) => id)).toContain(own.id);
    const rules = release.version;
    expect(await bob.quickMatch('Summit', { rules })).toMatchObject({ id: own.id, rules });

    await ann.leaveRoom();
    await old.leaveRoom();
    const { id } = await ann.createRoom({ rules });
    await ann.configure({ settings: SETTINGS });
    expect(await old.joinRoom(id)).toMatchObject({ id, map: 'Summit' });
  });
});
