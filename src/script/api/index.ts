import { AMMO_FUNCTIONS } from './ammo.js';
import { BIT_FUNCTIONS } from './bits.js';
import { PARSE_COMMAND } from './commands.js';
import type { Declaration } from './declaration.js';
import { GAME_FUNCTIONS } from './game.js';
import { GEAR_VALUE_FUNCTIONS } from './gear-values.js';
import { GEAR_FUNCTIONS } from './gears.js';
import { HOG_FUNCTIONS } from './hogs.js';
import { LAND_FUNCTIONS } from './land.js';
import { LANGUAGE_FUNCTIONS } from './language.js';
import { NAMED_HANDLER_FUNCTIONS } from './named-handlers.js';
import { PRESENTATION_FUNCTIONS } from './presentation.js';
import { RESULT_FUNCTIONS } from './results.js';
import { TEAM_FUNCTIONS } from './teams.js';
import { TURN_FUNCTIONS } from './turns.js';
import { VISUAL_GEAR_FUNCTIONS } from './visual-gears.js';

/** The functions, under the headings of the reference. */
export const FUNCTION_GROUPS: Readonly<Record<string, readonly Declaration[]>> = {
  Game: GAME_FUNCTIONS,
  Turns: TURN_FUNCTIONS,
  Teams: TEAM_FUNCTIONS,
  Hogs: HOG_FUNCTIONS,
  Ammo: AMMO_FUNCTIONS,
  Gears: GEAR_FUNCTIONS,
  'Gear values': GEAR_VALUE_FUNCTIONS,
  Land: LAND_FUNCTIONS,
  Presentation: PRESENTATION_FUNCTIONS,
  'Visual gears': VISUAL_GEAR_FUNCTIONS,
  Results: RESULT_FUNCTIONS,
  'Named handlers': NAMED_HANDLER_FUNCTIONS,
  Language: [...BIT_FUNCTIONS, ...LANGUAGE_FUNCTIONS, PARSE_COMMAND],
};

/** Snapshots refer to a function by its place in this list. */
export const FUNCTIONS: readonly Declaration[] = Object.values(FUNCTION_GROUPS).flat();
