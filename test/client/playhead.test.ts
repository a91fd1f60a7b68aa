import { expect, test } from 'vitest';
import { Playhead } from '../../src/client/index.js';
import { Random } from '../../src/sim/random.js';
import { ISLET, ISLET_SETTINGS, VirtualServer } from '../support/virtual-server.js';

const FRAME_MS = 16;
const TALKATIVE = `${ISLET.replace('4000, 0, 1, 60', '60000, 0, 99, 0')}
  function onHJump() AddCaption('hop') end`;

/** Ann's turn, on a line with this delay each way. Both players have a playhead, and draw with `frames`. */
async function scene(delayMs = () => 75) {
  const server = await VirtualServer.start({ files: { 'Maps/Islet/map.lua': TALKATIVE } });
  const { ann, bob } = await server.playing({ settings: ISLET_SETTINGS });
  server.delay.message = delayMs;
  // Long enough for the round trip to be measured anew.
  await server.clock.pass(16_000);
  const [own, other] = [ann, bob].map(({ client }) => {
    const playhead = Object.assign(new Playhead(client, { now: server.clock.now }), {
      events: [],
      rollbacks: 0,
    });
    playhead.on('event', (event) => playhead.events.push(event));
    playhead.on('rollback', () => playhead.rollbacks++);
    return playhead;
  });
  async function frames(count, onFrame = () => {}) {
    for (let frame = 0; frame < count; frame++) {
      await server.clock.pass(FRAME_MS);
      onFrame(own.advance(), other.advance());
    }
  }
  await frames(120);
  return { server, ann, bob, own, other, frames };
}

const ofType = ({ events }, type) => events.filter((event) => event.type === type);
const hogOf = ({ match }) => match.view().hogs[0];

test('an input shows in the next frame, lands on the tick it asked for, and needs no rollback', async () => {
  const { ann, own, frames } = await scene();
  expect(ann.roundTripMs).toBe(150);
  expect(own.leadTicks).toBeGreaterThan(150);
  const { y } = hogOf(own);
  const [landed, asked] = [[], own.match.tick];
  ann.on('frame', ({ inputs }) => landed.push(...inputs));
  const answer = own.input({ type: 'jump', kind: 'high' });
  await frames(1);
  expect([hogOf(own).y < y, hogOf(ann).y]).toEqual([true, y]);
  await frames(30);
  expect([await answer, landed.map(({ tick }) => tick), own.rollbacks]).toEqual([undefined, [asked], 0]);
});

test('an input that lands late is rolled back, and its events are told once', async () => {
  const { server, ann, own, other, frames } = await scene();
  server.delay.message = () => 600;
  void own.input({ type: 'jump', kind: 'high' });
  server.delay.message = () => 75;
  expect(ofType(own, 'caption')).toHaveLength(1);
  await frames(200);
  expect(own.rollbacks).toBeGreaterThan(0);
  expect([own, other].map((each) => ofType(each, 'caption').length)).toEqual([1, 1]);
  const expected = ann.match.fork();
  expected.step(own.leadTicks);
  expect(own.match.hash()).toBe(expected.hash());
});

test('an input out of turn is refused without a message, and one that is lost is undone', async () => {
  const { server, ann, own, other, frames } = await scene();
  server.refusals.length = 0;
  expect(await other.input({ type: 'jump', kind: 'high' })).toMatchObject({ code: 'not_your_turn' });
  const { weapon } = hogOf(own);
  const answer = own.input({ type: 'weapon', weapon: 'grenade' });
  expect(hogOf(own).weapon).toBe('grenade');
  ann.link.cut();
  await frames(100);
  expect([(await answer).code, hogOf(own).weapon, server.refusals]).toEqual(['disconnected', weapon, []]);
});

test('those who watch move in every frame from a buffer that grows with the jitter', async () => {
  const lags = [];
  for (const jitterMs of [0, 120]) {
    const random = new Random('jitter');
    const { other, frames } = await scene(() => 40 + random.below(jitterMs + 1));
    await frames(200);
    const [ticks, leads] = [[], []];
    await frames(300, (_, { tick }) => [ticks.push(tick), leads.push(other.leadTicks)]);
    expect(ticks.filter((tick, at) => tick <= ticks[at - 1]).length).toBeLessThan(4);
    expect(Math.max(...leads)).toBeLessThanOrEqual(0);
    lags.push(-leads.reduce((sum, lead) => sum + lead) / leads.length);
  }
  // On an even line, that is less than the time between two frames.
  expect(lags[0]).toBeLessThan(200);
  expect(lags[1]).toBeGreaterThan(lags[0] + 20);
});

test('after a hidden tab it is back in the present at once, without the events that it missed', async () => {
  const { server, ann, other, frames } = await scene();
  await ann.input({ type: 'jump', kind: 'high' });
  await server.clock.pass(30_000);
  await frames(60);
  expect(other.leadTicks).toBeGreaterThan(-400);
  expect(ofType(other, 'caption')).toEqual([]);
});

test.each([1, 2, 3, 4, 5, 6])(
  'on a bad line, both end with the confirmed match and its attacks (seed %i)',
  async (seed) => {
    const random = new Random(`line ${seed}`);
    const { server, ann, bob, own, other, frames } = await scene(
      () => 50 + random.below(random.below(15) ? 40 : 500),
    );
    const attacks = [];
    ann.on('event', (event) => event.type === 'attack' && attacks.push(event));
    for (let move = 0; move < 25 && !ann.match.outcome; move++) {
      const key = ['left', 'right', 'up', 'attack'][random.below(4)];
      for (const input of [
        { type: 'weapon', weapon: 'bazooka' },
        { type: 'press', key },
        { type: 'release', key },
      ]) {
        for (const playhead of [own, other]) void playhead.input(input);
        await frames(5 + random.below(40));
      }
    }
    await frames(100);
    void ann.client.surrender();
    while (server.results.length === 0) await frames(50);
    await frames(100);
    expect([own, other].map(({ match }) => match.hash())).toEqual([ann.match.hash(), bob.match.hash()]);
    expect([ann.match.hash(), ann.desyncs, bob.desyncs]).toEqual([server.results[0].stateHash, 0, 0]);
    expect(attacks.length).toBeGreaterThan(0);
    expect([own, other].map((each) => ofType(each, 'attack'))).toEqual([attacks, attacks]);
  },
);
