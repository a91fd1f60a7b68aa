import { expect, test } from 'vitest';
import { HogstepError } from '../../src/index.js';
import { Random } from '../../src/sim/random.js';
import { EXPECTED_ERRORS, faultSeeds, faultsFor, randomDelays } from '../support/faults.js';
import { pick, randomInput } from '../support/random-input.js';
import { ISLET_QUEUES, VirtualServer } from '../support/virtual-server.js';

const FAULTY_MS = 25_000;
const granted = new Set();

/** What a player on the ladder may ask, at any time. The first of each list is what moves play on. */
function requestsOf(client, random, users, results) {
  const { ladder, room, match } = client;
  const other = pick(random, users);
  const queue = random.below(4) ? 'duel' : 'teams';
  const stored = pick(random, results);
  const anywhere = {
    queues: () => ladder.queues(),
    profile: () => ladder.profile(),
    history: () => ladder.history(),
    rename: () => ladder.rename(pick(random, ['Max', 'MAX', 'Kim'])),
    lobby: () => client.listenToLobby(),
    lobbyChat: () => client.lobbyChat('hello'),
    ignore: () => client.ignore(other.player, random.below(2) === 0),
    report: () => client.report(other.player, 'rude'),
    ratingChanges: () => ladder.ratingChanges(stored?.id ?? 'none'),
  };
  const outside = {
    queue: () => ladder.join(queue, { party: queue === 'teams' && random.below(2) ? 'friends' : undefined }),
    unqueue: () => ladder.leave(),
    from: async () => {
      await client.createRoom({
        from: { match: stored?.id ?? 'none', tick: random.below(stored?.ticks ?? 1) },
      });
      for (const { team } of client.room?.seats ?? []) await client.sit(team, { also: true });
      await client.ready();
      await client.start();
    },
  };
  const kind = pick(random, ['pause', 'draw', 'kick']);
  const seconding = room?.votes?.[0];
  const inside = {
    vote: () => client.vote(seconding?.kind ?? kind, { member: seconding?.member ?? other.member }),
    input: () => match && client.input(randomInput(random, match.view())),
    unpause: () => client.unpause(),
    chat: () => client.chat('left', 'clan'),
    lineup: () => client.sit(client.team ?? 0, { lineup: { name: 'Owls' } }),
    surrender: () => client.surrender(),
  };
  const after = { leave: () => client.leaveRoom(), rematch: () => client.vote('rematch') };
  const here = Object.entries(!room ? outside : room.phase === 'finished' ? after : inside);
  return random.below(3) === 0 ? here[0] : pick(random, random.below(3) ? here : Object.entries(anywhere));
}

async function simulate(seed) {
  const random = new Random(`ladder faults ${seed}`);
  const server = await VirtualServer.start({
    queues: ISLET_QUEUES,
    readyCheckMs: 5000,
    jitter: () => random.between(0, 1),
  });
  const { clock } = server;
  const users = [];
  for (const name of ['Ann', 'Bob', 'Cid', 'Dan']) users.push(await server.player(name));
  const stranger = await server.player('Eve');
  const calm = server.delay;
  server.delay = randomDelays(random);
  const faults = faultsFor(server, random, users);
  const answers = [];
  const note = (name, asking) =>
    answers.push(
      Promise.resolve(asking).then(
        () => granted.add(name),
        (error) => expect(error).toSatisfy(() => error instanceof HogstepError),
      ),
    );
  for (const endMs = clock.now() + FAULTY_MS; clock.now() < endMs; await clock.pass(random.below(200))) {
    if (random.below(25) === 0) pick(random, faults)();
    if (random.below(50) === 0) note('erase', stranger.client.ladder.erase());
    const [name, ask] = requestsOf(pick(random, users).client, random, users, server.results);
    note(name, ask());
  }
  server.delay = calm;
  await clock.until(() => [...users, stranger].every(({ status }) => status === 'connected'));
  await clock.pass(5000);
  for (const user of users) user.close();
  await Promise.all(answers);
  await clock.until(() => server.rooms.size === 0 && server.node.registry.recovering.size === 0);
  await clock.pass(1000);
  return { server, users };
}

let ratedCount = 0;

test.each(faultSeeds(0.2))(
  'after the faults of seed %i, each match on the ladder has counted once',
  async (seed) => {
    const { server, users } = await simulate(seed);
    const matches = await server.archive.listMatches({ limit: 100 });
    const started = new Set(users.flatMap(({ heard }) => heard.result.map(({ stateHash }) => stateHash)));
    expect(matches.map(({ stateHash }) => stateHash)).toEqual(expect.arrayContaining([...started]));
    for (const { id } of matches) await server.verifiedReplay(id);
    for (const queue of ['duel', 'teams']) {
      const played = matches.filter((match) => match.queue === queue).flatMap(({ players }) => players);
      const count = (id, outcome) =>
        played.filter((each) => each.id === id && (outcome ?? each.outcome) === each.outcome).length;
      const board = await server.community.leaderboards.ofQueue(queue, { limit: 10 });
      expect(board.map(({ id }) => id).sort()).toEqual([...new Set(played.map(({ id }) => id))].sort());
      for (const { id, games, wins } of board) expect([games, wins]).toEqual([count(id), count(id, 'win')]);
      ratedCount += played.length;
    }
    for (const { heard } of users) expect(heard.error).toEqual([]);
    expect(
      server.errors.filter(
        ({ msg, err }) => !EXPECTED_ERRORS.test(msg) && !/the job died/.test(err?.message),
      ),
    ).toEqual([]);
    expect([
      server.node.sessions.size,
      server.node.matchmaker.describe().map(({ waiting }) => waiting),
    ]).toEqual([1, [0, 0, 0]]);
    server.database.close();
  },
);

test('those seeds got as far as rated matches, and every kind of request was granted', () => {
  expect(ratedCount).toBeGreaterThan(faultSeeds(0.2).length);
  expect(granted.size).toBe(21);
});
