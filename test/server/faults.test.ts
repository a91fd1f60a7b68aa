import { expect, test } from 'vitest';
import { decode } from '../../src/encoding/msgpack.js';
import { Match, playReplay } from '../../src/index.js';
import { Random } from '../../src/sim/random.js';
import { EXPECTED_ERRORS, faultSeeds, faultsFor, randomDelays } from '../support/faults.js';
import { pick, randomInput } from '../support/random-input.js';
import { viewFor, VirtualFollower } from '../support/virtual-follower.js';
import { ISLET_SETTINGS, VirtualServer } from '../support/virtual-server.js';

const FAULTY_MS = 16_000;
/** In these the server begins to stop while a client fetches its match. */
const RARE_SEEDS = [1624, 1906, 2994, 4143, 4218, 4609, 4812, 4955];
const SEEDS = [...new Set([...faultSeeds(), ...RARE_SEEDS])];

const isLostChoice = (msg, err) => msg === 'a request failed' && err.message === 'the thread of the job died';

/** Notes every stretch of ticks that a client is told is final, with its inputs. */
function witness(user, stretches) {
  let from = 0;
  user.on('match', (match) => (from = match.tick));
  user.on('frame', ({ tick, inputs }) => {
    stretches.push({ from, tick, inputs });
    from = tick;
  });
}

/** A client that follows by view, and plays by choices if it has a seat. It notes some of the views that it has had. */
async function addFollower(server, random, room, isSeated) {
  const follower = await VirtualFollower.connect(server, { json: random.below(2) === 0 });
  await follower.ask('join', { room });
  if (isSeated) for (const type of ['sit', 'ready']) await follower.ask(type);
  const choices = [
    { type: 'attack', weapon: 'bazooka', angle: 1200, power: 0.4 },
    { type: 'jump', kind: 'high' },
    { type: 'wait', ticks: 300 },
  ];
  follower.views = [];
  follower.onMessage = ({ type, turn, skipped }) => {
    if (type === 'yourMove') follower.send({ type: 'choose', choice: pick(random, choices), turn });
    if (type === 'view' || skipped || (type === 'viewChange' && random.below(8) === 0))
      follower.views.push(structuredClone(follower.view));
  };
  return Object.assign(follower, { teams: isSeated ? [2] : [] });
}

/** No view may show what a crash then undid, or mix two histories. */
function expectViewsOfReplay(follower, replay, content) {
  const match = Match.create(replay.config, content);
  const inputs = [...replay.inputs];
  for (const view of [...follower.views, follower.view]) {
    const isLast = view.tick === replay.result.ticks;
    while (inputs.length > 0 && (inputs[0].tick < view.tick || isLast)) {
      const { tick, team, input } = inputs.shift();
      match.step(tick - match.tick);
      match.input(team, input);
    }
    match.step(view.tick - match.tick);
    expect(view).toEqual(viewFor(match, follower.teams));
  }
  expect(match.tick).toBe(replay.result.ticks);
  expect(follower.wrongPixel(match)).toBeUndefined();
  expect(follower.all('result').at(-1).summary).toEqual(replay.result);
}

async function simulate(seed) {
  const random = new Random(`faults ${seed}`);
  const server = await VirtualServer.start({ jitter: () => random.between(0, 1) });
  const { clock } = server;
  const teams = [{ hogs: 1 }, { hogs: 1 }, { hogs: 1 }].slice(0, seed % 4 === 0 ? 3 : 2);
  const { ann, bob, id } = await server.lobby({ settings: { ...ISLET_SETTINGS, teams, seed: String(seed) } });
  const follower = [0, 1].includes(seed % 16)
    ? await addFollower(server, random, id, teams.length > 2)
    : undefined;
  if (teams.length > 2 && !follower) await ann.addBot('level5');
  const eve = await server.connect('Eve');
  const users = [ann, bob, eve];
  const stretches = [];
  for (const user of users) witness(user, stretches);
  await eve.joinRoom(id);
  await ann.start();

  const calm = server.delay;
  server.delay = randomDelays(random);
  server.copiesOf = (bytes) =>
    ['input', 'plan', 'ack'].includes(decode(bytes).type) ? 1 + random.below(3) : 1;
  const faults = faultsFor(server, random, users, follower);
  const answers = [];
  for (const endMs = clock.now() + FAULTY_MS; clock.now() < endMs; await clock.pass(random.below(300))) {
    if (random.below(10) === 0) pick(random, faults)();
    const { client } = pick(random, [ann, bob]);
    if (!client.match || client.match.outcome) continue;
    const input = () => randomInput(random, client.match.view());
    const plan = () => ({ inputs: [0, 50, 400].map((afterTicks) => ({ afterTicks, input: input() })) });
    const tick = random.below(2) ? undefined : client.match.tick + random.below(300);
    answers.push(random.below(4) ? client.input(input(), tick) : client.plan(plan()));
  }
  server.delay = calm;
  server.copiesOf = () => 1;
  await clock.until(() => users.every((user) => user.heard.result.length > 0));
  await clock.until(() => !follower || follower.all('result').length > 0);
  await clock.settle(Promise.all(answers));
  return { server, users, follower, stretches };
}

test.each(SEEDS)('after the faults of seed %i, all agree on one result', async (seed) => {
  const { server, users, follower, stretches } = await simulate(seed);
  const matches = await server.archive.listMatches({ limit: 10 });
  expect(matches).toHaveLength(1);
  const { replay } = await server.archive.readMatch(matches[0].id);
  const hash = playReplay({ ...replay, bundle: server.content }).hash();
  for (const user of users) {
    expect(user.heard.result).toEqual([replay.result]);
    expect(user.heard.error).toEqual([]);
    expect(user.heard.removed).toEqual([]);
    expect(user.match?.hash()).toBe(hash);
  }

  if (follower) expectViewsOfReplay(follower, replay, server.content);

  const tickOfSeq = new Map();
  const withoutSeq = ({ tick, team, input }) => ({ tick, team, input });
  const contradicted = stretches.filter(({ from, tick, inputs }) => {
    const recorded = replay.inputs.filter((input) => input.tick >= from && input.tick < tick);
    return JSON.stringify(inputs.map(withoutSeq)) !== JSON.stringify(recorded.map(withoutSeq));
  });
  expect(contradicted).toEqual([]);
  for (const { inputs } of stretches) {
    const keys = inputs.filter(({ seq }) => seq).map(({ team, seq, tick }) => [`${team} ${seq}`, tick]);
    expect(new Map(keys).size).toBe(keys.length);
    for (const [key, tick] of keys)
      expect(tickOfSeq.set(key, tickOfSeq.get(key) ?? tick).get(key)).toBe(tick);
  }
  expect(
    server.errors.filter(({ msg, err }) => !EXPECTED_ERRORS.test(msg) && !isLostChoice(msg, err)),
  ).toEqual([]);
  server.database.close();
});
