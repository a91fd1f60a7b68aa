/** Functions that change nothing in play. They leave the match as events, for clients to show. */
import { HogstepError } from '../../encoding/errors.js';
import { clamp } from '../../sim/angles.js';
import type { WeaponTexts } from '../../sim/events.js';
import { WEAPON_NAMES } from '../../sim/names.js';
import { ENGINE_TEXTS } from '../engine-texts.js';
import { CAPTION_GROUPS, SOUNDS } from '../presentation-names.js';
import { declare, type Call } from './declaration.js';
import { ammoType, bool, choice, gear, int, optional, parameter, prose, real, text } from './parameters.js';

const USUAL_PANEL_TICKS = 5000;
/** A constant that is not defined arrives as nil, which must not pass for 0. */
const textId = () =>
  parameter('id', ({ stack }, index) => (stack.isNil(index) ? undefined : stack.number(index) | 0));
const sound = () => choice('sound', SOUNDS.length);

function rewrite({ world, display }: Call, type: number, changes: Partial<WeaponTexts>): void {
  const weapon = WEAPON_NAMES[type]!;
  const blank = { weapon, name: '', caption: '', description: '', appendix: '', showExtra: true };
  const texts = { ...(display.weaponTexts.find((each) => each.weapon === weapon) ?? blank), ...changes };
  display.weaponTexts = [...display.weaponTexts.filter((each) => each.weapon !== weapon), texts];
  world.emit({ type: 'ammoTexts', ...texts });
}

const music = (name: string, playing: boolean, doc: string) =>
  declare(`${name}MusicSound`, { doc, takes: [sound()] }, ({ world }, which) =>
    world.emit({ type: 'music', sound: which, playing }),
  );

export const PRESENTATION_FUNCTIONS = [
  declare('WriteLnToConsole', { doc: 'Prints a line.', takes: [prose('text')] }, ({ world }, text) =>
    world.emit({ type: 'console', text }),
  ),
  declare('WriteLnToChat', { doc: 'Shows a line in the chat.', takes: [prose('text')] }, ({ world }, text) =>
    world.emit({ type: 'chat', text }),
  ),
  declare(
    'AddCaption',
    {
      doc: 'Shows a caption, in place of the last one of its `capgrp` group.',
      takes: [prose('text'), optional(int('color')), optional(choice('group', CAPTION_GROUPS.length))],
    },
    ({ world }, text, color = -1, group = 3) =>
      world.emit({ type: 'caption', text, color: color >>> 0, group }),
  ),
  declare(
    'ShowMission',
    {
      doc: 'Shows the mission panel, for 5,000 ticks if given 0. `|` breaks a line of its text.',
      takes: [
        prose('title'),
        prose('subtitle'),
        prose('text'),
        int('icon'),
        int('ticks'),
        optional(bool('force')),
      ],
    },
    ({ world, display }, title, subtitle, text, icon, ticks, forced = false) => {
      const panel = { title, subtitle, text, icon, ticks, forced };
      display.mission = { ...panel, endTick: world.turn.tick + (Math.max(ticks, 0) || USUAL_PANEL_TICKS) };
      world.emit({ type: 'mission', ...panel });
    },
  ),
  declare('HideMission', { doc: 'Hides the mission panel.' }, ({ world, display: { mission } }) => {
    if (mission) mission.endTick = Math.min(mission.endTick, world.turn.tick);
    world.emit({ type: 'missionHidden' });
  }),
  declare(
    'SetAmmoTexts',
    {
      doc: 'Renames and describes a weapon. Nil keeps the usual text.',
      takes: [ammoType(), prose('name'), prose('caption'), prose('description'), optional(bool('showExtra'))],
    },
    (call, type, name, caption, description, showExtra = true) =>
      rewrite(call, type, { name, caption, description, showExtra }),
  ),
  declare(
    'SetAmmoDescriptionAppendix',
    { doc: "Adds to a weapon's description.", takes: [ammoType(), prose('appendix')] },
    (call, type, appendix) => rewrite(call, type, { appendix }),
  ),
  declare(
    'GetAmmoName',
    {
      doc: "A weapon's name, as SetAmmoTexts left it unless `usual` is true.",
      differs:
        "The usual names are hogstep's own, and in English on every peer. Hedgewars 1.0.2 gives the usual name in any case, a fault that its manual contradicts.",
      takes: [ammoType(), optional(bool('usual'))],
      gives: ['name'],
    },
    ({ world, display }, type, usual) =>
      (!usual && display.weaponTexts.find(({ weapon }) => weapon === WEAPON_NAMES[type])?.name) ||
      (world.weapon(type)?.title ?? WEAPON_NAMES[type]),
  ),
  declare(
    'GetEngineString',
    {
      doc: 'One of the game\'s own texts, as in Hedgewars after 1.0. The kind `"TMsgStrId"` has the `sid` constants, and `"TGoalStrId"` the `gid` ones. In `sidWinner`, `%1` stands for the winner.',
      takes: [text('kind'), textId()],
      gives: ['text'],
      ifMissing: '',
    },
    (_, kind, id) => {
      const texts = Object.hasOwn(ENGINE_TEXTS, kind) ? ENGINE_TEXTS[kind]! : undefined;
      const found = texts && Object.values(texts)[id ?? -1];
      if (found !== undefined) return found;
      const [what, known] = texts ? [`text ${id ?? 'nil'}`, texts] : [`kind "${kind}"`, ENGINE_TEXTS];
      throw new HogstepError('bad_argument', `there is no ${what}, only ${Object.keys(known).join(', ')}`);
    },
  ),
  declare(
    'HogSay',
    {
      doc: 'Shows a speech bubble of a `SAY_` manner.',
      differs: '`state` has no effect, as each client chooses how opaque a bubble is.',
      takes: [gear(), prose('text'), int('manner'), optional(int('state'))],
    },
    ({ world }, { id }, text, manner) => world.emit({ type: 'speech', gear: id, text, manner }),
  ),
  declare(
    'PlaySound',
    {
      doc: "Plays a sound, in a hog's voice if one is given.",
      takes: [sound(), optional(gear('hog')), optional(bool('atOnce'))],
    },
    ({ world }, which, speaker) => world.emit({ type: 'sound', sound: which, gear: speaker?.id ?? null }),
  ),
  music('Play', true, 'Plays a sound in place of the music.'),
  music('Stop', false, 'Stops such a sound, and lets the music go on.'),
  declare(
    'SetSoundMask',
    {
      doc: 'Keeps clients from playing a sound of their own accord. PlaySound still plays it.',
      takes: [sound(), bool('muted')],
    },
    ({ world, display }, which, muted) => {
      display.mutedSounds = display.mutedSounds.filter((other) => other !== which).concat(muted ? which : []);
      world.emit({ type: 'soundMask', sound: which, muted });
    },
  ),
  declare(
    'SetCinematicMode',
    { doc: 'Shows or hides the black bars of a cut scene.', takes: [bool('on')] },
    ({ world, display }, on) => {
      if (on !== display.cinematic) world.emit({ type: 'cinematic', on });
      display.cinematic = on;
    },
  ),
  declare(
    'SetZoom',
    { doc: 'Sets the zoom, from 1 (far) to 3 (near). 2 is normal.', takes: [real('zoom')] },
    ({ world, display }, zoom) => {
      display.zoom = clamp(zoom, 1, 3);
      world.emit({ type: 'zoom', zoom: display.zoom });
    },
  ),
  declare(
    'GetZoom',
    {
      doc: 'The zoom.',
      differs: "It is what SetZoom last set, as only one peer knows a player's own zoom.",
      takes: [],
      gives: ['zoom'],
    },
    ({ display }) => display.zoom,
  ),
];
