/** What scripts have put on show. It is state, so that a client that joins late sees it too. */
import type { MissionPanel, VisualGear, WeaponTexts } from '../sim/events.js';

const NORMAL_ZOOM = 2;

/** A visual gear as the match keeps it. */
export interface KeptVisualGear extends VisualGear {
  /** When a script last set its tint. From then on, a circle's opacity pulses between `dx` and `dy`. */
  tintTick: number;
}

export interface Display {
  /** The mission panel, which players can call back after `endTick`. */
  mission: (MissionPanel & { endTick: number }) | null;
  goals: string;
  weaponTexts: WeaponTexts[];
  cinematic: boolean;
  zoom: number;
  mutedSounds: number[];
  /** In order of id. */
  visualGears: KeptVisualGear[];
  nextVisualGearId: number;
  /** No visual gear runs out before this tick. Null if none ever does. */
  expiryTick: number | null;
}

export const blankDisplay = (): Display => ({
  mission: null,
  goals: '',
  weaponTexts: [],
  cinematic: false,
  zoom: NORMAL_ZOOM,
  mutedSounds: [],
  visualGears: [],
  nextVisualGearId: 1,
  expiryTick: null,
});
