/** Functions that change nothing in the match. They leave it as events, for clients to show. */
import { WEAPON_NAMES } from '../../sim/names.js';
import { SOUNDS } from '../presentation-names.js';
import { declare } from './declaration.js';
import { ammoType, bool, choice, gear, int, optional, prose } from './parameters.js';

export const PRESENTATION_FUNCTIONS = [
  declare('WriteLnToConsole', { doc: 'Prints a line.', takes: [prose('text')] }, ({ world }, text) =>
    world.emit({ type: 'console', text }),
  ),
  declare('WriteLnToChat', { doc: 'Shows a line in the chat.', takes: [prose('text')] }, ({ world }, text) =>
    world.emit({ type: 'chat', text }),
  ),
  declare(
    'AddCaption',
    { doc: 'Shows a caption.', takes: [prose('text'), optional(int('color')), optional(int('group'))] },
    ({ world }, text, color = -1, group = 3) =>
      world.emit({ type: 'caption', text, color: color >>> 0, group }),
  ),
  declare(
    'ShowMission',
    {
      doc: 'Shows the mission panel. `|` breaks a line of its text.',
      takes: [
        prose('title'),
        prose('subtitle'),
        prose('text'),
        int('icon'),
        int('ticks'),
        optional(bool('force')),
      ],
    },
    ({ world }, title, subtitle, text, icon, ticks) =>
      world.emit({ type: 'mission', title, subtitle, text, icon, ticks }),
  ),
  declare('HideMission', { doc: 'Hides the mission panel.' }, ({ world }) =>
    world.emit({ type: 'missionHidden' }),
  ),
  declare(
    'SetAmmoTexts',
    {
      doc: 'Renames and describes a weapon.',
      takes: [ammoType(), prose('name'), prose('caption'), prose('description'), optional(bool('showExtra'))],
    },
    ({ world }, type, name, caption, description) =>
      world.emit({ type: 'ammoTexts', weapon: WEAPON_NAMES[type]!, name, caption, description }),
  ),
  declare(
    'HogSay',
    { doc: 'Shows a speech bubble.', takes: [gear(), prose('text'), int('manner'), optional(int('state'))] },
    ({ world }, { id }, text, manner) => world.emit({ type: 'speech', gear: id, text, manner }),
  ),
  declare(
    'PlaySound',
    {
      doc: "Plays a sound, in a hog's voice if one is given.",
      takes: [choice('sound', SOUNDS.length), optional(gear('hog')), optional(bool('atOnce'))],
    },
    ({ world }, sound, speaker) => world.emit({ type: 'sound', sound, gear: speaker?.id ?? null }),
  ),
];
