import { Ammo, Effect, Flag } from '../../names.js';
import { MAX_TURN_TICKS } from '../../rules.js';
import { skipTurn } from '../../turns/order.js';
import type { Weapon } from '../weapon.js';

const EXTRA_TICKS = 30000;

export const skip: Weapon = {
  ammo: Ammo.Skip,
  title: 'Skip',
  slot: 10,
  doc: 'Ends the turn.',
  inAir: true,
  droppable: true,
  alwaysEndsTurn: true,
  retreatTicks: 0,
  fire: skipTurn,
};

function boost(ammo: number, title: string, slot: number, doc: string, fire: Weapon['fire']): Weapon {
  const use = { utility: true, inAir: true, droppable: true, keepsTurn: true, retreatTicks: 0 };
  return { ammo, title, slot, doc, ...use, fire };
}

export const BOOSTS = [
  boost(
    Ammo.LowGravity,
    'Low gravity',
    10,
    'Halves gravity for this turn.',
    ({ turn, rules, environment }) => {
      if (turn.boosts.lowGravity || rules.flags & Flag.LowGravity) return;
      turn.boosts.lowGravity = true;
      environment.gravity /= 2;
    },
  ),
  boost(Ammo.ExtraDamage, 'Extra damage', 10, 'Adds half to all damage in this turn.', ({ turn }) => {
    turn.boosts.extraDamage = true;
  }),
  boost(Ammo.ExtraTime, 'Extra time', 10, 'Adds 30 seconds to the turn.', ({ turn }) => {
    turn.clockTicks = Math.max(Math.min(turn.clockTicks + EXTRA_TICKS, MAX_TURN_TICKS), turn.clockTicks);
  }),
  boost(
    Ammo.Invulnerable,
    'Invulnerability',
    9,
    'Shields the hog from damage in this turn.',
    (_, { hog }) => {
      hog.effects[Effect.Invulnerable] = 1;
    },
  ),
  boost(
    Ammo.Vampiric,
    'Vampirism',
    9,
    'Heals the hog by 80% of the damage it does in this turn.',
    ({ turn }) => {
      turn.boosts.vampiric = true;
    },
  ),
  boost(Ammo.LaserSight, 'Laser sight', 9, 'Shows the line of aim in this turn.', ({ turn }) => {
    turn.boosts.laserSight = true;
  }),
];
