/** What things are worth to the expert, in points of enemy health. scripts/tune-expert.js tries changes to them. */
export const WEIGHTS = {
  /** A hog counts for this much beyond its health. */
  life: 40,
  /** How much its own side's health weighs against the enemy's. */
  ownSide: 1.15,
  poison: 12,
  /** The share of its worth that a hog has if it comes back when it dies. */
  revived: 0.4,
  /** A crate that it picks up, and one that it picks up with nothing to attack with. */
  crate: 12,
  firstWeapon: 50,
  /** What the prices of ammo are multiplied by. */
  thrift: 1,
  /** The share of a hog's worth that it risks where every blow would drown it: anywhere, and near an enemy. */
  brink: 0.15,
  brinkNearEnemy: 0.35,
  /** How much the same risk to an enemy is welcome. */
  enemyBrink: 0.1,
  /** The share of the next mover's best guess that it expects to lose. */
  reply: 0.3,
  /** The share of a hog's worth that it risks where the next rise of the water would reach it. */
  flood: 0.7,
  /** A point of a script's score, if points are rare. */
  point: 300,
  /** A circle in its clan's colour, or one less in an enemy's. */
  circle: 150,
  /** Each pixel of the way to a circle. */
  pull: 0.05,
  /** Each second of a turn that goes on. */
  second: 1,
};

export type Weights = typeof WEIGHTS;
