import { ACTION_NAMES, ACTIONS, device, type Act, type Action } from './actions.js';

/** The left stick counts as a direction from here on, and the right one rests below the other. */
const [STICK_PUSHED, STICK_RESTS] = [0.55, 0.2];

/** Asking is costly, so it is done less often while there is no gamepad. */
const POLLS_SKIPPED = 15;

/** Turns gamepads into actions. Browsers have no events for their buttons, so it is polled in each frame. */
export class Gamepads {
  /** The right stick, from -1 to 1. */
  look = { x: 0, y: 0 };
  private held: Action[] = [];
  private pollsToSkip = 0;

  constructor(private readonly act: Act) {}

  poll(): void {
    if (this.pollsToSkip-- > 0) return;
    // A page that is not served securely has none.
    const pads = 'getGamepads' in navigator ? navigator.getGamepads().filter((pad) => pad !== null) : [];
    if (pads.length === 0) this.pollsToSkip = POLLS_SKIPPED;
    const axis = (index: number) =>
      pads.map(({ axes }) => axes[index] ?? 0).find((value) => Math.abs(value) > STICK_RESTS) ?? 0;
    const pushed: Partial<Record<Action, number>> = {
      left: -axis(0),
      right: axis(0),
      up: -axis(1),
      down: axis(1),
    };
    const before = this.held;
    this.held = ACTION_NAMES.filter(
      (action) =>
        (pushed[action] ?? 0) > STICK_PUSHED ||
        pads.some(({ buttons }) => buttons[ACTIONS[action].pad ?? -1]?.pressed),
    );
    this.look = { x: axis(2), y: axis(3) };
    for (const action of before) if (!this.held.includes(action)) this.act(action, false);
    for (const action of this.held.filter((each) => !before.includes(each))) {
      device.value = 'pad';
      this.act(action, true);
    }
  }
}
