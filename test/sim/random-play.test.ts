import { expect, test } from 'vitest';
import { Match } from '../../src/index.js';
import { FLAG_NAMES, WEAPON_NAMES } from '../../src/sim/names.js';
import { Random } from '../../src/sim/random.js';
import { expectRestoreToAgree } from '../support/play.js';

const TURN_TICKS = 8000;
/** Extra time is left out, since an endless supply of it makes an endless turn. */
const WEAPONS = WEAPON_NAMES.slice(1).filter((name) => name !== 'extratime');
const LONGEST_TURN_TICKS = 300_000;

function randomInput(random, { x, y }) {
  const pick = (list) => list[random.below(list.length)];
  const key = pick(['left', 'right', 'up', 'down', 'attack', 'attack', 'precise']);
  return pick([
    { type: 'press', key },
    { type: 'press', key: 'attack' },
    { type: 'release', key },
    { type: 'jump', kind: pick(['long', 'high']) },
    { type: 'weapon', weapon: pick(WEAPONS) },
    { type: 'weapon', weapon: pick(WEAPONS) },
    { type: 'slot', slot: 1 + random.below(10) },
    { type: 'bounciness', level: 1 + random.below(5) },
    {
      type: 'target',
      x: Math.round(x + random.between(-250, 250)),
      y: Math.round(y - random.between(0, 200)),
    },
    { type: 'switch' },
  ]);
}

const SEEDS = Array.from({ length: Number(process.env.RANDOM_PLAYS ?? 6) }, (_, index) => `play ${index}`);

test.each(SEEDS)(
  'random inputs under random rules, with seed "%s"',
  (seed) => {
    const random = new Random(seed);
    const match = Match.create({
      seed,
      flags: FLAG_NAMES.filter(() => random.below(5) === 0),
      scheme: {
        turnTicks: TURN_TICKS,
        readyTicks: 0,
        worldEdge: random.below(4),
        crateEveryTurns: 1,
        barrels: 8,
      },
      teams: [{ clan: 0 }, { clan: 1 }, { clan: 0 }],
      ammo: Object.fromEntries(WEAPONS.map((name) => [name, { count: 100, crateOdds: 1 }])),
    });
    for (let moves = 1; match.turn < 20 && !match.outcome; moves++) {
      const { active } = match.view();
      if (active) match.input(match.activeTeam, randomInput(random, active.hog));
      if (moves % 250 === 0) expectRestoreToAgree(match, 1500);
      else match.step(1 + random.below(400));
      expect(match.tick - (match.turnResults.at(-1)?.endTick ?? 0)).toBeLessThan(LONGEST_TURN_TICKS);
      expect(
        match.world.gears
          .all()
          .filter(({ x, y, dx, dy, health }) => !Number.isFinite(x + y + dx + dy + health)),
      ).toEqual([]);
    }
  },
  60_000,
);
