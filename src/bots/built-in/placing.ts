/** Where a built-in bot puts a hog, under rules that leave that to the players. */
import { IllegalChoice, type Choice } from '../choice.js';
import type { Situation } from '../strategy.js';

const DROPS = 40;
const CLEARANCE_PX = 12;

/** The highest of some random spots on the ground that the rules accept, and where the hog comes to no harm. */
export function choosePlace({ view, random, trace, whatIf }: Situation): Choice {
  const me = view.active!.hog;
  const { left, right, top } = view.land;
  const spots = Array.from({ length: DROPS }, () => {
    const from = { x: random.between(left, right), y: random.between(top, view.waterLine) };
    return trace({ from, dx: 0, dy: 0, radiusPx: CLEARANCE_PX });
  }).filter(({ hit, ticks }) => hit === 'solid' && ticks > 1);
  for (const { x, y } of spots.sort((a, b) => a.y - b.y)) {
    try {
      const choice: Choice = { type: 'place', x, y };
      const placed = whatIf(choice).view.hogs.find(({ id }) => id === me.id);
      if (placed && placed.health >= me.health) return choice;
    } catch (thrown) {
      if (!(thrown instanceof IllegalChoice)) throw thrown;
    }
  }
  return { type: 'wait', ticks: 1000 };
}
