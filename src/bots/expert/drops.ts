/** Attacks from the rope: what to let fall from where, and how to get away afterwards. */
import type { WeaponName } from '../../match/index.js';
import { distance } from '../aim.js';
import { WORTHWHILE } from '../built-in/appraisal.js';
import { guessBlast, type Scene } from '../built-in/worth.js';
import type { Move } from '../choice.js';
import type { RandomStream } from '../strategy.js';
import type { Shot } from '../tracer.js';
import type { Waypoint } from '../travel/route-search.js';
import { arsenalAt } from './attacks.js';
import type { Options, Stand } from './options.js';

interface Load extends Pick<Shot, 'bounce' | 'radiusPx'> {
  blastPx: number;
  /** It keeps the hog's velocity, divided by this. */
  density: number;
  /** Without one, the fuse can be set. */
  fuseTicks?: number;
}

const GRENADE = { density: 1.5, radiusPx: 5, bounce: { elasticity: 0.8, friction: 0.8 } };
const LOADS: Partial<Record<WeaponName, Load>> = {
  dynamite: {
    blastPx: 75,
    density: 2,
    fuseTicks: 5000,
    radiusPx: 3,
    bounce: { elasticity: 0.55, friction: 0.03 },
  },
  mine: {
    blastPx: 50,
    density: 1,
    fuseTicks: 5000,
    radiusPx: 2,
    bounce: { elasticity: 0.55, friction: 0.9 },
  },
  bazooka: { blastPx: 50, density: 1, fuseTicks: 5000 },
  grenade: { ...GRENADE, blastPx: 50 },
  clusterbomb: { ...GRENADE, blastPx: 35 },
  watermelon: { ...GRENADE, blastPx: 90, density: 2 },
  hellishbomb: { ...GRENADE, blastPx: 90, fuseTicks: 5000, bounce: { elasticity: 0.5, friction: 0.96 } },
};
const MAX_HANGINGS = 24;
const SIDE_PX = 260;
const DROPS = 4;
const GETAWAYS = 6;

/** Hanging on for a while, and then perhaps letting go, or going on to another rope. */
function getaway(random: RandomStream, side: number): Move[] {
  const swing = (x: number): Move => ({
    type: 'steer',
    x,
    y: random.below(3) - 1,
    ticks: 200 + random.below(1000),
  });
  const way = random.below(4) === 0 ? -side : side;
  const onward: Move[] = [{ type: 'use', weapon: 'rope', angle: 300 + random.below(400) }, swing(way)];
  const lower: Move = { type: 'steer', x: way, y: 1, ticks: 200 + random.below(900) };
  const rest = [[], onward, [lower], [...onward, lower]][random.below(4)]!;
  return [swing(way), ...rest, { type: 'release' }];
}

/** @param standAt Follows a route in a what-if. */
export function tryDrops(
  options: Options,
  scene: Scene,
  hangings: readonly Waypoint[],
  standAt: (route: Move[]) => Stand | undefined,
): void {
  const { prospect, targets, me, random } = scene;
  const gapOf = (from: Waypoint) =>
    Math.min(...targets.map((each) => (each.y > from.y ? Math.abs(each.x - from.x) : Infinity)));
  const near = hangings.filter((each) => gapOf(each) < SIDE_PX);
  const sample = Array.from({ length: MAX_HANGINGS }).flatMap(() =>
    near.splice(random.below(near.length), 1),
  );
  const ideas = sample.flatMap((from) => {
    const { dx, dy } = from.match.world.currentHog!;
    return arsenalAt(prospect).flatMap(({ weapon, count }) => {
      const load = LOADS[weapon];
      if (!load) return [];
      const { blastPx, density, fuseTicks, bounce, radiusPx } = load;
      const fuseSeconds = fuseTicks ? undefined : 2 + random.below(3);
      const maxTicks = fuseTicks ?? fuseSeconds! * 1000;
      const spot = prospect.trace({ from, dx: dx / density, dy: dy / density, bounce, radiusPx, maxTicks });
      if (spot.hit === 'water' || (!bounce && distance(spot, from) < 2 * blastPx)) return [];
      const guess =
        guessBlast(scene, spot, blastPx, me) - (count === null ? 0 : options.evaluation.priceOf(weapon));
      const drop: Move = { type: 'drop', weapon, fuseSeconds };
      // It is easier to get away from a blast that is far below.
      const risk = Math.max(3 * blastPx - distance(spot, from), 0) / 10 + from.cost / 2000;
      return { from, drop, guess: guess - risk, side: spot.x > from.x ? -1 : 1 };
    });
  });
  for (const { from, drop, guess, side } of ideas.sort((a, b) => b.guess - a.guess).slice(0, DROPS)) {
    if (guess < Math.max(WORTHWHILE, (options.best?.gain ?? 0) * 0.6)) return;
    const stand = standAt(from.route);
    if (!stand || !options.evaluation.goesOn(stand)) continue;
    for (let tries = 0; tries < GETAWAYS; tries++) {
      options.try(stand, { type: 'go', route: [drop, ...getaway(random, side)] });
    }
  }
}
