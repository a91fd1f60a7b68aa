/** Works a panel's buttons by the game's own actions, which is the only way that a gamepad has. */
import type { Action } from './actions.js';

const DIRECTIONS: Partial<Record<Action, readonly [number, number]>> = {
  left: [-1, 0],
  right: [1, 0],
  up: [0, -1],
  down: [0, 1],
};

function middleOf(element: Element): [number, number] {
  const { left, top, width, height } = element.getBoundingClientRect();
  return [left + width / 2, top + height / 2];
}

/** Directions move the focus to the nearest button that way, and attack presses it. False for other actions. */
export function navigate(panel: Element, action: Action): boolean {
  const buttons = [...panel.querySelectorAll<HTMLElement>('button, a, summary')].filter(
    (each) => each.offsetParent,
  );
  const current = buttons.find((each) => each === document.activeElement);
  const direction = DIRECTIONS[action];
  if (!direction && action !== 'attack') return false;
  if (!current) buttons[0]?.focus();
  else if (!direction) current.click();
  else {
    const [[fromX, fromY], [dx, dy]] = [middleOf(current), direction];
    const ahead = buttons.flatMap((button) => {
      const [x, y] = middleOf(button);
      const [along, aside] = [(x - fromX) * dx + (y - fromY) * dy, (x - fromX) * dy + (y - fromY) * dx];
      return along > 4 ? { button, cost: along + 2 * Math.abs(aside) } : [];
    });
    ahead.sort((a, b) => a.cost - b.cost)[0]?.button.focus();
  }
  return true;
}
