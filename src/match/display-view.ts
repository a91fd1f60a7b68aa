import { blankDisplay, type Display, type KeptVisualGear } from '../script/display.js';
import type { MissionPanel, WeaponTexts } from '../sim/events.js';

// Events and visual gears give sounds, sprites and weapons by their places in these lists.
export { SOUNDS as SOUND_NAMES, SPRITES as SPRITE_NAMES } from '../script/presentation-names.js';
export { WEAPON_NAMES } from '../sim/names.js';

/** What scripts have put on show, and that lasts. Each change also comes as an event. */
export interface DisplayView {
  /** The latest mission panel. A player can call it back once it is no longer `visible`. */
  mission: (MissionPanel & { visible: boolean }) | null;
  /** A script's own rules, in lines that `|` breaks. */
  goals: string;
  weaponTexts: WeaponTexts[];
  cinematic: boolean;
  /** From 1 (far) to 3 (near). */
  zoom: number;
  mutedSounds: number[];
  /** Scripts may change their values in every tick, so those changes show here only. */
  visualGears: KeptVisualGear[];
}

export function viewDisplay(tick: number, display: Display = blankDisplay()): DisplayView {
  const { mission, goals, weaponTexts, cinematic, zoom, mutedSounds, visualGears } = display;
  const panel = ({ endTick, ...rest }: NonNullable<Display['mission']>) => ({
    ...rest,
    visible: tick < endTick,
  });
  return {
    mission: mission && panel(mission),
    goals,
    weaponTexts: weaponTexts.map((texts) => ({ ...texts })),
    cinematic,
    zoom,
    mutedSounds: [...mutedSounds],
    visualGears: visualGears.map((visual) => ({ ...visual })),
  };
}
