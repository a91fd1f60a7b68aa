import { el } from '../dom.js';

const PLAYING = {
  '← →': 'Walk',
  '↑ ↓': 'Aim',
  Space: 'Attack; hold for power',
  Enter: 'Long jump',
  Backspace: 'High jump; twice for a back flip',
  Shift: 'Aim finely, or turn on the spot',
  'Right click, W': 'Weapon menu',
  'F1 to F10': 'Weapons by row',
  '1 to 5': 'Fuse; with Shift, bounciness',
  Click: 'Choose a target',
  Tab: 'Switch hog or mode',
  T: 'Chat',
};
const LOOKING = {
  'Drag, numpad': 'Move the camera',
  'Wheel, + −': 'Zoom; middle click resets',
  H: 'Back to the action',
  M: 'Mission panel',
  8: 'Sound on or off',
  '?': 'This help',
};
const REPLAYING = { 'Space, P': 'Pause', '← →': 'Previous or next turn', '↑ ↓': 'Speed' };

const FIRST_KEYS = {
  '← →': 'walk',
  '↑ ↓': 'aim',
  W: 'weapons',
  'Hold Space': 'fire',
  Enter: 'jump',
  '?': 'more',
};

/** What a newcomer needs for a first shot, in one line. */
export function firstKeys(): HTMLElement {
  const keys = Object.entries(FIRST_KEYS).map(([key, does]) =>
    el('span', {}, el('kbd', {}, key), ` ${does}`),
  );
  return el('p.first-keys', { hidden: true }, ...keys);
}

export function helpPanel(mode: 'live' | 'replay'): HTMLElement {
  const keys = [...Object.entries(mode === 'live' ? PLAYING : REPLAYING), ...Object.entries(LOOKING)];
  const rows = keys.map(([key, does]) => el('p', {}, el('kbd', {}, key), does));
  const panel = el('div.help.panel.overlay', { hidden: true }, el('h2', {}, 'Keys'), el('div', {}, ...rows));
  panel.onclick = () => (panel.hidden = true);
  return panel;
}
