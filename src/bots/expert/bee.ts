/** Ideas for the homing bee, whose curves reach what no straight line does. It is followed by a rough model. */
import { lengthOf, type Vector } from '../../sim/angles.js';
import { distance } from '../aim.js';
import { againstEach, guessBlast, type Idea, type Ideas, type Scene } from '../built-in/worth.js';
import { matchBehind } from '../prospect.js';
import type { Impact } from '../tracer.js';

const BEE = {
  thrownTicks: 500,
  homingTicks: 5000,
  steerEveryTicks: 16,
  pullPerPx: 0.000064,
  blastPx: 50,
  radiusPx: 5,
};
/** It may be sent to a point this far from its victim, so as to come round a corner. */
const DECOY_PX = 250;
const EFFORT_PER_STEER = 12;
const LEAST_THROWS = 20;

/** Where it goes off, or undefined if it is still flying when it stops homing. */
function home({ prospect: { view } }: Scene, from: Impact, goal: Vector, victim: Vector): Vector | undefined {
  const { land, meter } = matchBehind(view).world;
  const speed = lengthOf(from.dx, from.dy);
  let { x, y, dx, dy } = from;
  for (let ticks = 0; ticks < BEE.homingTicks; ticks += BEE.steerEveryTicks) {
    meter?.spend(EFFORT_PER_STEER);
    x += dx * BEE.steerEveryTicks;
    y += dy * BEE.steerEveryTicks;
    const [column, row, reach] = [Math.floor(x), Math.floor(y), BEE.radiusPx];
    if (land.blocks(column - reach, row - reach, column + reach, row + reach)) return { x, y };
    if (Math.abs(x - victim.x) + Math.abs(y - victim.y) < 4 * reach) return { x, y };
    dx += (goal.x - x) * BEE.pullPerPx;
    dy += (goal.y - y) * BEE.pullPerPx;
    const scale = speed / (lengthOf(dx, dy) || 1);
    dx *= scale;
    dy *= scale;
  }
  return undefined;
}

export const bee: Ideas = againstEach((scene, victim) => {
  const { random, prospect, sweeps, targets } = scene;
  const ideas: Idea[] = [];
  for (let left = LEAST_THROWS + sweeps / targets.length; left > 0; left--) {
    const aim = {
      facingLeft: random.below(2) === 0,
      angle: random.below(2048),
      power: Math.min(random.between(0.2, 1.2), 1),
    };
    const from = prospect.trace({ ...aim, radiusPx: BEE.radiusPx, maxTicks: BEE.thrownTicks });
    if (from.hit !== 'nothing') continue;
    const offPx = random.below(2) * random.between(0, DECOY_PX);
    const target = {
      x: Math.round(victim.x + random.between(-offPx, offPx)),
      y: Math.round(victim.y + random.between(-offPx, offPx)),
    };
    const spot = home(scene, from, target, victim);
    if (spot && distance(spot, victim) < 3 * BEE.blastPx)
      ideas.push({ attack: { ...aim, target }, spot, guess: guessBlast(scene, spot, BEE.blastPx) });
  }
  return ideas;
});
