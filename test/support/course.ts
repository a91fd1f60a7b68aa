import { box } from '../../src/sim/land/shapes.js';
import { act, arena } from './arena.js';
import { hogOf } from './play.js';

/** An arena with blocks of land, each given as left, top, right, bottom and perhaps a material. */
export function course(blocks, settings = {}) {
  const made = arena(settings);
  for (const [x0, y0, x1, y1, material] of blocks) made.match.world.land.fill(box(x0, y0, x1, y1), material);
  return made;
}

/** Takes a weapon in hand, and turns the aim to an angle with the keys. */
export function aimWith(match, weapon, angle) {
  act(match, { type: 'weapon', weapon });
  const turn = angle - match.view().active.hog.angle;
  const key = turn < 0 ? 'up' : 'down';
  act(match, { type: 'press', key });
  match.step(Math.abs(turn));
  act(match, { type: 'release', key });
}

/** Steps until a test passes, and throws if it has not within some ticks. */
export function stepUntil(match, test, limit = 20_000) {
  for (let ticks = 0; !test(); ticks += 10) {
    if (ticks > limit) throw new Error(`still not ${test} with the first hog at ${hogOf(match, 1)?.x}`);
    match.step(10);
  }
}

export const roundsOf = (match, name) =>
  match.view().active.ammo.find(({ weapon }) => weapon === name)?.count ?? 0;
