import { describe, expect, test } from 'vitest';
import { readQueues } from '../../src/server/ladder/queues.js';
import { scratchFolder } from '../support/command-line.js';
import {
  identityOf,
  ISLET,
  ISLET_QUEUES,
  ISLET_SETTINGS,
  LONG_TURNS,
  VirtualServer,
} from '../support/virtual-server.js';

const refusal = (code) => ({ code });
const start = (options) => VirtualServer.start({ queues: ISLET_QUEUES, files: LONG_TURNS, ...options });
const board = (server, queue = 'duel', page = {}) =>
  server.community.leaderboards.ofQueue(queue, { limit: 100, ...page });
const tally = async (server, queue) =>
  (await board(server, queue)).map(({ name, games, wins }) => [name, games, wins]);

async function players(server, ...names) {
  const all = [];
  for (const name of names) all.push(await server.player(name));
  return all;
}

/** The second player gives up. Resolves to the match's id, once both have left its room. */
async function duel(server, winner, loser) {
  await server.rated('duel', winner, loser);
  await loser.surrender();
  await winner.finished();
  const { matchId } = winner.room;
  for (const player of [winner, loser]) await player.leaveRoom();
  return matchId;
}

describe('an identity', () => {
  test('is the same player in every connection, and the store never has its secret', async () => {
    const server = await start();
    const [ann, bob] = await players(server, 'Ann', 'Bob');
    await server.rated('duel', ann, bob);
    expect((await server.player('Ann')).player).toBe(ann.player);
    expect(ann.player).toMatch(/^g/);
    const tables = server.database.connection.column("SELECT name FROM sqlite_schema WHERE type = 'table'");
    const values = tables.flatMap((table) =>
      server.database.connection.all(`SELECT * FROM ${table}`).flatMap(Object.values),
    );
    const stored = values
      .map((value) => (value instanceof ArrayBuffer ? Buffer.from(value).toString('latin1') : value))
      .join();
    expect([stored.includes(ann.player), stored.includes(identityOf('Ann'))]).toEqual([true, false]);
  });

  test("is a token's subject where there is one, and a queue needs one or the other", async () => {
    const server = await start({ authenticate: ({ token }) => ({ userId: token }) });
    const [one, other] = [
      await server.player('Ann', { token: 'u1' }),
      await server.player('Bob', { token: 'u1' }),
    ];
    expect([one.player[0], other.player]).toEqual(['u', one.player]);
    await expect((await server.connect('Eve')).ladder.join('duel')).rejects.toMatchObject(
      refusal('no_identity'),
    );
  });

  test('has a name that no other resembles', async () => {
    const server = await start();
    const [ann, twin] = await players(server, 'Ann', 'Аnn');
    expect((await ann.ladder.join('teams')).name).toBe('Ann');
    expect((await twin.ladder.join('teams')).name).toBe(`Аnn ${twin.player.slice(1, 5)}`);
    await expect(twin.ladder.rename('A N N')).rejects.toMatchObject(refusal('name_taken'));
    await expect(twin.ladder.rename('\u200b')).rejects.toMatchObject(refusal('bad_message'));
    await ann.ladder.rename('Anna');
    await twin.ladder.rename('ANN');
    expect((await ann.ladder.profile(twin.player)).name).toBe('ANN');
  });

  test('has a profile and a history, and is named in results', async () => {
    const server = await start();
    const [ann, bob] = await players(server, 'Ann', 'Bob');
    const ids = [await duel(server, ann, bob), await duel(server, bob, ann), await duel(server, ann, bob)];
    const profile = await bob.ladder.profile(ann.player);
    expect(profile).toMatchObject({ name: 'Ann', statistics: { games: 3, wins: 2, kills: 0, damage: 0 } });
    expect(profile.ratings).toMatchObject([{ queue: 'duel', games: 3, wins: 2, rank: 1, provisional: true }]);
    const history = await ann.ladder.history();
    expect(history.map(({ id }) => id).sort()).toEqual(ids.toSorted());
    const byId = ids.map((id) => history.find((entry) => entry.id === id));
    expect(byId.map(({ outcome }) => outcome)).toEqual(['win', 'loss', 'win']);
    expect(byId.map(({ rating }) => rating.before)).toEqual([
      1500,
      ...byId.slice(0, 2).map(({ rating }) => rating.after),
    ]);
    expect(byId[2].rating.after).toBe(profile.ratings[0].rating);
    expect(await ann.ladder.history({ after: history[0].id, limit: 1 })).toEqual([history[1]]);
    expect(server.results[0].players.map(({ id }) => id).sort()).toEqual([ann.player, bob.player].sort());
  });

  test('can be erased, also from a match that is still running', async () => {
    const server = await start();
    const [ann, bob, cid, dan] = await players(server, 'Ann', 'Bob', 'Cid', 'Dan');
    await duel(server, ann, bob);
    await server.rated('teams', ann, bob, cid, dan);
    await expect(ann.ladder.erase()).rejects.toMatchObject(refusal('already_in_room'));
    await ann.leaveRoom();
    await ann.ladder.erase();
    for (const player of [bob, cid]) await player.surrender();
    await dan.finished();
    const matches = await server.archive.listMatches({ limit: 10 });
    expect(matches).toHaveLength(2);
    expect(JSON.stringify(matches)).not.toMatch(new RegExp(`Ann|${ann.player}`));
    expect(await server.archive.listMatches({ limit: 10, player: 'Ann' })).toEqual([]);
    expect([await tally(server), (await board(server, 'teams')).length]).toEqual([[['Bob', 1, 0]], 3]);
    expect([await ann.ladder.history(), (await ann.ladder.profile()).name]).toEqual([[], null]);
    await expect(bob.ladder.profile(ann.player)).rejects.toMatchObject(refusal('no_such_player'));
    await bob.ladder.rename('Ann');
  });
});

describe('a queue', () => {
  test('gives a room in which nobody is host or changes seats', async () => {
    const server = await start();
    const [ann, bob] = [await server.player('Ann', { readies: false }), await server.player('Bob')];
    for (const player of [ann, bob]) await player.ladder.join('duel');
    await server.clock.until(() => ann.room && bob.room);
    expect(ann.room).toMatchObject({ host: null, queue: 'duel', onAbandon: 'forfeit', readyInMs: 30_000 });
    for (const player of [ann, bob]) {
      const other = player === ann ? bob : ann;
      for (const ask of [
        () => player.kick(other.member),
        () => player.configure({ graceMs: 0 }),
        () => player.start(),
      ])
        await expect(ask()).rejects.toMatchObject(refusal('not_host'));
      await expect(player.stand()).rejects.toMatchObject(refusal('not_allowed'));
    }
  });

  test('drops who misses the ready check, and keeps the place of the other', async () => {
    const server = await start();
    const [absent, keen] = [await server.player('Absent', { readies: false }), await server.player('Keen')];
    for (const player of [absent, keen]) await player.ladder.join('duel');
    await server.clock.pass(32_000);
    expect([absent.heard.removed[0].code, absent.ladder.waiting]).toEqual(['not_ready', null]);
    expect([keen.heard.removed[0].code, server.rooms.size]).toEqual(['called_off', 0]);
    expect(keen.ladder.waiting.waitedMs).toBeGreaterThan(31_000);
    await server.rated('duel', await server.player('Late'));
    expect([keen.room.phase, keen.ladder.waiting, await board(server)]).toEqual(['playing', null, []]);
  });

  test('never pairs a player with themselves, and takes bots only where it says so', async () => {
    const server = await start();
    const [first, second] = await players(server, 'Ann', 'Ann');
    for (const player of [first, second]) await player.ladder.join('duel');
    await server.clock.pass(5000);
    expect([server.rooms.size, first.heard.queue.at(-1).cause.code]).toEqual([0, 'replaced']);
    const bot = await server.player('Hal', { bot: true });
    await expect(bot.ladder.join('duel')).rejects.toMatchObject(refusal('not_allowed'));
    await bot.ladder.join('bots');
    await expect((await server.player('Hal')).ladder.join('duel')).rejects.toMatchObject(
      refusal('not_allowed'),
    );
    await expect(first.ladder.join('chess')).rejects.toThrow(
      'there is no queue chess; this server has duel, teams, bots',
    );
  });

  test('puts friends on one side, where one who leaves has lost and the other can still win', async () => {
    const server = await start();
    const [ann, bob, cid, dan, eve] = await players(server, 'Ann', 'Bob', 'Cid', 'Dan', 'Eve');
    await ann.ladder.join('teams', { party: 'our word' });
    for (const player of [bob, cid]) await player.ladder.join('teams');
    await eve.ladder.join('teams', { party: 'another word' });
    await server.clock.pass(60_000);
    expect(server.rooms.size).toBe(0);
    await dan.ladder.join('teams', { party: 'our word' });
    await server.clock.until(() => [ann, bob, cid, dan].every(({ match }) => match?.turn));
    expect([ann.team % 2, eve.room]).toEqual([dan.team % 2, undefined]);
    await ann.leaveRoom();
    for (const player of [bob, cid]) await player.surrender();
    await dan.finished();
    expect((await tally(server, 'teams')).filter(([, , wins]) => wins > 0)).toEqual([['Dan', 1, 1]]);
    const changes = await dan.ladder.ratingChanges(dan.room.matchId);
    expect(changes.filter(({ before, after }) => after > before).map(({ id }) => id)).toEqual([dan.player]);
  });

  test('is entered again by itself after a crash', async () => {
    const server = await start();
    const [ann, bob] = await players(server, 'Ann', 'Bob');
    await ann.ladder.join('duel');
    server.crash();
    await server.boot();
    await server.clock.until(() => bob.status === 'connected');
    await server.clock.pass(1000);
    await server.rated('duel', bob);
    expect(ann.room.id).toBe(bob.room.id);
  });
});

describe('a rated match', () => {
  test('is lost by who leaves first, even if the other leaves before the rules have judged', async () => {
    const server = await start();
    const [ann, bob] = await players(server, 'Ann', 'Bob');
    for (const player of [ann, bob]) await player.ladder.join('duel');
    await server.clock.until(() => ann.match && bob.match);
    await bob.leaveRoom();
    await server.clock.pass(20);
    await ann.leaveRoom();
    await server.clock.until(() => server.results.length > 0);
    expect(server.results[0].winner).toBe(-1);
    expect(await tally(server)).toEqual([
      ['Ann', 1, 1],
      ['Bob', 1, 0],
    ]);
  });

  test('is lost by who stays away beyond the grace period', async () => {
    const server = await start();
    const [ann, bob] = await players(server, 'Ann', 'Bob');
    await server.rated('duel', ann, bob);
    ann.close();
    await bob.finished();
    expect(await tally(server)).toEqual([
      ['Bob', 1, 1],
      ['Ann', 1, 0],
    ]);
  });

  test.each([
    ['aborted', (room) => room.play.abort('a test')],
    ['closed by an admin', (room) => room.close('closed_by_admin', 'a test')],
  ])('that is %s counts for nothing', async (_, end) => {
    const server = await start();
    const [ann, bob] = await players(server, 'Ann', 'Bob');
    await server.rated('duel', ann, bob);
    end(server.rooms.get(ann.room.id));
    await server.clock.until(() => server.results.length > 0);
    expect([await board(server), (await ann.ladder.profile()).statistics.games]).toEqual([[], 0]);
    expect(await ann.ladder.history()).toMatchObject([{ outcome: null, rating: null }]);
  });

  test('counts once, when it is written again and when it was pruned before a restart', async () => {
    const server = await start();
    const [ann, bob] = await players(server, 'Ann', 'Bob');
    await server.rated('duel', ann, bob);
    await bob.surrender();
    await ann.finished();
    const counted = await board(server);
    const { record, replay } = await server.archive.readMatch(ann.room.matchId);
    await server.archive.saveMatch(record, replay, true);
    await server.archive.prune(new Date(Date.now() + 1000));
    server.crash();
    await server.boot();
    await server.clock.pass(5000);
    expect(await board(server)).toEqual(counted);
    expect(await board(server, 'duel', { after: ann.player })).toEqual([counted[1]]);
  });

  test('can be drawn by agreement, and its rematch is not rated', async () => {
    const server = await start();
    const [ann, bob] = await players(server, 'Ann', 'Bob');
    await server.rated('duel', ann, bob);
    for (const player of [ann, bob]) await player.vote('draw');
    expect(await ann.finished()).toMatchObject({ status: 'finished', winner: -1 });
    await server.verifiedReplay(ann.room.matchId);
    expect(await bob.ladder.history()).toMatchObject([{ outcome: 'draw' }]);
    for (const player of [ann, bob]) await player.vote('rematch');
    await server.clock.until(() => ann.room.phase === 'playing' && ann.match?.turn);
    expect(ann.room).toMatchObject({ queue: null, host: null });
    await bob.surrender();
    await ann.finished();
    expect((await board(server)).map(({ games, wins }) => [games, wins])).toEqual([
      [1, 0],
      [1, 0],
    ]);
  });

  test("keeps spectators' chat from its players", async () => {
    const server = await start();
    const [ann, bob, eve, fay] = await players(server, 'Ann', 'Bob', 'Eve', 'Fay');
    await server.rated('duel', ann, bob);
    for (const spectator of [eve, fay]) await spectator.joinRoom(ann.room.id);
    await eve.chat('behind you');
    await ann.chat('good luck');
    expect(bob.heard.chat.map(({ text }) => text)).toEqual(['good luck']);
    expect(fay.heard.chat.map(({ to }) => to)).toEqual(['spectators', 'all']);
  });
});

describe('a quick match', () => {
  test('has no host once it has both players, and drops who is not ready', async () => {
    const server = await start();
    const [absent, keen, late] = [
      await server.connect('Absent'),
      await server.connect('Keen'),
      await server.connect('Late'),
    ];
    for (const player of [absent, keen]) await player.quickMatch('Islet');
    await expect(absent.kick(keen.member)).rejects.toMatchObject(refusal('not_host'));
    await keen.ready();
    await server.clock.pass(30_100);
    expect([absent.heard.removed[0].code, keen.room.openSeats]).toEqual(['not_ready', 1]);
    await late.quickMatch('Islet');
    await late.ready();
    expect(keen.room).toMatchObject({ phase: 'playing', host: null });
    await expect(keen.kick(late.member)).rejects.toMatchObject(refusal('not_host'));
  });

  test("becomes an ordinary room if its lone player uses a host's powers, and pairs nobody with themselves", async () => {
    const server = await start();
    const [ann, twin, bob] = await players(server, 'Ann', 'Ann', 'Bob');
    const rooms = [await ann.quickMatch('Islet'), await twin.quickMatch('Islet')];
    await ann.configure({ onAbandon: 'forfeit' });
    await expect(twin.addBot('idle', 7)).rejects.toMatchObject(refusal('no_such_seat'));
    expect(rooms[0].id).not.toBe(rooms[1].id);
    expect((await bob.quickMatch('Islet')).id).toBe(rooms[1].id);
    await ann.addBot('idle');
  });
});

describe("a mission's leaderboard", () => {
  const mission = 'Missions/Challenge/Jumps.lua';
  // Each jump scores, and the first key to the left ends it.
  const script = `${ISLET.replace('4000, 0, 1, 60', '200000, 0, 99, 0').replace('EnableGameFlags(', 'AddMissionTeam(-1) AddMissionHog(100) EnableGameFlags(gfOneClanMode, ')}
    local jumps = 0
    function onLJump() jumps = jumps + 1 end
    function onLeft()
      if jumps > (tonumber(GetMissionVar("Highscore")) or 0) then SaveMissionVar("Highscore", jumps) end
      EndGame()
    end`;
  const scores = (server) => server.community.leaderboards.ofMission({ mission, limit: 10 });

  async function play(server, player, jumps, { settings, ...setup } = {}) {
    const { scored } = await player.createRoom({
      settings: { scripts: [mission], teams: [], ...settings },
      ...setup,
    });
    await player.sit();
    await player.ready();
    await player.start();
    await server.clock.until(() => player.match?.activeTeam === 0);
    for (let count = 0; count < jumps; count++) await player.input({ type: 'jump', kind: 'long' });
    await player.input({ type: 'press', key: 'left' });
    await player.finished();
    const { matchId } = player.room;
    await player.leaveRoom();
    return scored && matchId;
  }

  test("has each player's best, with a replay that outlasts retention", async () => {
    const server = await start({ files: { [mission]: script } });
    const [ann, bob] = await players(server, 'Ann', 'Bob');
    const best = await play(server, ann, 3);
    await play(server, ann, 1);
    await play(server, bob, 2, { visibility: 'unlisted', scored: true });
    expect(await scores(server)).toMatchObject([
      {
        name: 'Ann',
        measure: 'score',
        value: 3,
        match: best,
        replay: `/api/matches/${best}/replay`,
        rules: 2,
      },
      { name: 'Bob', value: 2 },
    ]);
    await server.archive.prune(new Date(Date.now() + 1000));
    expect((await server.archive.listMatches({ limit: 10 })).map(({ id }) => id)).toEqual([best]);
  });

  test('takes nothing that was brought in, played under other settings, or played in private', async () => {
    const server = await start({ files: { [mission]: script } });
    const ann = await server.player('Ann');
    await play(server, ann, 1, { settings: { missionVariables: { Highscore: '999' } } });
    for (const setup of [
      { settings: { seed: 'known' } },
      { settings: { flags: ['lowgravity'] } },
      { visibility: 'unlisted' },
      { admits: [], scored: true },
    ])
      expect(await play(server, ann, 1, setup)).toBe(false);
    expect((await ann.createRoom({ settings: ISLET_SETTINGS })).scored).toBe(false);
    expect(await scores(server)).toEqual([]);
  });
});

test.each([
  ['[duel]\nteamsize = 2', /queues\.toml:2: duel\.teamsize: there is no such key.*teamSize/],
  ['[duel.settings]\nseed = "x"', /queues\.toml:2: duel\.settings\.seed: a rated match has a fresh seed/],
  ['["Big Duel"]', /lower-case/],
  ['[duel', /not TOML/],
])('a file of queues that reads %j is refused by line', (text, message) => {
  expect(() => readQueues(`${scratchFolder({ 'queues.toml': text })}/queues.toml`)).toThrow(message);
});
