import { describe, expect, test } from 'vitest';
import { publicRooms } from '../../src/server/directory/directory.js';
import { ISLET, ISLET_SETTINGS, LONG_TURNS, VirtualServer } from '../support/virtual-server.js';

const refusal = (code) => ({ code });
const jump = { type: 'jump', kind: 'high' };
const texts = ({ heard }) => heard.chat.map(({ text }) => text);
/** Turns of 30 s, in a match that nothing ends. */
const CALM = { 'Maps/Islet/map.lua': ISLET.replace('4000, 0, 1, 60', '30000, 0, 999, 0') };

/** A lobby with a ready player in each seat, by the clans of the seats. */
async function lobbyOf(server, clans, setup = {}) {
  const players = [];
  for (const team of clans.keys()) {
    const player = await server.player(['Ann', 'Bob', 'Cid', 'Dan'][team]);
    const teams = clans.map((clan) => ({ clan, hogs: 1 }));
    if (team === 0) await player.createRoom({ settings: { ...ISLET_SETTINGS, teams }, ...setup });
    else await player.joinRoom(players[0].room.id);
    await player.sit();
    await player.ready();
    players.push(player);
  }
  return players;
}

async function matchOf(server, clans, setup) {
  const players = await lobbyOf(server, clans, setup);
  await players[0].start();
  await server.clock.until(() => players.every(({ match }) => match?.activeTeam === 0));
  return players;
}

describe('a player who lets turns run out', () => {
  /** Ann touches a key in each of her turns. */
  async function withIdleBob(setup) {
    const server = await VirtualServer.start({ files: CALM });
    const [ann, bob] = await matchOf(server, [0, 1], setup);
    const play = () => ann.client.input({ type: 'release', key: 'left' });
    void play();
    ann.on('event', ({ type, team }) => type === 'turnStart' && team === 0 && server.clock.after(500, play));
    const bobsSeconds = async (count) => {
      const turns = () => ann.heard.turn.filter(({ team }) => team === 1);
      await server.clock.until(() => turns().length >= count);
      await server.clock.pass(10);
      return turns().map(({ startTick, endTick }) => (endTick - startTick > 30_000 ? 'all' : 'few'));
    };
    return { server, ann, bob, bobsSeconds };
  }

  test('is skipped until any input, and in the end loses the seat', async () => {
    const { server, ann, bob, bobsSeconds } = await withIdleBob({ onAbandon: 'forfeit' });
    expect(await bobsSeconds(3)).toEqual(['all', 'few', 'few']);
    expect(ann.room.seats.map(({ missedTurns }) => missedTurns)).toEqual([undefined, 3]);
    expect(await bob.input(jump)).toMatchObject(refusal('not_your_turn'));
    expect((await bobsSeconds(7)).slice(3)).toEqual(['all', 'few', 'few', 'few']);
    expect([await bob.finished(), bob.team]).toMatchObject([{ winner: 0 }, null]);
    await server.verifiedReplay(ann.room.matchId);
  });

  test('is waited for where the room says so, as under rules 1', async () => {
    for (const setup of [{ idleTurns: 0 }, { rules: 1 }])
      expect(await (await withIdleBob(setup)).bobsSeconds(2)).toEqual(['all', 'all']);
  });
});

describe('a pause', () => {
  test('needs all players, stops the clock, and is ended by any', async () => {
    const server = await VirtualServer.start({ files: LONG_TURNS });
    const [ann, bob] = await matchOf(server, [0, 1]);
    await ann.vote('pause');
    expect(bob.room.votes).toMatchObject([{ kind: 'pause', agreed: [ann.member], needed: 2 }]);
    await bob.vote('pause', { agree: false });
    expect([ann.room.votes, ann.isPaused]).toEqual([[], false]);
    for (const player of [ann, bob]) await player.vote('pause');
    await server.clock.pass(500);
    const { tick } = ann.match;
    await server.clock.pass(60_000);
    expect([ann.match.tick, Math.floor(bob.pausedForMs / 1000)]).toEqual([tick, 59]);
    expect(await ann.input(jump)).toMatchObject(refusal('paused'));
    await bob.unpause();
    expect(await ann.input(jump)).toBeUndefined();
    expect(ann.match.tick - tick).toBeLessThan(300);
  });

  test('ends by itself, and a match has only so many, unless its player is alone', async () => {
    const server = await VirtualServer.start({ files: LONG_TURNS, maxPauses: 1, maxPauseMs: 5000 });
    const [ann, bob] = await matchOf(server, [0, 1]);
    for (const player of [ann, bob]) await player.vote('pause');
    await server.clock.pass(5100);
    expect(ann.heard.paused).toEqual(['the players have paused the match', null]);
    await expect(ann.vote('pause')).rejects.toMatchObject(refusal('limit'));
    await bob.leaveRoom();
    await ann.vote('pause');
    await server.clock.pass(60_000);
    expect(ann.isPaused).toBe(true);
  });
});

describe('a vote', () => {
  test('kicks a player only if all the others agree, allies too', async () => {
    const server = await VirtualServer.start({ files: LONG_TURNS });
    const [ann, bob, cid, dan] = await matchOf(server, [0, 1, 0, 1]);
    const { id } = dan.room;
    const about = { member: dan.member };
    for (const player of [ann, cid]) await player.vote('kick', about);
    await expect(dan.vote('kick', { member: ann.member })).rejects.toThrow('the host cannot be voted out');
    await expect(dan.vote('kick', { ...about, agree: false })).rejects.toMatchObject(
      refusal('no_such_member'),
    );
    await server.clock.pass(30_100);
    expect([ann.room.votes, dan.heard.removed]).toEqual([[], []]);
    for (const player of [ann, cid, bob]) await player.vote('kick', about);
    expect([dan.heard.removed[0].code, ann.room.seats[3].bot]).toEqual(['kicked', 'level1']);
    await expect(dan.joinRoom(id)).rejects.toMatchObject(refusal('banned'));
    await expect(ann.vote('draw')).rejects.toThrow('a bot agrees to no draw');
  });

  test('is not for spectators, nor for one player against the other, and has a limit', async () => {
    const server = await VirtualServer.start({ files: LONG_TURNS, votesPerMinute: 2 });
    const [ann, bob] = await matchOf(server, [0, 1]);
    const eve = await server.connect('Eve');
    await eve.joinRoom(ann.room.id);
    await expect(eve.vote('pause')).rejects.toMatchObject(refusal('not_seated'));
    await expect(ann.vote('kick', { member: bob.member })).rejects.toThrow('at least two players');
    await expect(ann.vote('rematch')).rejects.toMatchObject(refusal('wrong_phase'));
    await expect(ann.vote('draw')).rejects.toMatchObject(refusal('rate_limited'));
  });

  test('for a draw outlasts a crash once it is carried, and one for a rematch starts it', async () => {
    const server = await VirtualServer.start({ files: LONG_TURNS });
    const [ann, bob] = await matchOf(server, [0, 1]);
    const first = ann.room.matchId;
    server.delay.batch = () => 100;
    for (const player of [ann, bob]) await player.vote('draw');
    server.crash();
    await server.boot();
    expect(await ann.finished()).toMatchObject({ winner: -1 });
    await server.clock.until(() => bob.heard.result.length > 0);
    expect(server.results[0].players.map(({ outcome }) => outcome)).toEqual(['draw', 'draw']);
    for (const player of [bob, ann]) await player.vote('rematch');
    await server.clock.until(() => bob.room.matchId !== first && bob.match?.activeTeam === 0);
    expect(await ann.input(jump)).toBeUndefined();
  });
});

test('others hear that a player has dropped and for how long the seat is kept, which the identity takes back', async () => {
  const server = await VirtualServer.start({ files: LONG_TURNS });
  const [ann, bob] = await matchOf(server, [0, 1], { graceMs: 45_000 });
  const { id } = ann.room;
  ann.close();
  await server.clock.pass(1000);
  expect(bob.heard.dropped).toEqual([{ member: 1, name: 'Ann', keptForMs: 45_000 }]);
  const [again, third] = [await server.player('Ann'), await server.player('Ann')];
  for (const client of [again, third]) await client.joinRoom(id);
  expect([again.team, third.team, bob.heard.returned]).toEqual([0, null, [{ member: 1, name: 'Ann' }]]);
  expect(await again.input(jump)).toBeUndefined();
});

describe('chat', () => {
  test('to a clan reaches nobody else', async () => {
    const server = await VirtualServer.start();
    const [ann, bob, cid] = await lobbyOf(server, [0, 1, 0]);
    const eve = await server.connect('Eve');
    await eve.joinRoom(ann.room.id);
    await ann.chat('left flank', 'clan');
    await expect(eve.chat('me too', 'clan')).rejects.toMatchObject(refusal('not_seated'));
    expect([ann, bob, cid, eve].map(texts)).toEqual([['left flank'], [], ['left flank'], []]);
  });

  test('in the lobby reaches those who listen, and has a limit for each address', async () => {
    const server = await VirtualServer.start({ lobbyChatsPerMinute: 2 });
    const address = '203.0.113.1';
    const [ann, twin, bob] = [
      await server.connect('Ann', { address }),
      await server.connect('Twin', { address }),
      await server.connect('Bob'),
    ];
    await ann.lobbyChat('anyone?');
    expect(await bob.listenToLobby()).toMatchObject([{ name: 'Ann', text: 'anyone?', player: ann.player }]);
    await twin.lobbyChat('me');
    await expect(twin.lobbyChat('again')).rejects.toMatchObject(refusal('rate_limited'));
    expect([bob.heard.lobbyChat.map(({ text }) => text), ann.heard.lobbyChat]).toEqual([['me'], []]);
  });

  test('has limits on reports and on questions', async () => {
    const server = await VirtualServer.start({ reportsPerHour: 1, queriesPerMinute: 3 });
    const [ann, bob] = await lobbyOf(server, [0, 1]);
    await bob.leaveRoom();
    await ann.report(bob.player, 'rude');
    await expect(ann.report(bob.player, 'rude')).rejects.toThrow(
      'too many reports: the limit is 1 in 3600 s',
    );
    await ann.ladder.profile();
    for (const ask of [() => ann.ladder.history(), () => ann.catalogue(), () => ann.ignore(bob.player)])
      await expect(ask()).rejects.toMatchObject(refusal('rate_limited'));
  });

  test('of an ignored player is not sent, also after a reconnection', async () => {
    const server = await VirtualServer.start();
    const [ann, bob] = await lobbyOf(server, [0, 1]);
    await ann.listenToLobby();
    await ann.ignore(bob.player);
    ann.link.cut();
    await server.clock.pass(2000);
    await bob.chat('unheard');
    await bob.lobbyChat('unheard');
    await ann.ignore(bob.player, false);
    await bob.chat('heard');
    await bob.lobbyChat('heard');
    expect([texts(ann), ann.heard.lobbyChat.map(({ text }) => text)]).toEqual([['heard'], ['heard']]);
  });
});

describe('seats', () => {
  const lineup = {
    name: 'Owls',
    hogs: ['Hoot', 'Spare'],
    color: 0x123456,
    hats: ['crown', 'cap'],
    grave: 'Rip',
  };

  test.each([2, 1])("take their players' own teams into a match of rules %i", async (rules) => {
    const server = await VirtualServer.start();
    const [ann, bob] = await lobbyOf(server, [0, 1], { rules });
    for (const player of [ann, bob]) await player.sit(player.team, { lineup });
    expect(bob.room.seats[0].lineup).toEqual(lineup);
    await ann.start();
    await server.clock.until(() => bob.match?.turn);
    const { teams, hogs } = bob.match.view();
    expect([teams.map(({ name }) => name), hogs.map(({ name }) => name)]).toEqual([
      ['Owls', 'Owls 2'],
      ['Hoot', 'Hoot'],
    ]);
    expect([teams[0].color === 0x123456, hogs[0].hat === 'crown', teams[1].color === 0x123456]).toEqual([
      rules > 1,
      rules > 1,
      false,
    ]);
    await bob.finished();
    await server.verifiedReplay(bob.room.matchId);
    expect([bob.desyncs, bob.players.map(({ name }) => name)]).toEqual([0, ['Ann', 'Bob']]);
  });

  test("can all be one member's, whose inputs go to the team whose turn it is", async () => {
    const server = await VirtualServer.start();
    const ann = await server.player('Ann');
    await ann.createRoom({ settings: ISLET_SETTINGS });
    expect([await ann.sit(), await ann.sit(undefined, { also: true }), ann.teams]).toEqual([0, 1, [0, 1]]);
    await ann.ready();
    await ann.start();
    for (const team of [0, 1]) {
      await server.clock.until(() => ann.match?.activeTeam === team);
      expect([ann.team, await ann.input(jump)]).toEqual([team, undefined]);
    }
    server.crash();
    await server.boot();
    await server.clock.pass(1000);
    expect(await ann.surrender(0)).toBeUndefined();
    expect(await ann.finished()).toMatchObject({ winner: 1 });
    expect((await server.verifiedReplay(ann.room.matchId)).inputs.map(({ team }) => team)).toEqual([0, 1, 0]);
  });
});

test.each([[{ password: 'friends only' }], [{ admits: [] }]])(
  'a room with %j tells strangers nothing of its match',
  async (setup) => {
    const server = await VirtualServer.start();
    const [ann, bob, eve] = [
      await server.player('Ann'),
      await server.player('Bob'),
      await server.player('Eve'),
    ];
    const { id } = await ann.createRoom({ settings: ISLET_SETTINGS, ...setup });
    if (setup.admits) await ann.configure({ admits: [bob.player] });
    await expect(eve.joinRoom(id)).rejects.toMatchObject(
      refusal(setup.admits ? 'not_invited' : 'wrong_password'),
    );
    await bob.joinRoom(id, setup.password);
    await ann.addBot('idle');
    await bob.sit();
    await bob.ready();
    await ann.start();
    await bob.finished();
    const { matchId } = bob.room;
    const seen = [
      await eve.listRooms(),
      await publicRooms(server.node.directory, { limit: 10 }),
      await server.archive.listMatches({ limit: 10 }),
      await server.community.players.history(bob.player, { limit: 10 }),
    ];
    expect([seen[0].length, JSON.stringify(seen).includes(matchId)]).toEqual([1, false]);
    expect(await bob.ladder.history()).toMatchObject([{ id: matchId }]);
  },
);

describe('a room that goes on from a stored match', () => {
  async function stored(settings, rules) {
    const server = await VirtualServer.start();
    const { ann, bob } = await server.playing({ settings, rules });
    await ann.input(jump);
    await server.clock.until(() => bob.match.activeTeam === 1);
    await bob.input(jump);
    const tick = bob.match.tick + 300;
    await ann.finished();
    const { matchId: match } = ann.room;
    for (const player of [ann, bob]) await player.leaveRoom();
    return { server, from: { match, tick }, original: await server.verifiedReplay(match) };
  }

  test.each([
    ['fresh randomness', { ...ISLET_SETTINGS, seed: undefined }, 2],
    ['a seed', ISLET_SETTINGS, 2],
    ['rules 1', ISLET_SETTINGS, 1],
  ])(
    'with %s has a replay of its own, through a crash and without the original',
    async (_, settings, rules) => {
      const { server, from, original } = await stored(settings, rules);
      const cid = await server.player('Cid');
      expect(await cid.createRoom({ from })).toMatchObject({ fromTick: from.tick, rules });
      await cid.sit(1);
      await cid.addBot('level5');
      await cid.ready();
      await cid.start();
      await server.clock.until(() => cid.match);
      expect([cid.heard.match.length, cid.match.tick >= from.tick, cid.match.activeTeam]).toEqual([
        1,
        true,
        1,
      ]);
      await server.archive.dropMatch(from.match);
      server.crash();
      await server.boot();
      await server.clock.pass(1000);
      expect(await cid.surrender()).toBeUndefined();
      await cid.finished();
      const { inputs } = await server.verifiedReplay(cid.room.matchId);
      const before = (all) => all.filter(({ tick }) => tick < from.tick);
      expect([before(inputs), cid.desyncs]).toEqual([before(original.inputs), 0]);
      expect(server.results.at(-1)).toMatchObject({ fromTick: from.tick, queue: undefined });
      await expect(cid.rematch()).rejects.toMatchObject(refusal('no_such_match'));
    },
  );

  test('is refused by its cause', async () => {
    const { server, from, original } = await stored(ISLET_SETTINGS);
    const cid = await server.connect('Cid');
    const { ticks } = original.result;
    await expect(cid.createRoom({ from: { ...from, tick: ticks } })).rejects.toThrow(`over at tick ${ticks}`);
    await expect(cid.createRoom({ from: { ...from, match: 'none' } })).rejects.toMatchObject(
      refusal('no_such_match'),
    );
    await expect(cid.createRoom({ from, settings: {} })).rejects.toMatchObject(refusal('bad_message'));
  });
});
