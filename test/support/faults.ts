/** What the fault simulations do to a virtual server and its clients. */
import { pick } from './random-input.js';

export const EXPECTED_ERRORS = /paused|report was not kept|old matches|a thread died/;

/** @param share The part of the usual seeds that a costlier simulation runs. */
export function faultSeeds(share = 1) {
  const first = Number(process.env.FAULT_FIRST_SEED ?? 0);
  const length = Math.ceil(Number(process.env.FAULT_SEEDS ?? 200) * share);
  return Array.from({ length }, (_, index) => first + index);
}

export const randomDelays = (random) => ({
  message: () => random.below(random.below(20) ? 40 : 900),
  commit: () => random.below(30),
  job: () => random.below(200),
  batch: () => random.below(random.below(20) ? 5 : 300),
});

function corrupt(random, world) {
  const hog = pick(random, world.gears.hogs);
  pick(random, [
    () => hog && hog.health++,
    () => world.random.below(2),
    () => world.land.solid.fillRow(0, 40, random.below(100), true),
    () => (world.turn.clockTicks = 0),
    () => hog && world.gears.remove(hog),
  ])();
}

export function faultsFor(server, random, users, follower) {
  const restart = (pauseMs) => {
    server.crash();
    server.clock.after(pauseMs, () => server.boot());
  };
  const ofFollower = [
    () => follower.link.cut(random.below(2) * random.below(4000)),
    () => follower.link.stall(random.below(7000)),
  ];
  return [
    ...(follower ? ofFollower : []),
    () => pick(random, users).link.cut(random.below(2) * random.below(4000)),
    () => pick(random, users).link.cut(),
    () => {
      // Nothing checks a client once it has agreed on the result.
      const { match, heard } = pick(random, users);
      if (match && heard.result.length === 0) corrupt(random, match.world);
    },
    () => server.life.alive && !server.node.registry.stopping && restart(random.below(1500)),
    () => {
      const { life, node } = server;
      if (life.alive && !node.registry.stopping) void node.stop().then(() => restart(random.below(500)));
    },
    () => pick(random, [...server.hosts])?.die(),
    () => {
      // One step on a shared thread seems not to return, as when a script has a slow tick.
      server.stepMs = (_, __, lane) => (lane === 'shared' ? ((server.stepMs = () => 0), Infinity) : 0);
    },
    () => {
      server.beforeJob = () => {
        server.beforeJob = () => {};
        throw new Error('the thread of the job died');
      };
    },
    () => {
      server.database.connection.pragma('query_only = ON');
      server.clock.after(random.below(1500), () => server.database.connection.pragma('query_only = OFF'));
    },
  ];
}
