/** What the expert may spend, in units of fuel. A million take some 7 ms of CPU. */
const MILLION = 1_000_000;

export const EXPERT_EFFORT = {
  /** On a whole choice, under any script. */
  most: 220 * MILLION,
  /** On pressing on for a kill. */
  pressing: 80 * MILLION,
  /** What a long search leaves for the last look. */
  reserve: 30 * MILLION,
  /** Under a script that makes passing the turn dearer than this, most what-ifs leave the script out. */
  plainWhatIf: MILLION,
};

/** On one step of a choice. */
export const STEP_EFFORT = {
  stroll: 0.7 * MILLION,
  drops: 3.2 * MILLION,
  attack: 4.8 * MILLION,
  crate: 5.6 * MILLION,
  mates: 8 * MILLION,
  foot: 9.6 * MILLION,
  finish: 9.6 * MILLION,
  trip: 10 * MILLION,
  lookOut: 15 * MILLION,
  pass: 20 * MILLION,
  firstWeapon: 45 * MILLION,
  costlyFinish: 48 * MILLION,
  /** Under a busy script one long route may cost more than the search for it, and is of no use cut short. */
  follow: 64 * MILLION,
};

/** It stops searching long when a turn or a match has dragged on for this many choices or turns. */
export const PATIENCE = { choices: 80, turns: 80 };
