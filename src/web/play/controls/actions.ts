/** All that a player can ask of a match's screen. Keyboard, touch and gamepad each turn their events into these. */
import { computed, signal } from '@preact/signals';
import { kept } from '../../memory.js';

interface ActionInfo {
  title: string;
  /** Each is a `code` of the keyboard, or else the character that a key types. */
  keys: readonly string[];
  /** A button of the standard gamepad. */
  pad?: number;
  /** What its button on a touch screen says. */
  touch?: string;
}

const FUSES = [1, 2, 3, 4, 5] as const;
const SLOTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] as const;
type Numbered = `fuse${(typeof FUSES)[number]}` | `slot${(typeof SLOTS)[number]}`;

const PLAYING = {
  left: { title: 'Walk left', keys: ['ArrowLeft'], pad: 14, touch: '←' },
  right: { title: 'Walk right', keys: ['ArrowRight'], pad: 15, touch: '→' },
  up: { title: 'Aim up', keys: ['ArrowUp'], pad: 12, touch: '↑' },
  down: { title: 'Aim down', keys: ['ArrowDown'], pad: 13, touch: '↓' },
  attack: { title: 'Attack; hold for power', keys: ['Space'], pad: 0, touch: 'Fire' },
  longJump: { title: 'Long jump', keys: ['Enter', 'NumpadEnter'], pad: 1, touch: 'Jump' },
  highJump: { title: 'High jump; twice to flip', keys: ['Backspace'], pad: 3, touch: 'High' },
  precise: { title: 'Hold to aim finely', keys: ['ShiftLeft', 'ShiftRight'], pad: 4, touch: 'Fine' },
  weapons: { title: 'Weapon menu', keys: ['KeyW'], pad: 2, touch: 'Weapons' },
  fuse: { title: 'Next fuse', keys: ['KeyF'], pad: 5, touch: 'Fuse' },
  switch: { title: 'Switch hog or mode', keys: ['Tab'], pad: 11, touch: 'Switch' },
};
const LOOKING = {
  lookLeft: { title: 'Camera or target left', keys: ['KeyJ', 'Numpad4'] },
  lookRight: { title: 'Camera or target right', keys: ['KeyL', 'Numpad6'] },
  lookUp: { title: 'Camera or target up', keys: ['KeyI', 'Numpad8'] },
  lookDown: { title: 'Camera or target down', keys: ['KeyK', 'Numpad2'] },
  zoomIn: { title: 'Zoom in', keys: ['+', '='], pad: 7 },
  zoomOut: { title: 'Zoom out', keys: ['-'], pad: 6 },
  follow: { title: 'Back to the action', keys: ['KeyH'], pad: 10 },
};
const OTHERS = {
  menu: { title: 'Menu', keys: ['Escape'], pad: 9, touch: 'Menu' },
  pause: { title: 'Pause', keys: ['KeyP', 'Pause'], touch: 'Pause' },
  mission: { title: 'Goals and rules', keys: ['KeyM'], pad: 8, touch: 'Goals' },
  chat: { title: 'Chat', keys: ['KeyT'] },
  clanChat: { title: 'Chat to your clan', keys: ['KeyU'] },
  agree: { title: 'Agree to a vote', keys: ['KeyY'] },
  decline: { title: 'Decline a vote', keys: ['KeyN'] },
  mute: { title: 'Sound on or off', keys: ['Digit8'] },
  help: { title: 'These controls', keys: ['?'] },
};
const NUMBERED = Object.fromEntries<ActionInfo>([
  ...FUSES.map((n) => [`fuse${n}`, { title: `Fuse or bounciness ${n}`, keys: [`Digit${n}`] }] as const),
  ...SLOTS.map((n) => [`slot${n}`, { title: `Weapons of row ${n}`, keys: [`F${n}`] }] as const),
]) as Record<Numbered, ActionInfo>;

export type Action = keyof (typeof PLAYING & typeof LOOKING & typeof OTHERS) | Numbered;
export const ACTIONS: Readonly<Record<Action, ActionInfo>> = {
  ...PLAYING,
  ...LOOKING,
  ...OTHERS,
  ...NUMBERED,
};

const namesIn = (group: object) => Object.keys(group) as Action[];
export const ACTION_NAMES = namesIn(ACTIONS);
export const GROUPS = {
  Playing: namesIn(PLAYING),
  Looking: namesIn(LOOKING),
  'The screen': namesIn(OTHERS),
  Shortcuts: namesIn(NUMBERED),
};

/** Hears an action begin or end, and says whether it meant anything. */
export type Act = (action: Action, down: boolean) => boolean;

/** The player's own keys, for those actions that differ from the defaults. */
export const rebound = kept<Partial<Record<Action, unknown>>>('keys', {});
export const volume = kept('volume', 70);
export const muted = kept('silent', false);
export const touchButtons = kept<'auto' | 'always' | 'never'>('touchButtons', 'auto');

/** What the player used last. Hints name its buttons. */
export const device = signal<'keys' | 'touch' | 'pad'>(
  matchMedia('(pointer: coarse)').matches ? 'touch' : 'keys',
);
export const showsTouch = computed(
  () => touchButtons.value === 'always' || (touchButtons.value !== 'never' && device.value === 'touch'),
);

export function keysOf(action: Action): readonly string[] {
  const own = rebound.value[action];
  return Array.isArray(own) ? own.filter((key) => typeof key === 'string') : ACTIONS[action].keys;
}

export function actionOf({ code, key }: Pick<KeyboardEvent, 'code' | 'key'>): Action | undefined {
  const bound = (name: string) => ACTION_NAMES.find((action) => keysOf(action).includes(name));
  return bound(code) ?? (key.length === 1 ? bound(key) : undefined);
}

/** An action that had the key loses it, and gets the freed keys if it would be left with none. */
export function rebind(action: Action, code: string): void {
  const other = ACTION_NAMES.find((each) => each !== action && keysOf(each).includes(code));
  const left = other ? keysOf(other).filter((key) => key !== code) : [];
  const taken = other && { [other]: left.length > 0 ? left : keysOf(action) };
  rebound.value = { ...rebound.value, ...taken, [action]: [code] };
}

const KEY_LABELS: Readonly<Record<string, string>> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
  ShiftLeft: 'Shift',
};
// prettier-ignore
const PAD_LABELS = [
  'A', 'B', 'X', 'Y', 'LB', 'RB', 'LT', 'RT', 'Back', 'Start', 'L3', 'R3', 'Pad ↑', 'Pad ↓', 'Pad ←', 'Pad →',
];

export function keyLabel(action: Action): string {
  const [code = 'None'] = keysOf(action);
  return KEY_LABELS[code] ?? code.replace(/^(Key|Digit)/, '').replace(/(?<=[a-z])(?=[A-Z\d])/g, ' ');
}

export const padLabel = (action: Action): string | undefined => PAD_LABELS[ACTIONS[action].pad ?? -1];

/** What to press for an action, on the device in use. */
export const labelOf = (action: Action): string =>
  (showsTouch.value ? ACTIONS[action].touch : device.value === 'pad' ? padLabel(action) : undefined) ??
  keyLabel(action);
