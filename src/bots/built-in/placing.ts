/** Where a built-in bot puts a hog, under rules that leave that to the players. */
import type { Choice } from '../choice.js';
import type { Situation } from '../strategy.js';
import { attempt } from './budget.js';

const DROPS = 40;
const CLEARANCE_PX = 12;

/** The highest of some random spots on the ground that the rules accept, and where the hog comes to no harm. */
export function choosePlace(situation: Situation): Choice {
  const { view, random, trace } = situation;
  const me = view.active!.hog;
  const { left, right, top } = view.land;
  const spots = Array.from({ length: DROPS }, () => {
    const from = { x: random.between(left, right), y: random.between(top, view.waterLine) };
    return trace({ from, dx: 0, dy: 0, radiusPx: CLEARANCE_PX });
  }).filter(({ hit, ticks }) => hit === 'solid' && ticks > 1);
  for (const { x, y } of spots.sort((a, b) => a.y - b.y)) {
    const choice: Choice = { type: 'place', x, y };
    const after = attempt(situation, choice);
    if (after === undefined) return choice;
    const placed = after?.view.hogs.find(({ id }) => id === me.id);
    if (placed && placed.health >= me.health) return choice;
  }
  return { type: 'wait', ticks: 1000 };
}
