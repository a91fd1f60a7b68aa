/** For each weapon, the attacks that are worth a closer look. A what-if has the last word on them. */
import type { WeaponName } from '../../match/index.js';
import { dropped, melee, seduction, swings } from './close-range.js';
import { bee, cake, strike } from './guided.js';
import { gun, kamikaze } from './guns.js';
import { lobs, reloaded } from './lobs.js';
import { blasts, boring, striking, type Payload } from './payloads.js';
import { guessSacrifice, type Ideas } from './worth.js';

export interface Tactic {
  ideas: Ideas;
  /** What using up a round costs, unless the supply is endless. */
  price?: number;
  /** What the later shots or attacks of the turn add to a first that hits. */
  followUp?: number;
  /** How many what-ifs it gets in a round of attacks, if they are costly or alike. */
  tries?: number;
  /** Its ideas are the same from any place, or too costly to have for each. */
  onTheSpot?: boolean;
}

const shells = lobs({ blastPx: 50, radiusPx: 4, windy: true }, 1);
const bombs = lobs({ blastPx: 50, radiusPx: 5, bounce: { elasticity: 0.8, friction: 0.8 } }, 1);
const darts = lobs({ blastPx: 0, radiusPx: 5, direct: true });
const mortars = lobs({ blastPx: 0, radiusPx: 4, direct: true, speed: 1 });
const melons = lobs({ blastPx: 75, radiusPx: 6, bounce: { elasticity: 0.8, friction: 0.995 } }, 0.3);
const hellish = { blastPx: 90, radiusPx: 4, bounce: { elasticity: 0.5, friction: 0.96 }, fuseTicks: 5000 };

const cut = striking(
  ({ dx, dy }) => 16 * (Math.abs(dx) + Math.abs(dy)) * (Math.abs(dx) + Math.abs(dy)),
  0.02,
);
const requiem: Payload = (scene, spot) => blasts(100, 2)(scene, spot) + guessSacrifice(scene);
const GRAZING = [0, -6, 6];
const FROM_THE_SKY = { price: 4, tries: 2, onTheSpot: true };

// prettier-ignore
export const TACTICS: Partial<Record<WeaponName, Tactic>> = {
  bazooka: { ideas: shells, price: 2 },
  drill: { ideas: reloaded(shells, boring), tries: 2 },
  snowball: { ideas: reloaded(shells, striking(() => 0, 0.15)), followUp: 30, tries: 1 },
  mortar: { ideas: reloaded(mortars, blasts(25, 1.2)), tries: 2 },
  bee: { ideas: bee, tries: 2, onTheSpot: true },
  grenade: { ideas: bombs, price: 2 },
  clusterbomb: { ideas: reloaded(bombs, blasts(25, 1.2)), tries: 2 },
  gasbomb: { ideas: reloaded(bombs, blasts(20, 1.2)), tries: 1 },
  watermelon: { ideas: reloaded(melons, blasts(75, 1.8)), price: 25, tries: 3 },
  hellishbomb: { ideas: lobs(hellish, 0.3), price: 15, tries: 2 },
  molotov: { ideas: reloaded(darts, blasts(25, 0.45)), tries: 1 },
  knife: { ideas: reloaded(darts, cut), followUp: 12, tries: 1 },

  shotgun: { ideas: gun({ damageAt: () => 25, kickSpeed: 0.13, slackPx: 10, offsetsPx: GRAZING }), price: 2, followUp: 22 },
  deagle: { ideas: gun({ damageAt: () => 7, kickSpeed: 0.1, slackPx: 3, offsetsPx: GRAZING }), followUp: 18 },
  sniperrifle: { ideas: gun({ damageAt: (px) => Math.floor(px / 50), kickSpeed: 0.1, slackPx: 20 }), followUp: 12, tries: 2 },
  minigun: { ideas: gun({ damageAt: (px) => Math.min(90, 12_000 / px), kickSpeed: 0.1, slackPx: 10 }), price: 8, tries: 1 },
  sinegun: { ideas: gun({ damageAt: (px) => (px < 500 ? 35 : 0), kickSpeed: 0.25, slackPx: 500 }), tries: 1 },
  kamikaze: { ideas: kamikaze, tries: 2 },

  baseballbat: { ideas: melee(() => 30, 31, swings(0.575)), price: 4 },
  firepunch: { ideas: melee(() => 30, 26, [{ kick: { x: 0.18, y: -0.36 } }]), price: 2 },
  whip: { ideas: melee(() => 30, 42, [{ kick: { x: 0.25, y: -0.2 } }]), price: 2 },
  hammer: { ideas: melee(({ health }) => health / 3, 31, [{ kick: { x: 0, y: 0.1 } }]), tries: 1 },
  seduction: { ideas: seduction, tries: 1 },
  dynamite: { ideas: dropped(75, 100), price: 6 },
  mine: { ideas: dropped(50, 40) },
  cake: { ideas: cake, price: 6, onTheSpot: true },

  airattack: { ideas: strike(blasts(35, 1.4)), ...FROM_THE_SKY },
  drillstrike: { ideas: strike(blasts(60, 0.6), { boringPxPerSecond: 50 }), ...FROM_THE_SKY },
  napalm: { ideas: strike(blasts(30, 0.6), { windTicks: 3000 }), ...FROM_THE_SKY, tries: 1 },
  piano: { ideas: strike(requiem, { variants: [0], leadPx: 0 }), ...FROM_THE_SKY, tries: 1 },
};
