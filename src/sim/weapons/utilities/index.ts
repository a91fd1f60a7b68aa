import type { Family } from '../weapon.js';
import { BOOSTS, skip } from './boosts.js';
import { girderSite, girderTool, rubberTool } from './building.js';
import { resurrection, resurrector } from './resurrector.js';
import { switcher, switchTool } from './switch.js';

export const utilities: Family = {
  title: 'Utilities',
  weapons: [...BOOSTS, girderTool, resurrector, rubberTool, skip, switchTool],
  kinds: [girderSite, resurrection, switcher],
};
