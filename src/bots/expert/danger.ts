/** What the expert stands to lose after its turn: to blows near the water, to the next mover and to the flood. */
import type { HogView, WeaponName } from '../../match/index.js';
import { distance } from '../aim.js';
import { TACTICS } from '../built-in/tactics.js';
import type { Scene } from '../built-in/worth.js';
import { matchBehind } from '../prospect.js';
import type { Prospect, RandomStream } from '../strategy.js';
import type { Evaluation } from './evaluation.js';

/** The velocities that a near miss, a direct hit, a fire punch and a bat give, to the right. */
const KICKS = [
  { dx: 0.16, dy: -0.16 },
  { dx: 0.25, dy: -0.25 },
  { dx: 0.18, dy: -0.36 },
  { dx: 0.42, dy: -0.39 },
];
/** The enemy's ammo is hidden, so it is taken to have what nearly every set has. */
const COMMON_WEAPONS: readonly WeaponName[] = ['bazooka', 'grenade', 'shotgun', 'firepunch'];
/** An enemy gets this far on foot. */
const WALK_PX = 450;
/** An enemy that doesn't move next needs a switch. */
const BYSTANDER_SHARE = 0.5;
const MAX_HOGS = 16;
const MAX_VICTIMS = 2;
/** The flood is feared from this many rounds before it comes. */
const FLOOD_ROUNDS = 2;

/** The share of the kicks that would drown a hog. */
function brinkOf({ trace }: Prospect, hog: HogView): number {
  const drowns = (dx: number, dy: number) =>
    trace({ from: hog, dx, dy, radiusPx: 3, maxTicks: 6000 }).hit === 'water';
  return (
    KICKS.reduce((sum, { dx, dy }) => sum + Number(drowns(dx, dy)) + Number(drowns(-dx, dy)), 0) /
    KICKS.length /
    2
  );
}

/** How many pixels the water will rise before a hog of a full team has had its turn. */
function riseOf({ view }: Prospect): number {
  const { rules, turn } = matchBehind(view).world;
  const roundsLeft = rules.suddenDeathRounds + 1 - turn.rounds;
  return roundsLeft > FLOOD_ROUNDS ? 0 : rules.waterRisePx * (FLOOD_ROUNDS + 2 - Math.max(roundsLeft, 0));
}

/** The part that depends only on where the hogs stand. */
export function exposure(state: Prospect, evaluation: Evaluation): number {
  const { weights, clan } = evaluation;
  const { hogs, active, waterLine } = state.view;
  const enemies = hogs.filter((hog) => hog.clan !== clan && !state.view.teams[hog.team]!.passive);
  if (state.outcome || enemies.length === 0) return 0;
  const risePx = riseOf(state);
  const menace = (hog: HogView) =>
    enemies.reduce((most, enemy) => {
      const share = enemy.id === active?.hog.id ? 1 : BYSTANDER_SHARE;
      return Math.max(most, share * Math.min(1, 1.5 * (1 - distance(enemy, hog) / WALK_PX)));
    }, 0);
  return hogs.slice(0, MAX_HOGS).reduce((sum, hog) => {
    const depth = risePx > 0 ? Math.max(0, Math.min(1, 1.5 - (1.5 * (waterLine - hog.y)) / risePx)) : 0;
    const brink = brinkOf(state, hog);
    const share =
      hog.clan === clan
        ? brink * (weights.brink + weights.brinkNearEnemy * menace(hog)) + depth * weights.flood
        : -brink * weights.enemyBrink - (depth * weights.flood) / 2;
    return sum + Math.min(share, 1) * evaluation.wholeOf(hog);
  }, 0);
}

/** A share of the best that the hog who moves next can be guessed to do from where it stands. */
export function reply(state: Prospect, evaluation: Evaluation, random: RandomStream): number {
  const me = state.view.active?.hog;
  if (state.outcome || !me || me.clan === evaluation.clan) return 0;
  const targets = state.view.hogs
    .filter(({ clan }) => clan === evaluation.clan)
    .sort((a, b) => distance(a, me) - distance(b, me))
    .slice(0, MAX_VICTIMS);
  const scene: Scene = { prospect: state, me, targets, sweeps: 0, random, throws: new Map() };
  const guesses = COMMON_WEAPONS.flatMap((weapon) => TACTICS[weapon]!.ideas(scene)).map(({ guess }) => guess);
  return Math.max(0, ...guesses) * evaluation.weights.reply;
}
